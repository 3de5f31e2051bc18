package org.treelift.format.water;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.format.text.TextFile;

/** The lines of an EPANET file by section. A section may come anywhere, and more than once. */
final class InpFile {
    private static final Pattern WORD = Pattern.compile("\"([^\"]+)\"?|(\\S+)");
    private static final List<String> SECTIONS =
            List.of(("TITLE JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES CONTROLS RULES "
                            + "DEMANDS SOURCES EMITTERS PATTERNS CURVES QUALITY STATUS ROUGHNESS ENERGY REACTIONS MIXING REPORT TIMES "
                            + "OPTIONS COORDINATES VERTICES LABELS BACKDROP TAGS LEAKAGE END")
                    .split(" "));

    final Origin origin;
    final List<String> text;

    /** How many lines stand before [END]. */
    final int length;

    private final Map<String, List<InpLine>> sections = new HashMap<>();

    InpFile(Path file) {
        origin = Origin.ofFile(file.toString());
        text = TextFile.readLines(file).lines().toList();
        String section = "";
        int k = 0;
        for (; k < text.size(); k++) {
            InpLine line = new InpLine(
                    new Origin(file.toString(), k + 1, 0, 0),
                    WORD.matcher(text.get(k).split(";", 2)[0])
                            .results()
                            .map(word -> word.group(word.group(1) == null ? 2 : 1))
                            .toList());
            if (line.is(0, "[END]")) {
                break;
            } else if (line.is(0, "[")) {
                section = SECTIONS.stream()
                        .filter(name -> line.is(0, "[" + name + "]"))
                        .findFirst()
                        .orElseThrow(() -> line.fault("there is no section " + line.word(0)));
            } else if (line.has(0) && section.isEmpty()) {
                throw line.fault("this line stands before the first section, such as [JUNCTIONS]");
            } else if (line.has(0)) {
                sections.computeIfAbsent(section, name -> new ArrayList<>()).add(line);
            }
        }
        length = k;
    }

    List<InpLine> section(String name) {
        return sections.getOrDefault(name, List.of());
    }
}

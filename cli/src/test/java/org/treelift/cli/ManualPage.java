package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page: its fenced blocks, links and anchors. */
record ManualPage(Path file, String text) {
    private static final Pattern FENCE = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")([^)\"\\s]+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** {@code tag} is what follows the opening fence. */
    record Block(String tag, String body) {
        /** Fails unless these lines were printed, one after the other. Three dots at the end of a line skip text. */
        void assertShownIn(String printed) {
            String all = "\n" + printed.replace("\r\n", "\n");
            int from = 0;
            for (String part : body.split("\\.\\.\\.\\n", -1)) {
                int at = all.indexOf("\n" + part, from);
                assertTrue(at >= 0, "the manual shows\n" + part + "but the output is" + all);
                from = at + part.length();
            }
        }
    }

    static ManualPage read(String name) throws IOException {
        Path file = Outside.ROOT.resolve(name);
        return new ManualPage(file, Files.readString(file).replace("\r\n", "\n"));
    }

    /** The pages in a folder and below it. */
    static List<ManualPage> under(String folder) throws IOException {
        List<ManualPage> pages = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Outside.ROOT.resolve(folder))) {
            for (Path file : files.map(Path::toString)
                    .filter(name -> name.endsWith(".md"))
                    .sorted()
                    .map(Path::of)
                    .toList()) {
                pages.add(read(file.toString()));
            }
        }
        return pages;
    }

    List<Block> blocks() {
        return FENCE.matcher(text)
                .results()
                .map(fence -> new Block(fence.group(1), fence.group(2)))
                .toList();
    }

    List<String> relativeLinks() {
        return LINK.matcher(prose().replaceAll("`[^`]*`", ""))
                .results()
                .map(link -> link.group(1))
                .filter(target -> !target.contains(":"))
                .toList();
    }

    /** As GitHub derives them from the headings. */
    List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
                .toList();
    }

    private String prose() {
        return FENCE.matcher(text).replaceAll("");
    }

    @Override
    public String toString() {
        return Outside.ROOT.relativize(file).toString();
    }
}

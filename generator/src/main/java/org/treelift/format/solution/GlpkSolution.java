package org.treelift.format.solution;

import java.io.IOException;
import java.util.List;
import java.util.Set;

/** GLPK's two formats, each in its simplex, interior-point and integer layout. */
final class GlpkSolution {
    private static final Set<String> MARKS = Set.of("B", "NL", "NU", "NF", "NS", "*");

    private GlpkSolution() {}

    /** What {@code glpsol -w} writes. */
    static Termination readPlain(SolutionLines lines, SolutionListener listener) throws IOException {
        Termination termination = lines.termination(lines.after("c Status:"));
        String objective = lines.after("c Objective:").replaceFirst("\\s.*", "");
        List<String> header = SolutionLines.split(lines.after("s "));
        if (header.size() < 5) {
            throw lines.hasNext() ? lines.malformed("this line has too few fields") : lines.cutOff();
        }
        int valueAt = header.get(0).equals("bas") ? 3 : 2;
        int columns = lines.count(header.get(2));
        listener.unnamed(objective, columns);
        while (lines.peek().startsWith("i ")) {
            lines.next();
        }
        for (int position = 0; position < columns; position++) {
            List<String> words = lines.words(valueAt + 1);
            if (!words.get(0).equals("j") || lines.count(words.get(1)) != position + 1) {
                throw lines.malformed("expected column " + (position + 1) + " here");
            }
            listener.valueAt(position, lines.number(words.get(valueAt)));
        }
        return termination;
    }

    /** What {@code glpsol -o} prints. A long name has a line to itself. */
    static Termination readReport(SolutionLines lines, SolutionListener listener) throws IOException {
        List<String> size = SolutionLines.split(lines.after("Columns:"));
        int columns = lines.count(size.isEmpty() ? "" : size.get(0));
        Termination termination = lines.termination(lines.after("Status:"));
        lines.after("No. Column name");
        lines.next();
        for (int position = 0; position < columns; position++) {
            List<String> words = lines.words(2);
            List<String> rest = words.size() > 2 ? words.subList(2, words.size()) : lines.words(1);
            listener.value(
                    words.get(1), lines.number(rest.get(rest.size() > 1 && MARKS.contains(rest.get(0)) ? 1 : 0)));
        }
        return termination;
    }
}

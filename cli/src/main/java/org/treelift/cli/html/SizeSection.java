package org.treelift.cli.html;

import java.util.List;
import org.treelift.explain.Explanation;
import org.treelift.explain.Explanation.Tolerance;
import org.treelift.explain.Size;
import org.treelift.tables.Guarantee;

/** The size of the LP, and how it grows as ε shrinks. */
final class SizeSection {
    private SizeSection() {}

    static void write(Markup page, Explanation explanation) {
        page.open("section", "id", "size").element("h2", "Size of the LP").element("p", size(explanation));
        List<Tolerance> tolerances = explanation.tolerances();
        if (!tolerances.isEmpty()) {
            if (explanation.refinesPieces()) {
                page.element("p", "With --epsilon in place of the gap:");
            }
            page.open("div", "class", "columns");
            drawGrowth(page, tolerances);
            page.table(
                            List.of("ε", "Bits", "Width", "Columns at most", "MB at most"),
                            tolerances.stream().map(SizeSection::row).toList())
                    .close();
        }
        page.close();
    }

    private static String size(Explanation explanation) {
        Size size = explanation.size();
        if (explanation.refinesPieces() && !size.exact()) {
            return "treelift generate writes an LP of pieces. Its size cannot be predicted.";
        }
        return subject(explanation) + " has " + (size.exact() ? "" : "at most ")
                + Numbers.count(size.columns()) + " columns, " + Numbers.count(size.rows())
                + " rows and " + Numbers.count(size.nonzeros()) + " nonzeros."
                + (size.exact() ? "" : " The tables may be much smaller than this bound.");
    }

    private static String subject(Explanation explanation) {
        if (explanation.refinesPieces()) {
            return "The LP of pieces that treelift generate writes";
        }
        return explanation.guarantee() instanceof Guarantee.Scaled scaled
                ? "At ε = " + Numbers.rounded(scaled.epsilon(), 3) + " the LP"
                        + (explanation.pieces() == null ? "" : " of pieces")
                : "The LP is exact, so its size does not depend on ε. It";
    }

    private static List<String> row(Tolerance tolerance) {
        double megabytes = tolerance.size().bytes() / 1e6;
        return List.of(
                Numbers.rounded(tolerance.epsilon(), 3),
                Numbers.count(tolerance.bits()),
                Numbers.count(tolerance.width()),
                Numbers.count(tolerance.size().columns()),
                megabytes < 100 ? Numbers.rounded(megabytes, 2) : Numbers.count(megabytes));
    }

    private static void drawGrowth(Markup page, List<Tolerance> tolerances) {
        List<Chart.Point> points = tolerances.stream()
                .filter(tolerance -> Double.isFinite(tolerance.size().columns()))
                .map(tolerance -> new Chart.Point(
                        -StrictMath.log10(tolerance.epsilon()),
                        StrictMath.log10(tolerance.size().columns())))
                .toList();
        if (!points.isEmpty()) {
            Chart.draw(
                    page,
                    new Chart.Axis(
                            "ε",
                            points.stream().map(Chart.Point::x).toList(),
                            digits -> Numbers.rounded(StrictMath.pow(10, -digits), 3)),
                    Chart.Axis.logarithmic("Columns at most", points),
                    List.of(new Chart.Line("", "line0", points)));
        }
    }
}

package org.treelift.cli.html;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.treelift.diagnostic.Origin;
import org.treelift.explain.Explanation;
import org.treelift.explain.Explanation.Bag;
import org.treelift.problem.Network.Edge;

/** The tree of bags, and what the widest and the largest of them hold. */
final class BagSection {
    private static final int SHOWN = 20;

    private final Explanation explanation;
    private final List<Bag> bags;
    private final String atMost;

    BagSection(Explanation explanation) {
        this.explanation = explanation;
        this.bags = explanation.bags();
        this.atMost = explanation.tuplesExact() ? "" : "at most ";
    }

    void write(Markup page) {
        if (bags.isEmpty()) {
            return;
        }
        page.open("section", "id", "bags").element("h2", "Tree of bags");
        drawTree(page, bags.indexOf(explanation.widest()));
        describe(page, "The widest bag", explanation.widest());
        if (explanation.largest().tuples() > explanation.widest().tuples()) {
            describe(page, "The largest table", explanation.largest());
        }
        page.close();
    }

    private void drawTree(Markup page, int widest) {
        List<Edge> edges = IntStream.range(0, bags.size())
                .filter(bag -> bags.get(bag).parent() >= 0)
                .mapToObj(bag -> new Edge("", bags.get(bag).parent(), bag))
                .toList();
        Drawing drawing = new Drawing(bags.size(), edges, new int[] {widest}, Map.of());
        ColourScale colours = ColourScale.spanning(bags.stream().mapToDouble(BagSection::magnitude));
        page.open("figure");
        drawing.draw(
                page,
                "Tree of bags",
                index -> {
                    Bag bag = bags.get(index);
                    String style = colours.style(magnitude(bag)) + (index == widest ? " widest bag" : "");
                    return Drawing.Look.of(style, List.of(Numbers.shortCount(bag.tuples())), tip(bag));
                },
                edge -> Drawing.Look.of("", List.of(), ""));
        DoubleSummaryStatistics tuples = bags.stream().mapToDouble(Bag::tuples).summaryStatistics();
        ColourScale.legend(page, Numbers.count(tuples.getMin()), Numbers.count(tuples.getMax()));
        String caption = (explanation.pieces() == null ? "Each tuple of a bag is a column of the LP. " : "")
                + "Bags are shaded by "
                + (explanation.tuplesExact() ? "" : "an upper bound on ")
                + "their tuples, on a logarithmic scale, and the widest has an orange ring.";
        page.element("figcaption", caption + drawing.omission("bags")).close();
    }

    private static double magnitude(Bag bag) {
        return StrictMath.log1p(Math.min(bag.tuples(), Double.MAX_VALUE));
    }

    private String tip(Bag bag) {
        return atMost + Numbers.count(bag.tuples()) + " tuples\n"
                + bag.variables().stream()
                        .limit(SHOWN)
                        .map(Explanation.Member::name)
                        .collect(Collectors.joining(", "))
                + (bag.variables().size() > SHOWN ? ", …" : "");
    }

    private void describe(Markup page, String title, Bag bag) {
        String cause = bag.constraints().isEmpty()
                ? "No constraint lies in it: the objective, or cycles of other constraints, join its variables."
                : "Its tuples are the combinations of cells that its constraints allow.";
        page.element("h3", title)
                .element(
                        "p",
                        "It has " + Numbers.count(bag.variables().size(), "variable") + " and " + atMost
                                + Numbers.count(bag.tuples(), "tuple") + ". " + cause)
                .open("div", "class", "columns");
        list(
                page,
                List.of("Variable", "Cells", "Source"),
                bag.variables(),
                member -> List.of(
                        member.name(),
                        Numbers.count(member.cells()),
                        member.partialSum() ? "partial sum" : place(member.origin())));
        list(
                page,
                List.of("Constraint", "Variables", "Source"),
                bag.constraints(),
                row -> List.of(row.name(), Numbers.count(row.variables()), place(row.origin())));
        page.close();
    }

    private static <T> void list(Markup page, List<String> headings, List<T> items, Function<T, List<String>> row) {
        if (items.isEmpty()) {
            return;
        }
        page.open("div").table(headings, items.stream().limit(SHOWN).map(row).toList());
        if (items.size() > SHOWN) {
            page.element("p", "and " + Numbers.count(items.size() - SHOWN) + " more");
        }
        page.close();
    }

    /** Without the folder, since the page may be passed on. */
    private static String place(Origin origin) {
        return new Origin(FilenameUtils.getName(origin.file()), origin.line(), 0, 0).toString();
    }
}

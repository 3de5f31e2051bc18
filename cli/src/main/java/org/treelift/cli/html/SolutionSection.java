package org.treelift.cli.html;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.treelift.cli.report.Summary;
import org.treelift.problem.Annotations;

/** A point: a tab for each family, the limits that bind, and then the plain numbers. */
final class SolutionSection {
    private static final int MAX_FAMILIES = 12;
    private static final int MAX_LISTED = 2_000;
    private static final int MAX_BINDINGS = 200;

    /** The limits that are listed before the reader asks for the rest. */
    private static final int FIRST_BINDINGS = 12;

    private static final int MAX_OPTIONS = 12;

    private SolutionSection() {}

    static void write(Markup page, Results results, ProblemGraph graph) {
        List<Family> families = results.families();
        page.open("section", "id", "solution").element("h2", "Solution").open("div", "class", "tabs");
        for (int k = 0; k < Math.min(MAX_FAMILIES, families.size()); k++) {
            // Radio buttons make tabs without a script.
            String id = "layer" + k;
            page.empty("input", "type", "radio", "name", "layer", "id", id, "checked", k == 0 ? "" : null)
                    .element("label", families.get(k).title(), "for", id);
            tab(page, families.get(k), graph);
        }
        page.close();
        if (families.size() > MAX_FAMILIES) {
            page.element("p", "Only the first " + MAX_FAMILIES + " of " + families.size() + " families have tabs.");
        }
        list(page, results.values(), results.notes(), "values", List.of("Variable", "Value"));
        list(page, results.reports(), results.notes(), "reports", List.of("Report", "Value"));
        list(page, results.duals(), Annotations.NONE, "duals", List.of("Constraint", "Dual"));
        page.close();
        bindings(page, results.bindings());
    }

    private static void tab(Markup page, Family family, ProblemGraph graph) {
        page.open("div", "class", "tab");
        if (family.members().size() > 1
                && !List.of(Indexed.SCALARS, ModelResults.REPORTS).contains(family.title())) {
            page.element("p", extremes(family), "class", "extremes");
        }
        if (!family.steps().isEmpty()) {
            new CourseChart(family).draw(page);
        }
        if (family.isOnNetwork()) {
            new FamilyFigure(family, graph).draw(page);
        }
        boolean drawn = family.isOnNetwork() || !family.steps().isEmpty();
        page.open("details", "open", drawn ? null : "").element("summary", "As a table");
        ValueTable.write(page, family);
        page.close().close();
    }

    private static String extremes(Family family) {
        Family.Member highest = family.highest();
        Family.Member lowest = family.lowest();
        if (family.kind() == Family.Kind.SWITCH) {
            return Numbers.count((double) family.members().stream()
                            .filter(member -> member.value() > 0.5)
                            .count()) + " of " + Numbers.count(family.members().size()) + " are on.";
        }
        if (family.kind() == Family.Kind.CHOICE) {
            Map<String, Long> counts = family.members().stream()
                    .sorted(Comparator.comparingDouble(Family.Member::value))
                    .collect(Collectors.groupingBy(Family.Member::option, LinkedHashMap::new, Collectors.counting()));
            return counts.entrySet().stream()
                    .limit(MAX_OPTIONS)
                    .map(option -> option.getValue() + " × " + option.getKey())
                    .collect(Collectors.joining(", ", "Chosen: ", counts.size() > MAX_OPTIONS ? ", …" : "."));
        }
        return family.members().stream().allMatch(member -> member.value() == highest.value())
                ? "All are " + highest.withUnit(6) + "."
                : (family.kind() == Family.Kind.FLOW ? "Strongest: " : "Highest: ") + highest.name() + " = "
                        + highest.withUnit(6) + (family.kind() == Family.Kind.FLOW ? ". Weakest: " : ". Lowest: ")
                        + lowest.name() + " = " + lowest.withUnit(6) + ".";
    }

    private static void bindings(Markup page, List<Binding> bindings) {
        if (bindings.isEmpty()) {
            return;
        }
        List<String> headings = List.of("What", "Limit", "Dual");
        List<List<String>> rows = bindings.stream()
                .limit(MAX_BINDINGS)
                .map(binding -> List.of(
                        binding.name(),
                        binding.limit(),
                        binding.dual() == null ? "" : Numbers.rounded(binding.dual(), 5)))
                .toList();
        page.open("section", "id", "limits")
                .element("h2", "Limits that bind")
                .element(
                        "p",
                        "A dual is what the objective changes by if the limit rises by one. Bounds of zero are left out.")
                .table(headings, rows.subList(0, Math.min(FIRST_BINDINGS, rows.size())));
        if (rows.size() > FIRST_BINDINGS) {
            page.open("details")
                    .element(
                            "summary",
                            Numbers.count(rows.size() - FIRST_BINDINGS) + " more"
                                    + (bindings.size() > rows.size()
                                            ? ", of " + Numbers.count(bindings.size()) + " in all"
                                            : ""))
                    .table(headings, rows.subList(FIRST_BINDINGS, rows.size()))
                    .close();
        }
        page.close();
    }

    private static void list(
            Markup page, Map<String, Double> values, Annotations notes, String noun, List<String> headings) {
        if (values.isEmpty()) {
            return;
        }
        String title = values.size() <= MAX_LISTED
                ? "All " + noun
                : "The first " + Numbers.count(MAX_LISTED) + " of " + Numbers.count(values.size()) + " " + noun;
        List<List<String>> rows = values.entrySet().stream()
                .limit(MAX_LISTED)
                .map(entry -> List.of(
                        entry.getKey(),
                        Summary.measure(Numbers.rounded(entry.getValue(), 10), notes.unitOf(entry.getKey()))))
                .toList();
        page.open("details").element("summary", title).table(headings, rows).close();
    }
}

package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A family's values as text, which needs neither a pointer nor a script. */
final class ValueTable {
    private static final int MAX_ROWS = 400;
    private static final int MAX_CELLS = 2_000;
    private static final int MAX_SERIES = 40;

    private ValueTable() {}

    static void write(Markup page, Family family) {
        if (family.steps().isEmpty()) {
            withLimits(page, family);
        } else {
            bySteps(page, family);
        }
    }

    /** Of many, those that bind come first. */
    private static void withLimits(Markup page, Family family) {
        List<Family.Member> members = family.members();
        boolean limited = family.kind() != Family.Kind.SWITCH
                && members.stream().anyMatch(member -> !member.limits().equals(Family.Limits.NONE));
        page.open("div", "class", "scroll").open("table").open("tr");
        (limited ? List.of("Name", "Value", "From", "", "To") : List.of("Name", "Value"))
                .forEach(heading -> page.element("th", heading));
        page.close();
        for (Family.Member member : members.stream()
                .sorted(Comparator.comparing(each -> members.size() > MAX_ROWS && !each.binding()))
                .limit(MAX_ROWS)
                .toList()) {
            Family.Limits limits = member.limits();
            page.open("tr", "class", member.binding() ? "binding" : null)
                    .element("td", member.name())
                    .element("td", member.withUnit(7));
            if (limited) {
                page.element("td", limit(limits.lower())).open("td");
                if (limits.areFinite()) {
                    page.element(
                            "meter",
                            "",
                            "value",
                            Numbers.rounded((member.value() - limits.lower()) / (limits.upper() - limits.lower()), 3));
                }
                page.close().element("td", limit(limits.upper()));
            }
            page.close();
        }
        page.close().close();
        omission(page, Math.min(MAX_ROWS, members.size()), members.size());
    }

    private static String limit(double limit) {
        return Double.isFinite(limit) ? Numbers.rounded(limit, 6) : "";
    }

    private static void bySteps(Markup page, Family family) {
        List<List<Family.Member>> series =
                family.series().values().stream().limit(MAX_SERIES).toList();
        List<String> headings = new ArrayList<>(List.of(family.axisTitle()));
        List<List<String>> rows = family.steps().stream()
                .limit(Math.min(MAX_ROWS, MAX_CELLS / series.size()))
                .<List<String>>map(step -> new ArrayList<>(Collections.nCopies(series.size() + 1, "")))
                .toList();
        IntStream.range(0, rows.size())
                .forEach(step -> rows.get(step).set(0, family.steps().get(step)));
        int listed = 0;
        for (List<Family.Member> column : series) {
            for (Family.Member member : column) {
                if (member.step() < rows.size()) {
                    rows.get(member.step()).set(headings.size(), member.text(6));
                    listed++;
                }
            }
            headings.add(family.titleOf(column));
        }
        omission(page.table(headings, rows), listed, family.members().size());
    }

    private static void omission(Markup page, int listed, int all) {
        if (listed < all) {
            page.element(
                    "p",
                    "These are " + Numbers.count(listed) + " of " + Numbers.count(all)
                            + " values. --csv writes them all.");
        }
    }
}

package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.treelift.cli.report.Summary;

/**
 * The values that share a tab, such as all flows.
 *
 * @param axis the title of the index that counts time
 * @param steps its values; empty if there is no such index
 */
record Family(String title, Kind kind, String axis, List<String> steps, List<Member> members) {
    enum Kind {
        LEVEL,
        /** Positive from the start of its edge to the end. */
        FLOW,
        /** On or off. */
        SWITCH,
        /** One of several options. */
        CHOICE
    }

    /** Infinite where there is none. */
    record Limits(double lower, double upper) {
        static final Limits NONE = new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        boolean areFinite() {
            return Double.isFinite(upper - lower) && upper > lower;
        }
    }

    /**
     * One value.
     *
     * @param series what it has in common with those at other steps
     * @param option its name, if it is a choice
     */
    record Member(
            String name,
            String series,
            int step,
            double value,
            String unit,
            String option,
            Limits limits,
            boolean binding,
            List<Spot> spots) {
        String withUnit(int digits) {
            return Summary.measure(text(digits), unit);
        }

        String text(int digits) {
            return option.isEmpty() ? Numbers.rounded(value, digits) : option;
        }
    }

    /** A flow is as large in either direction. */
    double size(Member member) {
        return kind == Kind.FLOW ? Math.abs(member.value) : member.value;
    }

    Member highest() {
        return Collections.max(members, Comparator.comparingDouble(this::size));
    }

    Member lowest() {
        return Collections.min(members, Comparator.comparingDouble(this::size));
    }

    boolean isOnNetwork() {
        return members.stream().anyMatch(member -> !member.spots.isEmpty());
    }

    /** Each with its steps in order. */
    Map<String, List<Member>> series() {
        Map<String, List<Member>> series = members.stream()
                .collect(Collectors.groupingBy(
                        Member::series, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        series.values().forEach(line -> line.sort(Comparator.comparingInt(Member::step)));
        return series;
    }

    /** So many of its steps, around that of the highest value. */
    Family aroundHighest(int count) {
        int first = Math.max(0, Math.min(highest().step - count / 2, steps.size() - count));
        return new Family(
                title,
                kind,
                axis,
                steps.subList(first, first + count),
                members.stream()
                        .filter(member -> member.step >= first && member.step < first + count)
                        .map(member -> new Member(
                                member.name,
                                member.series,
                                member.step - first,
                                member.value,
                                member.unit,
                                member.option,
                                member.limits,
                                member.binding,
                                member.spots))
                        .toList());
    }

    String axisTitle() {
        return axis.isEmpty() ? "Step" : axis;
    }

    String titleOf(List<Member> series) {
        return series.get(0).series.isEmpty() ? title : series.get(0).series;
    }
}

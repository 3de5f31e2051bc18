package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.treelift.cli.report.Summary;
import org.treelift.format.Legend;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** A model's answer as families: its reports, and then its variables. */
final class ModelResults {
    /** A smaller share of a family's largest value, or of a variable's range, is the noise of a solver. */
    private static final double NOISE = 1e-7;

    /** The tab of the reports that have no index. */
    static final String REPORTS = "reports";

    private static final Pattern FLOW = Pattern.compile("(?i).*flow.*");

    private final Problem model;
    private final Places places;
    private final Roles roles;
    private final BitSet held = new BitSet();

    /** What a solver's noise in the variables leaves in a report. */
    private final double reportNoise;

    private ModelResults(Problem model, Answer answer, List<Binding> bindings) {
        this.model = model;
        places = new Places(model);
        roles = new Roles(model, places);
        reportNoise = NOISE * Math.min(1, largest(answer.values().values().stream()));
        for (Binding binding : bindings) {
            boolean inOnePlace = binding.variables().length == 1
                    || Arrays.stream(binding.variables())
                                    .mapToObj(j -> places.ofVariable(
                                            j, model.variable(j).name()))
                                    .filter(spots -> !spots.isEmpty())
                                    .distinct()
                                    .count()
                            == 1;
            Arrays.stream(binding.variables()).filter(j -> inOnePlace).forEach(held::set);
        }
    }

    static Results of(Problem model, Answer answer, Legend legend) {
        List<Binding> bindings =
                answer.verification() != null && answer.verification().isFeasible()
                        ? Binding.of(model, answer)
                        : List.of();
        ModelResults reader = new ModelResults(model, answer, bindings);
        Map<String, Double> reports = new LinkedHashMap<>(answer.expressions());
        Map<String, Double> values = new LinkedHashMap<>(answer.values());
        List<Family> families = new ArrayList<>();
        Indexed.of(reports.keySet(), legend.quantities())
                .forEach(report -> families.add(reader.family(report, reports, true)));
        Indexed.of(values.keySet(), legend.quantities())
                .forEach(variable -> families.add(reader.family(variable, values, false)));
        Map<String, Double> duals = new LinkedHashMap<>(answer.duals());
        double noise = NOISE * Math.min(1, largest(duals.values().stream()));
        duals.replaceAll((name, dual) -> Math.abs(dual) < noise ? 0 : dual);
        return new Results(families, bindings, values, reports, duals, model.annotations());
    }

    private static double largest(Stream<Double> values) {
        return values.mapToDouble(Math::abs).max().orElse(0);
    }

    /** It sets the noise among the values to zero. */
    private Family family(Indexed indexed, Map<String, Double> values, boolean report) {
        List<String> names = indexed.names();
        int[] variables = names.stream()
                .mapToInt(name -> report ? -1 : places.variable(name))
                .toArray();
        double peers = indexed.axes().isEmpty()
                ? 0
                : NOISE * largest(names.stream().map(name -> values.getOrDefault(name, 0.0)));
        int choice = report ? -1 : roles.choice(indexed, variables);
        int time = indexed.time(choice);
        List<String> steps = time < 0 ? List.of() : indexed.values(time);
        Map<String, Integer> numbers = new HashMap<>();
        steps.forEach(step -> numbers.put(step, numbers.size()));
        List<Family.Member> members = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            int j = variables[k];
            Family.Limits limits = j < 0 ? Family.Limits.NONE : Binding.limits(model.variable(j));
            double noise = Math.max(
                    peers, limits.areFinite() ? NOISE * Math.min(1, limits.upper() - limits.lower()) : reportNoise);
            values.computeIfPresent(name, (key, value) -> Math.abs(value) < noise ? 0 : value);
            members.add(new Family.Member(
                    name,
                    String.join(", ", indexed.without(k, time, choice)),
                    time < 0 ? 0 : numbers.getOrDefault(indexed.keys().get(k).get(time), 0),
                    values.getOrDefault(name, 0.0),
                    model.annotations().unitOf(name),
                    "",
                    limits,
                    j >= 0 && held.get(j),
                    j < 0 ? places.byIndex(indexed, k) : places.ofVariable(j, name)));
        }
        String title = report && indexed.axes().isEmpty()
                ? REPORTS
                : indexed.axes().isEmpty()
                        ? indexed.family()
                        : Summary.heading(indexed.family(), members.get(0).unit());
        return new Family(
                title,
                choice >= 0 ? Family.Kind.CHOICE : kind(indexed, variables, members),
                time < 0 ? "" : indexed.axes().get(time).title(),
                steps,
                choice < 0 ? members : chosen(indexed, choice, members));
    }

    private Family.Kind kind(Indexed indexed, int[] variables, List<Family.Member> members) {
        if (Arrays.stream(variables).allMatch(j -> j >= 0 && model.variable(j).isBinary())) {
            return Family.Kind.SWITCH;
        }
        boolean onEdges = members.stream()
                .allMatch(member ->
                        member.spots().size() == 1 && member.spots().get(0).edge());
        return onEdges
                        && (FLOW.matcher(indexed.family()).matches()
                                || Arrays.stream(variables).anyMatch(j -> j >= 0 && roles.isFlow(j)))
                ? Family.Kind.FLOW
                : Family.Kind.LEVEL;
    }

    /** One member for each group of binaries, whose value is the place of its option among all. */
    private static List<Family.Member> chosen(Indexed indexed, int position, List<Family.Member> binaries) {
        List<String> options = indexed.values(position);
        Map<List<String>, Family.Member> chosen = new LinkedHashMap<>();
        for (int k = 0; k < binaries.size(); k++) {
            Family.Member binary = binaries.get(k);
            List<String> rest = indexed.without(k, position);
            String option = binary.value() > 0.5 ? indexed.keys().get(k).get(position) : "none";
            if (binary.value() > 0.5 || !chosen.containsKey(rest)) {
                String name = indexed.family() + (rest.isEmpty() ? "" : "[" + String.join(",", rest) + "]");
                chosen.put(
                        rest,
                        new Family.Member(
                                name,
                                binary.series(),
                                binary.step(),
                                options.indexOf(option),
                                "",
                                option,
                                Family.Limits.NONE,
                                false,
                                binary.spots()));
            }
        }
        return List.copyOf(chosen.values());
    }
}

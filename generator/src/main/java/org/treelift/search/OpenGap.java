package org.treelift.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.function.Graphs;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Application;
import org.treelift.problem.Constraint;
import org.treelift.problem.Network;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Tells the user where a gap sits: in what the relaxed point behind the bound gets wrong. */
final class OpenGap {
    /** A fault below this share of the largest is not worth a mention. */
    private static final double MINOR = 0.05;

    /** Nor is one below this share of its constraint's range. */
    private static final double NOISE = 1e-7;

    /** How many families are named, and how many indices of each. */
    private static final int NAMED = 3;

    /** A family is long if its last index has this many whole values, as hours do. */
    private static final int LONG = 12;

    /** A broken constraint or a fractional integer. {@code bent} are the variables in which it is not linear. */
    private record Fault(String name, Origin origin, double size, int[] bent) {}

    private final Problem declared;
    private final Problem problem;
    private final double[] point;
    private final Box ranges;

    /** The point is in the rescaled problem. */
    OpenGap(Problem declared, Rescaling units, double[] point) {
        this.declared = declared;
        problem = units.problem();
        this.point = point;
        ranges = Box.of(problem.variables());
    }

    /** For a bound and an incumbent of the minimised objective. Empty if the point gets nothing wrong. */
    Optional<Diagnostic> note(double bound, double incumbent) {
        List<Fault> broken = major(problem.constraints().stream()
                .flatMap(constraint -> constraint.matchFlat(
                        row -> Stream.of(of(row)),
                        oracle -> Stream.<Fault>empty(),
                        application -> Stream.of(of(application)))));
        List<Fault> fractional = major(IntStream.range(0, point.length)
                .filter(j -> problem.variable(j).integer())
                .mapToObj(j -> new Fault(
                        problem.variable(j).name(),
                        problem.variable(j).origin(),
                        Math.abs(point[j] - Math.rint(point[j])),
                        new int[0])));
        Polynomial cost = problem.objective().minimand();
        boolean underrated =
                cost.degree() > 1 && new FloatPolynomial(cost).value(point) - bound > MINOR * (incumbent - bound);
        List<Fault> faults = new ArrayList<>(broken);
        faults.addAll(fractional);
        List<String> parts = new ArrayList<>();
        if (!broken.isEmpty()) {
            parts.add("breaks " + listed(broken));
        }
        if (!fractional.isEmpty()) {
            parts.add("has fractions in " + listed(fractional));
        }
        if (underrated) {
            parts.add("is given too low a cost");
            faults.add(new Fault("", problem.objective().origin(), 1, bent(cost)));
        }
        return faults.stream()
                .findFirst()
                .map(first -> new Diagnostic(
                        Diagnostic.Severity.NOTE,
                        "open-gap",
                        first.origin,
                        "the bound comes from a point that " + String.join(", and ", parts),
                        remedies(faults, bound, incumbent)));
    }

    private Fault of(Row row) {
        double value = new FloatPolynomial(row.body()).value(point);
        double off = Math.max(row.lowerOutward() - value, value - row.upperOutward());
        Interval range = Interval.of(row.body(), ranges);
        return new Fault(row.name(), row.origin(), off / (range.upper - range.lower), bent(row.body()));
    }

    private Fault of(Application application) {
        int x = application.argument();
        int y = application.result();
        double off = Graphs.distance(
                Curves.of(application.function()), point[x], ranges.width(x), point[y], ranges.width(y));
        return new Fault(application.name(), application.origin(), off, new int[] {x});
    }

    private static int[] bent(Polynomial body) {
        return body.terms().stream()
                .filter(term -> term.monomial().degree() > 1)
                .flatMapToInt(term -> Arrays.stream(term.monomial().variables()))
                .toArray();
    }

    /** The largest first. */
    private static List<Fault> major(Stream<Fault> all) {
        List<Fault> sorted = all.filter(fault -> fault.size > NOISE && Double.isFinite(fault.size))
                .sorted(Comparator.comparingDouble(fault -> -fault.size))
                .toList();
        return sorted.stream()
                .filter(fault -> fault.size >= MINOR * sorted.get(0).size)
                .toList();
    }

    /** Such as "loss in 14 places, most at [P3,7] and [P3,8]". */
    private static String listed(List<Fault> faults) {
        Map<String, Set<String>> families = new LinkedHashMap<>();
        faults.forEach(fault -> families.computeIfAbsent(family(fault.name), key -> new LinkedHashSet<>())
                .add(index(fault.name)));
        String named = families.entrySet().stream()
                .limit(NAMED)
                .map(family -> places(family.getKey(), family.getValue()))
                .collect(Collectors.joining("; "));
        return families.size() > NAMED ? named + "; and " + (families.size() - NAMED) + " more" : named;
    }

    private static String places(String family, Set<String> indices) {
        String first =
                indices.stream().limit(NAMED).map(index -> family + index).collect(Collectors.joining(", "));
        return indices.size() > NAMED ? first + " and " + (indices.size() - NAMED) + " more of " + family : first;
    }

    /** Without the index, and without what flattening has added after a dot. */
    private static String family(String name) {
        return name.split("[\\[.]", 2)[0];
    }

    private static String index(String name) {
        return name.indexOf('[') < name.lastIndexOf(']') && name.contains("[")
                ? name.substring(name.indexOf('['), name.lastIndexOf(']') + 1)
                : "";
    }

    private String remedies(List<Fault> faults, double bound, double incumbent) {
        List<String> remedies = new ArrayList<>();
        faults.stream()
                .flatMapToInt(fault -> Arrays.stream(fault.bent))
                .filter(j -> j < declared.model().variables().size()
                        && !problem.variable(j).integer())
                .mapToObj(j -> family(declared.variable(j).name()))
                .distinct()
                .limit(NAMED)
                .reduce((some, next) -> some + ", " + next)
                .ifPresent(names -> remedies.add("tighter bounds on " + names));
        if (Double.isFinite(incumbent)) {
            remedies.add("--gap "
                    + BigDecimal.valueOf((incumbent - bound) / Math.max(1, Math.abs(incumbent)))
                            .round(new MathContext(2, RoundingMode.UP))
                            .stripTrailingZeros()
                            .toPlainString()
                    + ", which is met");
        } else {
            remedies.add("a feasible plan as --start");
        }
        long steps = steps(family(faults.get(0).name));
        if (steps >= LONG) {
            remedies.add("fewer than " + steps + " values in the last index, such as a shorter horizon");
        }
        return "what would help: " + String.join("; ", remedies);
    }

    /** How many whole values the last index of a family takes, unless they number the network's parts. */
    private long steps(String family) {
        Set<String> values = Stream.concat(
                        problem.constraints().stream().map(Constraint::name),
                        problem.variables().stream().map(Variable::name))
                .filter(name -> family(name).equals(family))
                .map(name -> index(name).replaceAll(".*[\\[,]|]", ""))
                .filter(last -> last.matches("\\d+"))
                .collect(Collectors.toSet());
        Network network = declared.network();
        return Stream.of(
                                network.vertices(),
                                network.edges().stream().map(Network.Edge::name).toList())
                        .anyMatch(names -> values.equals(Set.copyOf(names)))
                ? 0
                : values.size();
    }
}

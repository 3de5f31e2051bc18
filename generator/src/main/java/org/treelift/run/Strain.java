package org.treelift.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.treelift.diagnostic.Origin;
import org.treelift.local.LocalSolver;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Constraint;
import org.treelift.problem.Incidence;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * How hard an infeasible problem presses on each of its constraints. At a point with the least sum of squared violations, a row's
 * violation is its multiplier, and those multipliers are a local proof that the rows conflict. They only rank, and prove nothing.
 */
final class Strain {

    /** For variables that have no bound. */
    private static final double REACH = 1e3;

    /** Small violations have tiny squares, at which a descent would stop early. */
    private static final double WEIGHT = 1e4;

    private static final double NOISE = 1e-7;

    private Strain() {}

    /** By the names of constraints. Integers are relaxed, so a conflict that needs them strains nothing. */
    static Map<String, Double> of(Problem model, BooleanSupplier stop) {
        Problem flat = Flattening.of(model);
        Box ranges = finite(flat.variables());
        List<Variable> variables = new ArrayList<>(flat.variables());
        variables.replaceAll(v -> new Variable(v.name(), false, v.lower(), v.upper(), v.origin()));
        List<Constraint> elastic = new ArrayList<>(flat.applications());
        Polynomial.Sum squares = new Polynomial.Sum();
        List<Row> rows = flat.rows();
        for (Row row : rows) {
            Polynomial slack = Polynomial.variable(variables.size());
            variables.add(new Variable("", false, Rational.ONE.negate(), Rational.ONE, Origin.NONE));
            elastic.add(row.withBody(row.body().plus(slack.times(size(row, ranges)))));
            squares.add(slack.pow(2));
        }
        Box box = finite(variables);
        double[] point = new LocalSolver(flat.withVariables(variables)
                        .withConstraints(elastic)
                        .withObjective(new Objective(
                                "", Objective.Sense.MINIMIZE, squares.build().times(WEIGHT), Origin.NONE)))
                .solve(box, box.centre(), LocalSolver.Mode.BOLD, stop);
        Set<String> names = model.constraints().stream().map(Constraint::name).collect(Collectors.toSet());
        Map<String, Double> strains = new HashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            double violation = Math.abs(point[ranges.size() + r]);
            if (violation > NOISE) {
                // An auxiliary row has its owner's name and one part more.
                String name = rows.get(r).name();
                strains.merge(
                        names.contains(name) ? name : name.substring(0, Math.max(0, name.lastIndexOf('.'))),
                        violation,
                        Math::max);
            }
        }
        return strains;
    }

    /** The most strained constraint first, and then always the most strained one that shares a variable with those before it. */
    static List<Constraint> ranked(Problem model, Map<String, Double> strains) {
        List<Constraint> all = model.constraints();
        int[][] scopes = all.stream().map(Constraint::scope).toArray(int[][]::new);
        int[][] readers = Incidence.transpose(scopes, model.variables().size());
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(
                        c -> -strains.getOrDefault(all.get(c).name(), 0.0))
                .thenComparing(c -> c);
        Set<Integer> taken = new LinkedHashSet<>();
        PriorityQueue<Integer> border = new PriorityQueue<>(order);
        for (int first : IntStream.range(0, all.size()).boxed().sorted(order).toList()) {
            for (Integer next = first; next != null; next = border.poll()) {
                if (taken.add(next)) {
                    Arrays.stream(scopes[next])
                            .flatMap(j -> Arrays.stream(readers[j]))
                            .filter(c -> !taken.contains(c))
                            .forEach(border::add);
                }
            }
        }
        return taken.stream().map(all::get).toList();
    }

    private static Box finite(List<Variable> variables) {
        Box box = Box.of(variables);
        for (int j = 0; j < box.size(); j++) {
            double near = box.clamp(j, 0);
            box.set(
                    j,
                    Double.isFinite(box.lower()[j]) ? box.lower()[j] : near - REACH,
                    Double.isFinite(box.upper()[j]) ? box.upper()[j] : near + REACH);
        }
        return box;
    }

    /** A violation counts as a share of the narrowest range among the row's terms. */
    private static double size(Row row, Box ranges) {
        return row.body().terms().stream()
                .map(term -> Interval.of(Polynomial.of(term.coefficient(), term.monomial()), ranges))
                .mapToDouble(range -> range.upper - range.lower)
                .filter(width -> width > 0 && width < Flattening.LARGEST)
                .min()
                .orElse(1);
    }
}

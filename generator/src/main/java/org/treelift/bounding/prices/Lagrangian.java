package org.treelift.bounding.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Application;
import org.treelift.problem.Incidence;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * The objective plus multiples of the constraints, which is nowhere above the objective at a feasible point. Its least value on a
 * box is therefore a bound, whatever the multipliers are. If it is convex at those of a local optimum, the bound is that optimum.
 * It falls apart into one {@link Section} for each variable, so the time is linear in the size of the problem. Immutable.
 *
 * <p>A variable that all stages share, such as the length of a step, counts as an uncertain coefficient of the others. What that
 * loses shrinks with its range.
 */
public final class Lagrangian {
    /** The sections together may lose this share of the gap. */
    private static final double TOLERANCE = 0.05;

    private static final int MAX_SHARED = 3;

    /** A variable is shared if it is in at least so many products, and in one of every so many. */
    private static final int LEAST_PRODUCTS = 20;

    private static final int SHARED_EVERY = 5;

    /**
     * What some multipliers prove.
     *
     * @param errors for each shared variable, about what its range costs the bound
     */
    public record Bound(double value, double[] errors, long work) {}

    /** A monomial as its factor in the shared variables, and the rest. */
    private record Column(Monomial shared, Monomial rest) {}

    private final int variables;
    private final int[] shared;
    private final Box sides;
    private final List<Application> applications;

    /** The monomials. The first is 1, and the variables follow. */
    private final List<Column> columns = new ArrayList<>();

    /** For each row and then the objective, its columns and their coefficients. */
    private final int[][] entries;

    private final double[][] values;

    /** For each variable, the columns whose rest is a power of it, and the applications that it is the argument of. */
    private final int[][] columnsOf;

    private final int[][] applicationsOf;

    /** The columns whose rest is a product of two variables. */
    private final int[] crossing;

    /** Empty if, apart from the shared variables, a product has more than two factors. */
    public static Optional<Lagrangian> of(Problem problem) {
        List<Polynomial> bodies = Stream.concat(
                        problem.rows().stream().map(Row::body),
                        Stream.of(problem.objective().minimand()))
                .toList();
        List<Monomial> products = bodies.stream()
                .flatMap(body -> body.terms().stream())
                .map(Polynomial.Term::monomial)
                .filter(monomial -> monomial.size() > 1)
                .distinct()
                .toList();
        int[] shared = shared(products, problem.variables().size());
        return products.stream()
                        .map(product -> column(product, shared).rest)
                        .allMatch(rest -> rest.size() < 2 || rest.degree() == 2)
                ? Optional.of(new Lagrangian(problem, bodies, shared))
                : Optional.empty();
    }

    private static int[] shared(List<Monomial> products, int variables) {
        int[] counts = new int[variables];
        products.forEach(product -> Arrays.stream(product.variables()).forEach(j -> counts[j]++));
        return IntStream.range(0, variables)
                .filter(j -> counts[j] >= LEAST_PRODUCTS && SHARED_EVERY * counts[j] >= products.size())
                .limit(MAX_SHARED)
                .toArray();
    }

    private static Column column(Monomial monomial, int[] shared) {
        if (monomial.size() < 2) {
            return new Column(Monomial.ONE, monomial);
        }
        Monomial[] parts = {Monomial.ONE, Monomial.ONE};
        for (int k = 0; k < monomial.size(); k++) {
            int part = Arrays.binarySearch(shared, monomial.variable(k)) >= 0 ? 0 : 1;
            parts[part] = parts[part].times(Monomial.of(monomial.variable(k), monomial.power(k)));
        }
        return new Column(parts[0], parts[1]);
    }

    private Lagrangian(Problem problem, List<Polynomial> bodies, int[] shared) {
        this.shared = shared;
        variables = problem.variables().size();
        applications = problem.applications();
        List<Row> rows = problem.rows();
        sides = new Box(
                rows.stream().mapToDouble(Row::lowerOutward).toArray(),
                rows.stream().mapToDouble(Row::upperOutward).toArray());
        columns.add(column(Monomial.ONE, shared));
        IntStream.range(0, variables).forEach(j -> columns.add(column(Monomial.of(j), shared)));
        Map<Monomial, Integer> numbers = new HashMap<>();
        entries = bodies.stream()
                .map(body -> body.terms().stream()
                        .mapToInt(term -> number(term.monomial(), numbers))
                        .toArray())
                .toArray(int[][]::new);
        values = bodies.stream()
                .map(body -> body.terms().stream()
                        .mapToDouble(term -> term.coefficient().doubleValue())
                        .toArray())
                .toArray(double[][]::new);
        columnsOf = Incidence.transpose(
                columns.stream()
                        .map(column -> column.rest.size() == 1 ? column.rest.variables() : new int[0])
                        .toArray(int[][]::new),
                variables);
        applicationsOf = Incidence.transpose(
                applications.stream().map(each -> new int[] {each.argument()}).toArray(int[][]::new), variables);
        crossing = IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).rest.size() == 2)
                .toArray();
    }

    private int number(Monomial monomial, Map<Monomial, Integer> numbers) {
        if (monomial.degree() < 2) {
            return monomial.size() == 0 ? 0 : 1 + monomial.variable(0);
        }
        return numbers.computeIfAbsent(monomial, key -> {
            columns.add(column(key, shared));
            return columns.size() - 1;
        });
    }

    /** Ascending. */
    public int[] shared() {
        return shared;
    }

    /** Zero where a multiplier is no number, or leans on a side that its row lacks. */
    public double[] usable(double[] multipliers) {
        return IntStream.range(0, multipliers.length)
                .mapToDouble(i -> Double.isFinite(multipliers[i] * side(i, multipliers[i])) ? multipliers[i] : 0)
                .toArray();
    }

    private double side(int row, double multiplier) {
        return row >= sides.size() || multiplier == 0 ? 0 : multiplier > 0 ? sides.upper()[row] : sides.lower()[row];
    }

    /**
     * A bound on a box, which may be unbounded.
     *
     * @param multipliers as {@link LocalSolver#multipliers} has them. Each may be off by a rounding
     * @param cancelled the variables whose linear terms are known to cancel exactly
     * @param at where the least is expected
     * @param allowed the gap, of which a small part may be lost for the sake of time
     */
    public Bound on(
            Box box, double[] multipliers, BitSet cancelled, double[] at, double allowed, BooleanSupplier stop) {
        Box coefficients = coefficients(multipliers);
        cancelled.stream().forEach(j -> coefficients.set(1 + j, 0, 0));
        double[] errors = absorbShared(coefficients, box);
        double sum = 0;
        for (int c = 0; c < columns.size(); c++) {
            sum = columns.get(c).rest.size() == 0
                    ? Rounding.addDown(sum, coefficients.lower()[c])
                    : sum;
        }
        Section section = new Section();
        Box slopes = new Box(new double[variables], new double[variables]);
        double[] diagonal = new double[variables];
        if (crossing.length > 0) {
            double[] own = IntStream.range(0, variables)
                    .mapToDouble(j ->
                            load(section, j, coefficients, multipliers, box).bend(at[j]))
                    .toArray();
            diagonal = new CrossTerms(
                            Arrays.stream(crossing)
                                    .mapToObj(c -> columns.get(c).rest.variables())
                                    .toList(),
                            variables)
                    .diagonal(
                            Arrays.stream(crossing)
                                    .mapToDouble(c -> coefficients.lower()[c])
                                    .toArray(),
                            Arrays.stream(crossing)
                                    .mapToDouble(c -> coefficients.upper()[c])
                                    .toArray(),
                            own);
            sum = Rounding.addDown(sum, linearize(coefficients, diagonal, at, slopes));
        }
        for (int j = 0; j < variables && sum > Double.NEGATIVE_INFINITY; j++) {
            load(section, j, coefficients, multipliers, box);
            section.add(1, slopes.lower()[j], slopes.upper()[j], 0);
            section.add(2, -diagonal[j], -diagonal[j], 0);
            sum = stop.getAsBoolean()
                    ? Double.NEGATIVE_INFINITY
                    : Rounding.addDown(
                            sum, section.least(box.lower()[j], box.upper()[j], at[j], TOLERANCE * allowed / variables));
        }
        return new Bound(
                sum < Double.POSITIVE_INFINITY ? sum : Double.NEGATIVE_INFINITY,
                errors,
                section.work() + 300L * columns.size());
    }

    /** An interval for the coefficient of each column. */
    private Box coefficients(double[] multipliers) {
        Box sums = new Box(new double[columns.size()], new double[columns.size()]);
        for (int i = 0; i < entries.length; i++) {
            double weight = i < sides.size() ? multipliers[i] : 1;
            addProduct(sums, 0, -weight, side(i, weight));
            for (int e = 0; e < entries[i].length; e++) {
                addProduct(sums, entries[i][e], weight, values[i][e]);
            }
        }
        for (int k = 0; k < applications.size(); k++) {
            addProduct(sums, 1 + applications.get(k).result(), -1, multipliers[sides.size() + k]);
        }
        return sums;
    }

    private static void addProduct(Box sums, int c, double a, double b) {
        sums.set(
                c,
                Rounding.addDown(sums.lower()[c], Rounding.multiplyDown(a, b)),
                Rounding.addUp(sums.upper()[c], Rounding.multiplyUp(a, b)));
    }

    /** Multiplies each coefficient by the range of its shared factor, and returns what that costs each shared variable. */
    private double[] absorbShared(Box coefficients, Box box) {
        double[] errors = new double[variables];
        Map<Monomial, Interval> ranges = new HashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            if (column.shared.size() > 0) {
                Interval factor = ranges.computeIfAbsent(
                        column.shared, key -> Interval.of(Polynomial.of(Rational.ONE, key), box));
                Interval product = times(coefficients, c, factor.lower, factor.upper);
                coefficients.set(c, product.lower, product.upper);
                double lost = coefficients.width(c)
                        * Arrays.stream(column.rest.variables())
                                .mapToDouble(j -> reach(box, j))
                                .reduce(1, (a, b) -> a * b);
                Arrays.stream(column.shared.variables()).forEach(j -> errors[j] += lost);
            }
        }
        return errors;
    }

    private static Interval times(Box coefficients, int c, double from, double to) {
        double least = coefficients.lower()[c];
        double most = coefficients.upper()[c];
        Interval product = new Interval();
        product.set(
                Math.min(
                        Math.min(Rounding.multiplyDown(least, from), Rounding.multiplyDown(least, to)),
                        Math.min(Rounding.multiplyDown(most, from), Rounding.multiplyDown(most, to))),
                Math.max(
                        Math.max(Rounding.multiplyUp(least, from), Rounding.multiplyUp(least, to)),
                        Math.max(Rounding.multiplyUp(most, from), Rounding.multiplyUp(most, to))));
        return product;
    }

    private static double reach(Box box, int j) {
        return Math.max(-box.lower()[j], box.upper()[j]);
    }

    /** Gives {@code slopes} those of the cross terms' tangent plane less Σ diagonal·(x − at)², and returns the constant. */
    private double linearize(Box coefficients, double[] diagonal, double[] at, Box slopes) {
        double constant = 0;
        for (int c : crossing) {
            int[] pair = columns.get(c).rest.variables();
            for (int k = 0; k < 2; k++) {
                Interval slope = times(coefficients, c, at[pair[1 - k]], at[pair[1 - k]]);
                slopes.set(
                        pair[k],
                        Rounding.addDown(slopes.lower()[pair[k]], slope.lower),
                        Rounding.addUp(slopes.upper()[pair[k]], slope.upper));
            }
            double product = at[pair[0]] * at[pair[1]];
            constant = Rounding.addDown(constant, -times(coefficients, c, product, product).upper);
        }
        for (int j = 0; j < variables; j++) {
            addProduct(slopes, j, 2 * diagonal[j], at[j]);
            constant = Rounding.addDown(constant, -Rounding.multiplyUp(diagonal[j], Rounding.multiplyUp(at[j], at[j])));
        }
        return constant;
    }

    private Section load(Section section, int j, Box coefficients, double[] multipliers, Box box) {
        section.clear();
        for (int c : columnsOf[j]) {
            section.add(
                    columns.get(c).rest.power(0),
                    coefficients.lower()[c],
                    coefficients.upper()[c],
                    reach(box, j));
        }
        for (int k : applicationsOf[j]) {
            section.add(
                    multipliers[sides.size() + k], Curves.of(applications.get(k).function()));
        }
        return section;
    }
}

package org.treelift.presolve.semidefinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.problem.Constraint;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** A relaxation of a problem: some of its constraints, and matrices that are positive semidefinite. */
public record SemidefiniteForm(Problem problem, List<GramMatrix> matrices) {
    /** A step of the conic method takes about the sixth power of a bag's size. */
    private static final int MAX_BAG = 24;

    private static final int STEPS = 30;

    /** Each product of the variables that one binary switches gets a column and eight envelopes. */
    private static final int MAX_SWITCHED = 8;

    /**
     * Shor's relaxation, with a matrix of products for each bag of the graph of quadratic terms. That is as strong as one
     * matrix of all products (Grone and others, 1984). Empty unless the problem is quadratic, and that graph has a cycle and small bags.
     *
     * <p>A quadratic term may be multiplied by a binary variable z. The products of the variables in such terms then have two more
     * matrices, times z and times 1 − z, which describe the two cases apart.
     */
    public static Optional<SemidefiniteForm> ofMoments(Problem problem) {
        Set<Monomial> products = new LinkedHashSet<>();
        Map<Integer, BitSet> switched = new TreeMap<>();
        bodies(problem, row -> true)
                .flatMap(body -> body.terms().stream())
                .map(Polynomial.Term::monomial)
                .forEach(monomial -> {
                    int z = Arrays.stream(monomial.variables())
                            .filter(j -> monomial.degree() == 3
                                    && problem.variable(j).isBinary())
                            .findFirst()
                            .orElse(-1);
                    Monomial rest = z < 0 ? monomial : monomial.dividedBy(z);
                    if (z >= 0) {
                        Arrays.stream(rest.variables()).forEach(switched.computeIfAbsent(z, key -> new BitSet())::set);
                    }
                    if (rest.degree() > 1) {
                        products.add(rest);
                    }
                });
        if (!problem.applications().isEmpty()
                || products.isEmpty()
                || switched.values().stream().anyMatch(factors -> factors.cardinality() > MAX_SWITCHED)
                || products.stream().anyMatch(monomial -> monomial.degree() > 2)) {
            return Optional.empty();
        }
        BitSet used = new BitSet();
        products.forEach(monomial -> Arrays.stream(monomial.variables()).forEach(used::set));
        Graph graph = Graph.ofCliques(
                problem.variables().size(),
                products.stream().map(Monomial::variables).toList());
        TreeDecomposition tree =
                TreeDecomposition.ofNarrowOrder(graph, OrderSearch.smallWidth(graph, OrderSearch.Effort.QUICK));
        if (tree.width() < 2 || tree.width() >= MAX_BAG) {
            return Optional.empty();
        }
        List<GramMatrix> matrices = new ArrayList<>();
        Arrays.stream(tree.bags())
                .filter(bag -> Arrays.stream(bag).anyMatch(used::get))
                .map(GramMatrix::ofMoments)
                .forEach(matrices::add);
        switched.forEach((z, factors) -> {
            for (Polynomial on : List.of(Polynomial.variable(z), Polynomial.ONE.minus(Polynomial.variable(z)))) {
                matrices.add(GramMatrix.ofMoments(factors.stream().toArray()).map(on::times));
            }
        });
        return Optional.of(new SemidefiniteForm(problem, matrices));
    }

    /** Of a problem without integers whose nonlinear rows are all cones of at most two squares, and are at least so many. */
    public static Optional<SemidefiniteForm> ofCones(Problem problem, int least) {
        List<Row> curved =
                problem.rows().stream().filter(row -> row.body().degree() > 1).toList();
        if (curved.size() < least
                || !problem.applications().isEmpty()
                || problem.variables().stream().anyMatch(variable -> variable.integer() && !variable.isFixed())) {
            return Optional.empty();
        }
        List<GramMatrix> cones = curved.stream()
                .map(row -> cone(row, problem))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        List<Constraint> linear = List.copyOf(
                problem.rows().stream().filter(row -> row.body().degree() <= 1).toList());
        return cones.size() < curved.size()
                ? Optional.empty()
                : Optional.of(of(problem.withConstraints(linear), cones, row -> false));
    }

    /** A side of the row as a·x² + a·x′² ≤ y·z, where y may be 1. */
    private static Optional<GramMatrix> cone(Row row, Problem problem) {
        return Stream.of(
                        Optional.ofNullable(row.upper()).map(most -> row.body().minus(Polynomial.constant(most))),
                        Optional.ofNullable(row.lower())
                                .map(least -> Polynomial.constant(least).minus(row.body())))
                .flatMap(Optional::stream)
                .flatMap(excess -> cone(excess, problem).stream())
                .findFirst();
    }

    private static Optional<GramMatrix> cone(Polynomial excess, Problem problem) {
        List<Polynomial.Term> squares = excess.terms().stream()
                .filter(term -> isSquare(term.monomial()) && term.coefficient().signum() > 0)
                .toList();
        if (squares.isEmpty()
                || squares.size() > 2
                || squares.stream().map(Polynomial.Term::coefficient).distinct().count() > 1) {
            return Optional.empty();
        }
        List<Polynomial> roots = squares.stream()
                .map(term -> Polynomial.variable(term.monomial().variable(0)))
                .toList();
        Polynomial room = roots.stream()
                .reduce(
                        excess.times(Rational.of(-1).divide(squares.get(0).coefficient())),
                        (rest, root) -> rest.plus(root.pow(2)));
        Polynomial second = roots.size() > 1 ? roots.get(1) : Polynomial.ZERO;
        if (room.degree() <= 1) {
            return Optional.of(GramMatrix.ofCone(Polynomial.ONE, room, roots.get(0), second));
        }
        // On rounded data the product has a tiny constant beside it, which a larger factor takes up.
        Polynomial product = room.withoutConstant();
        for (int y : product.terms().size() == 1 && product.degree() == 2 ? product.variables() : new int[0]) {
            Rational least = problem.variable(y).min();
            if (least.signum() > 0) {
                Polynomial other = Objects.requireNonNull(product.gradient().get(y))
                        .times(Rational.of(product.variables().length, 2));
                Rational spare = room.constantTerm().max(Rational.ZERO).divide(least);
                return Optional.of(GramMatrix.ofCone(
                        Polynomial.variable(y), other.plus(Polynomial.constant(spare)), roots.get(0), second));
            }
        }
        return Optional.empty();
    }

    /** With further matrices for the discs and the squares of a problem, apart from the rows that {@code matrices} cover. */
    static SemidefiniteForm of(Problem problem, List<GramMatrix> matrices, Predicate<Row> covered) {
        List<GramMatrix> all = new ArrayList<>(matrices);
        List<Constraint> rest = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            constraint
                    .matchFlat(
                            SemidefiniteForm::disc,
                            oracle -> Optional.<GramMatrix>empty(),
                            application -> Optional.<GramMatrix>empty())
                    .ifPresentOrElse(all::add, () -> rest.add(constraint));
        }
        Problem reduced = problem.withConstraints(rest);
        bodies(reduced, covered.negate())
                .flatMap(body -> body.terms().stream())
                .map(Polynomial.Term::monomial)
                .filter(SemidefiniteForm::isSquare)
                .distinct()
                .forEach(square -> all.add(GramMatrix.ofMoments(square.variable(0))));
        return new SemidefiniteForm(reduced, all);
    }

    private static Stream<Polynomial> bodies(Problem problem, Predicate<Row> wanted) {
        return Stream.concat(
                Stream.of(problem.objective().body()),
                problem.rows().stream().filter(wanted).map(Row::body));
    }

    private static boolean isSquare(Monomial monomial) {
        return monomial.size() == 1 && monomial.degree() == 2;
    }

    /** The matrix of a·x² + a·y² ≤ b, which needs no columns for the squares. */
    private static Optional<GramMatrix> disc(Row row) {
        List<Polynomial.Term> terms = row.body().terms();
        Rational most = row.upper();
        if (most == null
                || row.lower() != null
                || terms.size() != 2
                || terms.get(0).coefficient().signum() < 0
                || !terms.stream()
                        .allMatch(term -> isSquare(term.monomial())
                                && term.coefficient().equals(terms.get(0).coefficient()))) {
            return Optional.empty();
        }
        int[] scope = row.scope();
        return Optional.of(GramMatrix.ofCone(
                Polynomial.ONE,
                Polynomial.constant(most.divide(terms.get(0).coefficient())),
                Polynomial.variable(scope[0]),
                Polynomial.variable(scope[1])));
    }

    /** Whether each matrix has 1 for its first entry, and no binary variable switches it. */
    public boolean hasUnitCorners() {
        return matrices.stream()
                .allMatch(matrix -> matrix.entries().get(0).real().equals(Polynomial.ONE));
    }

    /** The matrices after a change of variables. */
    public List<GramMatrix> matricesIn(IntFunction<Polynomial> change) {
        return matrices.stream()
                .map(matrix -> matrix.map(entry -> entry.substitute(change)))
                .toList();
    }

    /** About how many operations the conic method takes on it. */
    public long workOfASolve() {
        return (long) (STEPS
                * (2e4 * problem.variables().size()
                        + matrices.stream()
                                .mapToDouble(matrix -> Math.pow(matrix.entries().size() + 20, 3))
                                .sum()));
    }

    /** Those of the problem and of the matrices, ascending. */
    public int[] variables() {
        BitSet all = problem.relevantVariables();
        matrices.forEach(matrix -> all.or(matrix.variables(0)));
        return all.stream().toArray();
    }
}

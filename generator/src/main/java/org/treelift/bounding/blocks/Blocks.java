package org.treelift.bounding.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.presolve.flattening.Completion;
import org.treelift.problem.Application;
import org.treelift.problem.Constraint;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.proof.Ledger;
import org.treelift.proof.Reason;
import org.treelift.tables.Bag;

/** A problem as small nonlinear subproblems, such as the pumping stations of each hour, and the linear rows that link them. */
public final class Blocks {

    /** The LP of the prices has a row for each variable that a block shares, and is solved many times for each bound. */
    private static final int MAX_SHARED = 1000;

    private final Definitions twins;
    private final Completion wayBack;
    private final Problem problem;
    private final List<Block> blocks = new ArrayList<>();
    private final Bag links;

    /** Empty unless the problem has integers, and falls into several blocks. */
    public static Optional<Blocks> of(Problem given, BooleanSupplier stop) {
        return of(given, false, stop);
    }

    /** The same, in a form that can be proved if that is asked for. */
    public static Optional<Blocks> of(Problem given, boolean proving, BooleanSupplier stop) {
        if (given.variables().stream().noneMatch(variable -> variable.integer() && !variable.isFixed())
                || !given.oracles().isEmpty()) {
            return Optional.empty();
        }
        Definitions twins = new Definitions(given, j -> false, true, proving, stop);
        Problem problem = twins.problem();
        List<int[]> scopes = new ArrayList<>();
        List<int[]> bent = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            scopes.add(constraint.scope());
            bent.add(constraint.matchFlat(row -> bent(row.body()), OracleConstraint::scope, Application::scope));
        }
        // A product in the objective ties its variables together, like a constraint.
        for (Polynomial.Term term : products(problem.objective().body())) {
            scopes.add(term.monomial().variables());
            bent.add(term.monomial().variables());
        }
        Clustering clustering = new Clustering(problem, scopes.toArray(int[][]::new), bent.toArray(int[][]::new));
        List<Set<Integer>> clusters = clustering.grow(stop);

        return clusters.size() >= Clustering.LEAST_BLOCKS
                        && clusters.stream().allMatch(clustering::fits)
                        && clusters.stream()
                                        .mapToInt(cluster -> clustering.border(cluster).length)
                                        .sum()
                                <= MAX_SHARED
                ? Optional.of(new Blocks(twins, clustering, clusters, proving, stop))
                : Optional.empty();
    }

    private static List<Polynomial.Term> products(Polynomial body) {
        return body.terms().stream()
                .filter(term -> term.monomial().degree() > 1)
                .toList();
    }

    private static int[] bent(Polynomial body) {
        return products(body).stream()
                .flatMapToInt(term -> Arrays.stream(term.monomial().variables()))
                .distinct()
                .toArray();
    }

    private Blocks(
            Definitions twins,
            Clustering clustering,
            List<Set<Integer>> clusters,
            boolean proving,
            BooleanSupplier stop) {
        this.twins = twins;
        wayBack = twins.wayBack();
        problem = twins.problem();
        List<Constraint> constraints = problem.constraints();
        List<Polynomial.Term> products = products(problem.objective().body());
        Polynomial costLeft = problem.objective().body();
        BitSet taken = new BitSet();
        BitSet linked = twins.left();
        for (Set<Integer> cluster : clusters) {
            int[] variables = clustering.variables(cluster);
            int[] shared = clustering.border(cluster);
            BitSet own = new BitSet();
            Arrays.stream(variables)
                    .filter(j -> Arrays.binarySearch(shared, j) < 0)
                    .forEach(own::set);
            Polynomial.Sum sum = new Polynomial.Sum();
            costLeft.terms().stream()
                    .filter(term -> term.monomial().degree() == 1
                            && own.get(term.monomial().variable(0)))
                    .forEach(term -> sum.add(term.coefficient(), term.monomial()));
            List<Constraint> inside = new ArrayList<>();
            for (int c : cluster) {
                taken.set(c);
                if (c < constraints.size()) {
                    inside.add(constraints.get(c));
                } else {
                    sum.add(
                            products.get(c - constraints.size()).coefficient(),
                            products.get(c - constraints.size()).monomial());
                }
            }
            Polynomial cost = sum.build();
            blocks.add(new Block(Bag.of(problem, variables, inside, cost), shared, proving, stop));
            costLeft = costLeft.minus(cost);
            linked.andNot(own);
        }
        links = Bag.of(
                problem,
                linked.stream().toArray(),
                IntStream.range(0, constraints.size())
                        .filter(c -> !taken.get(c))
                        .mapToObj(constraints::get)
                        .toList(),
                costLeft);
    }

    /** Proves the rows of all its parts. Returns why the given cost is at least the sum of theirs. */
    public List<Reason.Use> prove(Ledger.View view) {
        return Stream.concat(twins.prove(view).stream(), blocks.stream().flatMap(block -> block.prove(view).stream()))
                .map(fact -> new Reason.Use(fact, -1))
                .toList();
    }

    /** The whole, with the same variables, of which some are no longer read. */
    public Problem problem() {
        return problem;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The linear rows and costs that are in no block, on variables that include all shared ones. */
    public Bag links() {
        return links;
    }

    /** Where a block's shared variable stands in the links. */
    public int link(int block, int position) {
        Block owner = blocks.get(block);
        return Arrays.binarySearch(links.variables(), owner.numbers()[owner.border()[position]]);
    }

    /** Writes a point of each block and one of the links into a point of the whole. */
    public void assemble(double[][] ofBlocks, double[] ofLinks, double[] whole) {
        IntStream.range(0, blocks.size()).forEach(b -> blocks.get(b).write(ofBlocks[b], whole));
        IntStream.range(0, ofLinks.length).forEach(k -> whole[links.variables()[k]] = ofLinks[k]);
        wayBack.apply(whole);
    }
}

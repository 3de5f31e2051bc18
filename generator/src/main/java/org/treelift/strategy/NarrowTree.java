package org.treelift.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.Bounder;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Budget;
import org.treelift.budget.Rule;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.lift.splitting.Layout;
import org.treelift.lift.splitting.Sizing;
import org.treelift.lift.splitting.Split;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/**
 * A tree of bags, which joins once the whole bag has had its head start. A narrow separator lets its two sides be refined apart, which adds their efforts instead
 * of multiplying them. A wide one needs more regions than that is worth, so the bags on its sides are merged.
 */
final class NarrowTree implements Strategy, Sizing {
    /** About how many parts a real variable ends up in, near the optimum. */
    private static final double PARTS = 8;
    /** The most regions that a separator may be expected to need. */
    private static final double MAX_REGIONS = 1100;

    /** A whole bag with more LP columns gets no head start. */
    private static final int LARGE_LP = 150;

    /** One without a simplex basis waits for a tree with separators of at most so many variables. */
    private static final int NARROW = 2;

    /** That tree first gets this many operations for each column of the bag, which is about half of the bag's first solve. */
    private static final long WORK_PER_COLUMN = 300_000;

    /** A tree with more bags has its root in the middle, so that two threads can share the passes of min-sum. */
    private static final int MANY_BAGS = 200;

    private final Brief brief;
    private boolean tried;

    private @Nullable Lead lead;

    NarrowTree(Brief brief) {
        this.brief = brief;
    }

    @Override
    public boolean yieldsPieces() {
        return true;
    }

    @Override
    public void join(Portfolio portfolio, Aim aim) {
        if (!tried && !brief.budget().isSpent()) {
            addWhenDue(portfolio);
        }
        if (lead != null) {
            lead.judge(portfolio, aim.incumbent(), !portfolio.isRising() && !Double.isFinite(aim.incumbent()));
        }
    }

    private static int columns(Search whole) {
        return whole.root().bounding(0) instanceof Bounder bounder ? bounder.columns() : 0;
    }

    /** Whether the whole bag has had its head start. */
    static boolean isDue(Search whole) {
        Problem problem = whole.root().bag.local();
        // A linear problem often needs no more than its first LP.
        boolean waits = whole.work() == 0
                && columns(whole) == problem.variables().size()
                && problem.applications().isEmpty();
        return (columns(whole) > LARGE_LP && !waits) || whole.work() > Portfolio.HEAD_START || whole.isExhausted();
    }

    private void addWhenDue(Portfolio portfolio) {
        Search whole = portfolio.first();
        int columns = columns(whole);
        tried = isDue(whole);
        (tried ? tree() : Optional.<Search>empty()).ifPresent(tree -> {
            portfolio.add(tree);

            if (columns > Bounder.MAX_LP_COLUMNS) {
                portfolio.remove(whole);
            } else if (columns > Relaxation.MAX_BASIS_COLUMNS
                    && tree.nodes().stream().allMatch(node -> node.own.length <= NARROW)) {
                portfolio.setAside(whole);
                lead = new Lead(tree, WORK_PER_COLUMN * columns, Double.POSITIVE_INFINITY);
            }
        });
    }

    /** Empty if it would leave most of the problem in one bag, if time runs out, or if a long row may not be split. */
    private Optional<Search> tree() {
        return Budget.unlessLimited(() -> Layout.search(
                        brief.problem(), this, brief.goal().split(), OrderSearch.Effort.QUICK, brief.budget()))
                .flatMap(this::merged);
    }

    private Optional<Search> merged(Layout layout) {
        double[] counts = cellCounts(layout.split());
        BitSet relevant = layout.split().problem().relevantVariables();
        TreeDecomposition fine = layout.decomposition().restrictedTo(relevant::get);
        TreeDecomposition tree = fine.mergedWhere(bag -> product(fine.separator(bag), counts) > MAX_REGIONS);

        boolean worthwhile = tree.size() > 2
                && 2 * tree.width()
                        < relevant.get(0, layout.split().modelVariables()).cardinality();
        return worthwhile && Rule.TREE.isOn() && !brief.budget().isSpent()
                ? Optional.of(brief.linear(
                        layout.split(), tree.size() > MANY_BAGS && !brief.asPieces() ? tree.centred() : tree))
                : Optional.empty();
    }

    private static double product(int[] variables, double[] counts) {
        return Arrays.stream(variables).mapToDouble(j -> counts[j]).reduce(1, (a, b) -> Math.min(a * b, 1e300));
    }

    @Override
    public double[] cellCounts(Split split) {
        return split.problem().variables().stream()
                .mapToDouble(v -> v.isFixed()
                        ? 1
                        : v.integer() ? exactLinkCells(v.max().subtract(v.min()).doubleValue() + 1) : PARTS)
                .toArray();
    }

    @Override
    public double linkCells(Row row) {
        return PARTS;
    }

    @Override
    public double exactLinkCells(double values) {
        return Math.min(values, PARTS);
    }

    /** A tuple picks a region of each separator, so only variables in separators count, and the others add to its LP. */
    @Override
    public double tuples(Split split, TreeDecomposition decomposition) {
        double[] counts = cellCounts(split);
        double sum = 0;
        for (int bag = 0; bag < decomposition.size(); bag++) {
            sum += product(decomposition.separator(bag), counts)
                    + Math.sqrt(product(decomposition.bags()[bag], counts));
        }
        return sum;
    }
}

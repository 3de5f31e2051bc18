package org.treelift.lift.layers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.lift.pieces.Cover;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.search.Goal;
import org.treelift.search.Node;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;
import org.treelift.search.Strategy;
import org.treelift.strategy.Brief;
import org.treelift.strategy.Strategies;
import org.treelift.strategy.Twin;

/**
 * The second layer of an LP: the searches that {@code solve} runs, but with nothing deleted or narrowed against the
 * objective, which decides only where the pieces are small. They look for no points, and go on whenever they are given more
 * effort. Their best LP so far is always at hand.
 */
public final class PieceSearch {
    /** An LP is kept whenever the last one has been outgrown by this factor. */
    private static final double GROWTH = 1.1;

    /** Full detail may add this burden, which keeps a solver's time to seconds. */
    private static final double SPARE_BURDEN = 80_000;

    /** Slimming takes a tree's pieces down by about this factor. */
    private static final double BEFORE_SLIMMING = 2.5;

    private final Brief brief;
    private final Cover.Room room;
    private final Budget budget;
    private @Nullable Portfolio searches;
    private final Set<String> imitated = new HashSet<>();
    private long earlierWork;
    private final Set<Search> begun = new HashSet<>();

    /** Each has a better bound than the one before. */
    private final List<Cover> kept = new ArrayList<>();

    /** No LP is larger than {@code room}. */
    public PieceSearch(Problem declared, Rescaling units, Goal goal, Cover.Room room, Budget budget) {
        brief = new Brief(declared, units, goal, true, budget, Optional.empty());
        this.room = room;
        this.budget = budget;
    }

    private Portfolio searches() {
        searches = searches == null ? brief.portfolio(Strategies.ALL) : searches;
        return searches;
    }

    /** About how many operations all calls so far took. */
    public long work() {
        return earlierWork + (searches == null ? 0 : searches.work());
    }

    /**
     * Goes on until the pieces prove {@code enough}, or have taken this many operations in all, or
     * are a greater burden than this.
     *
     * @param leader the pieces start afresh as the {@link Twin} of the search with this name, unless they have before
     * @param incumbent the cost of the best point known; +∞ without one
     */
    public void advance(String leader, double enough, double incumbent, long effort, double burden) {
        double target = Math.max(enough, brief.goal().target(incumbent));
        Strategy.Aim aim = new Strategy.FixedAim(Double.POSITIVE_INFINITY, incumbent, target);
        if (imitated.add(leader)) {
            Twin.of(leader, brief, aim, (effort - work()) / 2, burden).ifPresent(search -> {
                earlierWork = work();
                begun.clear();
                searches = new Portfolio(search);
            });
        }
        while (work() < effort && !budget.isSpent() && !meets(enough)) {
            if (!begun.isEmpty()) {
                searches().admit(aim);
            }

            Search search = searches().next(each -> isFull(each, burden), incumbent);
            if (search == null || isFull(searches().leader(), burden)) {
                break;
            }
            if (begun.add(search)) {
                search.boundAll(target);
            } else {
                search.refine(Double.POSITIVE_INFINITY, incumbent, target);
            }
            keepIfDue(search, target);
        }
    }

    /** The pieces of a tree may pass the room on their way to the gap, since they are slimmed in the end. */
    private boolean isFull(Search search, double burden) {
        boolean slimmed = search.isTree() && burden >= room.burden();
        return !new Cover.Room(room.columns(), slimmed ? BEFORE_SLIMMING * burden : burden).holds(Covers.size(search));
    }

    /** Whether the best search has come this far. */
    public boolean meets(double bound) {
        Search leader = searches().leader();
        return begun.contains(leader) && leader.bound() >= bound;
    }

    private void keepIfDue(Search search, double target) {
        Cover last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
        if (last == null
                || search.tuples() == 1
                || search.bound() >= target
                || (double) Covers.size(search).entries()
                        > GROWTH * (double) last.size().entries()) {
            keep(search);
        }
    }

    private void keep(Search search) {
        if (isWritable(search) && search.bound() > bound()) {
            kept.add(Covers.lean(search, brief));
        }
    }

    private boolean isWritable(Search search) {
        return begun.contains(search) && Double.isFinite(search.bound()) && room.holds(Covers.size(search));
    }

    /** Those of the best LP that has been kept. */
    public long columns() {
        return kept.isEmpty() ? 0 : kept.get(kept.size() - 1).size().columns();
    }

    /** Of the best LP that has been kept. */
    public double bound() {
        return kept.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : kept.get(kept.size() - 1).bound();
    }

    /** The LPs so far, the weakest first. */
    public List<Cover> covers() {
        keep(searches().leader());
        return List.copyOf(kept);
    }

    /** The rescaled box that the pieces fill, if they are still only one. */
    public Optional<Box> onlyBox() {
        Search search = searches().leader();
        if (search.tuples() != 1 || search.isTree()) {
            return Optional.empty();
        }
        Box box = Box.of(brief.problem().variables());
        Node node = search.root();
        Box narrowed = node.tuples.get(0).box();
        for (int k = 0; k < narrowed.size(); k++) {
            box.set(node.bag.variables()[k], narrowed.lower()[k], narrowed.upper()[k]);
        }
        return Optional.of(box);
    }

    /**
     * The pieces as they are best written, if they prove the target: slim where they are far from it, and in full where
     * they are near. Those get tangents for the tilts, within {@code effort} operations.
     */
    public Optional<Cover> finished(double target, List<double[]> tilts, long effort) {
        Search search = searches().leader();
        if (!meets(target)) {
            return Optional.empty();
        }
        Slimming.apply(search, target, budget);
        Cover.Room detailed = room.within(Covers.size(search).burden() + SPARE_BURDEN);
        return isWritable(search) ? Optional.of(Covers.rich(search, brief, detailed, tilts, effort)) : Optional.empty();
    }

    /**
     * Refines the pieces for nearby costs too, once they meet the gap. False if that has added nothing or too much, or if
     * the gap could not be met again afterwards. It ends the use of {@link #advance}.
     */
    public boolean refineFor(NearbyCosts nearby, double incumbent, long effort) {
        return nearby.refine(searches().leader(), incumbent, effort, budget);
    }
}

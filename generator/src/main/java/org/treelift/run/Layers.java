package org.treelift.run;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.treelift.lift.Compilation;
import org.treelift.lift.layers.NearbyCosts;
import org.treelift.lift.layers.PieceSearch;
import org.treelift.lift.pieces.Cover;
import org.treelift.lift.pieces.CoverExport;
import org.treelift.lift.pieces.Pieces;
import org.treelift.lift.pieces.Root;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.search.Goal;
import org.treelift.search.Round;
import org.treelift.solution.Verdict;
import org.treelift.solution.Verification;
import org.treelift.strategy.Brief;
import org.treelift.strategy.Twin;
import org.treelift.tables.Guarantee;

/**
 * Builds the LP of pieces beside the search that proves the gap: first the {@link Root}, then a {@link PieceSearch} between
 * that search's rounds. Whenever the search stops, the best LP so far is at hand, with the bound that rows may add to it.
 * Effort is counted in operations, so equal input gives an equal LP.
 */
final class Layers {
    /** Rows that would raise the LP's bound by less than this share of the gap are left out. */
    private static final double LEAST_RISE = 0.01;

    /** A share of the gap. */
    private static final double ROOM_FOR_ROUNDING = 0.25;

    private final GapProblem task;
    private final Problem declared;
    private final Goal goal;
    private final LayerLimits limits;

    /** Absent without room or time for it. There are then no pieces either. */
    private @Nullable Root root;

    private @Nullable PieceSearch pieces;

    /** The last search to lead that has a {@link Twin}. */
    private String example = "";

    private boolean starved;

    /** Whether the layers alone have met the gap, which ends the search. */
    private volatile boolean closed;

    Layers(GapProblem task, LayerLimits limits) {
        this.task = task;
        this.limits = limits;
        declared = task.problem();
        goal = task.goal(round -> {});
    }

    /** Runs a search with the settings that it is handed, and returns the LP that has grown beside it. */
    Compilation around(Function<CompilerSettings, Finding> search) {
        withinHeap(this::begin);
        Finding found = search.apply(task.settings().on(limits.budget().until(() -> closed), this::follow));
        task.settings().lastResort().accept(found::answer);

        double[] point = found.known();
        double cost = point == null
                ? Double.POSITIVE_INFINITY
                : declared.objective()
                        .sense()
                        .orient(Verification.of(declared, point).objective());
        double target = goal.target(cost);
        boolean proven = !found.verdict().guarantee().isCutShort();
        Cover.Room room = proven || bound() >= target ? limits.room() : limits.modestRoom();
        withinHeap(() ->
                advance(Math.min(found.bound(), target), target, cost, limits.effortForGap(bound() >= target), room));
        withinHeap(() -> leaveRoomForRounding(target, cost));
        double bound = Math.max(found.bound(), Math.min(bound(), Rounding.down(cost)));

        CoverExport export = export(point, cost, bound);
        double gap = goal.gap() * Math.max(1, Math.abs(point == null ? bound : cost));
        double enough = Math.min(bound - LEAST_RISE * gap, cost - (1 - LEAST_RISE) * gap);
        return new Compilation(
                declared,
                Method.PIECES,
                new Guarantee.Refined(goal.gap(), point, bound >= target || proven),
                null,
                export.lift(),
                export.width(),
                bound,
                point,
                export.pieces().with(new Pieces.Proven(bound, enough)),
                found.warnings());
    }

    /** When the heap runs out, the pieces give way, and the root stays as it was. */
    private void withinHeap(Runnable step) {
        try {
            step.run();
        } catch (OutOfMemoryError e) {
            pieces = null;
            starved = true;
        }
    }

    /** The root may not use up the time, since only the search finds points. */
    private void begin() {
        if (limits.allows(declared.variables().size() + 1L)) {
            Root first = new Root(declared, task.units(), goal.gap(), limits.room());
            limits.reserveFor(first.columns());
            first.solve(
                    LayerLimits.ROOT_WORK,
                    task.share().until(limits.budget().stop()).stop());
            root = first;
        }
    }

    /** After a round of the search, the layers may catch up with its bound. */
    private void follow(Round round) {
        limits.follow(round);
        example = Twin.suits(round.leader()) ? round.leader() : example;
        double cost = round.incumbent();
        double target = goal.target(cost);
        if (bound() < Math.min(round.bound(), target) && !Twin.waits(example)) {
            withinHeap(() -> advance(
                    Math.min(round.bound(), target), target, cost, limits.effortBesideSearch(), limits.modestRoom()));
        }
        closed = bound() >= target && !Verdict.refutes(bound(), cost, goal.gap());
        task.settings().listener().accept(round.withBound(Math.max(round.bound(), Math.min(bound(), cost))));
    }

    /** Pieces lose a little when they are made fit for solvers. Those that have met the gap cheaply go a little further. */
    private void leaveRoomForRounding(double target, double cost) {
        PieceSearch search = pieces;
        if (search != null
                && root != null
                && root.bound() < target
                && bound() >= target
                && search.work() < LayerLimits.CHEAP) {
            double further = target + ROOM_FOR_ROUNDING * (cost - target);
            search.advance(
                    example, further, cost, 2 * search.work(), limits.room().burden());
        }
    }

    /** What the layers prove. */
    private double bound() {
        double ofRoot = root == null ? Double.NEGATIVE_INFINITY : root.bound();
        return pieces == null ? ofRoot : Math.max(ofRoot, pieces.bound());
    }

    /** Goes on until the layers prove {@code enough}, or have taken this many operations in all. */
    private void advance(double enough, double target, double cost, long effort, Cover.Room room) {
        Root first = root;
        if (first == null || starved || limits.budget().isSpent()) {
            return;
        }
        if (pieces == null && first.bound() < target) {
            first.tighten(effort - first.work(), limits.budget().stop());
        }
        // The first round of pieces takes as long as the root did, and with the same matrices it would give no more.
        boolean needless = first.isSemidefinite() && first.bound() >= target;
        if (pieces == null && effort > 2 * first.work() && !needless) {
            pieces = new PieceSearch(declared, task.units(), goal, limits.room(), limits.budget());
        }
        PieceSearch search = pieces;
        if (search != null) {

            example = first.isSemidefinite() ? Brief.SEMIDEFINITE : example;
            search.advance(example, enough, cost, effort - first.work(), room.burden());
            limits.reserveFor(search.columns());
        }
    }

    private CoverExport export(double @Nullable [] point, double cost, double bound) {
        Root first = root;
        if (first != null) {
            try {
                LayerChoice choice = new LayerChoice(first, pieces, goal, limits);
                return export(
                        point == null
                                ? choice.shortOfGap(bound, Double.POSITIVE_INFINITY)
                                : choice.best(new NearbyCosts(declared, task.units(), goal, point), cost, bound));
            } catch (OutOfMemoryError e) {
                pieces = null;
            }
        }
        return export(first == null ? Optional.empty() : first.cover());
    }

    private CoverExport export(Optional<Cover> chosen) {
        return chosen.map(cover -> CoverExport.of(declared, task.units(), cover, limits.budget()))
                .orElseGet(() -> CoverExport.ofNamedRows(declared, task.units()));
    }
}

package org.treelift.bounding.stages;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.proof.Claim;
import org.treelift.proof.Defined;
import org.treelift.proof.Form;
import org.treelift.proof.Ledger;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Log;
import org.treelift.proof.Moves;
import org.treelift.proof.Terms;

/**
 * One stage's part of a certificate. Leaves and arcs are cases, and the arcs on one side of a cell are a cover of it. Each plane is
 * a fact on a defined variable: the stage's cost for a floor, and for a cell's plane the cost of all stages on one side.
 */
final class StageProof {
    private final Stage stage;
    private final Ledger.View view;
    private final Defined cost;

    /** By {@link Side}: its cost with that of all stages away from that side. */
    final Defined[] onward = new Defined[2];

    /** The fact that the total is at least the cost of this stage, and of those before and after it. */
    int total;

    /** The fact that the total is at most the ceiling; 0 while there is none. */
    int ceiling;

    /** Of all its arcs. */
    int cover;

    StageProof(Stage stage, Ledger.View whole) {
        this.stage = stage;
        view = whole.restrictedTo(stage.bag.variables());
        Log log = view.log();
        cost = log.define(log.plain().plus(stage.bag.local().objective().body()));
    }

    Log log() {
        return view.log();
    }

    Lemmas lemmas() {
        return view.lemmas();
    }

    Defined cost() {
        return cost;
    }

    /** Makes the first leaf and the first arc from a case with the whole box. */
    void open(Arc arc, int whole) {
        Log log = log().visit(whole);
        Plane floor = arc.leaf.floors.get(0);
        Form above = log.plain().plus(stage.bag.local().objective().body()).plus(-floor.constant());
        arc.leaf.floors.set(0, floor(log, floor, log.terms().times(1, 1).positive(above)));
        arc.leaf.number = log.copy();
        arc.number = log.copy();
        cover = log.visit(arc.number).cover();
        Side.BOTH.forEach(side -> arc.cell(side).covers[side.index] = log.cover());
        log.flush();
    }

    /** {@code −plane}, without its constant. Slope k is that of the coordinate {@code places[k]} of an arc. */
    private Form under(Log log, Plane plane, int[] places) {
        Form form = log.plain();
        for (int k = 0; k < places.length; k++) {
            form.plus(-plane.slopes()[k], stage.border[places[k]]);
        }
        return form;
    }

    /** {@code terms} show that the stage's objective is above it. */
    Plane floor(Log log, Plane plane, Terms terms) {
        Claim claim = new Claim(under(log, plane, stage.all).plus(1, cost), plane.constant());
        return new Plane(plane.constant(), plane.slopes(), log.sum(claim, terms.plus(-1, cost.fact())));
    }

    /** {@code terms} show that the stage's objective, which is at most {@code most}, is above it by that much. */
    Plane wall(Log log, Plane plane, double most, Terms terms) {
        terms.times(1, 1)
                .positive(log.plain()
                        .plus(stage.bag.local().objective().body().negate())
                        .plus(most));
        return new Plane(
                plane.constant(),
                plane.slopes(),
                log.sum(new Claim(under(log, plane, stage.all), plane.constant()), terms));
    }

    private static Terms terms(Log log, PlaneLp.Mix mix) {
        Terms terms = log.terms();
        for (int k = 0; k < mix.facts().length; k++) {
            terms.plus(mix.weights()[k], mix.facts()[k]);
        }
        return terms;
    }

    /** A cell's plane for one side, from a mix for each of its arcs there. One without a mix has no point. */
    Plane plane(Log log, Cell cell, Side side, Plane plane, PlaneLp.@Nullable Mix[] mixes) {
        int[] live =
                IntStream.range(0, mixes.length).filter(i -> mixes[i] != null).toArray();
        int fact = log.gather(
                cell.covers[side.index],
                new Claim(under(log, plane, stage.side(side)).plus(1, onward[side.index]), plane.constant()),
                Arrays.stream(live).map(i -> cell.arcs(side).get(i).number).toArray(),
                k -> terms(log, Objects.requireNonNull(mixes[live[k]])).plus(-1, onward[side.index].fact()));
        return new Plane(plane.constant(), plane.slopes(), fact);
    }

    /** The fact that the total is at least the marginal of each arc, which have all just been assessed. */
    int least(Log log, Defined sum, double bound) {
        return log.gather(
                cover,
                new Claim(log.plain().plus(1, sum), bound),
                stage.arcs.stream().mapToInt(arc -> arc.number).toArray(),
                k -> terms(log, Objects.requireNonNull(stage.arcs.get(k).mix)).plus(1, total));
    }

    /** For an arc whose LP has no point: by its walls, or since a cell has no arc on its other side. */
    void refute(Log log, Arc arc, PlaneLp.@Nullable Mix walls) {
        if (walls != null) {
            log.visit(arc.number).frame();
            log.refute(terms(log, walls));
        } else {
            strand(log, arc, arc.to.planes(Side.BEFORE).isEmpty() ? Side.AFTER : Side.BEFORE);
        }
    }

    /** For an arc whose cell on this side leads nowhere. */
    void strand(Log log, Arc arc, Side side) {
        log.visit(arc.number).spread(arc.cell(side).covers[side.other().index]);
    }

    /** After an arc has been assessed, and has been narrowed from an earlier box or else has not been {@code kept}. */
    boolean assessed(Log log, Arc arc, Box before, boolean kept) {
        return narrowed(
                log,
                arc,
                before,
                kept,
                () -> terms(log, Objects.requireNonNull(arc.mix)).plus(1, total).plus(1, ceiling));
    }

    /** What a checker may lose of a plane, which it expands about the centre of a box. */
    static double room(Plane plane, Box box) {
        double size = Math.abs(plane.constant());
        for (int k = 0; k < box.size(); k++) {
            size += Math.abs(plane.slopes()[k]) * Math.max(-box.lower()[k], box.upper()[k]);
        }
        return Rounding.error(32, size);
    }

    /** Narrows an arc by one wall. False if nothing is left. */
    boolean narrow(Log log, Arc arc, Plane wall) {
        Box before = arc.box.copy();
        // A checker must see that the wall is passed at the new end too.
        boolean kept = wall.lowered(room(wall, before)).narrow(arc.box, 0);
        return narrowed(log, arc, before, kept, () -> log.terms().plus(1, wall.fact()));
    }

    /** A checker rounds the ends of integers at once, and the boxes must stay the same. */
    private boolean narrowed(Log log, Arc arc, Box before, boolean kept, Supplier<Terms> terms) {
        Moves moves = moves(log, before, arc.box, stage.all);
        if (kept && moves.isEmpty()) {
            return true;
        }
        log.visit(arc.number).frame();
        if (!kept) {
            log.refute(terms.get());
            return false;
        }
        log.narrow(terms, moves);
        for (int k : stage.all) {
            if (stage.bag.local().variable(stage.border[k]).integer()) {
                arc.box.set(k, Math.ceil(arc.box.lower()[k]), Math.floor(arc.box.upper()[k]));
            }
        }
        return !arc.box.isEmpty();
    }

    /** Side k of the boxes is the coordinate {@code places[k]} of an arc. */
    Moves moves(Log log, Box before, Box after, int[] places) {
        return log.moves().between(before, after, k -> stage.border[places[k]]);
    }

    /** Gives a leaf a cover of a part of its box, and visits the case of that part. */
    int restrict(Log log, Leaf leaf, Box part) {
        int number = leaf.number;
        log.visit(number);
        for (int j : stage.border) {
            if (part.upper()[j] < leaf.box.upper()[j]) {
                log.split(j, part.upper()[j]);
            }
            if (part.lower()[j] > leaf.box.lower()[j]) {
                number = log.split(
                        j, part.lower()[j] - (stage.bag.local().variable(j).integer() ? 1 : 0));
                log.visit(number);
            }
        }
        leaf.cover = log.cover();
        return number;
    }

    void list(IntConsumer cases, IntConsumer facts) {
        IntStream.of(total, ceiling, cover).forEach(facts);
        Set<Leaf> leaves = new HashSet<>();
        Set<Cell> cells = new HashSet<>();
        for (Arc arc : stage.arcs) {
            cases.accept(arc.number);
            leaves.add(arc.leaf);
            cells.addAll(List.of(arc.from, arc.to));
        }
        for (Leaf leaf : leaves) {
            cases.accept(leaf.number);
            Stream.concat(leaf.walls.stream(), leaf.floors.stream())
                    .mapToInt(Plane::fact)
                    .forEach(facts);
        }
        for (Cell cell : cells) {
            Arrays.stream(cell.covers).forEach(facts);
            cell.planes.stream().flatMap(List::stream).mapToInt(Plane::fact).forEach(facts);
        }
    }
}

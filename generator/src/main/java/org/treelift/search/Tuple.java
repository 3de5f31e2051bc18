package org.treelift.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.interval.Rounding;

/** A box in one bag's variables, which lies in one region of each of the bag's separators. */
public final class Tuple {
    /** A side that loses this share of its width to a neighbour, or of whose width the point moves, is bounded again. */
    private static final double HALVED = 0.5;

    private static final double MOVED = 0.01;

    /**
     * What a bounding has found.
     *
     * @param point where the relaxation is least
     * @param unfinished whether bounding the narrower box again is likely to pay
     * @param observations what trying out splits has shown
     */
    public record Bounded(
            Box box,
            double cost,
            double[] point,
            boolean unfinished,
            Branching.Choice choice,
            Bounding.@Nullable Memo memo,
            List<Pseudocosts.Observation> observations) {}

    private final Box box;

    /** The region at the parent's separator, then at each child's. */
    private final Region[] regions;

    int number;

    private double cost;
    private double rest = Double.NEGATIVE_INFINITY;
    private boolean stale = true;

    private double[] point;

    /** Below the shifted cost, so that a smaller box or another slope has a fair bound without an LP. */
    private @Nullable Plane floor;

    private Branching.Choice choice = Branching.Choice.NONE;
    private Bounding.@Nullable Memo memo;
    private List<Pseudocosts.Observation> observations = List.of();

    /** Takes over the box and the array of regions. */
    public Tuple(Box box, Region[] regions, double[] point, double cost) {
        this.box = box;
        this.regions = regions;
        this.point = point;
        this.cost = cost;
    }

    /** To be read only. */
    public Box box() {
        return box;
    }

    /** Its case in a certificate; 0 if none follows it. */
    public int number() {
        return number;
    }

    public void numberAs(int own) {
        number = own;
    }

    public int slots() {
        return regions.length;
    }

    public Region region(int slot) {
        return regions[slot];
    }

    /** A lower bound of the bag's shifted cost on the box; +∞ once the box is known to be of no use. */
    public double cost() {
        return cost;
    }

    /** A lower bound of what the other bags add in any assignment that uses this tuple. */
    double rest() {
        return rest;
    }

    /** The min-marginal: the best bound among the assignments that use this tuple. */
    public double marginal() {
        return plus(cost, rest);
    }

    /** The least that the subtrees below add, as of the last pass up the tree. */
    public double below() {
        double sum = 0;
        for (int k = 1; k < regions.length; k++) {
            sum = plus(sum, regions[k].least());
        }
        return sum;
    }

    /** Whether the box or the shifts have changed since the cost was computed, so that it may rise. */
    boolean isStale() {
        return stale;
    }

    /** Where the relaxation of this box or of an earlier, larger one is least. To be read only. */
    public double[] point() {
        return point;
    }

    public double coordinate(int j) {
        return box.clamp(j, point[j]);
    }

    public Branching.Choice choice() {
        return choice;
    }

    /** From this box or a larger one. */
    public Bounding.@Nullable Memo memo() {
        return memo;
    }

    /** Hands over, once, what bounding has seen of other splits. */
    List<Pseudocosts.Observation> takeObservations() {
        List<Pseudocosts.Observation> taken = observations;
        observations = List.of();
        return taken;
    }

    public void accept(Bounded result) {
        for (int j = 0; j < box.size(); j++) {
            box.set(j, result.box().lower()[j], result.box().upper()[j]);
        }
        cost = result.cost();
        memo = result.memo();
        observations = result.observations();

        point = result.point();

        stale = result.unfinished();
        choice = result.choice();
    }

    public void restOn(@Nullable Plane plane) {
        floor = plane;
    }

    /** To be called once the box has shrunk. */
    void riseToFloor() {
        cost = floor == null ? cost : Math.max(cost, floor.least(box));
    }

    /** Takes another cost, which may be lower, and is to be bounded again. */
    public void restate(double other, Bounding.Memo behind) {
        cost = other;
        memo = behind;
        stale = true;
    }

    /** Marks a box that holds no point of use. */
    public void discard() {
        cost = Double.POSITIVE_INFINITY;
        stale = false;
    }

    /** Takes the least that all bags outside this one's subtree add. */
    void setAbove(double above) {
        rest = plus(below(), above);
    }

    void moveTo(int slot, Region region) {
        regions[slot] = region;
    }

    /** Lowers the cost and the rest by the most that a change of the slope on one variable can take from each. */
    void reprice(int j, double change) {
        cost = plus(cost, box.least(j, change));
        rest = plus(rest, box.least(j, -change));
        // A solution at an end of the range stays the best while the slope there keeps its sign.
        stale |= floor == null || !(floor.slopes()[j] * (floor.slopes()[j] + change) > 0);
        floor = floor == null ? null : floor.tilted(j, change, box);
        riseToFloor();
    }

    /** Intersects one side of the box with a range. */
    public void narrow(int j, double from, double to) {
        if (from > box.lower()[j] || to < box.upper()[j]) {
            double before = box.width(j);
            double at = coordinate(j);
            box.set(j, Math.max(from, box.lower()[j]), Math.min(to, box.upper()[j]));
            stale |= box.width(j) < HALVED * before
                    || Math.abs(coordinate(j) - at) > MOVED * before
                    || (j == choice.variable() && box.width(j) == 0);
            cost = box.width(j) < 0 ? Double.POSITIVE_INFINITY : cost;
            riseToFloor();
        }
    }

    /** Takes over what bounding has found for a twin with the same box. */
    void meet(Tuple twin) {
        cost = Math.max(cost, twin.cost);
        stale |= twin.stale;
        for (int j = 0; j < box.size() && cost < Double.POSITIVE_INFINITY; j++) {
            narrow(j, twin.box.lower()[j], twin.box.upper()[j]);
        }
    }

    /** The same box and regions, with nothing known of the cost. */
    public Tuple copy() {
        Tuple copy = new Tuple(box.copy(), regions.clone(), point, Double.NEGATIVE_INFINITY);
        copy.memo = memo;
        return copy;
    }

    /** A copy that keeps the costs, for the other half of a split. Both are to be bounded again. */
    Tuple twin() {
        Tuple twin = copy();
        twin.cost = cost;
        twin.rest = rest;

        twin.floor = floor;
        stale = true;
        return twin;
    }

    /** Keeps the part with {@code x[j] ≤ at} and returns the rest. For an integer, {@code at} must be whole. */
    Tuple splitOff(int j, double at, boolean integer) {
        Tuple above = twin();
        above.box.lower()[j] = integer ? at + 1 : at;
        box.upper()[j] = at;
        above.riseToFloor();
        riseToFloor();
        return above;
    }

    /** A cost of +∞ marks what is impossible, so it outweighs one of −∞, which is only unknown. */
    public static double plus(double a, double b) {
        return Math.max(a, b) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : Rounding.addDown(a, b);
    }
}

package org.treelift.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Rounding;
import org.treelift.proof.Ledger;
import org.treelift.tables.Bag;

/** One bag of a search: its problem, its tuples, and its separator towards the root. */
public final class Node {
    private static final int SAMPLE = 16;

    public final Bag bag;
    public final @Nullable Node parent;
    public final List<Node> children = new ArrayList<>();
    /** Which of the parent's {@link Tuple#regions} belongs to this separator. */
    final int slot;

    /** Under which child of the root it lies. */
    final int branch;
    /** Where the separator's variables stand in this bag, and in the parent's. */
    public final int[] own;

    public final int[] theirs;
    public final List<Tuple> tuples = new ArrayList<>();
    /** Of the separator. The root has one region, without variables. */
    public final List<Region> regions = new ArrayList<>();

    public final Branching branching;
    /** Null unless a certificate follows its search, which then has no other bag. */
    public final Ledger.@Nullable View proof;

    /** By thread, and last that of dives which run beside the rounds. */
    private final @Nullable Bounding[] boundings;

    private final Supplier<Bounding> maker;

    /** Slopes that the bag's cost has on trial, besides its own. */
    private final double[] tilt;

    Node(Bag bag, @Nullable Node parent, Bounding.Maker bounding, Ledger.@Nullable View whole, int threads) {
        proof = whole == null ? null : whole.restrictedTo(bag.variables());
        tilt = new double[bag.variables().length];
        this.bag = bag;

        this.parent = parent;
        int[] above = parent == null ? new int[0] : parent.bag.variables();
        own = IntStream.range(0, bag.variables().length)
                .filter(j -> Arrays.binarySearch(above, bag.variables()[j]) >= 0)
                .toArray();
        theirs = Arrays.stream(own)
                .map(j -> Arrays.binarySearch(above, bag.variables()[j]))
                .toArray();
        slot = parent == null ? 0 : parent.children.size() + 1;
        branch = parent == null || parent.parent == null ? slot - 1 : parent.branch;
        regions.add(new Region(new double[own.length]));
        branching = new Branching(bag.local(), proof != null);
        boundings = new Bounding[threads + 1];
        maker = bounding.on(this);
    }

    /** The bag above, which every bag but the root has. */
    public Node above() {
        return Objects.requireNonNull(parent);
    }

    /** This bag and then its children: the owners of a tuple's regions. */
    Stream<Node> separators() {
        return Stream.concat(Stream.of(this), children.stream());
    }

    boolean isInteger(int j) {
        return bag.local().variable(j).integer();
    }

    public Shift shift(Tuple tuple) {
        double[] slopes = tilt.clone();
        double magnitude = 0;
        for (int k = 0; k < tuple.slots(); k++) {
            int[] positions = k == 0 ? own : children.get(k - 1).theirs;
            for (int i = 0; i < positions.length; i++) {
                int j = positions[i];
                double slope = tuple.region(k).slope(i);
                slopes[j] += k == 0 ? -slope : slope;
                magnitude += Math.abs(slope)
                        * Math.max(-tuple.box().lower()[j], tuple.box().upper()[j]);
            }
        }
        return new Shift(slopes, Rounding.error(tuple.slots(), magnitude));
    }

    /** Gives one variable another slope on trial. */
    public void tilt(int j, double slope) {
        double change = slope - tilt[j];
        tilt[j] = slope;
        if (change != 0) {
            tuples.forEach(tuple -> tuple.reprice(j, change));
        }
    }

    public Bounding bounding(int worker) {
        if (boundings[worker] == null) {
            boundings[worker] = maker.get();
        }
        return Objects.requireNonNull(boundings[worker]);
    }

    int spareWorker() {
        return boundings.length - 1;
    }

    void bound(int worker, Tuple tuple, double limit, double wanted, Bounding.Phase phase, Bounding.Half half) {
        bounding(worker).bound(tuple, new Bounding.Demand(shift(tuple), limit, wanted, phase, half));
    }

    /** About how much memory the tuples hold, judged by a sample. */
    long bytes() {
        int stride = 1 + tuples.size() / SAMPLE;
        long inherited = 0;
        for (int k = 0; k < tuples.size(); k += stride) {
            Bounding.Memo memo = tuples.get(k).memo();
            inherited += memo == null ? 0 : stride * memo.bytes();
        }
        return inherited + tuples.size() * (250 + 32L * bag.variables().length + 4L * children.size());
    }

    long work() {
        return Arrays.stream(boundings, 0, spareWorker())
                .filter(Objects::nonNull)
                .mapToLong(Bounding::work)
                .sum();
    }
}

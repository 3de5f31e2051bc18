package org.treelift.bounding.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Rational;

/**
 * The mixed dicut inequalities of a network with fixed charges (Ortega and Wolsey, 2003). A set of nodes with a net demand d
 * needs Σ min(flow, d·on) ≥ d over the arcs that enter it, and likewise one with a net supply over those that leave. Sets are
 * grown greedily from each node.
 */
final class CutSetCuts implements CutSeparator {

    /** The share of a set's demand that must be missing. */
    private static final double LEAST_SHORTFALL = 1e-3;

    /** A set stops growing after this many nodes that did not make it better. */
    private static final int PATIENCE = 8;

    private static final int MAX_CUTS = 100;
    private static final int MAX_DEGREE = 40;

    /** @param direction 1 if the set has a demand, and −1 if a supply */
    private record Candidate(BitSet nodes, int direction, double shortfall) {}

    private final FlowNetwork network;
    private final FlowNetwork.Arc[] arcs;
    private final double[] demands;
    private final double[] flows;
    private final double[] openings;

    /** The set that is growing, and those arcs on its border that are in use. */
    private final BitSet inside = new BitSet();

    private final int[] border;
    private int borderSize;
    private long work;

    CutSetCuts(FlowNetwork network) {
        this.network = network;
        arcs = network.arcs().toArray(FlowNetwork.Arc[]::new);
        demands = Arrays.stream(network.demands())
                .mapToDouble(Rational::doubleValue)
                .toArray();
        flows = new double[arcs.length];
        openings = new double[arcs.length];
        border = new int[arcs.length];
    }

    @Override
    public boolean isDear() {
        return true;
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public void separate(Frame frame) {
        if (frame.isProving()) {
            return;
        }
        for (int a = 0; a < arcs.length; a++) {
            flows[a] = frame.point[arcs[a].flow()] > DEPTH ? frame.point[arcs[a].flow()] : 0;
            openings[a] = arcs[a].on() < 0 ? Double.POSITIVE_INFINITY : frame.point[arcs[a].on()];
        }
        Set<Candidate> found = new LinkedHashSet<>();
        for (int node = 0; node < demands.length; node++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                if (!isHub(node) && isShort(node, direction)) {
                    grow(node, direction, found);
                }
            }
        }
        Set<List<Integer>> written = new HashSet<>();
        found.stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.shortfall))
                .limit(MAX_CUTS)
                .forEach(candidate -> add(frame, candidate, written));
    }

    /** A set with such a node has a border that is slow to weigh, and seldom gives a cut. */
    private boolean isHub(int node) {
        return network.arcsAt()[node].length > MAX_DEGREE;
    }

    /** Whether it is fed through an arc that is only partly open. */
    private boolean isShort(int node, int direction) {
        for (int a : network.arcsAt()[node]) {
            if (flows[a] > 0 && openings[a] < 1 - LEAST_SHORTFALL && (arcs[a].to() == node) == (direction > 0)) {
                return true;
            }
        }
        return false;
    }

    private void grow(int first, int direction, Set<Candidate> found) {
        inside.clear();
        borderSize = 0;
        double demand = 0;
        Candidate best = null;
        double record = Double.NEGATIVE_INFINITY;
        for (int node = first, idle = 0; node >= 0 && idle < PATIENCE; idle++) {
            double shortfall = shortfallWith(node, direction, demand);
            demand += direction * demands[node];
            include(node);
            if (shortfall > record + DEPTH) {
                record = shortfall;
                idle = 0;
                best = shortfall > LEAST_SHORTFALL
                        ? new Candidate((BitSet) inside.clone(), direction, Math.rint(1e6 * shortfall))
                        : null;
            }
            node = bestNeighbour(direction, demand);
        }
        if (best != null) {
            found.add(best);
        }
    }

    private int bestNeighbour(int direction, double demand) {
        int best = -1;
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < borderSize; k++) {
            FlowNetwork.Arc arc = arcs[border[k]];
            int node = inside.get(arc.to()) ? arc.from() : arc.to();
            double shortfall = isHub(node) ? Double.NEGATIVE_INFINITY : shortfallWith(node, direction, demand);
            if (shortfall > largest) {
                largest = shortfall;
                best = node;
            }
        }
        return best;
    }

    /** The share of its demand that the set would lack with one more node. Without a demand, a figure below any such share. */
    private double shortfallWith(int node, int direction, double before) {
        double demand = before + direction * demands[node];
        if (demand <= DEPTH) {
            return demand - arcs.length - 1;
        }
        double served = 0;
        for (int k = 0; k < borderSize; k++) {
            FlowNetwork.Arc arc = arcs[border[k]];
            int outer = direction > 0 ? arc.from() : arc.to();
            served += outer != node && !inside.get(outer) ? share(border[k], demand) : 0;
        }
        for (int a : network.arcsAt()[node]) {
            int outer = direction > 0 ? arcs[a].from() : arcs[a].to();
            served += flows[a] > 0 && outer != node && !inside.get(outer) ? share(a, demand) : 0;
        }
        work += 20 + 8L * (borderSize + network.arcsAt()[node].length);
        return 1 - served;
    }

    private double share(int a, double demand) {
        double carried = flows[a] / demand;
        return carried < openings[a] ? carried : openings[a];
    }

    private void include(int node) {
        inside.set(node);
        int kept = 0;
        for (int k = 0; k < borderSize; k++) {
            if (arcs[border[k]].from() != node && arcs[border[k]].to() != node) {
                border[kept++] = border[k];
            }
        }
        borderSize = kept;
        for (int a : network.arcsAt()[node]) {
            if (flows[a] > 0 && !inside.get(arcs[a].beyond(node))) {
                border[borderSize++] = a;
            }
        }
    }

    /** Any demand that is not above the true one gives a valid cut, so it is rounded down. */
    private void add(Frame frame, Candidate set, Set<List<Integer>> written) {
        double demand = set.nodes.stream()
                .mapToObj(node -> network.demands()[node])
                .reduce(Rational.ZERO, Rational::add)
                .multiply(Rational.of(set.direction))
                .subtract(network.slack())
                .roundedDown();
        Map<Integer, Double> terms = new TreeMap<>();
        for (int a = 0; a < arcs.length; a++) {
            FlowNetwork.Arc arc = arcs[a];
            if (set.nodes.get(set.direction > 0 ? arc.to() : arc.from())
                    && !set.nodes.get(set.direction > 0 ? arc.from() : arc.to())) {
                boolean byOpening = demand * openings[a] <= flows[a] + DEPTH;
                terms.merge(byOpening ? arc.on() : arc.flow(), byOpening ? demand : 1, Rounding::addUp);
            }
        }
        work += 10L * arcs.length;
        if (demand > 0 && written.add(List.copyOf(terms.keySet()))) {
            double least = demand;
            double magnitude = demand;
            for (Map.Entry<Integer, Double> term : terms.entrySet()) {
                int j = term.getKey();
                least -= term.getValue() * frame.centres[j];
                magnitude += term.getValue() * (Math.abs(frame.centres[j]) + frame.radii[j]);
                frame.entry(j, term.getValue() * frame.radii[j]);
            }
            frame.rows.finish(least - Rounding.error(2.0 * terms.size() + 4, magnitude), Double.POSITIVE_INFINITY);
        }
    }
}

package org.treelift.discretization.pieces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.treelift.interval.Box;
import org.treelift.interval.Expansion;
import org.treelift.interval.Rounding;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.relaxation.Polytope;

/**
 * Turns the polytopes of one bag into pieces. A product that gets no column is replaced by its range in each row, which
 * only widens the polytope, and by no more than the square of the box's size. An instance is not thread-safe.
 */
public final class PieceBuilder {
    /**
     * An entry below this share of its row's largest is replaced by its range too, since it would spoil a solver's scaling.
     * It is this share of the lattice's narrowest side, which follows the gap, and never so small that solvers drop it.
     */
    private static final double ENTRY_PER_SIDE = 0.125;

    private static final double LEAST_ENTRY = 0x1p-28;

    /** How much of a polytope a piece keeps. */
    public enum Detail {
        /** Every row and every product. */
        FULL,
        /** The model's rows, and of the others what the bound leaned on. */
        LEAN
    }

    private final Expansion cost;
    private final Lattice lattice;
    private final boolean withLinearRows;
    private final double leastEntry;

    /** A polytope's column m is {@code bases[m] + rates[m]·}(the piece's column {@code places[m]}), times λ. */
    private double[] bases = {};

    private double[] rates = {};

    /** −1 for a column that is replaced by its range, or is constant. */
    private int[] places = {};

    /** Whether the variables fill the polytope's box, so that these maps are exact. */
    private boolean fills;

    /**
     * For a bag with this share of the remaining cost.
     *
     * @param withLinearRows false if this is the LP's only piece, so that the named rows say the same
     */
    public PieceBuilder(Polynomial cost, Lattice lattice, boolean withLinearRows) {
        this.cost = new Expansion(cost);
        this.lattice = lattice;
        this.withLinearRows = withLinearRows;
        leastEntry = Math.max(LEAST_ENTRY, ENTRY_PER_SIDE * lattice.narrowest());
    }

    /** A piece that can have no weight, for a box on the lattice that turns out to hold no point. */
    public Piece empty(Box box) {
        int[] none = new int[box.size()];
        Arrays.fill(none, -1);
        return new Piece(
                new Box(box.lower(), box.lower()),
                none,
                new double[1],
                0,
                new int[] {0, 1},
                new int[] {0},
                new double[] {-1});
    }

    /** The part of a polytope within a box, or a little more. */
    public Piece build(Polytope polytope, Box within, Detail detail) {
        Box box = lattice.around(within);
        for (int j = 0; j < box.size(); j++) {
            box.set(
                    j,
                    polytope.frame().clamp(j, box.lower()[j]),
                    polytope.frame().clamp(j, box.upper()[j]));
        }
        cost.expand(polytope.frame());
        int[] inCost = cost.monomials().stream()
                .skip(1)
                .mapToInt(polytope.products()::numberOf)
                .toArray();
        int copies = layOutVariables(polytope, box);
        BitSet kept = kept(polytope, inCost, detail);
        int bounded = layOutProducts(polytope, kept, false, 1 + copies) - 1;
        int size = layOutProducts(polytope, kept, true, 1 + bounded);
        RowList rows = new RowList();
        boolean enveloped = false;
        for (Polytope.Inequality row : polytope.rows()) {
            boolean wanted = switch (row.source()) {
                case LINEAR_ROW -> withLinearRows;
                case NONLINEAR_ROW -> true;
                case ENVELOPE, CUT -> detail == Detail.FULL || row.multiplier() != 0;
            };
            if (wanted) {
                boolean exact = fills && row.source() == Polytope.Source.ENVELOPE;
                rows.add(row, 1, row.lower(), exact);
                rows.add(row, -1, -row.upper(), exact);
                enveloped |= detail == Detail.FULL && row.source() == Polytope.Source.ENVELOPE;
            }
        }
        return new Piece(
                box,
                Arrays.copyOf(places, box.size()),
                costs(inCost, size),
                enveloped ? bounded : size - 1,
                rows.starts.build().toArray(),
                rows.columns.build().toArray(),
                rows.values.build().toArray());
    }

    private static BitSet kept(Polytope polytope, int[] inCost, Detail detail) {
        BitSet used = new BitSet();
        if (detail == Detail.LEAN) {
            Arrays.stream(inCost).forEach(used::set);
            return polytope.linkingProducts(used);
        }
        polytope.rows().forEach(row -> Arrays.stream(row.columns()).forEach(used::set));
        return used;
    }

    private int layOutVariables(Polytope polytope, Box box) {
        int count = polytope.products().count();
        if (places.length < count) {
            places = new int[count];
            bases = new double[count];
            rates = new double[count];
        }
        Box frame = polytope.frame();
        fills = true;
        int copies = 0;
        for (int j = 0; j < box.size(); j++) {
            double radius = Expansion.radius(frame, j);
            bases[j] = radius > 0 ? (box.lower()[j] - frame.middle(j)) / radius : 0;
            rates[j] = radius > 0 ? box.width(j) / radius : 0;
            places[j] = box.width(j) > 0 ? ++copies : -1;
            fills &= radius == 0 || (bases[j] == -1 && rates[j] == 2);
        }
        return copies;
    }

    /** The products of two different variables, whose envelopes imply their upper bounds, or else all the others. */
    private int layOutProducts(Polytope polytope, BitSet kept, boolean bilinear, int first) {
        int next = first;
        for (int m = polytope.frame().size(); m < polytope.products().count(); m++) {
            Monomial monomial = polytope.products().monomial(m);
            boolean square = Expansion.isSquare(monomial);
            if (bilinear == (monomial.degree() == 2 && !square)) {
                bases[m] = square ? 0 : -1;
                rates[m] = square ? 1 : 2;
                places[m] = kept.get(m) ? next++ : -1;
            }
        }
        return next;
    }

    /** Rounded down, so that the piece costs no more than any of its points. */
    private double[] costs(int[] inCost, int size) {
        double[] costs = new double[size];
        double constant = cost.coefficient(0);
        for (int k = 0; k < inCost.length; k++) {
            int m = inCost[k];
            double rate = cost.coefficient(k + 1) * rates[m];
            constant += cost.coefficient(k + 1) * bases[m] + (places[m] < 0 ? Math.min(0, rate) : 0);
            if (places[m] >= 0) {
                costs[places[m]] = rate;
            }
        }
        costs[0] = Rounding.addDown(constant, -(cost.error() + Rounding.error(4.0 * inCost.length + 4, cost.norm())));
        return costs;
    }

    /** The rows of a piece while it is built. */
    private final class RowList {
        final IntStream.Builder starts = IntStream.builder().add(0);
        final IntStream.Builder columns = IntStream.builder();
        final DoubleStream.Builder values = DoubleStream.builder();
        private int entries;

        /** Adds {@code sign·row ≥ side·λ}, unless the bounds of the columns imply it. */
        void add(Polytope.Inequality row, int sign, double side, boolean exact) {
            if (side == Double.NEGATIVE_INFINITY) {
                return;
            }
            double largest = 0;
            for (int e = 0; e < row.columns().length; e++) {
                int m = row.columns()[e];
                largest = Math.max(largest, places[m] < 0 ? 0 : Math.abs(row.values()[e] * rates[m]));
            }
            double constant = -side;
            double magnitude = Math.abs(side);
            double least = 0;
            for (int e = 0; e < row.columns().length; e++) {
                int m = row.columns()[e];
                double rate = sign * row.values()[e] * rates[m];
                boolean entered = isEntry(m, rate, largest);
                constant += sign * row.values()[e] * bases[m] + (entered ? 0 : Math.max(0, rate));
                least += entered ? Math.min(0, rate) : 0;
                magnitude += Math.abs(row.values()[e]);
            }
            constant += exact ? 0 : Rounding.error(8.0 + 4 * row.columns().length, magnitude);
            if (constant + least >= 0) {
                return;
            }
            double scale = Math.scalb(1.0, -Math.getExponent(Math.max(largest, Math.abs(constant))));
            for (int e = 0; e < row.columns().length; e++) {
                int m = row.columns()[e];
                double rate = sign * row.values()[e] * rates[m];
                if (isEntry(m, rate, largest)) {
                    enter(places[m], scale * rate);
                }
            }
            double weight = scale * constant;
            if (weight > Piece.SLACK || weight <= -leastEntry) {
                enter(0, weight > 0 ? Math.max(weight, leastEntry) : weight);
            }
            starts.add(entries);
        }

        private boolean isEntry(int m, double rate, double largest) {
            return places[m] >= 0 && rate != 0 && Math.abs(rate) >= leastEntry * largest;
        }

        private void enter(int column, double value) {
            columns.add(column);
            values.add(value);
            entries++;
        }
    }
}

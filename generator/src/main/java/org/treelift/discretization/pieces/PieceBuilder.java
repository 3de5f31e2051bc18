package org.treelift.discretization.pieces;

import java.util.function.Supplier;
import org.treelift.interval.FloatPolynomial;
import org.treelift.interval.Interval;
import org.treelift.relaxation.Relaxation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.treelift.interval.Box;
import org.treelift.interval.Expansion;
import org.treelift.interval.Rounding;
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

    /** An enclosure of the cost at a point that is wider than this share of it is worth more digits. */
private static final double CANCELLING = 1e-8;

private final Expansion cost;
private final FloatPolynomial plainCost;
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
plainCost = new FloatPolynomial(cost);
        this.lattice = lattice;
        this.withLinearRows = withLinearRows;
        leastEntry = Math.max(LEAST_ENTRY, ENTRY_PER_SIDE * lattice.narrowest());
    }

    /** A piece from the rows' expansions alone. {@code relaxation} is the bag's, and is not asked about a single point. */
public Piece plain(Box within, Supplier<Relaxation> relaxation) {
  Box box = lattice.around(within);
  int[] none = new int[box.size()];
  Arrays.fill(none, -1);
  if (IntStream.range(0, box.size()).allMatch(j -> box.width(j) == 0)) {
    return new Piece(box, none, new double[] {costAt(box)}, 0, new int[1], new int[0], new double[0]);
  }
  // A box that holds no point gets the row −λ ≥ 0.
  return relaxation.get().expansionsOn(box)
     .map(polytope -> build(polytope, box, Detail.LEAN))
     .orElseGet(() -> new Piece(new Box(box.lower(), box.lower()), none, new double[1], 0, new int[] {0, 1}, new int[1], new double[] {-1}));
}

private double costAt(Box point) {
  Interval range = new Interval();
  plainCost.enclose(point, range);
  if (range.upper - range.lower > CANCELLING * Math.max(1, Math.abs(range.lower))) { cost.narrow(point, range); }
  return range.lower;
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
        int size = layOutProducts(polytope, kept(polytope, inCost, detail), 1 + copies);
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
                double weight = rows.add(row, 1, row.lower(), exact, 0);
rows.add(row, -1, -row.upper(), exact, weight);
                enveloped |= detail == Detail.FULL && row.source() == Polytope.Source.ENVELOPE;
            }
        }
        return new Piece(
                box,
                Arrays.copyOf(places, box.size()),
                costs(inCost, size),
                enveloped ? copies : size - 1,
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

    private int layOutProducts(Polytope polytope, BitSet kept, int first) {
        int next = first;
        for (int m = polytope.frame().size(); m < polytope.products().count(); m++) {
            boolean square = Expansion.isSquare(polytope.products().monomial(m));
            bases[m] = square ? 0 : -1;
            rates[m] = square ? 1 : 2;
            places[m] = kept.get(m) ? next++ : -1;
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

        /**
 * Adds {@code sign·row ≥ side·λ}, unless the bounds of the columns imply it, and returns its entry of λ.
 *
 * @param opposite that entry of the row's other side
 */
double add(Polytope.Inequality row, int sign, double side, boolean exact, double opposite) { if (side == Double.NEGATIVE_INFINITY) { return 0; }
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
            if (constant + least >= 0) { return 0; }
            double scale = Math.scalb(1.0, -Math.getExponent(Math.max(largest, Math.abs(constant))));
            for (int e = 0; e < row.columns().length; e++) {
                int m = row.columns()[e];
                double rate = sign * row.values()[e] * rates[m];
                if (isEntry(m, rate, largest)) {
                    enter(places[m], scale * rate);
                }
            }
            double weight = scale * constant;
            if (Math.abs(weight + opposite) <= Piece.SLACK) {
  // The two sides of an equation must be exactly parallel, or a basis with both is nearly singular.
  weight = 0.0 - opposite;
} else if (Math.abs(weight) < leastEntry) {
  weight = weight > Piece.SLACK ? leastEntry : 0;
}
if (weight != 0) { enter(0, weight); }
starts.add(entries);
return weight;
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

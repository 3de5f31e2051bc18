package org.treelift.checker;

import java.util.List;

/**
 * Shows that a row fails throughout a slab. On each side of zero, the row is a parabola in the slab's variable x, with the
 * coefficients and all other terms at their most favourable.
 */
final class RowSlabs {
    private final Constraint.Row row;
    private final Polynomial body;
    private final Interval[] terms;

    /** The terms' lower ends, and their negated upper ends. */
    private final Total lowest = new Total();

    private final Total highest = new Total();

    RowSlabs(Constraint.Row row, Box box) {
        this.row = row;
        body = row.body();
        Refusal.unless(body.isPlain(), "a polynomial must be in the problem's variables here");
        terms = new Interval[body.terms.size()];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = body.enclose(body.terms.get(k), box::range);
            lowest.add(terms[k].lower());
            highest.add(-terms[k].upper());
        }
    }

    boolean refutesAll() {
        return excess(-1, List.of()) > 0 || excess(1, List.of()) > 0;
    }

    /** The least of {@code −sign·(body − side)} without some terms. Where the whole of it is above zero, that side fails. */
    private double excess(int sign, List<Integer> omitted) {
        double[] ends = new double[omitted.size()];
        for (int k = 0; k < ends.length; k++) {
            ends[k] = terms[omitted.get(k)].times(-sign).lower();
        }
        return Down.sum(
                (sign < 0 ? lowest : highest).without(ends),
                row.side(sign).enclosure().times(sign).lower());
    }

    /** {@code box} lies in the one that it was made for. */
    boolean refutes(Slab slab, Box box) {
        for (int direction = -1; direction <= 1; direction += 2) {
            Interval half = slab.range().times(direction).within(0, Interval.INFINITY);
            if (!slab.spares(half.times(direction))
                    && !fails(1, slab, direction, half, box)
                    && !fails(-1, slab, direction, half, box)) {
                return false;
            }
        }
        return true;
    }

    /** Whether one side fails for all x = direction·u with u in {@code half}. */
    private boolean fails(int sign, Slab slab, int direction, Interval half, Box box) {
        int x = slab.variable();
        List<Integer> places = body.places().getOrDefault(x, List.of());
        // The least coefficients of 1, u and u², and whether a higher term is positive wherever u is.
        double[] parabola = {excess(sign, places), 0, 0};
        boolean rises = false;
        for (int place : places) {
            Polynomial.Term term = body.terms.get(place);
            int power = term.monomial().powerOf(x);
            Interval rest = body.enclose(term, j -> j == x ? Interval.of(direction) : box.range(j))
                    .times(-sign);
            int degree = power <= 2 ? power : 0;
            parabola[degree] = Down.sum(parabola[degree], (power <= 2 ? rest : rest.times(half.power(power))).lower());
            rises |= power > 2 && rest.lower() > 0 && half.lower() == 0 && slab.open() == 0;
        }
        if (rises && parabola[0] >= 0 && parabola[1] >= 0 && parabola[2] >= 0) {
            return true;
        }
        return isPositive(parabola[2], parabola[1], parabola[0], half, direction * slab.open());
    }

    /** Whether a·u² + b·u + c is above zero on a range of u ≥ 0, but perhaps zero at the end {@code open}. */
    private static boolean isPositive(double a, double b, double c, Interval range, double open) {
        if (!Double.isFinite(a) || !Double.isFinite(b)) {
            // Only u = 0 is safe from a coefficient without a bound.
            return range.upper() == 0 && c > 0;
        }
        for (double u : new double[] {range.lower(), range.upper()}) {
            double value = Double.isFinite(u)
                    ? Interval.of(a).times(u).plus(b).times(u).plus(c).lower()
                    : a != 0 ? a : b != 0 ? b : c;
            if (!(value > 0 || (value == 0 && u == open))) {
                return false;
            }
        }
        if (a <= 0) {
            return true;
        }
        Interval vertex = Interval.of(-b).over(a).times(0.5);
        return vertex.upper() <= range.lower()
                || vertex.lower() >= range.upper()
                || vertex.times(b).times(0.5).plus(c).lower() > 0;
    }
}

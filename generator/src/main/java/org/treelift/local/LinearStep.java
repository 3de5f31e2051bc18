package org.treelift.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.lp.ActiveSet;
import org.treelift.numeric.lp.Inequalities;
import org.treelift.numeric.lp.Simplex;

/**
 * Newton's step towards a problem's rows, as an LP. Where the rows conflict, it keeps to the equations, and gives up the
 * inequalities of a case or a soft bound first, which shows what case is wrong. Each step goes on from the basis of the last.
 * Not thread-safe.
 */
final class LinearStep {

    /** What a row is to a step, with the price of missing it by as much as the step can change it. */
    enum Role {
        DEFINITION(0),
        CASE_INEQUALITY(1e-4),
        CASE_EQUATION(1),
        OTHER(10);

        final double price;

        Role(double price) {
            this.price = price;
        }

        boolean isCase() {
            return this == CASE_INEQUALITY || this == CASE_EQUATION;
        }
    }

    private static final double MOVE_PRICE = 1e-7;
    private static final long WORK_PER_SLOPE = 300;

    private final List<Residual> residuals;
    private final List<Role> roles;
    private final BitSet defined;
    private final int[] soft;

    /** For each variable its place among the soft ones, or a negative number. */
    private final int[] places;

    /** A pair of columns, one for each direction, for each variable, then for each soft one, and then for each row's violation. */
    private final double[] costs;

    private final Inequalities rows = new Inequalities();
    private final Simplex simplex = new Simplex(rows);
    private @Nullable ActiveSet basis;
    private long work;

    /** The {@code defined} variables move for free. The {@code soft} ones, in ascending order, may pass their bounds. */
    LinearStep(List<Residual> residuals, List<Role> roles, int variables, BitSet defined, int[] soft) {
        this.residuals = residuals;
        this.roles = roles;
        this.defined = defined;
        this.soft = soft;
        places = IntStream.range(0, variables)
                .map(j -> Arrays.binarySearch(soft, j))
                .toArray();
        costs = new double[2 * (variables + soft.length + residuals.size())];
    }

    long work() {
        return work + simplex.work();
    }

    /** The move of each variable: within {@code room} and, for a soft one, as far again as {@code beyond} allows. */
    double[] from(double[] x, Box room, Box beyond, BooleanSupplier stop) {
        rows.clear();
        for (int column = 0; column < costs.length; column++) {
            rows.entry(column, 1);
            rows.finish(0, 1);
            costs[column] =
                    column >= 2 * x.length ? Role.CASE_INEQUALITY.price : defined.get(column / 2) ? 0 : MOVE_PRICE;
        }
        for (int i = 0; i < residuals.size(); i++) {
            addRow(i, x, room, beyond);
        }
        simplex.start(costs.length, costs, basis);
        simplex.solve(Double.POSITIVE_INFINITY, stop);
        basis = simplex.basis();
        double[] moves = new double[x.length];
        Arrays.setAll(moves, j -> move(j, room, j) + (places[j] < 0 ? 0 : move(j, beyond, x.length + places[j])));
        return moves;
    }

    private double move(int j, Box range, int pair) {
        double[] shares = simplex.point();
        return range.clamp(j, shares[2 * pair] * range.upper()[j] + shares[2 * pair + 1] * range.lower()[j]);
    }

    private void addRow(int i, double[] x, Box room, Box beyond) {
        Residual row = residuals.get(i);
        Role role = roles.get(i);
        double reach = 0;
        for (int k = 0; k < row.variables().length; k++) {
            int j = row.variables()[k];
            double slope = row.slopes()[k].value(x);
            if (Double.isFinite(slope)) {
                addPair(j, slope * room.upper()[j], slope * room.lower()[j]);
                if (places[j] >= 0) {
                    addPair(x.length + places[j], slope * beyond.upper()[j], slope * beyond.lower()[j]);
                }
                reach += Math.abs(slope) * room.width(j);
            }
        }
        double value = role == Role.DEFINITION ? row.from() : row.value().preciseValue(x);
        double up = Math.max(0, row.from() - value) + (role.isCase() ? reach : 0);
        double down = Math.max(0, value - row.to()) + (role.isCase() ? reach : 0);
        int pair = x.length + soft.length + i;
        addPair(pair, up, -down);
        costs[2 * pair] = up > 0 ? role.price * up / Math.max(reach, up) : 0;
        costs[2 * pair + 1] = down > 0 ? role.price * down / Math.max(reach, down) : 0;
        rows.finish(row.from() - value, row.to() - value);
        work += WORK_PER_SLOPE * (row.variables().length + 1);
    }

    private void addPair(int pair, double first, double second) {
        rows.entry(2 * pair, first);
        rows.entry(2 * pair + 1, second);
    }
}

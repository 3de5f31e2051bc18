package org.treelift.bounding.frame;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.lp.Inequalities;
import org.treelift.numeric.lp.LinearSolver;
import org.treelift.problem.Monomial;
import org.treelift.problem.Variable;
import org.treelift.proof.Claim;
import org.treelift.proof.Form;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;

/**
 * One box as the LP sees it: x = centre + radius·t, and a column for each monomial in t whose variables can all move.
 * The other monomials count as zero.
 */
public final class Frame {
    /** The ranges that the variables keep to. Centres and radii may cover a little more. */
    public final Box box;

    public final double[] centres;
    public final double[] radii;
    /** The solution in the model's units, while cuts are being separated. */
    public final double[] point;
    /** For each monomial its column, or −1. */
    public final int[] columns;

    public final Inequalities rows = new Inequalities();
    public final LinearSolver solver;

    /** For each column its monomial. */
    public final int[] monomials;

    private final Products products;
    private final boolean[] integer;
    private final double[] sums;
    private final boolean[] listed;
    private final int[] summed;
    private int summedCount;

    public Frame(List<Variable> declared, Products products, Function<Inequalities, LinearSolver> method) {
        this.products = products;
        int count = products.count();
        monomials = new int[count];
        int variables = declared.size();
        integer = new boolean[count];
        for (int j = 0; j < variables; j++) {
            integer[j] = declared.get(j).integer();
        }
        box = Box.empty(variables);
        centres = new double[variables];
        radii = new double[variables];
        point = new double[variables];
        columns = new int[count];
        sums = new double[count];
        listed = new boolean[count];
        summed = new int[count];
        solver = method.apply(rows);
    }

    public boolean isInteger(int variable) {
        return integer[variable];
    }

    /** For an integer variable whose t is exactly ±1 at its ends, how many whole steps a unit of t is. Otherwise 0. */
    public double steps(int monomial) {
        return integer[monomial]
                        && radii[monomial] == box.width(monomial) / 2
                        && box.lower()[monomial] == Math.rint(box.lower()[monomial])
                        && box.upper()[monomial] == Math.rint(box.upper()[monomial])
                ? radii[monomial]
                : 0;
    }

    /** A monomial's value in the LP's solution. */
    public double value(int monomial) {
        return columns[monomial] < 0 ? 0 : solver.point()[columns[monomial]];
    }

    /** A variable's value in the LP's solution, in the model's units. */
    public double x(int variable) {
        return centres[variable] + radii[variable] * value(variable);
    }

    /** Like {@link #entry}, for a row in which a monomial may come more than once. {@link #finishSum} ends it. */
    public void add(int monomial, double coefficient) {
        if (columns[monomial] >= 0 && coefficient != 0) {
            if (!listed[monomial]) {
                listed[monomial] = true;
                summed[summedCount++] = monomial;
            }
            sums[monomial] += coefficient;
        }
    }

    /** Ends the row {@code sum ≥ least}. */
    public void finishSum(double least) {
        for (int k = 0; k < summedCount; k++) {
            entry(summed[k], sums[summed[k]]);
            sums[summed[k]] = 0;
            listed[summed[k]] = false;
        }
        summedCount = 0;
        rows.finish(least, Double.POSITIVE_INFINITY);
    }

    public void entry(int monomial, double coefficient) {
        rows.entry(columns[monomial], coefficient);
    }

    /** Whether a certificate is being written, so that each row needs its reason. */
    public boolean isProving() {
        return rows.keepsReasons();
    }

    public Monomial monomial(int number) {
        return products.monomial(number);
    }

    /**
     * Gives the row that was added last, which has one side, its reason. If it comes to be needed, {@code steps} prove that side as
     * the LP has it, and return the number of that fact.
     */
    public void prove(ToIntBiFunction<Log, Claim> steps) {
        if (!isProving()) {
            return;
        }
        int row = rows.count() - 1;
        int sign = rows.lower(row) > Double.NEGATIVE_INFINITY ? 1 : -1;
        double factor = sign / rows.scale(row);
        double least = factor * (sign > 0 ? rows.lower(row) : rows.upper(row));
        double[] values = rows.valuesOf(row);
        int[] read = rows.columnsOf(row);
        rows.because(new Reason.Deferred(log -> {
            Form form = log.centred();
            for (int e = 0; e < read.length; e++) {
                form.plus(factor * values[e], monomial(monomials[read[e]]));
            }
            return new Reason.Fact(steps.applyAsInt(log, new Claim(form, least)), sign);
        }));
    }
}

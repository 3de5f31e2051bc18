package org.treelift.discretization.pieces;

import java.util.Arrays;
import org.treelift.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;

/**
 * The points that the ends of pieces may lie on. They are multiples of a power of two, so differences of ends are
 * exact, and are either zero or large enough for a solver to keep.
 *
 * @param units for each variable, a power of two near its size
 * @param steps for each variable, the distance between points; zero for an integer, whose ends are whole
 */
public record Lattice(double[] units, double[] steps) {
    /** A step is 1.5e-8 of a unit. HiGHS drops entries of 1e-9 and less. */
    private static final int STEP_BITS = 26;

    /** Far from zero a step is at least this share of the value, so that sums of ends stay exact. */
    private static final int VALUE_BITS = 48;

    /** For a rescaled problem, which may have partial sums after the model's variables. */
    public static Lattice of(Problem problem, Rescaling rescaling) {
        Box box = Box.of(problem.variables());
        Lattice lattice = new Lattice(new double[box.size()], new double[box.size()]);
        for (int j = 0; j < box.size(); j++) {
            double reach = Math.max(-box.lower()[j], box.upper()[j]);
            double size = j < rescaling.problem().variables().size() ? rescaling.size(j) : reach;
            boolean integer = problem.variable(j).integer();
            lattice.units[j] = integer || !(size > 0) ? 1 : Math.scalb(1.0, Math.getExponent(size));
            lattice.steps[j] = integer ? 0 : Math.scalb(lattice.units[j], -STEP_BITS);
        }
        return lattice;
    }

    /** For the variables of one bag. */
    public Lattice restrictedTo(int[] variables) {
        return new Lattice(
                Arrays.stream(variables).mapToDouble(j -> units[j]).toArray(),
                Arrays.stream(variables).mapToDouble(j -> steps[j]).toArray());
    }

    /** The smallest box on the lattice that holds a box. */
    public Box around(Box box) {
        Box wider = box.copy();
        for (int j = 0; j < steps.length; j++) {
            if (steps[j] > 0) {
                double reach = Math.max(-box.lower()[j], box.upper()[j]);
                double step = Math.max(steps[j], Math.scalb(1.0, Math.getExponent(reach) - VALUE_BITS));
                wider.set(
                        j,
                        Math.floor(box.lower()[j] / step) * step + 0.0,
                        Math.ceil(box.upper()[j] / step) * step + 0.0);
            }
        }
        return wider;
    }
}

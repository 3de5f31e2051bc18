package org.treelift.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.DisjointSets;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;

/**
 * Joins the better parts of two points. Where they differ falls into parts that share no constraint and no term of the cost, and
 * each part can be taken from either (Whitley, Hains and Howe, 2009). On a long problem, two descents err in different places.
 */
public final class Crossover {

    /** Coordinates within this share of their range agree. The incumbent's projection takes up what that leaves. */
    private static final double SAME = 1e-7;

    private final Box box;
    private final List<int[]> scopes = new ArrayList<>();
    private final List<Polynomial.Term> terms;

    public Crossover(Problem problem) {
        box = Box.of(problem.variables());
        terms = problem.objective().minimand().withoutConstant().terms();
        problem.constraints().forEach(constraint -> scopes.add(constraint.scope()));
        terms.forEach(term -> scopes.add(term.monomial().variables()));
    }

    /** The first point with the parts that are cheaper in the second. Empty unless that is some of the parts, but not all. */
    public Optional<double[]> of(double[] first, double[] second) {
        IntPredicate differs = j -> Math.abs(first[j] - second[j]) > SAME * box.width(j);
        DisjointSets parts = new DisjointSets(box.size());
        for (int[] scope : scopes) {
            int[] differing = Arrays.stream(scope).filter(differs).toArray();
            Arrays.stream(differing).forEach(j -> parts.join(j, differing[0]));
        }
        double[] gains = new double[box.size()];
        for (Polynomial.Term term : terms) {
            Arrays.stream(term.monomial().variables())
                    .filter(differs)
                    .findFirst()
                    .ifPresent(j -> gains[parts.leader(j)] += term.valueAt(first) - term.valueAt(second));
        }
        double[] mixed = new double[box.size()];
        Arrays.setAll(mixed, j -> gains[parts.leader(j)] > 0 ? second[j] : first[j]);
        return Arrays.stream(gains).anyMatch(gain -> gain > 0)
                        && Arrays.stream(gains).anyMatch(gain -> gain < 0)
                ? Optional.of(mixed)
                : Optional.empty();
    }
}

package org.treelift.bounding.prices;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treelift.numeric.algebra.SparseLdl;
import org.treelift.numeric.interval.Rounding;

/**
 * The products of two variables in a Lagrangian. With d the distance from a point, Σ c·dᵢ·dⱼ + Σ D·dⱼ² is never negative for a large
 * enough diagonal D. So the products may give way to their tangent plane, if each variable pays D·dⱼ² for it.
 */
final class CrossTerms {
    /** A convex form that is singular needs this share more than its own diagonal, for a factorization to show it. */
    private static final double[] SPARE = {1e-9, 1e-6, 1e-3};

    private final List<int[]> pairs;
    private final int size;

    CrossTerms(List<int[]> pairs, int size) {
        this.pairs = pairs;
        this.size = size;
    }

    /**
     * A diagonal that is large enough for all coefficients between the given ones.
     *
     * @param own what each variable's own terms could pay
     */
    double[] diagonal(double[] lower, double[] upper, double[] own) {
        double[] dominant = new double[size];
        double[] doubt = new double[size];
        for (int p = 0; p < pairs.size(); p++) {
            for (int j : pairs.get(p)) {
                dominant[j] = Rounding.addUp(dominant[j], Rounding.multiplyUp(0.5, Math.max(-lower[p], upper[p])));
                doubt[j] = Rounding.addUp(doubt[j], Rounding.addUp(upper[p], -lower[p]));
            }
        }
        if (IntStream.range(0, size).allMatch(j -> dominant[j] == 0 || dominant[j] <= (1 + SPARE[0]) * own[j])) {
            return dominant;
        }
        return SparseLdl.of(size, pairs)
                .flatMap(ldl -> Arrays.stream(SPARE)
                        .mapToObj(spare -> {
                            double[] tried = IntStream.range(0, size)
                                    .mapToDouble(j -> Math.max(own[j], 0) + spare * dominant[j])
                                    .toArray();
                            // The factors are exact for a matrix that is this near, relative to its diagonal (Demmel,
                            // 1989).
                            double margin = 1 + Rounding.error(size + 4.0, Math.sqrt(2.0 * ldl.matrix().length));
                            return isDefinite(ldl, lower, tried, dominant)
                                    ? Optional.of(IntStream.range(0, size)
                                            .mapToDouble(j -> dominant[j] == 0
                                                    ? 0
                                                    : Rounding.addUp(Rounding.multiplyUp(margin, tried[j]), doubt[j]))
                                            .toArray())
                                    : Optional.<double[]>empty();
                        })
                        .flatMap(Optional::stream)
                        .findFirst())
                .orElse(dominant);
    }

    private boolean isDefinite(SparseLdl ldl, double[] coefficients, double[] diagonal, double[] dominant) {
        double[] matrix = ldl.matrix();
        Arrays.fill(matrix, 0);
        IntStream.range(0, size).forEach(j -> matrix[ldl.place(j, j)] = dominant[j] == 0 ? 1 : 2 * diagonal[j]);
        IntStream.range(0, pairs.size())
                .forEach(p -> matrix[ldl.place(pairs.get(p)[0], pairs.get(p)[1])] += coefficients[p]);
        return ldl.factorize() == 0;
    }
}

package org.treelift.bounding.relaxation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.numeric.algebra.ComplexMatrix;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Expansion;
import org.treelift.numeric.lp.PathFollowing;
import org.treelift.presolve.semidefinite.GramMatrix;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

class SemidefiniteTest {
    private static final int SIZE = 3;
    private static final int VARIABLES = SIZE * SIZE;

    /** Variable (i, j) is the real part of an entry on or above the diagonal, and (j, i) the imaginary part. */
    private static GramMatrix ofVariables() {
        List<GramMatrix.Entry> entries = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            for (int j = i; j < SIZE; j++) {
                entries.add(new GramMatrix.Entry(
                        i,
                        j,
                        Polynomial.variable(i * SIZE + j),
                        i == j ? Polynomial.ZERO : Polynomial.variable(j * SIZE + i)));
            }
        }
        return new GramMatrix(SIZE, entries);
    }

    /** The entries of u·uᴴ. They are exact, since u has few bits. */
    private static double[] products(double[] re, double[] im) {
        return IntStream.range(0, VARIABLES)
                .mapToDouble(e -> {
                    int i = Math.min(e / SIZE, e % SIZE);
                    int j = Math.max(e / SIZE, e % SIZE);
                    return e / SIZE <= e % SIZE ? re[i] * re[j] + im[i] * im[j] : im[i] * re[j] - re[i] * im[j];
                })
                .toArray();
    }

    /** Most columns are orthogonal to u but for rounding, so that the cut is tight. Some entries are wild. */
    private static ComplexMatrix factor(Random random, double[] re, double[] im) {
        ComplexMatrix factor = new ComplexMatrix(SIZE);
        double scale = Math.pow(10, random.nextInt(5) == 0 ? random.nextInt(400) - 200 : random.nextInt(9) - 4);
        for (int column = 0; column < SIZE; column++) {
            int other = (column + 1) % SIZE;
            double length = scale * random.nextGaussian();
            factor.real[column * SIZE + column] = length * re[other];
            factor.imaginary[column * SIZE + column] = -length * im[other];
            factor.real[other * SIZE + column] = -length * re[column];
            factor.imaginary[other * SIZE + column] = length * im[column];
        }
        if (random.nextInt(4) == 0) {
            factor.real[random.nextInt(VARIABLES)] =
                    new double[] {1, 1e300, Double.NaN, Double.POSITIVE_INFINITY}[random.nextInt(4)];
        }
        return factor;
    }

    @Test
    void aCutFromAnyMatrixKeepsEveryPointOfRankOne() {
        Random random = new Random(1);
        int tight = 0;
        for (int trial = 0; trial < 3000; trial++) {
            double[] re =
                    random.ints(SIZE, -4000, 4000).mapToDouble(k -> k / 64.0).toArray();
            double[] im =
                    random.ints(SIZE, -4000, 4000).mapToDouble(k -> k / 64.0).toArray();
            double[] x = products(re, im);
            Products products = new Products(VARIABLES);
            ExpandedMatrix matrix = new ExpandedMatrix(ofVariables(), products);
            Frame frame = new Frame(
                    Collections.nCopies(VARIABLES, new Variable("x", false, null, null, Origin.NONE)),
                    products,
                    PathFollowing::new);
            for (int j = 0; j < VARIABLES; j++) {
                double width = Math.pow(10, random.nextInt(12) - 8);
                frame.box.set(j, x[j] - width * random.nextDouble(), x[j] + width);
                frame.columns[j] = j;
            }
            ComplexMatrix factor = factor(random, re, im);
            int row = matrix.on(frame).addCut(factor, frame.rows);

            Rational activity = Rational.ZERO;
            for (int j : frame.rows.columnsOf(row)) {
                Rational t = Rational.exactly(x[j])
                        .subtract(Rational.exactly(frame.box.middle(j)))
                        .divide(Rational.exactly(Expansion.radius(frame.box, j)));
                activity = activity.add(t.multiply(Rational.exactly(frame.rows.entryAt(row, j))));
            }
            double least = frame.rows.lower(row);
            assertTrue(
                    least == Double.NEGATIVE_INFINITY || activity.compareTo(Rational.exactly(least)) >= 0,
                    "trial " + trial);
            tight += activity.doubleValue() - least < 1e-9 ? 1 : 0;
        }
        assertTrue(tight > 1000, tight + " were tight");
    }

    /** On the sphere of radius √n, Σ xᵢxᵢ₊₁ around an odd cycle is at least −n·cos(π/n), by its least eigenvalue. */
    private static Problem cycle(int n) {
        ProblemBuilder builder = Problem.builder("cycle");
        List<Polynomial> x = IntStream.range(0, n)
                .mapToObj(j -> builder.real("x" + j, -3, 3))
                .toList();
        return builder.equal("sphere", x.stream().map(each -> each.pow(2)).reduce(Polynomial.ZERO, Polynomial::plus), n)
                .minimize(IntStream.range(0, n)
                        .mapToObj(j -> x.get(j).times(x.get((j + 1) % n)))
                        .reduce(Polynomial.ZERO, Polynomial::plus))
                .build();
    }

    @Test
    void theMatricesOfTheBagsProveTheLeastEigenvalueAndTheSearchUsesThem() {
        Problem problem = cycle(15);
        double optimum = -15 * Math.cos(Math.PI / 15);
        SemidefiniteForm form = SemidefiniteForm.ofMoments(problem).orElseThrow();
        double bound = new Relaxation(form.problem(), form.matrices())
                .solve(Box.of(problem.variables()), new double[15], Double.POSITIVE_INFINITY, () -> false);
        assertTrue(optimum - 1e-5 < bound && bound <= optimum, "" + bound);

        Answer answer = Certified.solve(problem, Settings.defaults());
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(optimum, answer.objective(), 1e-6);
    }
}

package org.treelift.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

class ImpliedEquationsTest {
    private static final Polynomial IN = Polynomial.variable(0);
    private static final Polynomial OUT = Polynomial.variable(1);
    private static final Polynomial FIRST = Polynomial.variable(2);
    private static final Polynomial SECOND = Polynomial.variable(3);

    /** A flow passes from IN by FIRST and SECOND to OUT. Only its two ends are in the root. */
    private static final TreeDecomposition PATH =
            new TreeDecomposition(new int[][] {{0, 1}, {0, 1, 2}, {1, 2, 3}}, new int[] {-1, 0, 1});

    /** All of the path but its last vertex. */
    private static ProblemBuilder path() {
        ProblemBuilder builder = Problem.builder("path");
        List.of("in", "out", "first", "second").forEach(name -> builder.real(name, 0, 20));
        return builder.equal("a", IN.minus(FIRST), 1).equal("b", FIRST.minus(SECOND), 2);
    }

    @Test
    void whatEntersAPartOfANetworkLeavesItOrIsUsedThere() {
        Problem problem = path().equal("c", SECOND.minus(OUT), 4).build();
        assertEquals(
                List.of(OUT.minus(FIRST).plus(6), OUT.minus(IN).plus(7)),
                ImpliedEquations.of(problem, PATH).stream()
                        .map(ImpliedEquationsTest::normalized)
                        .toList());
    }

    @Test
    void neitherAnInequalityNorANonlinearEquationIsCombined() {
        Problem problem = path().between("range", 3, SECOND.minus(OUT), 4)
                .equal("curve", SECOND.pow(2).minus(OUT), 4)
                .build();
        assertEquals(List.of(), ImpliedEquations.of(problem, PATH));
    }

    @Test
    void aRepeatedEquationImpliesNothing() {
        Problem problem =
                path().equal("twice b", FIRST.minus(SECOND).times(2), 4).build();
        assertEquals(List.of(), ImpliedEquations.of(problem, PATH));
    }

    @Test
    void anEquationWithHugeCoefficientsIsLeftOut() {
        Problem problem = path().equal("c", SECOND.minus(OUT.times(1e13)), 4).build();
        assertEquals(List.of(), ImpliedEquations.of(problem, PATH));
    }

    @Test
    void everyImpliedEquationLiesInASeparatorAndHoldsExactlyAtAPlantedSolution() {
        Random random = new Random(1);
        int size = 10;
        int implied = 0;
        for (int trial = 0; trial < 200; trial++) {
            List<Rational> point =
                    random.ints(size, -50, 50).mapToObj(k -> Rational.of(k, 7)).toList();
            ProblemBuilder builder = Problem.builder("planted");
            IntStream.range(0, size).forEach(j -> builder.real("x" + j, -10, 10));
            for (int r = 0; r < 7; r++) {
                Polynomial body = random.ints(3, 0, size)
                        .mapToObj(j -> Polynomial.variable(j).times(1 + random.nextInt(5)))
                        .reduce(Polynomial.ZERO, Polynomial::plus);
                Rational value = body.evaluate(point::get);
                Rational lower = random.nextInt(5) == 0 ? value.subtract(Rational.ONE) : value;
                builder.add(new Row("row" + r, lower, body, value, Origin.NONE));
            }
            Problem problem = builder.build();
            TreeDecomposition tree = TreeDecomposition.ofOrder(
                    Graph.of(problem), IntStream.range(0, size).toArray());
            for (Row row : ImpliedEquations.of(problem, tree)) {
                implied++;
                assertTrue(row.isEquation() && row.admits(row.body().evaluate(point::get)), "trial " + trial);
                assertTrue(
                        IntStream.range(0, tree.size())
                                .anyMatch(bag -> IntStream.of(row.scope())
                                        .allMatch(j -> IntStream.of(tree.separator(bag))
                                                .anyMatch(k -> k == j))),
                        "trial " + trial);
            }
        }
        assertTrue(implied > 100, implied + " implied");
    }

    /** The equation as a polynomial that is zero, in which OUT has the coefficient 1. */
    private static Polynomial normalized(Row row) {
        Rational leading = row.body().evaluate(j -> j == 1 ? Rational.ONE : Rational.ZERO);
        return row.body().minus(Polynomial.constant(row.lower())).times(Rational.ONE.divide(leading));
    }
}

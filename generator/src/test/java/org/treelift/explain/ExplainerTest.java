package org.treelift.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.Generation;
import org.treelift.Output;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.testing.Examples;
import org.treelift.testing.LongRows;

class ExplainerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(LongRows.Kind.class)
    void exactCountsAreThoseOfTheFileAndPredictionsAreNeverBelowThem(LongRows.Kind kind) throws IOException {
        for (int seed = 0; seed < 5; seed++) {
            compareWithFile(
                    LongRows.of(kind, seed).problem(), Settings.defaults().withEpsilon(0.5));
        }
    }

    @Test
    void theGridIsCountedAlike() throws IOException {
        compareWithFile(Examples.example5(), Examples.grid(3));
    }

    private void compareWithFile(Problem problem, Settings settings) throws IOException {
        Generation written = Treelift.generate(problem, settings, Output.to(folder, "m"));
        Size file = new Size(
                (double) written.columns(),
                (double) written.rows(),
                (double) written.nonzeros(),
                (double) Files.size(written.lp()),
                true);
        Explanation explanation = Treelift.explain(problem, settings);
        assertEquals(file, explanation.size());
        assertEquals(written.width(), explanation.widths().split());
        assertEquals(written.width() + 1, explanation.widest().variables().size());
        assertEquals(
                file.columns() - problem.variables().size() - 1,
                explanation.bags().stream().mapToDouble(Explanation.Bag::tuples).sum());
        Size bound = Treelift.predict(problem, settings).size();
        assertFalse(bound.exact());
        assertTrue(
                bound.columns() >= file.columns()
                        && bound.rows() >= file.rows()
                        && bound.nonzeros() >= file.nonzeros()
                        && bound.bytes() >= file.bytes(),
                bound + " is below " + file);
    }

    private static Problem neverAsked(int bits) {
        ProblemBuilder model = Problem.builder("wide");
        List<Polynomial> scope =
                IntStream.range(0, bits).mapToObj(k -> model.binary("x" + k)).toList();
        return model.oracle("test", scope, values -> {
                    throw new AssertionError("the table was enumerated");
                })
                .build();
    }

    @Test
    void aTableThatWouldNotFitIsNotEnumerated() {
        Explanation explanation = Treelift.explain(neverAsked(40), Settings.defaults());
        assertFalse(explanation.size().exact());
        assertEquals(Math.pow(2, 40) + 41, explanation.size().columns());
        assertEquals("test", explanation.widest().constraints().get(0).name());
    }

    @Test
    void aPredictionEnumeratesNothingAndCanBeCancelled() {
        assertEquals(
                8, Treelift.predict(neverAsked(3), Settings.defaults()).widest().tuples());
        Settings cancelled = Settings.defaults().withCancellation(() -> true);
        TreeliftException stop =
                assertThrows(TreeliftException.class, () -> Treelift.predict(neverAsked(3), cancelled));
        assertEquals(Status.LIMIT, stop.status());
    }

    @Test
    void aProblemToBeRefinedIsDescribedAtAStandInTolerance() {
        Explanation refined =
                Treelift.explain(Examples.example5(), Settings.defaults().withMethod(Method.CELLS));
        Explanation fixed =
                Treelift.explain(Examples.example5(), Settings.defaults().withEpsilon(0.1));
        assertEquals(1e-4, refined.gap());
        assertNull(fixed.gap());
        assertEquals(fixed.size(), refined.size());
        assertEquals(
                List.of(4, 5, 6, 9),
                refined.tolerances().stream().map(Explanation.Tolerance::bits).toList());
    }
}

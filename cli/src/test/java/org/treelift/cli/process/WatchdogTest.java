package org.treelift.cli.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.cli.report.AnswerReport;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Annotations;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;

class WatchdogTest {
    private final Watchdog watchdog = new Watchdog();

    /** The report of a command that does some work and then never looks at the clock again. */
    private Report stuckAfter(Runnable work) {
        work.run();
        Deadline deadline = new Deadline(() -> false, () -> 60, 1);
        CompletableFuture<Report> never = new CompletableFuture<>();
        Report report = watchdog.guard(deadline, never::join);
        never.complete(report);
        return report;
    }

    /** Three rounds on min −Σx² with Σx = 3.5 in the unit cube. Every vertex is optimal, so a proof takes many more. */
    private void refine(Runnable third) {
        ProblemBuilder builder = Problem.builder("vertices");
        Polynomial sum = Polynomial.ZERO;
        Polynomial squares = Polynomial.ZERO;
        for (int j = 0; j < 8; j++) {
            Polynomial x = builder.real("x" + j, 0, 1);
            sum = sum.plus(x);
            squares = squares.plus(x.times(x));
        }
        Problem problem =
                builder.equal("sum", sum, 3.5).minimize(squares.negate()).build();
        Answer answer = Treelift.solve(
                problem, Settings.defaults().withLastResort(watchdog).withListener(round -> {
                    if (round.round() == 3) {
                        third.run();
                    }
                }));
        assertEquals(Status.LIMIT, answer.status());
        assertEquals(-3.25, answer.objective(), 1e-5);
    }

    @Test
    void aStuckRunReportsItsBoundAndItsPoint() {
        watchdog.reportWith((answer, limit) -> AnswerReport.of(answer, Annotations.NONE, limit));
        Report report = stuckAfter(() -> assertThrows(
                CancellationException.class,
                () -> refine(() -> {
                    throw new CancellationException();
                })));

        assertEquals(Outcome.LIMIT, report.outcome());
        assertEquals("time", report.json().get("limit").getAsString());
        assertEquals(-3.25, report.json().get("objective").getAsDouble(), 1e-5);
        assertTrue(report.json().get("bound").getAsDouble() < -3.25);
        assertEquals(8, report.json().getAsJsonObject("values").size());
    }

    @Test
    void oneThatIsStuckBeforeAnyResultSaysSo() {
        Report report = stuckAfter(() -> {});
        assertEquals(Outcome.LIMIT, report.outcome());
        assertEquals("time-limit", report.diagnostics().get(0).code());
    }

    @Test
    void aFullHeapLeavesTheBoundAndThePoint() {
        refine(() -> {
            throw new OutOfMemoryError();
        });
        Report report = watchdog.outOfMemory();

        assertEquals("out-of-memory", report.diagnostics().get(0).code());
        assertTrue(report.json().get("bound").getAsDouble() < -3.25);
        assertEquals(-3.25, report.json().get("objective").getAsDouble(), 1e-5);
    }
}

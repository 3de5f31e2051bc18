package org.treelift.format.pip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;

class PipWriterTest {
    private final ProblemBuilder builder = Problem.builder("sample");

    @Test
    void aRangeBecomesTwoRowsAndThirdsStayExact() throws IOException {
        Polynomial flow = builder.real("flow[a->b]", Double.NEGATIVE_INFINITY, 2.5);
        Polynomial count = builder.integer("end", -1, 3);
        builder.maximize(flow.pow(2).times(count).plus(1))
                .between("mix", 0, flow.times(Rational.of(1, 3)).minus(count), 1);
        StringBuilder text = new StringBuilder();
        assertEquals(List.of(), PipWriter.write(builder.build(), text));
        assertEquals("""
                \\ sample, written by Treelift
                \\ flow_a_b is flow[a->b]
                \\ _end is end
                Maximize
                 objective: + 1 + flow_a_b^2 _end
                Subject To
                 mix_lo: + flow_a_b - 3 _end >= 0
                 mix_hi: + flow_a_b - 3 _end <= 3
                Bounds
                 -inf <= flow_a_b <= 2.5
                 -1 <= _end <= 3
                General
                 _end
                End
                """, text.toString());
    }

    @Test
    void roundingIsReported() throws IOException {
        builder.minimize(builder.binary("x").times(Rational.of(1, 3)));
        List<Diagnostic> notes = PipWriter.write(builder.build(), new StringBuilder());
        assertEquals(
                List.of("pip-rounded"), notes.stream().map(Diagnostic::code).toList());
    }

    @Test
    void twoNamesNeverMerge() throws IOException {
        List<String> names = List.of(
                "x[1]", "x_1", "x[-1]", "x_1__2", "é", "e", "Inf", "1", "", "a\nEnd", "y".repeat(300), "y".repeat(301));
        names.forEach(builder::binary);
        Problem read = roundTrip(builder.build());
        assertEquals(names.size(), read.variables().size());
        assertEquals("x_1", read.variable(1).name());
    }

    @Test
    void anOraclesRowsAdmitExactlyItsTuples() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            int lowest = -(trial % 2);
            Set<List<Long>> accepted = new HashSet<>();
            for (long x = lowest; x <= 1; x++) {
                for (long y = 0; y <= 1; y++) {
                    if (random.nextInt(5) < trial % 6 || trial % 7 == 1) {
                        accepted.add(List.of(x, y));
                    }
                }
            }
            ProblemBuilder table = Problem.builder("table");
            Polynomial x = table.integer("x", lowest, 1);
            Polynomial y = table.binary("y");
            table.minimize(x.plus(y))
                    .oracle("t", List.of(y, x), values -> accepted.contains(List.of(values[1], values[0])));
            Set<List<Long>> admitted = new HashSet<>();
            collectFeasiblePairs(roundTrip(table.build()), new ArrayList<>(), admitted);
            assertEquals(accepted, admitted);
        }
    }

    private static void collectFeasiblePairs(Problem problem, List<Long> point, Set<List<Long>> pairs) {
        if (point.size() == problem.variables().size()) {
            if (problem.rows().stream()
                    .allMatch(row -> row.admits(row.body().evaluate(k -> Rational.of(point.get(k)))))) {
                pairs.add(List.copyOf(point.subList(0, 2)));
            }
            return;
        }
        var variable = problem.variable(point.size());
        assertTrue(variable.integer());
        for (long value = variable.min().longValueExact();
                value <= variable.max().longValueExact();
                value++) {
            point.add(value);
            collectFeasiblePairs(problem, point, pairs);
            point.remove(point.size() - 1);
        }
    }

    @Test
    void anOracleWithTooManyAssignmentsIsRefusedByName() {
        builder.oracle("wide", List.of(builder.integer("x", 0, 1e6), builder.integer("y", 0, 1e6)), values -> true);
        TreeliftException refusal = assertThrows(TreeliftException.class, () -> roundTrip(builder.build()));
        assertTrue(refusal.getMessage().contains("[oracle-too-large]: wide"), refusal.getMessage());
    }

    private static Problem roundTrip(Problem problem) throws IOException {
        StringBuilder text = new StringBuilder();
        PipWriter.write(problem, text);
        return PipReader.parse(text.toString(), "written.pip");
    }
}

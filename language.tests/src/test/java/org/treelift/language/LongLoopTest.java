package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.validation.Analysis;

class LongLoopTest {
    /** Cancellation is polled every few thousand steps, so this allows about 2% of the limit on steps. */
    private static final int MAX_POLLS = 1_000;

    private static List<String> errors(String statements) {
        AtomicInteger polls = new AtomicInteger();
        String text = "model m; var x in [0, 1]; set S = 1..10^6; " + statements;
        return Analysis.of(new ModelLoader().parse(Path.of("m.npo"), text), () -> polls.incrementAndGet() > MAX_POLLS)
                .diagnostics()
                .stream()
                .filter(Diagnostic::isError)
                .map(Diagnostic::code)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize o: sum(i in S, j in S) i*j*x;",
                "minimize o: x + 2*sum(i in S) (i + sum(j in S) j);",
                "minimize o: sum(i in S, j in 1..i) x;",
                "minimize o: sum(i in S, j in 1..10^5, k in 1..10) x;",
                "minimize o: sum(i in S, j in S where i + j < 5) x;",
                "minimize o: sum(i in S where i > 3) sum(j in S) x;",
                "minimize o: sum(i in S) if i > 3 then sum(j in S) x else 0;",
                "constraint c[i in 1..10^4]: sum(j in S) x <= i;",
                "constraint c[i in S, j in S where i*j < 0]: x <= i;",
                "param p[i in 1..10^4] = sum(j in S) i;",
                "set P = {i in S, j in S where i*j < 0};"
            })
    void aLoopThatCannotEndInTimeIsRefusedWithoutRunningIt(String statements) {
        assertEquals(List.of("model-too-large"), errors(statements));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize o: sum(i in 1..20000, j in 1..20000 where j == i) x;",
                "minimize o: sum(i in 1..20000 where i < 3) sum(j in 1..20000) x;",
                "minimize o: sum(i in 1..20000) if i < 3 then sum(j in 1..20000) x else 0;",
                "minimize o: sum(i in 1..20000, j in 1..20000/i^3*floor(1/i)) x;",
                "constraint c[i in 1..20000]: i > 1 or sum(j in 1..20000) x <= 1;",
                "param p[i in 1..20000] = if i == 1 then 1 else if i < 20000 then p[i-1] else sum(j in 1..p[i-1]) j;"
            })
    void aLoopThatOnlyLooksLongRuns(String statements) {
        assertEquals(List.of(), errors(statements));
    }
}

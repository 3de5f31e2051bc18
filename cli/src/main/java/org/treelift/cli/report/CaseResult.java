package org.treelift.cli.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Assertion;
import org.treelift.solution.Answer;

/**
 * How one case of a sweep ended.
 *
 * @param reports by their headings, which have their units
 * @param message why it has no answer, or what is amiss with it
 */
public record CaseResult(
        String status,
        @Nullable Double objective,
        @Nullable Double bound,
        Map<String, Double> reports,
        String message,
        int exitCode) {
    private static final int MAX_NAMED = 3;

    public static final CaseResult PENDING =
            new CaseResult("pending", null, null, Map.of(), "", Outcome.LIMIT.exitCode);

    /** An infeasible or unbounded case is decided, and no failure of the sweep. */
    public static CaseResult of(Throwable cause) {
        Report failure = Failures.report(cause);
        List<String> conflict = cause instanceof TreeliftException known ? known.conflict() : List.of();
        boolean decided = failure.outcome() == Outcome.INFEASIBLE || failure.outcome() == Outcome.UNBOUNDED;
        return new CaseResult(
                failure.outcome().status,
                null,
                null,
                Map.of(),
                conflict.size() > 1 ? bottleneck(conflict) : errors(failure.diagnostics()),
                decided ? 0 : failure.exitCode());
    }

    public static CaseResult of(Answer answer, Map<String, Double> reports) {
        Outcome outcome = Outcome.of(answer.status());
        return new CaseResult(
                outcome.status,
                finite(answer.objective()),
                finite(answer.bound()),
                reports,
                answer.warnings().stream()
                        .filter(each -> each.severity() != Diagnostic.Severity.NOTE)
                        .map(Diagnostic::message)
                        .collect(Collectors.joining("; ")),
                answer.warns(Assertion.CODE) ? Outcome.ASSERTION_FAILED : outcome.exitCode);
    }

    private static @Nullable Double finite(@Nullable Double number) {
        return number != null && Double.isFinite(number) ? number : null;
    }

    /** The smallest families come first, since a few limits and many balances make most conflicts. */
    private static String bottleneck(List<String> conflict) {
        return conflict.stream()
                .collect(Collectors.groupingBy(
                        name -> IndexedName.of(name).family(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(List::size))
                .map(names -> names.size() <= MAX_NAMED
                        ? String.join(", ", names)
                        : names.get(0) + " and " + (names.size() - 1) + " like it")
                .collect(Collectors.joining("; ", "these cannot hold together: ", ""));
    }

    private static String errors(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(Diagnostic::message)
                .collect(Collectors.joining("; "));
    }

    /** Whether mended input, and not more time, would change it. */
    public boolean isFaulty() {
        return exitCode == Outcome.INVALID.exitCode || exitCode == Outcome.INTERNAL_ERROR.exitCode;
    }
}

package org.treelift.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.checker.Checker;
import org.treelift.checker.Refusal;
import org.treelift.checker.Result;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.presolve.Widening;
import org.treelift.presolve.reduction.Reductions;
import org.treelift.problem.Problem;
import org.treelift.run.Certification;
import org.treelift.run.CompilerSettings;
import org.treelift.search.Search;
import org.treelift.search.Strategy;
import org.treelift.solution.Answer;
import org.treelift.strategy.Brief;

/** Solves with a certificate, and has the checker judge it. */
public final class Certified {
    /** Some random models never close, and any moment must do for a certificate. */
    private static final int MOST_STEPS = Integer.getInteger("treelift.steps", 3000);

    /** {@code answer} is null if the problem is infeasible. */
    public record Run(Answer answer, Result result, byte[] file) {
        /** Of the minimised objective. */
        public double bound() {
            return result.maximizes() ? -result.bound() : result.bound();
        }
    }

    private Certified() {}

    /** As {@link Treelift#solve}. A second run writes a certificate, which must verify and must agree with the first. */
    public static Answer solve(Problem problem, Settings settings) {
        Answer answer;
        try {
            answer = Treelift.solve(problem, settings);
        } catch (TreeliftException e) {
            if (e.status() == Status.INFEASIBLE) {
                Answer other = briefly(problem, settings).answer();
                assertTrue(
                        other == null || other.status() != Status.OPTIMAL,
                        "only one of two runs finds the problem infeasible");
            }
            throw e;
        }
        Run run = briefly(problem, settings);
        if (answer.gap() != null) {
            double cost = answer.sense().orient(answer.objective());
            assertTrue(
                    run.bound() <= cost + 1e-5 * Math.max(1, Math.abs(cost)),
                    run.bound() + " is proved, and a point costs " + cost);
        }
        return answer;
    }

    private static Run briefly(Problem problem, Settings settings) {
        AtomicInteger steps = new AtomicInteger();
        return run(
                problem,
                settings.withListener(round -> {}).withCancellation(() -> steps.incrementAndGet() > MOST_STEPS));
    }

    public static Run run(Problem problem, Settings settings) {
        return run(problem, file -> Treelift.solve(problem, settings.withCertificate(file)));
    }

    /** With these strategies in place of the usual ones. */
    public static Run run(Problem problem, Settings settings, List<Function<Brief, Strategy>> strategies) {
        CompilerSettings usual = settings.start(problem.objective().sense());
        CompilerSettings own = usual.with(usual.options(), new CompilerSettings.Parts(Reductions.ALL, strategies));
        return run(problem, file -> Certification.run(Widening.of(problem), own, false, file));
    }

    /** A strategy that opens the run with this search. */
    public static List<Function<Brief, Strategy>> only(Function<Brief, Search> search) {
        return List.of(brief -> new Strategy() {
            @Override
            public Optional<Search> open() {
                return Optional.of(search.apply(brief));
            }

            @Override
            public boolean proves() {
                return true;
            }
        });
    }

    private static Run run(Problem problem, Function<Path, Answer> solve) {
        try {
            Path file = Files.createTempFile("treelift", ".cert");
            try {
                Answer answer = unlessInfeasible(solve, file);
                byte[] bytes = Files.readAllBytes(file);
                assertTrue(Treelift.isCertificateOf(problem, new ByteArrayInputStream(bytes)));
                Run run = new Run(answer, Checker.check(new ByteArrayInputStream(bytes), null, null), bytes);
                double claimed = answer == null
                        ? Double.POSITIVE_INFINITY
                        : answer.bound() == null
                                ? Double.NEGATIVE_INFINITY
                                : answer.sense().orient(answer.bound());
                assertTrue(
                        claimed <= run.bound(),
                        "the answer claims " + claimed + ", and its certificate proves " + run.bound());
                return run;
            } catch (Refusal refusal) {
                throw new AssertionError(
                        "the certificate " + Files.copy(file, Path.of(file + ".refused")) + " is refused at "
                                + refusal.getMessage(),
                        refusal);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Answer unlessInfeasible(Function<Path, Answer> solve, Path file) {
        try {
            return solve.apply(file);
        } catch (TreeliftException e) {
            if (e.status() != Status.INFEASIBLE) {
                throw e;
            }
            return null;
        }
    }
}

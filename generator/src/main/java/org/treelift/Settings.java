package org.treelift;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.budget.Clock;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.problem.Options;
import org.treelift.run.CompilerSettings;
import org.treelift.search.Round;
import org.treelift.solution.Answer;

/** How to discretize and solve. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class Settings {
    public static final long DEFAULT_MAX_COLUMNS = 5_000_000;

    private Options options = Options.NONE;
    private boolean split = true;
    private boolean polish = true;
    private long maxColumns = DEFAULT_MAX_COLUMNS;
    private @Nullable Path decomposition;
    private @Nullable Path certificate;
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Duration timeLimit;
    private BooleanSupplier cancelled = () -> false;

    private Consumer<Progress> listener = progress -> {};

    private Consumer<Supplier<Answer>> lastResort = answer -> {};

    private Clock clock = Clock.ENDLESS;

    private Settings() {}

    public static Settings defaults() {
        return new Settings();
    }

    /** Overrides the problem's own options; see {@link Options#over}. */
    public Settings withOptions(Options options) {
        return with(copy -> copy.options = options);
    }

    public Settings withMethod(Method method) {
        return withOptions(new Options(method, options.epsilon(), options.bits(), options.gap()));
    }

    /** As {@code --epsilon}. It replaces any other tolerance, and so do {@link #withBits} and {@link #withGap}. */
    public Settings withEpsilon(double epsilon) {
        return withOptions(new Options(options.method(), epsilon, null, null));
    }

    /** Gives each real variable 2<sup>bits</sup> cells or grid points. */
    public Settings withBits(int bits) {
        return withOptions(new Options(options.method(), null, bits, null));
    }

    /** Refines until objective and bound differ by at most {@code gap} × max(1, |objective|). */
    public Settings withGap(double gap) {
        return withOptions(new Options(options.method(), null, null, gap));
    }

    /** Whether long rows may be split into partial sums. */
    public Settings withSplit(boolean split) {
        return with(copy -> copy.split = split);
    }

    /** A PACE {@code .td} file to use, which decomposes the graph that {@code explain} gives for the same settings. */
    public Settings withDecomposition(Path file) {
        return with(copy -> copy.decomposition = file);
    }

    /**
     * Has {@link Treelift#solve(Problem, Settings)} write a proof of its bound, or of infeasibility, to this file. The run then
     * refines to a gap whatever else is asked for, and uses no given decomposition.
     */
    public Settings withCertificate(Path file) {
        return with(copy -> copy.certificate = file);
    }

    /** Whether a decoded point is improved by the local solver. */
    public Settings withPolish(boolean polish) {
        return with(copy -> copy.polish = polish);
    }

    /** A refinement stops at this size, and any other LP that would pass it is refused. */
    public Settings withMaxColumns(long maxColumns) {
        requirePositive("the column limit", maxColumns > 0);
        return with(copy -> copy.maxColumns = maxColumns);
    }

    public Settings withThreads(int threads) {
        requirePositive("the number of threads", threads > 0);
        return with(copy -> copy.threads = threads);
    }

    public Settings withTimeLimit(Duration timeLimit) {
        requirePositive("the time limit", !timeLimit.isNegative() && !timeLimit.isZero());
        return with(copy -> copy.timeLimit = timeLimit);
    }

    /** Polled from any thread. Once it is true, the run ends as it does at a time limit. */
    public Settings withCancellation(BooleanSupplier cancelled) {
        return with(copy -> copy.cancelled = cancelled);
    }

    /** Called after each round of a refinement, on the thread that started the run. */
    public Settings withListener(Consumer<Progress> listener) {
        return with(copy -> copy.listener = listener);
    }

    public Consumer<Progress> listener() {
        return listener;
    }

    public Options options() {
        return options;
    }

    public boolean split() {
        return split;
    }

    public @Nullable Path decomposition() {
        return decomposition;
    }

    public @Nullable Path certificate() {
        return certificate;
    }

    public boolean polish() {
        return polish;
    }

    public long maxColumns() {
        return maxColumns;
    }

    public int threads() {
        return threads;
    }

    public @Nullable Duration timeLimit() {
        return timeLimit;
    }

    public BooleanSupplier cancellation() {
        return cancelled;
    }

    private static void requirePositive(String what, boolean positive) {
        if (!positive) {
            throw new IllegalArgumentException(what + " must be positive");
        }
    }

    /**
     * For a run that starts now, on a problem with this sense.
     *
     * @hidden
     */
    public CompilerSettings start(Objective.Sense sense) {
        long started = System.nanoTime();
        Duration limit = timeLimit;
        Budget budget = new Budget(maxColumns, threads, cancelled);
        return new CompilerSettings(
                options,
                split,
                decomposition,
                timeLimit == null ? budget : budget.within(timeLimit),
                timeLimit,
                limit == null
                        ? clock
                        : () -> (double) limit.getSeconds() + (limit.getNano() + started - System.nanoTime()) / 1e9,
                round -> listener.accept(progress(round, sense)),
                lastResort,
                CompilerSettings.Parts.ALL);
    }

    private static Progress progress(Round round, Objective.Sense sense) {
        double value = round.incumbent();
        boolean found = Double.isFinite(value);
        return new Progress(
                round.number(),
                sense.orient(round.bound()),
                found ? sense.orient(value) : null,
                found ? (value - round.bound()) / Math.max(1, Math.abs(value)) : null,
                round.tuples());
    }

    /**
     * The receiver is handed a way to get the answer so far, from any thread, in case the run cannot end by itself.
     *
     * @hidden
     */
    public Settings withLastResort(Consumer<Supplier<Answer>> receiver) {
        return with(copy -> copy.lastResort = receiver);
    }

    /**
     * For a caller that keeps the clock itself, in place of a time limit, and cancels the run when it is up.
     *
     * @hidden
     */
    public Settings withClock(Clock own) {
        return with(copy -> copy.clock = own);
    }

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.options = options;
        copy.split = split;
        copy.polish = polish;
        copy.decomposition = decomposition;
        copy.maxColumns = maxColumns;
        copy.certificate = certificate;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.cancelled = cancelled;
        copy.listener = listener;
        copy.lastResort = lastResort;
        copy.clock = clock;
        change.accept(copy);
        return copy;
    }
}

package org.treelift.proof;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

/**
 * A certificate while it is written. Case 0 holds what is proved of the whole problem, and each search then has a goal of its
 * own, of which the best is used in the end. Thread-safe.
 */
public final class Certificate {
    /** The case of the problem's whole box. */
    public static final int ROOT = 0;

    /** The checker is told what to keep once it holds at least this many cases and facts that may be dead. */
    private static final int LEAST_GARBAGE = 20_000;

    final Premises premises = new Premises();
    final Ledger main = new Ledger(this, ROOT);

    private final Problem flat;
    private final Units own;
    private final OutputStream out;
    private final AtomicInteger numbers;
    private final List<Ledger> goals = new ArrayList<>();
    private final List<WeakReference<Ledger.Holder>> holders = new ArrayList<>();
    private final List<Integer> pinned = new ArrayList<>();
    /** What the searches minimise. It equals the problem's cost at the points in question. */
    private Polynomial cost;

    private int variables;
    private long tidyAt = LEAST_GARBAGE;
    private boolean finished;
    private double proven;

    /** Compresses into {@code file}, which {@link #finish} closes. */
    public Certificate(Problem flat, OutputStream file) throws IOException {
        this.flat = flat;
        cost = flat.objective().minimand();
        variables = flat.variables().size();
        own = Units.same(variables);
        out = new BufferedOutputStream(
                new GZIPOutputStream(file, 1 << 16) {
                    {
                        def.setLevel(Deflater.BEST_SPEED);
                    }
                },
                1 << 16);
        Header.of(flat).writeTo(out);
        List<Constraint> constraints = Header.constraints(flat);
        IntStream.range(0, constraints.size()).forEach(number -> premises.add(constraints.get(number), number, own));
        numbers = new AtomicInteger(constraints.size() + 1);
    }

    /** For the steps in case 0. */
    public Ledger.View root() {
        return new Ledger.View(main, own);
    }

    /** Before any search. A lemma says that this less the problem's cost is zero. */
    public synchronized void searchFor(Polynomial simpler) {
        cost = simpler;
    }

    /** A goal on the box that case 0 has now, for a search in which variable j is 2^exponent(j) times smaller. */
    public synchronized Ledger.View open(IntUnaryOperator exponent) {
        Ledger goal = new Ledger(this, nextNumber());
        Bytes steps = new Bytes().code(Step.VISIT).count(ROOT).code(Step.OPEN).count(goal.number);
        new Form(own, false).plus(cost).write(steps);
        append(steps);
        goals.add(goal);
        return new Ledger.View(
                goal,
                new Units(
                        own.variables(),
                        Arrays.stream(own.variables()).map(exponent).toArray()));
    }

    int nextNumber() {
        return numbers.getAndUpdate(Math::incrementExact);
    }

    synchronized void append(Bytes steps) {
        try {
            if (!finished) {
                steps.writeTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized Defined define(Form definition) {
        Defined defined = new Defined(variables++, pin(nextNumber()));
        Bytes step = new Bytes().code(Step.DEFINE).count(defined.fact());
        definition.writePlain(step);
        append(step);
        return defined;
    }

    synchronized Units define(List<Polynomial> values, Units given) {
        int first = given.variables().length;
        Units units = new Units(
                IntStream.concat(
                                Arrays.stream(given.variables()), IntStream.range(variables, variables + values.size()))
                        .toArray(),
                Arrays.copyOf(given.exponents(), first + values.size()));
        for (int k = 0; k < values.size(); k++) {
            int fact = define(new Form(units, false).plus(values.get(k))).fact();
            premises.add(Lemmas.zero(values.get(k).minus(Polynomial.variable(first + k))), fact, units);
        }
        return units;
    }

    /** The checker is to keep this fact to the end. */
    synchronized int pin(int fact) {
        pinned.add(fact);
        return fact;
    }

    synchronized void register(Ledger.Holder holder) {
        holders.add(new WeakReference<>(holder));
    }

    /** Listing what is alive is paid for by at least as much that is not. */
    synchronized void tidy() {
        if (numbers.get() < tidyAt) {
            return;
        }
        BitSet cases = new BitSet();
        BitSet facts = new BitSet();
        cases.set(ROOT);
        List.copyOf(holders).stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .forEach(holder -> holder.list(cases::set, facts::set));
        pinned.forEach(facts::set);
        int[] keptCases = cases.stream().toArray();
        int[] keptFacts = facts.stream().toArray();
        append(new Bytes().code(Step.KEEP).counts(keptCases).counts(keptFacts));
        tidyAt = (long) numbers.get() + Math.max(LEAST_GARBAGE, keptCases.length + keptFacts.length);
    }

    private Optional<Ledger> best() {
        return goals.stream().max(Comparator.comparingDouble(Ledger::bound));
    }

    /** What it would prove of the minimised objective if it ended now. */
    public synchronized double bound() {
        return finished
                ? proven
                : Math.max(
                        main.bound(),
                        Math.min(
                                main.limit(),
                                best().map(goal -> raised(goal.bound())).orElse(Double.NEGATIVE_INFINITY)));
    }

    /** A cost on integers alone moves in steps. The checker goes up to the next, which a search may have passed by a rounding. */
    private double raised(double bound) {
        if (!Double.isFinite(bound)
                || cost.isConstant()
                || !Arrays.stream(cost.variables())
                        .allMatch(j -> flat.variable(j).integer())) {
            return bound;
        }
        Rational origin = cost.constantTerm();
        Rational step = cost.withoutConstant().commonDivisor();
        double safe = bound - Rounding.error(32, Math.abs(bound) + Math.abs(origin.doubleValue()));
        return Rational.exactly(safe)
                .subtract(origin)
                .divide(step)
                .ceil()
                .multiply(step)
                .add(origin)
                .roundedDown();
    }

    /** Ends the file, unless that has been done, and returns its bound. {@code point} has a value for each variable. */
    public synchronized double finish(double @Nullable [] point) {
        if (!finished) {
            Bytes steps = new Bytes();
            best().filter(goal -> raised(goal.bound()) > main.bound()).ifPresent(goal -> conclude(goal, steps));
            if (point != null) {
                steps.code(Step.POINT).count(point.length);
                Arrays.stream(point).forEach(steps::real);
            }
            proven = bound();
            append(steps.code(Step.END).number(proven));
            finished = true;
            try {
                out.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return proven;
    }

    private void conclude(Ledger goal, Bytes steps) {
        double least = raised(goal.bound());
        int fact = nextNumber();
        steps.code(Step.VISIT)
                .count(ROOT)
                .code(Step.FRAME)
                .code(Step.CLOSE)
                .count(goal.number)
                .count(fact)
                .number(least);
        append(steps);
        steps.clear();
        Log log = root().visit(ROOT);
        Terms terms = log.terms().plus(1, fact);
        Polynomial difference = cost.minus(flat.objective().minimand());
        if (!difference.isConstant() && Double.isFinite(least)) {
            Premises.Multiple same = premises.require(Lemmas.zero(difference), own);
            terms.plus(same.factor().negate(), same.fact());
        }
        log.bound(least, terms);
        log.flush();
    }
}

package org.treelift.checker;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.treelift.checker.Constraint.Application;
import org.treelift.checker.Constraint.Row;

/**
 * Follows the steps of a certificate, and refuses the first that does not hold. The proof is a search by cases: goal 0 is the
 * problem's cost, and case 0 is all of its box. It keeps only the cases and the facts that are still needed.
 */
public final class Checker {
    /** In the order of their codes. */
    private enum Step {
        END,
        VISIT,
        FRAME,
        SPLIT,
        OPEN,
        LIMIT,
        CLOSE,
        KEEP,
        SUM,
        BOUND,
        NARROW,
        SLAB,
        ROUND,
        CURVE,
        CONE,
        GRAM,
        TABLE,
        ASSUME,
        POINT,
        DEFINE,
        COPY,
        COVER,
        PART,
        SPREAD,
        HULL,
        GATHER,
        FORK,
        OWN
    }

    /** A new lower (1) or upper (−1) end of a variable. */
    record Move(int variable, int sign, double end) {}

    private final Input input;
    private final Problem problem;
    private final BitSet integer = new BitSet();
    private final Citations citations;
    private final CoverSteps covers;
    private final Goal main;
    private final Map<Integer, Goal> goals = new HashMap<>();
    private final Map<Integer, Case> cases = new HashMap<>();
    private final List<String> assumptions = new ArrayList<>();
    Case current;
    private Result.@Nullable Point point;

    private Checker(Input input, Problem problem) {
        this.input = input;
        this.problem = problem;
        List<Interval> ranges = new ArrayList<>();
        for (Problem.Variable variable : problem.variables()) {
            integer.set(ranges.size(), variable.integer());
            ranges.add(variable.range());
        }
        boolean empty = ranges.stream().anyMatch(Interval::isEmpty);
        ranges.replaceAll(range -> range.isEmpty() ? Interval.ZERO : range);
        Box box = new Box(ranges);
        main = new Goal(problem.cost(), box, null);
        current = new Case(main, box, box, empty ? Interval.INFINITY : -Interval.INFINITY);
        cases.put(0, current);
        main.cover.add(current);
        citations = new Citations(input, problem, () -> current);
        covers = new CoverSteps(this, input, citations);
    }

    /**
     * Checks a whole certificate. Throws a {@link Refusal} if it is damaged, or a step does not hold.
     *
     * @param pip the text of a PIP file, which must then have the certificate's problem
     * @param dump gets the certificate as text
     */
    public static Result check(InputStream file, @Nullable String pip, @Nullable PrintStream dump) {
        try {
            Input input = new Input(new GZIPInputStream(file, 1 << 16), dump);
            Problem problem = Problem.read(input);
            if (pip != null) {
                PipComparison.require(problem, pip);
            }
            return new Checker(input, problem).run();
        } catch (IOException | UncheckedIOException e) {
            throw new Refusal("the file is damaged, or not a certificate");
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw new Refusal("the check needs more memory than Java has been given");
        }
    }

    private Result run() {
        Step[] steps = Step.values();
        for (long count = 1; ; count++) {
            Step step = null;
            try {
                step = input.oneOf(steps, true);
                if (step == Step.END) {
                    return end(count);
                }

                take(step);
            } catch (Refusal refusal) {
                throw new Refusal(
                        "step " + count + (step == null ? "" : " (" + step + ")") + ": " + refusal.getMessage());
            }
        }
    }

    private void take(Step step) {
        switch (step) {
            case VISIT -> current = namedCase();
            case FRAME -> current.frame = current.box;
            case SPLIT -> split();
            case OPEN -> open();
            case LIMIT -> limit();
            case CLOSE -> close();
            case KEEP -> keep();
            case SUM -> learn(input.count(), sum());
            case BOUND -> bound();
            case NARROW -> narrow();
            case SLAB -> slab();
            case ROUND -> learn(input.count(), round());
            case CURVE -> learn(input.count(), curve());
            case CONE ->
                learn(input.count(), Cone.tangent(citations.cite(Row.class), input.sign(), input, current.box));
            case GRAM -> learn(input.count(), Matrix.read(input, citations, current.box));
            case TABLE -> table();
            case ASSUME -> assume();
            case POINT -> point();
            case DEFINE -> define();
            case COPY -> begin(input.count(), current.part(current.box));
            case COVER -> covers.cover();
            case PART -> covers.part();
            case SPREAD -> covers.spread();
            case HULL -> covers.hull();
            case GATHER -> covers.gather();
            case FORK -> covers.fork();
            case OWN -> covers.own();
            case END -> throw new IllegalStateException();
        }
    }

    static <T> T known(@Nullable T found) {
        if (found == null) {
            throw new Refusal("there is no such case or goal");
        }
        return found;
    }

    private void learn(int number, Constraint fact) {
        citations.add(number, fact, current.goal, current.box);
    }

    /** Reads the number of a case that has not been dropped. */
    Case namedCase() {
        return known(cases.get(input.count()));
    }

    Case begin(int number, Case fresh) {
        Refusal.unless(cases.putIfAbsent(number, fresh) == null, "the number of a case is in use");
        return fresh;
    }

    /** The current case keeps x ≤ at, and a new one gets the rest. */
    private void split() {
        int j = input.variable();
        double at = input.finite();
        boolean whole = integer.get(j);
        Refusal.unless(
                !whole || (at == Math.rint(at) && Math.abs(at) < 0x1p52), "an integer is split between whole numbers");
        begin(input.count(), current.split(j, at, whole ? at + 1 : at));
    }

    private void open() {
        int number = input.count();
        Goal goal = new Goal(input.polynomial(current.frame), current.box, current.goal);
        Refusal.unless(goals.putIfAbsent(number, goal) == null, "the number of a goal is in use");
        current = begin(number, new Case(goal, current.box, current.frame, -Interval.INFINITY));
        goal.cover.add(current);
    }

    /** The goal will claim no more than the limit, so the points above it are no longer in question. */
    private void limit() {
        int number = input.count();
        double most = input.finite();
        Goal goal = current.goal;
        goal.limit = Math.min(goal.limit, most);
        citations.add(number, new Row(Value.NO_LOWER, goal.polynomial, Value.of(most)), goal, goal.box);
    }

    /** Ends a goal, whose bound becomes a fact for the goal around it. */
    private void close() {
        Goal goal = known(goals.remove(input.count()));
        int number = input.count();
        Value claim = input.side();
        require(goal.least(integer::get), claim);

        Row fact = claim.enclosure().lower() == Interval.INFINITY
                ? new Row(Value.ONE, new Polynomial(List.of(), null, input.pool), Value.NO_UPPER)
                : new Row(claim, goal.polynomial, Value.NO_UPPER);
        citations.add(number, fact, known(goal.outer), goal.box);
    }

    private static void require(Value proved, Value claim) {
        boolean enough = (proved.isFinite() && claim.isFinite())
                ? proved.exactly().compareTo(claim.exactly()) >= 0
                : proved.enclosure().lower() >= claim.enclosure().upper();
        Refusal.unless(enough, "the cases show " + proved.enclosure().lower() + ", and not " + claim);
    }

    private void keep() {
        Set<Integer> kept = new HashSet<>(input.list(input::count));
        cases.forEach((number, each) -> {
            if (!kept.contains(number)) {
                each.drop();
            }
        });
        cases.keySet().retainAll(kept);
        citations.keepOnly(new HashSet<>(input.list(input::count)));
    }

    private Row sum() {
        Row row = new Row(input.side(), input.polynomial(current.frame), input.side());
        for (int sign = 1; sign >= -1; sign -= 2) {
            if (row.side(sign).isFinite()) {
                Factor goal = new Factor.Slack(row.body(), sign, row.side(sign));
                Refusal.unless(citations.sum().proves(goal, current.frame), "the sum does not give the row");
            }
        }
        return row;
    }

    private void bound() {
        Value least = input.number();
        Sum sum = citations.sum();
        Polynomial goal = current.goal.polynomial;
        boolean evident = sum.products().isEmpty()
                && goal.enclose(current.box::range).lower() >= least.enclosure().upper();
        Refusal.unless(
                evident || sum.proves(new Factor.Slack(goal, 1, least), current.frame),
                "the sum does not give the bound");
        current.floor = Math.max(current.floor, least.enclosure().lower());
    }

    List<Move> moves() {
        return input.list(() -> new Move(input.variable(), input.sign(), input.real()));
    }

    private Slab beyond(Move move) {
        return current.beyond(move.variable, move.sign, move.end, integer.get(move.variable));
    }

    void make(Move move) {
        current.narrow(move.variable, move.sign, move.end, integer.get(move.variable));
    }

    /** A sum is never negative at a point in question, so there is none where it is. Without moves, that is everywhere. */
    private void narrow() {
        Sum sum = citations.sum();
        List<Move> moves = moves();
        Predicate<Residual> refutes = residual -> {
            Total total = residual.total();
            Predicate<Slab> cleared = slab -> slab.spares(slab.range())
                    || residual.least(total, input.pool.power(slab.variable(), 1), slab.range()) > 0;
            return total.without() > 0
                    || (!moves.isEmpty() && moves.stream().map(this::beyond).allMatch(cleared));
        };
        Refusal.unless(sum.leaves(null, current.frame, refutes), "the sum is not negative on all that is cut off");
        moves.forEach(this::make);
        current.floor = moves.isEmpty() ? Interval.INFINITY : current.floor;
    }

    /** The same by a single constraint, one move after another. */
    private void slab() {
        Constraint constraint = citations.cite(Constraint.class);
        RowSlabs row = constraint instanceof Row given ? new RowSlabs(given, current.box) : null;
        List<Move> moves = moves();
        for (Move move : moves) {
            Slab slab = beyond(move);
            boolean refuted = slab.spares(slab.range())
                    || (row != null && row.refutes(slab, current.box))
                    || (constraint instanceof Application application && refutes(application, slab, move));
            if (!refuted) {
                throw new Refusal("the constraint may hold beyond " + move.end + " in variable " + move.variable);
            }
            make(move);
        }
        if (moves.isEmpty()) {
            Refusal.unless(row != null ? row.refutesAll() : fails(constraint), "the constraint may hold in the box");
            current.floor = Interval.INFINITY;
        }
    }

    private boolean refutes(Application application, Slab slab, Move move) {
        if (slab.variable() == application.argument()) {
            return application.curve().misses(current.box.range(application.result()), slab);
        }
        // An integer may skip to the next whole number after the slab.
        double least = Double.isNaN(slab.open())
                ? Math.nextUp(slab.range().times(move.sign).upper())
                : move.sign * move.end;
        return slab.variable() == application.result()
                && application
                        .curve()
                        .holds(new Curve.Line(move.sign, 0, least, 0), current.box.range(application.argument()));
    }

    private boolean fails(Constraint constraint) {
        if (constraint instanceof Application application) {
            Slab all = new Slab(application.argument(), current.box.range(application.argument()), Double.NaN);
            return application.curve().misses(current.box.range(application.result()), all);
        }
        return Violation.of(constraint, current.box::range).lower() > 0;
    }

    /** A polynomial that takes whole values is at least 1 or at most 0, and the row follows in either case. */
    private Row round() {
        Row row = new Row(input.number(), input.polynomial(current.frame), Value.NO_UPPER);
        Polynomial form = input.plain();
        Refusal.unless(
                form.readsOnly(integer::get)
                        && form.terms.stream()
                                .allMatch(term -> term.coefficient().exactly().isWhole()),
                "the polynomial may take a value that is not whole");
        for (Factor half : List.of(new Factor.Slack(form, 1, Value.ONE), new Factor.Slack(form, -1, Value.ZERO))) {
            List<Sum.Product> products = new ArrayList<>(List.of(
                    new Sum.Product(input.number(), List.of(half)),
                    new Sum.Product(input.number(), List.of(half, half))));
            products.removeIf(product -> product.multiplier().enclosure().upper() == 0);
            products.addAll(citations.sum().products());
            Refusal.unless(
                    new Sum(products).proves(new Factor.Slack(row.body(), 1, row.lower()), current.frame),
                    "the sum does not give the row in one of the two cases");
        }
        return row;
    }

    private Row curve() {
        Application application = citations.cite(Application.class);
        Curve.Line line = new Curve.Line(input.sign(), input.finite(), input.finite(), input.finite());
        Refusal.unless(
                application.curve().holds(line, current.box.range(application.argument())),
                "the line may cross the curve");
        List<Polynomial.Term> terms = List.of(
                new Polynomial.Term(Value.of(line.sign()), input.pool.power(application.result(), 1)),
                new Polynomial.Term(Value.of(-line.slope()), input.pool.power(application.argument(), 1)));
        return new Row(Value.of(line.least()), new Polynomial(terms, null, input.pool), Value.NO_UPPER);
    }

    private void table() {
        int[] order = input.list(input::variable).stream().mapToInt(j -> j).toArray();
        for (int j : order) {
            Refusal.unless(integer.get(j), "a variable that is eliminated is not an integer");
        }
        Elimination elimination = new Elimination(current.box, input.variables, order);
        for (int count = input.count(); count > 0; count--) {
            elimination.derive(input.variable(), citations.cite(Constraint.class));
        }
        current.floor = Math.max(current.floor, elimination.least(current.goal.polynomial, problem.constraints()));
    }

    /** A new real variable, which equals a polynomial in those before it. */
    private void define() {
        int number = input.count();
        List<Polynomial.Term> terms = new ArrayList<>(input.plain().terms);
        terms.add(new Polynomial.Term(Value.of(-1), input.pool.power(input.variables++, 1)));
        citations.add(number, new Row(Value.ZERO, new Polynomial(terms, null, input.pool), Value.ZERO), main, main.box);
    }

    private void assume() {
        Move move = new Move(input.variable(), input.sign(), input.finite());
        Refusal.unless(
                move.variable < problem.variables().size(), "only a variable of the problem can have a bound assumed");
        assumptions.add(problem.variables().get(move.variable).name() + (move.sign > 0 ? " >= " : " <= ") + move.end);
        make(move);
    }

    private void point() {
        List<Double> values = input.list(input::finite);
        Refusal.unless(values.size() == problem.variables().size(), "the point has the wrong length");
        double cost = problem.cost().enclose(j -> Interval.of(values.get(j))).upper();
        point = new Result.Point(problem.maximizes() ? 0 - cost : cost, problem.violation(values));
    }

    private Result end(long steps) {
        Value least = main.least(integer::get);
        require(least, input.side());
        Refusal.unless(input.isAtEnd(), "the file goes on after its end");
        double bound = least.enclosure().lower();
        return new Result(
                problem.maximizes(),
                problem.maximizes() ? 0 - bound : bound + 0,
                List.copyOf(assumptions),
                point,
                steps);
    }
}

package org.treelift.bounding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.narrowing.Narrowing;
import org.treelift.bounding.narrowing.Narrowings;
import org.treelift.bounding.relaxation.Polytope;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.bounding.relaxation.WarmStart;
import org.treelift.format.water.WaterNetwork.Demand;
import org.treelift.lift.pieces.Cover;
import org.treelift.lift.pieces.Lattice;
import org.treelift.lift.pieces.PieceBuilder;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.proof.Claim;
import org.treelift.proof.Form;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.proof.Terms;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Node;
import org.treelift.search.Pseudocosts;
import org.treelift.search.Shift;
import org.treelift.search.Tuple;

/** Narrows and bounds the tuples of one bag by its relaxation. An instance is not thread-safe. */
public sealed class Bounder implements Bounding permits LeanBounder, ConicBounder {
    /** A bag with a larger LP is bounded by intervals, since each of its tuples would need that LP solved. */
    public static final int MAX_LP_COLUMNS = 40_000;

    /** A smaller LP is solved as quickly from the start. */
    private static final int LEAST_WARM_COLUMNS = 12;

    /** The operations that a tuple takes, however small its LP is. */
    private static final long OVERHEAD = 15_000;

    /** A box that loses this much of a side is bounded again before it is split. */
    private static final double SHRUNK = 0.3;

    /** Unless that side was down to this share of its range already, where narrowing would go on for ever. */
    private static final double SLIVER = 1e-7;

    /** A box whose cost has just closed this much of its gap is bounded again too, while there are few tuples. */
    static final double GAINED = 0.03;

    /** Cuts from integrality that close less of the gap are not tried again inside the box. */
    private static final double LEAST_CUT = 0.01;

    /** Errors of products and functions that add up to less than this share of the gap are not worth LPs of their own. */
    private static final double LEAST_ERROR = 0.1;

    /** A real variable with a smaller share is not split while an integer is fractional. */
    private static final double LEAST_RIVAL_ERROR = 0.01;
    /** Narrowing that takes fewer operations is not worth a second thread. */
    private static final long LEAST_SHARED = 3_000_000;

    /** Of a kept polytope, whose idle rows and products count too. */
    private static final long BYTES_PER_COLUMN = 800;

    /**
     * What is kept with a tuple.
     *
     * @param errors what each variable costs the bound, for a {@link ConicBounder}
     * @param stalls how often the relaxation of a {@link LeanBounder} has had nothing more to give
     */
    record State(
            @Nullable WarmStart warmStart,
            @Nullable Proof proof,
            double @Nullable [] errors,
            boolean worthCutting,
            int stalls,
            boolean isWorthSharing)
            implements Memo {
        private static final State FRESH = new State(null, null, null, true, 0, false);

        static State of(Tuple tuple) {
            return tuple.memo() instanceof State state ? state : FRESH;
        }

        @Override
        public void list(IntConsumer cases, IntConsumer facts) {
            if (warmStart != null) {
                warmStart.cuts().forEach(cut -> facts.accept(cut.fact().number()));
            }
        }

        @Override
        public long bytes() {
            return (warmStart == null ? 0 : warmStart.bytes())
                    + (proof == null ? 0 : BYTES_PER_COLUMN * proof.size.columns());
        }
    }

    /**
     * The polytope that proves a tuple's cost.
     *
     * @param size the least that it takes as a piece
     */
    public record Proof(Polytope polytope, Cover.Size size) {
        /** Of this box or a larger one, if the bounder has a lattice. */
        public static @Nullable Proof of(Tuple tuple) {
            return State.of(tuple).proof;
        }
    }

    /** Another proof for a tuple, with the cost that it proves. That is +∞ if the box has turned out to be empty. */
    public record Offer(@Nullable Proof proof, double cost) {
        /** Gives it to the tuple, and returns what that had. */
        public Offer swapInto(Tuple tuple) {
            State state = State.of(tuple);
            Offer earlier = new Offer(state.proof, tuple.cost());
            tuple.restate(
                    cost, new State(state.warmStart, proof, state.errors, state.worthCutting, state.stalls, false));
            return earlier;
        }
    }

    private final Problem problem;
    private final Branching branching;
    private final FloatPolynomial objective;
    private final double constant;
    private final @Nullable Relaxation relaxation;
    private final @Nullable StrongBranching strong;
    private final Narrowing before;
    private final Narrowing after;
    private final BitSet nonlinear;
    private final Diligence diligence;
    private final CostSteps costSteps;
    private final @Nullable Lattice lattice;
    private final BooleanSupplier stop;
    private final Ledger.@Nullable View certificate;
    private @Nullable SeparatorLp separator;
    private long overhead;

    /** Whether a bound becomes a fact of its own, and the last such fact. */
    private boolean partial;

    private int fact;

    /** With a lattice, each cost is what a polytope on it proves, and that polytope is kept. */
    public Bounder(
            Problem problem,
            @Nullable Relaxation relaxation,
            Branching branching,
            Diligence diligence,
            @Nullable Lattice lattice,
            BooleanSupplier stop) {
        this(problem, relaxation, branching, diligence, lattice, null, stop);
    }

    /** For a part of a problem, whose shifted cost is no goal of a certificate. */
    public static Bounder ofPart(
            Problem part, Branching branching, Ledger.@Nullable View certificate, BooleanSupplier stop) {
        Bounder bounder = new Bounder(
                part, relaxation(part, MAX_LP_COLUMNS), branching, Diligence.LEAST, null, certificate, stop);
        bounder.partial = true;
        return bounder;
    }

    /** For a bag of a search. {@code lattice} is that of the whole problem. */
    Bounder(
            Node node,
            @Nullable Relaxation relaxation,
            Diligence diligence,
            @Nullable Lattice lattice,
            BooleanSupplier stop) {
        this(
                node.bag.local(),
                relaxation,
                node.branching,
                diligence,
                lattice == null ? null : lattice.restrictedTo(node.bag.variables()),
                node.proof,
                stop);
    }

    private Bounder(
            Problem problem,
            @Nullable Relaxation relaxation,
            Branching branching,
            Diligence diligence,
            @Nullable Lattice lattice,
            Ledger.@Nullable View certificate,
            BooleanSupplier stop) {
        this.certificate = certificate;
        if (certificate != null && relaxation != null) {
            relaxation.prove(certificate.lemmas());
        }
        this.lattice = lattice;
        this.diligence = diligence;
        costSteps = diligence.stepped() ? CostSteps.of(problem) : CostSteps.NONE;
        this.branching = branching;
        this.problem = problem;
        this.stop = stop;
        Polynomial cost = problem.objective().body();
        objective = new FloatPolynomial(cost.withoutConstant());
        constant = cost.constantTerm().roundedDown();
        this.relaxation = relaxation;
        before = Narrowings.beforeRelaxation(problem, certificate != null);
        strong = relaxation == null ? null : new StrongBranching(relaxation, before, branching, stop);
        after = relaxation == null ? new Narrowings(List.of()) : Narrowings.afterRelaxation(problem, relaxation, stop);
        nonlinear = problem.nonlinearVariables();
    }

    /** By each bag's whole LP. {@code lattice} is that of the whole problem, if the tuples are to become pieces. */
    public static Maker maker(Diligence diligence, @Nullable Lattice lattice, BooleanSupplier stop) {
        return node -> () -> new Bounder(node, relaxation(node.bag.local(), MAX_LP_COLUMNS), diligence, lattice, stop);
    }

    /** One thread's, in a search that is known to have bounders. */
    public static Bounder of(Node node, int worker) {
        return (Bounder) node.bounding(worker);
    }

    /** Null if it would be too large. */
    public static @Nullable Relaxation relaxation(Problem problem, int maxColumns) {
        Relaxation candidate = problem.variables().size() <= maxColumns ? new Relaxation(problem) : null;
        return candidate != null && candidate.size() <= maxColumns ? candidate : null;
    }

    /** The size of the bag's LP; more than {@link #MAX_LP_COLUMNS} if it has none. */
    public int columns() {
        return relaxation == null ? Integer.MAX_VALUE : relaxation.size();
    }

    @Override
    public long work() {
        return overhead
                + before.work()
                + after.work()
                + (relaxation == null ? 0 : relaxation.work())
                + (separator == null ? 0 : separator.work());
    }

    @Override
    public Agreement reconcile(Node node, Tuple child, Tuple parent) {
        separator = separator == null ? new SeparatorLp(node, stop) : separator;
        return separator.reconcile(child, parent);
    }

    @Override
    public void bound(Tuple tuple, Demand demand) {
        Log log = certificate == null || tuple.number() == 0 ? null : certificate.visit(tuple.number());
        bound(tuple, demand, 0, log);
        if (log != null) {
            log.flush();
        }
    }

    /** Of a part: what the certificate has for the last finite bound. */
    public int fact() {
        return fact;
    }

    /** {@code violation} is the least price of a row's violation; 0 for one that suits the tuple's own gap. The log is in the tuple's case. */
    public void bound(Tuple tuple, Demand demand, double violation, @Nullable Log log) {
        overhead += OVERHEAD;
        long workAtStart = work();
        Shift shift = demand.shift();
        Diligence effort = demand.phase() == Phase.DIVE ? diligence.least() : diligence;
        boolean early = demand.phase() == Phase.EARLY;
        int optimized = early ? effort.optimizedEarly() : effort.optimizedLater();
        // A shifted cost takes any value.
        CostSteps steps = Arrays.stream(shift.slopes()).allMatch(slope -> slope == 0) ? costSteps : CostSteps.NONE;
        double enough = steps.below(demand.wanted());
        State state = State.of(tuple);
        boolean worthCutting = state.worthCutting;
        Box box = tuple.box().copy();
        double cutoff = Rounding.addUp(steps.below(demand.limit()), shift.error());
        double least = least(box, shift.slopes(), cutoff, enough, state.warmStart, log);
        if (relaxation != null && early && effort.roundings() > 0 && worthCutting && least < Math.min(enough, cutoff)) {
            double uncut = least;
            least = Math.max(least, relaxation.tighten(enough, effort.roundings(), stop));
            if (log != null && least > uncut) {
                log.bound(least, relaxation.proof(log));
            }
            worthCutting = !(least - uncut < LEAST_CUT * (enough - uncut) && Double.isFinite(enough));
        }
        least = Tuple.plus(least, -shift.error());
        least = least < enough ? least : steps.raised(least);
        double cost = lattice == null ? Math.max(tuple.cost(), least) : least;
        if (cost > cutoff || cost == Double.POSITIVE_INFINITY) {
            tuple.discard();
            return;
        }
        boolean matters = cost < enough && Double.isFinite(enough);
        // While narrowing alone keeps closing the gap, a split would only double the work.
        boolean gaining =
                optimized == Diligence.ALL && matters && cost - tuple.cost() > GAINED * (enough - tuple.cost());
        if (relaxation == null) {
            tuple.accept(
                    new Tuple.Bounded(box, cost, box.centre(), gaining, branching.widest(box, cost), state, List.of()));
            return;
        }
        Proof proof = lattice == null ? null : proof(relaxation, lattice.around(box));
        WarmStart warmStart = (lattice != null || cost < enough) && relaxation.size() >= LEAST_WARM_COLUMNS
                ? relaxation.warmStart(log)
                : null;
        double[] point = relaxation.point(box);
        double[] errors = relaxation.errors(
                violation > 0 ? violation : (matters ? enough - cost : Math.max(1, Math.abs(cost))) / 2);
        Box solved = box.copy();
        Plane floor = lattice == null && log == null && tuple.slots() > 0 && !effort.strong()
                ? relaxation.narrower().floor(box).lowered(shift.error())
                : null;
        double missing = matters ? enough - cost : Math.abs(cost);
        List<Pseudocosts.Push> pushes =
                effort.strong() ? branching.pushes(box, point, errors, LEAST_RIVAL_ERROR * missing) : List.of();
        // Where integrality is what holds the bound down, splits do more than narrowing.
        boolean idle = !pushes.isEmpty()
                && (optimized < Diligence.ALL
                        ? branching.isInteger(pushes.get(0).variable())
                        : Arrays.stream(errors).sum() < LEAST_ERROR * missing);
        int count = cost < enough && !idle ? optimized : 0;
        long workOfBound = work() - workAtStart;
        if (!after.narrow(
                box,
                new Narrowing.Context(
                        cutoff, shift.slopes(), () -> candidates(box, errors, count, demand.half()), log))) {
            tuple.discard();
            return;
        }
        boolean shared =
                lattice == null && count == Diligence.ALL && work() - workAtStart > 2 * workOfBound + LEAST_SHARED;
        boolean unfinished = shrink(errors, solved, box) || gaining || hasLostAnInteger(box, point);
        Branching.Choice choice = branching.choose(box, point, cost, errors);
        List<Pseudocosts.Observation> observations = List.of();
        pushes = effort.strong() ? branching.pushes(box, point, errors, LEAST_RIVAL_ERROR * missing) : pushes;
        if (!pushes.isEmpty() && strong != null && warmStart != null && !unfinished) {
            StrongBranching.Outcome outcome =
                    strong.choose(pushes, box, shift.slopes(), point, cost, enough, warmStart);
            choice = choice.by(outcome.push());
            observations = outcome.observations();
        }
        State kept = new State(
                warmStart, proof, relaxation.hasMatrices() ? errors : null, worthCutting, state.stalls, shared);
        tuple.accept(new Tuple.Bounded(box, cost, point, unfinished, choice, kept, observations));
        tuple.restOn(floor);
    }

    /** A lower bound of the shifted cost on a box, which is narrowed on the way; +∞ if nothing is below the cutoff. */
    private double least(
            Box box, double[] slopes, double cutoff, double enough, @Nullable WarmStart earlier, @Nullable Log log) {
        double rest = Rounding.addDown(box.least(slopes), constant);
        if (!before.narrow(box, new Narrowing.Context(cutoff, slopes, log))) {
            return Double.POSITIVE_INFINITY;
        }
        if (lattice != null && relaxation != null) {
            return relaxation.solve(lattice.around(box), slopes, enough, earlier, stop);
        }
        Interval range = new Interval();
        objective.enclose(box, range);
        double enclosed = Rounding.addDown(range.lower, rest);
        double solved =
                relaxation == null ? Double.NEGATIVE_INFINITY : relaxation.solve(box, slopes, enough, earlier, stop);
        if (log != null) {
            log.frame();
            Terms terms = relaxation != null && (partial || solved > enclosed) ? relaxation.proof(log) : log.terms();
            if (partial && solved < Double.POSITIVE_INFINITY) {
                return proveShifted(log, slopes, solved, terms);
            }
            log.bound(Math.max(enclosed, solved), terms);
        }
        return Math.max(enclosed, solved);
    }

    private double proveShifted(Log log, double[] slopes, double least, Terms terms) {
        Form cost = log.plain().plus(problem.objective().body());
        IntStream.range(0, slopes.length).forEach(j -> cost.plus(slopes[j], j));
        fact = Double.isFinite(least) ? log.sum(new Claim(cost, least), terms) : 0;
        return least;
    }

    /** What the rows prove on the tuple's own box without envelopes and cuts. Only for a search of pieces. */
    public Offer plainProof(Tuple tuple, Shift shift) {
        Box box = tuple.box().copy();
        if (!before.narrow(box, new Narrowing.Context(Double.POSITIVE_INFINITY, shift.slopes(), null))) {
            return new Offer(null, Double.POSITIVE_INFINITY);
        }
        Relaxation lp = Objects.requireNonNull(relaxation);
        Box frame = Objects.requireNonNull(lattice).around(box);
        double cost = Tuple.plus(lp.solvePlain(frame, shift.slopes(), stop), -shift.error());
        return new Offer(cost == Double.POSITIVE_INFINITY ? null : proof(lp, frame), cost);
    }

    private static Proof proof(Relaxation solved, Box frame) {
        Polytope polytope = solved.polytope(frame);
        return new Proof(polytope, Cover.Size.of(polytope, PieceBuilder.Detail.LEAN, solved.productsInCost()));
    }

    /** See {@link org.treelift.bounding.relaxation.BoxNarrower#narrowEnd}. */
    boolean narrowEnd(Box box, int j, int sign, double cutoff, @Nullable Log log) {
        return Objects.requireNonNull(relaxation).narrower().narrowEnd(box, j, sign, cutoff, log, stop);
    }

    /** See {@link Relaxation#withCutsFor}. */
    public Polytope withTangentsFor(Polytope polytope, List<double[]> others, long effort) {
        return Objects.requireNonNull(relaxation).withCutsFor(polytope, others, 0, effort, stop);
    }

    /** The variables whose products cost the bound most. */
    private int[] candidates(Box box, double[] errors, int count, Half half) {
        int[] open = new int[box.size()];
        int size = 0;
        for (int j = nonlinear.nextSetBit(0); j >= 0 && count > 0; j = nonlinear.nextSetBit(j + 1)) {
            if (!problem.variable(j).isBinary() && branching.isSplittable(box, j)) {
                open[size++] = j;
            }
        }
        return Arrays.stream(open, half == Half.SECOND ? size / 2 : 0, half == Half.FIRST ? size / 2 : size)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -errors[j]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Scales each error by what is left of its side. True if much of their sum is gone. */
    private boolean shrink(double[] errors, Box solved, Box narrowed) {
        double total = 0;
        double left = 0;
        for (int j = 0; j < errors.length; j++) {
            total += errors[j];
            errors[j] *= solved.width(j) > 0 ? narrowed.width(j) / solved.width(j) : 0;
            left += errors[j];
        }
        return left < (1 - SHRUNK) * total
                && branching.relativeWidth(solved, Branching.indexOfLargest(errors)) > SLIVER;
    }

    private boolean hasLostAnInteger(Box box, double[] point) {
        return IntStream.range(0, point.length)
                .anyMatch(j -> problem.variable(j).integer()
                        && Math.abs(box.clamp(j, point[j]) - point[j]) > Branching.FRACTIONAL);
    }
}

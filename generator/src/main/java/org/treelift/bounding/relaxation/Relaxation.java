package org.treelift.bounding.relaxation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.cut.CutFamilies;
import org.treelift.bounding.cut.CutSeparator;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.bounding.integer.IntegerCuts;
import org.treelift.budget.Rule;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Expansion;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.ActiveSet;
import org.treelift.numeric.lp.BasisSolver;
import org.treelift.numeric.lp.DenseSimplex;
import org.treelift.numeric.lp.PathFollowing;
import org.treelift.numeric.lp.Simplex;
import org.treelift.presolve.semidefinite.GramMatrix;
import org.treelift.problem.Monomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;
import org.treelift.proof.Terms;

/**
 * The linear relaxation of a problem over a box. An instance is not thread-safe.
 *
 * <p>Every row is expanded around the box's centre, and each monomial of the expansions becomes a column, tied to its
 * factors by {@link Products} and by {@link CutSeparator}s. The error of the bound shrinks with the square of the box's size. The
 * LP's multipliers are those of a Lagrangian that suits this very box.
 */
public final class Relaxation {
    /** Past this size the first simplex solve is slower than following the central path. */
    public static final int MAX_BASIS_COLUMNS = 3000;

    /** Up to this size the dense simplex method is the quicker one. */
    private static final int MAX_DENSE_COLUMNS = 64;

    /** Or up to this one if a third of the columns are products, whose many envelopes cost it little. */
    private static final int MAX_DENSE_WITH_PRODUCTS = 100;

    private static final int MAX_CUT_ROUNDS = 40;
    private static final int FEW_CUT_ROUNDS = 2;

    /** A round of cuts must close this share of the remaining distance, or of what cuts have gained so far. */
    private static final double LEAST_CUT_GAIN = 0.02;

    /** It must close more where an integer is about to be split, which will move the solution anyway. */
    private static final double LEAST_GAIN_BEFORE_SPLIT = 0.4;

    /** The same for cuts from integrality, which may fall short of it in so many rounds in a row. */
    private static final double LEAST_ROUNDING_GAIN = 0.005;

    private static final int ROUNDING_PATIENCE = 3;

    /** Loose cuts are dropped once they outweigh the other rows by this many entries. */
    private static final int SPARE_ENTRIES = 500;

    /** The operations that the first lines of one application take. */
    private static final long CURVE_WORK = 4000;

    private final int variables;

    private final Products products;
    private final Expanded objective;
    private final ExpandedRows rows;
    private final List<CutSeparator> cuts;
    private final List<ExpandedMatrix> matrices;
    private final CurveErrors curves;
    private final IntegerCuts integral;
    private final Frame frame;
    private final RowIdentities identities;
    private final BoxNarrower narrower;

    private final double[] costs;
    private int columns;

    /** The envelopes lie between the rows of the problem and the cuts. */
    private int firstEnvelope;
    /** Rows from this one on may be deleted again. */
    private int firstCut;

    private double constant;

    /** Whether the LP goes on from another. */
    private boolean inherited;

    /** Whether the LP has another objective than the problem. */
    private boolean narrowing;

    /** The rows behind the last bound, if a certificate is being written. */
    private List<Reason.Use> uses = List.of();

    private long work;
    private long workAtStart;

    public Relaxation(Problem problem) {
        this(problem, MAX_BASIS_COLUMNS);
    }

    /** With up to {@code maxWithBasis} columns the LP keeps a basis, which {@link BoxNarrower} needs. */
    public Relaxation(Problem problem, int maxWithBasis) {
        this(problem, List.of(), List.of(), maxWithBasis);
    }

    public Relaxation(LeanForm form) {
        this(form.problem(), form.cones(), List.of(), MAX_BASIS_COLUMNS);
    }

    /** Matrices take the place of the rounds of tangents. */
    public Relaxation(Problem problem, List<GramMatrix> matrices) {
        this(problem, List.of(), matrices, matrices.isEmpty() ? MAX_BASIS_COLUMNS : -1);
    }

    private Relaxation(Problem problem, List<Row> cones, List<GramMatrix> grams, int maxWithBasis) {
        variables = problem.variables().size();

        products = new Products(variables);
        objective = Expanded.of(problem.objective().minimand(), products);
        rows = new ExpandedRows(problem, products);
        matrices =
                grams.stream().map(gram -> new ExpandedMatrix(gram, products)).toList();
        cuts = CutFamilies.separators(problem, cones, products);
        curves = new CurveErrors(problem);
        integral = new IntegerCuts(problem);
        int size = products.count();
        boolean dense = size <= (3 * (size - variables) >= size ? MAX_DENSE_WITH_PRODUCTS : MAX_DENSE_COLUMNS)
                && Rule.DENSE_SIMPLEX.isOn();
        frame = new Frame(
                problem.variables(),
                products,
                lp -> size > maxWithBasis
                        ? new PathFollowing(lp)
                        : dense ? new DenseSimplex(lp, size) : new Simplex(lp));
        identities = new RowIdentities(frame, products, rows.places.length);
        costs = new double[size];
        narrower = new BoxNarrower(this, frame);
    }

    /**
     * From now on it uses only rows that a certificate can prove, and keeps their reasons. To be called before the first LP. */
    public void prove(Lemmas lemmas) {
        frame.rows.keepReasons();
        rows.prove(lemmas);
        matrices.forEach(matrix -> matrix.prove(lemmas));
    }

    /** What the last bound rests on: a sum that leaves that much of the cost or, for +∞, is negative throughout the box. */
    public Terms proof(Log log) {
        return log.terms(uses);
    }

    public boolean hasMatrices() {
        return !matrices.isEmpty();
    }

    /** The most columns that the LP can have. */
    public int size() {
        return products.count();
    }

    /** About how many operations all calls so far took. */
    public long work() {
        return work + rows.work() + frame.solver.work() + integral.work();
    }

    /**
     * A proven lower bound of objective + shift·x over the feasible points of a box; +∞ if there are none.
     *
     * @param enough a bound that would do, so that no effort is spent beyond it
     */
    public double solve(Box box, double[] shift, double enough, BooleanSupplier stop) {
        return solve(box, shift, enough, true, MAX_CUT_ROUNDS, null, stop);
    }

    /** The same, going on from the LP of a box that holds this one. */
    public double solve(Box box, double[] shift, double enough, @Nullable WarmStart earlier, BooleanSupplier stop) {
        return solve(box, shift, enough, true, MAX_CUT_ROUNDS, earlier, stop);
    }

    /**
     * Goes on with the last LP, by rounds of cuts from the integrality of variables while those pay. Returns the new bound.
     */
    public double tighten(double enough, int rounds, BooleanSupplier stop) {
        double bound = Double.NEGATIVE_INFINITY;
        if (!(frame.solver instanceof BasisSolver simplex)) {
            return bound;
        }
        double first = simplex.value();
        double previous = first;
        for (int round = 0, idle = 0; round < rounds && idle < ROUNDING_PATIENCE; round++) {
            if (bound >= enough - constant || stop.getAsBoolean() || !integral.isFractional(frame)) {
                break;
            }
            if (round > 0) {
                simplex.dropLooseRows(firstCut);
                simplex.solve(Double.POSITIVE_INFINITY, stop);
            }
            int before = frame.rows.count();
            integral.separate(frame, simplex, columns, firstEnvelope, stop);
            if (frame.rows.count() == before) {
                break;
            }
            List<Reason.Use> earlier = uses;
            double improved = improve(enough - constant, FEW_CUT_ROUNDS, stop);
            uses = improved > bound ? uses : earlier;
            bound = Math.max(bound, improved);
            double value = simplex.value();
            idle = value - previous > LEAST_ROUNDING_GAIN * Math.min(enough - constant - value, value - first)
                    ? 0
                    : idle + 1;
            previous = value;
        }
        return bound == Double.POSITIVE_INFINITY ? bound : Rounding.addDown(bound, constant);
    }

    /** The first LP on a box, which {@link #addTangents} goes on with. */
    public double solveUncut(Box box, BooleanSupplier stop) {
        return solve(box, new double[variables], Double.POSITIVE_INFINITY, true, 0, null, stop);
    }

    /** Goes on with the last LP, by one round of tangents. Returns the new bound. */
    public double addTangents(BooleanSupplier stop) {
        boolean feasible = hasMatrices() || !separate() || frame.solver.solve(Double.POSITIVE_INFINITY, stop);
        return feasible ? bound() : Double.POSITIVE_INFINITY;
    }

    /** A bound for a box inside that of an earlier LP, with one round of new cuts. */
    public double probe(Box box, double[] shift, double enough, WarmStart earlier, BooleanSupplier stop) {
        return solve(box, shift, enough, true, 1, earlier, stop);
    }

    /** Of the last LP, which has not been used for narrowing since. Null if it has no basis. */
    public @Nullable WarmStart warmStart() {
        return warmStart(null);
    }

    /** The same, with its cuts proved in a log. */
    public @Nullable WarmStart warmStart(@Nullable Log log) {
        return frame.solver instanceof BasisSolver simplex ? identities.capture(simplex.basis(), firstCut, log) : null;
    }

    /** The same without envelopes and cuts, so that a product is known only by its range. It suits small boxes. */
    public double solvePlain(Box box, double[] shift, BooleanSupplier stop) {
        return solve(box, shift, Double.POSITIVE_INFINITY, false, 0, null, stop);
    }

    private double solve(
            Box box,
            double[] shift,
            double enough,
            boolean tied,
            int rounds,
            @Nullable WarmStart earlier,
            BooleanSupplier stop) {
        workAtStart = work();
        if (!build(box, shift, tied)) {
            return Double.POSITIVE_INFINITY;
        }
        inherited = earlier != null;
        narrowing = false;
        ActiveSet guess = earlier == null ? null : identities.restore(earlier);
        addFirstCuts();
        if (frame.solver instanceof BasisSolver simplex) {
            simplex.start(columns, costs, guess);
        } else {
            frame.solver.start(columns, costs);
        }
        double bound = improve(enough - constant, rounds, stop);
        return bound == Double.POSITIVE_INFINITY ? bound : Rounding.addDown(bound, constant);
    }

    /** All of the LP but its cuts. False if a row cannot hold. */
    private boolean build(Box box, double[] shift, boolean tied) {
        layOut(box);
        setCosts(box, shift);
        if (!addRows()) {
            return false;
        }
        if (tied) {
            addEnvelopes();
        }
        firstCut = frame.rows.count();
        if (frame.solver instanceof PathFollowing path) {
            path.require(matrices.stream().map(matrix -> matrix.on(frame)).toList());
        }
        return true;
    }

    /** Solves, and adds tangents for as long as they close a fair part of the distance to {@code enough}. */
    private double improve(double enough, int rounds, BooleanSupplier stop) {
        double first = Double.NaN;
        double previous = Double.NEGATIVE_INFINITY;
        for (int round = 0, idle = 0; ; round++) {
            if (!frame.solver.solve(enough, stop)) {
                uses = frame.solver.uses();
                return Double.POSITIVE_INFINITY;
            }
            double value = frame.solver.value();
            first = round == 0 ? value : first;
            double worthwhile = inherited && !narrowing && integral.isFractional(frame)
                    ? LEAST_GAIN_BEFORE_SPLIT * Math.min(enough - value, Math.abs(value + constant))
                    : LEAST_CUT_GAIN * Math.min(enough - value, value - first);
            idle = value - previous > worthwhile ? 0 : idle + 1;
            previous = value;
            if (round == rounds
                    || !matrices.isEmpty()
                    || idle > 1
                    || value > enough
                    || stop.getAsBoolean()
                    || !separate()) {
                double bound = frame.solver.bound();
                uses = frame.solver.uses();
                return bound;
            }
        }
    }

    private boolean separate() {
        if (frame.rows.nonzeros() > 2 * frame.rows.entriesBefore(firstCut) + SPARE_ENTRIES) {
            frame.solver.dropLooseRows(firstCut);
        }
        int before = frame.rows.count();
        Arrays.setAll(frame.point, frame::x);
        for (CutSeparator cut : cuts) {
            if (!narrowing || !cut.isDear()) {
                work -= cut.work();
                cut.separate(frame);
                work += cut.work();
            }
        }
        work += 20L * cuts.size() + CURVE_WORK / 4 * curves.size();
        return frame.rows.count() > before;
    }

    private void layOut(Box box) {
        frame.rows.clear();
        columns = 0;
        for (int j = 0; j < variables; j++) {
            frame.box.set(j, box.lower()[j], box.upper()[j]);
            frame.centres[j] = box.middle(j);
            frame.radii[j] = Expansion.radius(box, j);
        }
        for (int number = 0; number < products.count(); number++) {
            Monomial monomial = products.monomial(number);
            boolean moves = true;
            for (int k = 0; k < monomial.size(); k++) {
                moves &= frame.radii[monomial.variable(k)] > 0;
            }
            frame.columns[number] = moves ? columns++ : -1;
            if (moves) {
                frame.monomials[columns - 1] = number;
                frame.entry(number, 1);
                frame.rows.finish(Expansion.isSquare(monomial) ? 0 : -1, 1);
                identities.isBound(number);
            }
        }
    }

    private void setCosts(Box box, double[] shift) {
        Arrays.fill(costs, 0);
        objective.expansion().expand(box);
        constant = objective.expansion().coefficient(0);
        double magnitude = Math.abs(constant);
        for (int m = 1; m < objective.monomials().length; m++) {
            if (frame.columns[objective.monomials()[m]] >= 0) {
                costs[frame.columns[objective.monomials()[m]]] =
                        objective.expansion().coefficient(m);
                magnitude += Math.abs(objective.expansion().coefficient(m));
            }
        }
        for (int j = 0; j < variables; j++) {
            constant += shift[j] * frame.centres[j];
            magnitude += Math.abs(shift[j]) * (Math.abs(frame.centres[j]) + frame.radii[j]);
            if (frame.columns[j] >= 0) {
                costs[frame.columns[j]] += shift[j] * frame.radii[j];
            }
        }
        constant -= objective.expansion().error() + Rounding.error(variables + 8.0, magnitude);
        if (!Double.isFinite(constant)) {
            // The objective overflows on this box, so the LP can only tell whether the box is empty.
            Arrays.fill(costs, 0);
            constant = Double.NEGATIVE_INFINITY;
        }
    }

    /** False if a row cannot hold. */
    private boolean addRows() {
        boolean possible = rows.addTo(frame, identities);
        uses = possible ? uses : List.of(rows.failure());
        firstEnvelope = frame.rows.count();
        return possible;
    }

    private void addFirstCuts() {
        cuts.forEach(cut -> cut.begin(frame));
        work += CURVE_WORK * curves.size();
    }

    private void addEnvelopes() {
        for (int number = variables; number < products.count(); number++) {
            List<Products.Envelope> envelopes = products.envelopes(number);
            for (int k = 0; frame.columns[number] >= 0 && k < envelopes.size(); k++) {
                addEnvelope(envelopes.get(k));
                identities.isEnvelope(number, k);
                if (frame.isProving()) {
                    frame.rows.because(products.reason(number, envelopes.get(k)));
                }
            }
        }
        work += 500 + 10L * frame.rows.nonzeros();
    }

    private void addEnvelope(Products.Envelope envelope) {
        for (int e = 0; e < envelope.monomials().length; e++) {
            frame.entry(envelope.monomials()[e], envelope.coefficients()[e]);
        }
        frame.rows.finish(envelope.least(), Double.POSITIVE_INFINITY);
    }

    /** The rows of the last LP, which was solved on this box and has not been used for narrowing since. */
    public Polytope polytope(Box box) {

        PolytopeCapture capture = new PolytopeCapture(frame, products, frame.solver.proof());
        rows.addTo(capture);
        if (firstCut > firstEnvelope) {
            capture.addEnvelopes(firstEnvelope);
        }
        IntStream.range(firstCut, frame.rows.count()).forEach(row -> capture.add(Polytope.Source.CUT, row));
        if (frame.solver instanceof PathFollowing path) {
            path.forEachCut(capture::addMatrixCut);
        }
        return capture.on(box, frame.solver.reducedCosts());
    }

    /** The rows of the problem, expanded on a box, and the first lines of its functions. Empty if one of them cannot hold there. */
    public Optional<Polytope> expansionsOn(Box box) {
        layOut(box);
        if (!addRows()) {
            return Optional.empty();
        }
        addFirstCuts();
        PolytopeCapture capture = new PolytopeCapture(frame, products, new double[frame.rows.count()]);
        rows.addTo(capture);
        IntStream.range(firstEnvelope, frame.rows.count())
                .forEach(row -> capture.add(Polytope.Source.DERIVED_ROW, row));
        return Optional.of(capture.on(box, new double[0]));
    }

    /** The products in the expansion of the objective. */
    public BitSet productsInCost() {
        BitSet used = new BitSet();
        Arrays.stream(objective.monomials())
                .filter(number -> number >= variables)
                .forEach(used::set);
        return used;
    }

    /**
     * A polytope with the cuts that other shifts call for, within a number of operations. One that another relaxation has
     * made stays as it is.
     *
     * @param roundings how many rounds of cuts each shift takes from the integrality of variables
     */
    public Polytope withCutsFor(
            Polytope polytope, List<double[]> shifts, int roundings, long effort, BooleanSupplier given) {
        Polytope richer = polytope;
        long limit = work() + effort;
        BooleanSupplier stop = () -> work() > limit || given.getAsBoolean();
        for (double[] shift : polytope.products().count() == size() ? shifts : List.<double[]>of()) {
            if ((roundings > 0 || !cuts.isEmpty() || hasMatrices())
                    && !stop.getAsBoolean()
                    && solve(polytope.frame(), shift, Double.POSITIVE_INFINITY, stop) < Double.POSITIVE_INFINITY
                    && tighten(Double.POSITIVE_INFINITY, roundings, stop) < Double.POSITIVE_INFINITY) {
                richer = richer.withCutsOf(polytope(polytope.frame()));
            }
        }
        return richer;
    }

    /** The last solution, in the model's units. */
    public double[] point(Box box) {
        double[] point = new double[variables];
        for (int j = 0; j < variables; j++) {
            point[j] = frame.x(j) > box.lower()[j] ? Math.min(frame.x(j), box.upper()[j]) : box.lower()[j];
        }
        return point;
    }

    /** The rate at which the last LP's value rises with each row's body. */
    public double[] multipliers() {
        double[] all = frame.solver.multipliers();
        return Arrays.stream(rows.places)
                .mapToDouble(row -> row < 0 ? 0 : -all[row] * frame.rows.scale(row))
                .toArray();
    }

    /** For each row of the problem, its multiplier in the last bound if the polytope has it as a linear row, and else zero. */
    public double[] pricesOfLinearRows() {
        double[] all = frame.solver.proof();
        double[] prices = new double[rows.places.length];
        rows.verbatim.stream()
                .filter(r -> rows.places[r] >= 0)
                .forEach(r -> prices[r] = all[rows.places[r]] * frame.rows.scale(rows.places[r]));
        return prices;
    }

    /**
     * For each variable, about how much the last bound is too low on its account.
     *
     * @param floor the least price of a violation as large as its row's range over the box
     */
    public double[] errors(double floor) {
        double[] multipliers = frame.solver.multipliers();
        double[] errors = new ProductErrors(frame, products).of(costs, rows.places, multipliers, floor);
        curves.add(frame, multipliers, firstCut, floor, errors);
        return errors;
    }

    public BoxNarrower narrower() {
        return narrower;
    }

    /** Of the last LP, for the problem's objective. */
    double bound() {
        return Rounding.addDown(frame.solver.bound(), constant);
    }

    long workOfLast() {
        return work() - workAtStart;
    }

    int columns() {
        return columns;
    }

    /** False if a row cannot hold. */
    boolean buildWithoutSolving(Box box) {
        boolean possible = build(box, new double[variables], true);
        if (possible) {
            addFirstCuts();
        }
        return possible;
    }

    /** A bound for the costs that the solver has been given in place of the problem's, which are those of one column. */
    double solveForAnEnd(BooleanSupplier stop) {
        narrowing = true;
        return improve(1, FEW_CUT_ROUNDS, stop);
    }

    void addCutoff(double cutoff) {
        if (Double.isFinite(cutoff) && Double.isFinite(constant)) {
            for (int column = 0; column < columns; column++) {
                frame.rows.entry(column, costs[column]);
            }
            frame.rows.finish(Double.NEGATIVE_INFINITY, Rounding.addUp(cutoff, -constant));
            frame.rows.because((log, sum, weight) -> sum.plus(weight, log.limit(cutoff)));
            firstCut = frame.rows.count();
        }
    }
}

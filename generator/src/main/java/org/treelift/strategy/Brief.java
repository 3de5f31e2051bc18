package org.treelift.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.Bounder;
import org.treelift.bounding.ConicBounder;
import org.treelift.bounding.Diligence;
import org.treelift.bounding.LeanBounder;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.lift.pieces.Lattice;
import org.treelift.lift.splitting.Split;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.semidefinite.HermitianForm;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.problem.Problem;
import org.treelift.proof.Certificate;
import org.treelift.search.Bounding;
import org.treelift.search.Goal;
import org.treelift.search.Pace;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;
import org.treelift.search.SearchLoop;
import org.treelift.search.Strategy;
import org.treelift.tables.Bag;

/**
 * What strategies make their searches from.
 *
 * @param declared where points are verified; they are sought in the rescaled problem
 * @param asPieces whether the tuples are to become an LP, and so keep their polytopes
 * @param certificate where each search is to prove its bound
 */
public record Brief(
        Problem declared,
        Rescaling units,
        Goal goal,
        boolean asPieces,
        Budget budget,
        Optional<HermitianForm> hermitian,
        @Nullable Certificate certificate) {
    public Brief(
            Problem declared,
            Rescaling units,
            Goal goal,
            boolean asPieces,
            Budget budget,
            Optional<HermitianForm> hermitian) {
        this(declared, units, goal, asPieces, budget, hermitian, null);
    }

    /** The name of the searches that have a {@link ConicBounder}. */
    public static final String SEMIDEFINITE = "semidefinite";

    /** For a search that deletes what is worse than its incumbent. */
    public static SearchLoop loop(
            Problem declared, Rescaling units, Goal goal, List<Function<Brief, Strategy>> strategies, Budget budget) {
        return loop(declared, units, goal, strategies, budget, null);
    }

    /** The same. With a certificate, only the strategies that prove their steps take part. */
    public static SearchLoop loop(
            Problem declared,
            Rescaling units,
            Goal goal,
            List<Function<Brief, Strategy>> strategies,
            Budget budget,
            @Nullable Certificate certificate) {
        Brief brief = new Brief(declared, units, goal, false, budget, HermitianForm.of(declared), certificate);
        return new SearchLoop(
                declared, units, goal, brief.hermitian.orElse(null), () -> brief.portfolio(strategies), budget);
    }

    public Portfolio portfolio(List<Function<Brief, Strategy>> strategies) {
        return new Portfolio(strategies.stream()
                .map(maker -> maker.apply(this))
                .filter(strategy ->
                        (!asPieces || strategy.yieldsPieces()) && (certificate == null || strategy.proves()))
                .toList());
    }

    public Problem problem() {
        return units.problem();
    }

    public TreeDecomposition oneBag() {
        return oneBag(problem().relevantVariables().stream().toArray());
    }

    /** A variable that has been fixed late may still be in the objective. */
    private TreeDecomposition oneBag(int[] variables) {
        int[] all = IntStream.concat(
                        Arrays.stream(variables),
                        Arrays.stream(problem().objective().body().variables()))
                .distinct()
                .sorted()
                .toArray();
        return new TreeDecomposition(new int[][] {all}, new int[] {-1});
    }

    public Search search(String name, Split split, TreeDecomposition layout, Bounding.Maker bounding) {
        return new Search(
                name,
                split,
                layout,
                bounding,
                asPieces ? Pace.THRIFTY : Pace.QUICK,
                budget,
                certificate == null ? null : certificate.open(units::exponent));
    }

    /** The problem of {@link #oneBag}, as its bounding sees it. */
    Problem wholeBag() {
        return Bag.of(problem(), problem().objective().minimand(), oneBag())
                .get(0)
                .local();
    }

    /** On {@link #oneBag}. */
    Search alone(String name, Bounding.Maker bounding) {
        return search(name, Split.none(problem()), oneBag(), bounding);
    }

    /** With each bag's LP. The dear steps pay in a bag that stands alone. */
    Search linear(Split split, TreeDecomposition layout) {
        Lattice lattice = asPieces ? lattice(split.problem()) : null;
        return search(
                "linear",
                split,
                layout,
                layout.size() > 1
                        ? Bounder.maker(Diligence.LEAST, lattice, budget.stop())
                        : LeanBounder.whereLean(diligence(), lattice, budget.stop()));
    }

    /** Of a form in the model's units. */
    public Search conic(HermitianForm form) {
        SemidefiniteForm relaxed = form.relaxed();
        Problem rescaled = units.apply(relaxed.problem());
        if (certificate != null) {
            form.prove(certificate.root().lemmas(), Box.of(declared.variables()));
            rescaled = rescaled.withObjective(problem().objective());
        }
        return conic(new SemidefiniteForm(rescaled, relaxed.matricesIn(units::inNewUnits)));
    }

    public Search conic(SemidefiniteForm form) {
        Bounding.Maker bounding =
                ConicBounder.of(form.matrices(), diligence(), asPieces ? lattice(form.problem()) : null, budget);
        return search(SEMIDEFINITE, Split.none(form.problem()), oneBag(form.variables()), bounding);
    }

    /** Of a form in the model's units, which may have variables of its own after the problem's. */
    Search conicBeside(SemidefiniteForm form) {
        SemidefiniteForm rescaled =
                new SemidefiniteForm(units.apply(form.problem()), form.matricesIn(units::inNewUnits));
        return search(
                SEMIDEFINITE,
                Split.extended(rescaled.problem(), problem().variables().size()),
                oneBag(rescaled.variables()),
                ConicBounder.of(rescaled.matrices(), diligence(), null, budget));
    }

    private Diligence diligence() {
        return asPieces ? Diligence.ALONE_AS_PIECES : Diligence.ALONE;
    }

    /** For the rescaled problem, or for that with rows split. */
    public Lattice lattice(Problem split) {
        return Lattice.of(split, units, goal.gap());
    }
}

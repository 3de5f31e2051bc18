package org.treelift.strategy;

import java.util.Optional;
import org.treelift.bounding.Bounder;
import org.treelift.bounding.Diligence;
import org.treelift.bounding.relaxation.LeanForm;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Rule;
import org.treelift.presolve.MultipliedEquations;
import org.treelift.search.Search;

/** The whole bag with its equations multiplied by variables, which makes the LP a few times larger. */
final class ProductTrial extends Trial {
    private static final long DUE = 300_000_000;

    /** Its first round takes seconds, in which no point is sought. */
    private static final long DUE_WITHOUT_POINT = 10 * DUE;

    ProductTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        return work >= (Double.isFinite(aim.incumbent()) ? DUE : DUE_WITHOUT_POINT);
    }

    @Override
    Optional<Search> search() {
        return Optional.of(brief.problem())
                .filter(problem ->
                        problem.variables().size() <= Relaxation.MAX_BASIS_COLUMNS && Rule.MULTIPLIED_EQUATIONS.isOn())
                // Cones and switched rows lose too little in the LP.
                .filter(problem -> LeanForm.of(problem).isEmpty())
                .flatMap(problem -> MultipliedEquations.of(brief.wholeBag(), Relaxation.MAX_BASIS_COLUMNS))
                .map(multiplied -> brief.alone(
                        "products",
                        node -> () -> new Bounder(
                                node.bag.local(),
                                new Relaxation(multiplied),
                                node.branching,
                                Diligence.ALONE,
                                null,
                                brief.budget().stop())));
    }
}

package org.treelift.strategy;

import java.util.Optional;
import org.treelift.bounding.prices.Lagrangian;
import org.treelift.bounding.prices.PriceBounder;
import org.treelift.budget.Rule;
import org.treelift.problem.Problem;
import org.treelift.search.Search;

/** The Lagrangian at a local optimum of a long continuous problem, before any LP. */
final class PriceTrial extends Trial {
    /** With fewer variables an LP is as quick, and knows more. */
    private static final int LEAST_VARIABLES = 300;

    /** A variable that all stages share must be split a few times before the bound moves. */
    private static final int ROUNDS_TO_SPLIT = 8;

    private boolean shared;

    PriceTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        return true;
    }

    @Override
    int rounds() {
        return shared ? ROUNDS_TO_SPLIT : 1;
    }

    @Override
    Optional<Search> search() {
        if (brief.problem().variables().size() < LEAST_VARIABLES
                || !Rule.PRICES.isOn()
                || brief.problem().variables().stream()
                        .anyMatch(variable -> variable.integer() && !variable.isFixed())) {
            return Optional.empty();
        }
        Problem bag = brief.wholeBag();
        return Lagrangian.of(bag).map(lagrangian -> {
            shared = lagrangian.shared().length > 0;
            return brief.alone(
                    "prices",
                    node -> () -> new PriceBounder(
                            bag,
                            lagrangian,
                            node.branching,
                            brief.goal().gap(),
                            brief.budget().stop()));
        });
    }
}

package org.treelift.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.treelift.budget.Rule;
import org.treelift.lift.splitting.Split;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/** The strategies in use. See {@link Strategy} for what their order means. */
public final class Strategies {
    public static final List<Function<Brief, Strategy>> ALL = List.of(
            GivenTree::new,
            PowerFlowBag::new,
            ConicTrial::new,
            PriceTrial::new,
            CostTrial::new,
            Stages::new,
            NarrowTree::new,
            BlockTrial::new,
            ProductTrial::new,
            MomentTrial::new,
            WholeBag::new);

    public static final List<Function<Brief, Strategy>> WHOLE_BAG = List.of(WholeBag::new);

    private Strategies() {}

    /** The user's own decomposition, which nothing then competes with. */
    private record GivenTree(Brief brief) implements Strategy {
        @Override
        public Optional<Search> open() {
            return Optional.ofNullable(brief.goal().tree()).map(given -> {
                Split split = given.split();
                return brief.linear(
                        new Split(brief.units().apply(split.problem()), split.links(), split.routes(), split.order()),
                        given.decomposition());
            });
        }

        @Override
        public boolean yieldsPieces() {
            return true;
        }
    }

    /** On a meshed grid no LP comes near the semidefinite bound. */
    private record PowerFlowBag(Brief brief) implements Strategy {
        @Override
        public Optional<Search> open() {
            return brief.hermitian()
                    .filter(form -> Rule.POWER_FLOW.isOn() && (brief.certificate() == null || form.keepsObjective()))
                    .map(brief::conic);
        }

        @Override
        public boolean proves() {
            return true;
        }
    }

    /** Plain spatial branch and bound. */
    private record WholeBag(Brief brief) implements Strategy {
        @Override
        public Optional<Search> open() {
            return Optional.of(brief.linear(Split.none(brief.problem()), brief.oneBag()));
        }

        @Override
        public boolean proves() {
            return true;
        }

        @Override
        public boolean yieldsPieces() {
            return true;
        }
    }
}

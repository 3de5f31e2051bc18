package org.treelift.strategy;

import org.jspecify.annotations.Nullable;
import org.treelift.bounding.stages.Chain;
import org.treelift.bounding.stages.Sweep;
import org.treelift.budget.Rule;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/** Dynamic programming along a chain of stages. It joins when a tree would, and leads for as long as it does well. */
final class Stages implements Strategy {
    static final String NAME = "stages";

    /** It first gets this many operations for each variable. */
    private static final long WORK_PER_VARIABLE = 2_000_000;

    /** With a wider gap after those, the other searches do as well, unless integers make their LPs weak. */
    private static final double FIRST_GAP = 0.1;

    /** Stages of fewer real variables, on average, are left to a tree, unless a certificate rules that out. */
    private static final int LEAST_STAGE = 15;

    private final Brief brief;
    private boolean tried;
    private @Nullable Lead lead;

    Stages(Brief brief) {
        this.brief = brief;
    }

    @Override
    public void join(Portfolio portfolio, Aim aim) {
        if (!tried && Rule.STAGES.isOn() && !brief.budget().isSpent() && NarrowTree.isDue(portfolio.first())) {
            tried = true;
            Chain.of(brief.wholeBag(), brief.budget().stop())
                    .filter(chain -> isDiscrete(chain)
                            || brief.certificate() != null
                            || chain.split().problem().variables().size()
                                    >= LEAST_STAGE * chain.bags().size())
                    .ifPresent(chain -> {
                        Search search = brief.alone(NAME, node -> () -> new Sweep(chain, brief.budget(), node));
                        portfolio.makeWayFor(search);

                        lead = new Lead(
                                search,
                                WORK_PER_VARIABLE
                                        * chain.split().problem().variables().size(),
                                isDiscrete(chain) ? Double.POSITIVE_INFINITY : FIRST_GAP);
                    });
        }
        if (lead != null) {
            lead.judge(portfolio, aim.incumbent(), false);
        }
    }

    private static boolean isDiscrete(Chain chain) {
        return chain.split().problem().variables().stream()
                .anyMatch(variable -> variable.integer() && !variable.isFixed());
    }

    @Override
    public boolean proves() {
        return true;
    }
}

package org.treelift.strategy;

import java.util.Optional;
import org.treelift.bounding.costs.CostTables;
import org.treelift.budget.Rule;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;

/** Min-sum over tables of costs, once the other searches have taken a part of what that will. */
final class CostTrial extends Trial {
    static final String NAME = "tables";

    /** So many operations take about a second, and are spent at once. */
    private static final long AT_ONCE = 1_000_000_000;

    /** Tables finish what they begin, so they may take this many times the effort so far. */
    private static final long ADVANTAGE = 4;

    private boolean planned;
    private Optional<CostTables> tables = Optional.empty();

    CostTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        if (!planned && work >= Portfolio.HEAD_START && Rule.COST_TABLES.isOn()) {
            planned = true;
            tables = CostTables.of(brief.wholeBag(), brief.budget());
        }
        return tables.filter(found -> found.work() <= AT_ONCE + ADVANTAGE * work)
                .isPresent();
    }

    @Override
    Optional<Search> search() {
        return tables.flatMap(found -> Optional.of(brief.alone(NAME, node -> () -> found))
                .filter(search -> search.root().proof == null
                        || found.prove(search.root().bag.local(), search.root().proof)));
    }

    @Override
    public boolean proves() {
        return true;
    }
}

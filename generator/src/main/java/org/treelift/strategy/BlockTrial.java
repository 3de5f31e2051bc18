package org.treelift.strategy;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.treelift.bounding.Bounder;
import org.treelift.bounding.blocks.BlockBounder;
import org.treelift.bounding.blocks.Blocks;
import org.treelift.bounding.relaxation.LeanForm;
import org.treelift.budget.Rule;
import org.treelift.problem.Problem;
import org.treelift.search.Search;

/** The decomposition into blocks. */
final class BlockTrial extends Trial {
    private static final long DUE = 300_000_000;

    BlockTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        return work >= DUE;
    }

    @Override
    Optional<Search> search() {
        Problem problem = brief.problem();
        // Cones and switched rows lose too little in the LP.
        if (problem.variables().size() > Bounder.MAX_LP_COLUMNS
                || LeanForm.of(problem).isPresent()) {
            return Optional.empty();
        }
        BooleanSupplier stop = brief.budget().stop();
        return Blocks.of(brief.wholeBag(), brief.certificate() != null, stop)
                .filter(blocks -> Rule.BLOCKS.isOn())
                .map(blocks -> brief.alone("blocks", BlockBounder.maker(blocks, brief.budget())));
    }

    @Override
    public boolean proves() {
        return true;
    }
}

package org.treelift.strategy;

import java.util.Optional;
import java.util.Set;
import org.treelift.bounding.Bounder;
import org.treelift.bounding.Diligence;
import org.treelift.bounding.costs.CostTables;
import org.treelift.bounding.stages.Chain;
import org.treelift.bounding.stages.Seeds;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.lift.splitting.Split;
import org.treelift.presolve.semidefinite.HermitianForm;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.search.Pace;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/** For a search that proves its bound without pieces, one that cuts the problem in the same places and keeps them. */
public final class Twin {
    private Twin() {}

    /** Whether the search of this name may have one. */
    public static boolean suits(String leader) {
        return Set.of(Brief.SEMIDEFINITE, Stages.NAME, CostTrial.NAME).contains(leader);
    }

    /** Whether that is made in one go, and so waits for the last incumbent. */
    public static boolean waits(String leader) {
        return leader.equals(Stages.NAME);
    }

    /** One that waits may take this many operations, and be this burden. */
    public static Optional<Search> of(String leader, Brief brief, Strategy.Aim aim, long effort, double burden) {
        return switch (leader) {
            case Brief.SEMIDEFINITE ->
                HermitianForm.of(brief.declared())
                        .map(brief::conic)
                        .or(() -> SemidefiniteForm.ofMoments(brief.problem()).map(brief::conic));
            case Stages.NAME ->
                Chain.of(brief.problem(), brief.budget().stop())
                        .flatMap(chain -> Optional.of(tree(
                                        brief, chain.split(), chain.decomposition(), Diligence.STAGE, Pace.SPARING))
                                .filter(search -> Seeds.plant(search, chain, aim, effort, burden, brief.budget())));
            case CostTrial.NAME ->
                CostTables.of(brief.problem(), brief.budget())
                        .map(tables -> tree(
                                brief,
                                Split.none(brief.problem()),
                                tables.decomposition()
                                        .restrictedTo(brief.problem().relevantVariables()::get),
                                Diligence.LEAST,
                                Pace.BISECTING));
            default -> Optional.empty();
        };
    }

    private static Search tree(Brief brief, Split split, TreeDecomposition bags, Diligence diligence, Pace pace) {
        return new Search(
                "linear",
                split,
                bags,
                Bounder.maker(
                        diligence,
                        brief.lattice(split.problem()),
                        brief.budget().stop()),
                pace,
                brief.budget());
    }
}

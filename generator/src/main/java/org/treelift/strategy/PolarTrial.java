package org.treelift.strategy;

import java.util.Optional;
import org.treelift.budget.Rule;
import org.treelift.presolve.semidefinite.PolarForm;
import org.treelift.search.Search;

/** The semidefinite relaxation of a power flow in polar form, on which no LP comes near. */
final class PolarTrial extends Trial {

    PolarTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        return true;
    }

    @Override
    Optional<Search> search() {
        return PolarForm.of(brief.declared())
                .filter(form -> Rule.POWER_FLOW.isOn())
                .map(brief::conicBeside);
    }
}

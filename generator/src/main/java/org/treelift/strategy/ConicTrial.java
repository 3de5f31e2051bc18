package org.treelift.strategy;

import java.util.Optional;
import org.treelift.budget.Rule;
import org.treelift.presolve.semidefinite.PolarForm;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.search.Search;

/** A conic relaxation that a problem's shape suggests, before any LP: that of a power flow in polar form, or of many cones. */
final class ConicTrial extends Trial {

    /** With fewer cones, an LP with their tangents is as quick, and can be split. */
    private static final int LEAST_CONES = 200;

    ConicTrial(Brief brief) {
        super(brief, 0.3);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        return Rule.POWER_FLOW.isOn();
    }

    @Override
    boolean isOftenExact() {
        return true;
    }

    @Override
    Optional<Search> search() {
        return PolarForm.of(brief.declared())
                .or(() -> SemidefiniteForm.ofCones(brief.declared(), LEAST_CONES))
                .map(brief::conicBeside);
    }
}

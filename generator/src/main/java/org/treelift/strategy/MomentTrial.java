package org.treelift.strategy;

import java.util.Optional;
import org.treelift.budget.Rule;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.search.Search;

/** The semidefinite relaxation of a quadratic problem, once the other searches have cost more than one solve of it will. */
final class MomentTrial extends Trial {
    /** Most problems close within this many operations. */
    private static final long FIRST_DUE = 500_000_000;

    private long due = FIRST_DUE;
    private Optional<SemidefiniteForm> form = Optional.empty();

    MomentTrial(Brief brief) {
        super(brief, 0.5);
    }

    @Override
    boolean isDue(long work, Aim aim) {
        if (work < due || !Double.isFinite(aim.cutoff())) {
            return false;
        }
        form = form.or(() -> SemidefiniteForm.ofMoments(brief.problem()));
        due = form.map(SemidefiniteForm::workOfASolve).orElse(0L);
        return work >= due;
    }

    @Override
    Optional<Search> search() {
        return form.filter(found -> Rule.MOMENTS.isOn() && (brief.certificate() == null || found.hasUnitCorners()))
                .map(brief::conic);
    }

    @Override
    public boolean proves() {
        return true;
    }
}

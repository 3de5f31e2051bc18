package org.treelift.bounding;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.relaxation.LeanForm;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Rule;
import org.treelift.format.water.WaterNetwork.Demand;
import org.treelift.lift.pieces.Lattice;
import org.treelift.proof.Lemmas;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Node;
import org.treelift.search.Tuple;

/** Bounds a tuple by the bag's {@link LeanForm}, until its integers are whole and tangents gain little. Then the full LP takes over. */
public final class LeanBounder extends Bounder {
    /** A lean relaxation that stalls has often found a better point, so the heuristic gets a few rounds to see that. */
    private static final int CHANCES = 4;

    private final Bounder lean;
    private final Branching branching;

    private LeanBounder(
            Node node, LeanForm form, Diligence diligence, @Nullable Lattice lattice, BooleanSupplier stop) {
        super(node, relaxation(node.bag.local(), MAX_LP_COLUMNS), diligence, lattice, stop);
        branching = node.branching;
        if (node.proof != null) {
            Lemmas lemmas = node.proof.lemmas();
            form.proofs().forEach(proof -> proof.accept(lemmas));
        }
        lean = new Bounder(node, new Relaxation(form), diligence.withoutNarrowing(), lattice, stop);
    }

    /** As {@link Bounder#maker}, which a bag without a lean form gets. */
    public static Maker whereLean(Diligence diligence, @Nullable Lattice lattice, BooleanSupplier stop) {
        return node -> Optional.of(node.bag.local())
                .filter(bag -> bag.variables().size() <= MAX_LP_COLUMNS)
                .flatMap(LeanForm::of)
                .filter(form -> Rule.LEAN_FORM.isOn())
                .<Supplier<Bounding>>map(form -> () -> new LeanBounder(node, form, diligence, lattice, stop))
                .orElseGet(() -> maker(diligence, lattice, stop).on(node));
    }

    @Override
    public void bound(Tuple tuple, Demand demand) {
        if (State.of(tuple).stalls() >= CHANCES) {
            super.bound(tuple, demand);
            return;
        }
        double before = tuple.cost();
        lean.bound(tuple, demand);
        if (tuple.cost() < demand.wanted() && !branching.isFractional(tuple.point())) {
            State state = State.of(tuple);
            int stalls = state.stalls() + (tuple.cost() - before > GAINED * (demand.wanted() - before) ? 0 : 1);
            tuple.restate(
                    tuple.cost(),
                    new State(
                            stalls < CHANCES ? state.warmStart() : null,
                            state.proof(),
                            null,
                            state.worthCutting(),
                            stalls,
                            false));
        }
    }

    @Override
    public long work() {
        return lean.work() + super.work();
    }
}

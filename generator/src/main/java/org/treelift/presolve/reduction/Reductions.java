package org.treelift.presolve.reduction;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.reduction.Reduction.Keeps;
import org.treelift.presolve.reduction.Reduction.Reduced;
import org.treelift.problem.Problem;

/** Reductions in their order. */
public record Reductions(List<Reduction> steps) {
    private static final Reduction PRESOLVE = Reduction.ofFlat(Keeps.EVERY_POINT, (flat, stop) -> Presolve.of(flat));

    public static final Reductions ALL = new Reductions(List.of(
            Reduction.ofModel(Keeps.AN_OPTIMUM, (model, stop) -> Substitution.of(model)),
            PRESOLVE,
            Reduction.ofFlat(Keeps.AN_OPTIMUM, (flat, stop) -> DualReduction.of(flat)),
            Reduction.ofFlat(Keeps.EVERY_POINT, Reciprocals::tighten),
            Reduction.ofFlat(Keeps.AN_OPTIMUM, (flat, stop) -> ChoiceValues.of(flat))));

    /** What leaves the problem as explain shows it, which a given decomposition and a fixed resolution refer to. */
    public static final Reductions PLAIN = new Reductions(List.of(PRESOLVE));

    /** A flat problem after the steps that keep every point, and after all. They are one object if they do not differ. */
    public record Flat(Problem everyPoint, Problem anOptimum) {
        @SuppressWarnings("ReferenceEquality") // Comparing by value would take as long as a step.
        public boolean isOne() {
            return everyPoint == anOptimum;
        }
    }

    public Reduced ofModel(Problem model, BooleanSupplier stop) {
        Reduced reduced = Reduced.to(model);
        for (Reduction each : steps) {
            reduced = each.flat() ? reduced : reduced.then(each.step().apply(reduced.problem(), stop));
        }
        return reduced;
    }

    public Flat ofFlat(Problem problem, BooleanSupplier stop) {
        Flat flat = new Flat(problem, problem);
        for (Reduction each : steps.stream().filter(Reduction::flat).toList()) {
            UnaryOperator<Problem> step =
                    given -> each.step().apply(given, stop).problem();
            Problem best = step.apply(flat.anOptimum);
            flat = new Flat(
                    each.keeps() == Keeps.AN_OPTIMUM
                            ? flat.everyPoint
                            : flat.isOne() ? best : step.apply(flat.everyPoint),
                    best);
        }
        return flat;
    }
}

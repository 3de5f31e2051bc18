package org.treelift.budget;

import java.util.Collection;
import java.util.Set;

/**
 * What a search does to be quicker, and can do without. Switching one off, for the whole process, shows what it earns: the hidden
 * flag {@code --without} does that, and benchmarks/rules.sh does it for each.
 */
public enum Rule {
    SUBSTITUTION,
    FACTORING,
    DUAL_REDUCTION,
    RECIPROCALS,
    CHOICE_VALUES,
    PAIRED_ACTIVITY,
    SHAVING,
    EXACT_TABLES,
    PRICES,
    COST_TABLES,
    MULTIPLIED_EQUATIONS,
    STAGES,
    TREE,
    BLOCKS,
    MOMENTS,
    POWER_FLOW,
    QUADRATIC_FORM_CUTS,
    CONE_CUTS,
    HYPERBOLA_CUTS,
    SQUARE_CUTS,
    PERSPECTIVE_CUTS,
    ROW_PRODUCT_CUTS,
    CUT_SET_CUTS,
    GOMORY_CUTS,
    ROUNDING_CUTS,
    LIFTED_CUTS,
    REDUCED_COSTS,
    RANGE_OPTIMIZATION,
    CONIC_NARROWING,
    LEAN_FORM,
    COST_STEPS,
    SLOPES,
    DENSE_SIMPLEX,
    STRONG_BRANCHING,
    ORDERED_CHOICES,
    FREEDOMS,
    DIVES,
    SETTLING,
    CROSSOVER,
    RELAXATION_NEIGHBOURHOODS,
    DISTRICTS,
    LOOP_DESCENT;

    private static volatile Set<Rule> off = Set.of();

    /** All others are on. */
    public static void switchOff(Collection<Rule> rules) {
        off = Set.copyOf(rules);
    }

    public boolean isOn() {
        return !off.contains(this);
    }
}

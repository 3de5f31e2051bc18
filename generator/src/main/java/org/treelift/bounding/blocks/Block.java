package org.treelift.bounding.blocks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.treelift.presolve.flattening.Completion;
import org.treelift.problem.Problem;
import org.treelift.proof.Ledger;
import org.treelift.proof.Reason;
import org.treelift.tables.Bag;

/** A subproblem: some constraints of a problem, with the costs of the variables that no others read. Immutable. */
public final class Block {

    private final int[] variables;
    private final Definitions definitions;
    private final Completion wayBack;
    private final Bag rest;
    private final int[] numbers;
    private final int[] border;

    /** {@code shared} are its variables that other constraints read too. */
    Block(Bag whole, int[] shared, boolean proving, BooleanSupplier stop) {
        variables = whole.variables();
        definitions = new Definitions(
                whole.local(), k -> Arrays.binarySearch(shared, variables[k]) >= 0, false, proving, stop);
        wayBack = definitions.wayBack();
        Problem reduced = definitions.problem();
        BitSet left = definitions.left();
        rest = Bag.of(
                reduced,
                left.stream().toArray(),
                reduced.constraints(),
                reduced.objective().body());
        numbers = left.stream().map(k -> variables[k]).toArray();
        border = Arrays.stream(shared).map(j -> Arrays.binarySearch(numbers, j)).toArray();
    }

    /** See {@link Definitions#prove}. The view is of the whole problem. */
    Optional<Reason.Fact> prove(Ledger.View view) {
        return definitions.prove(view.restrictedTo(variables));
    }

    /** Without the variables that it defines by others. */
    public Problem problem() {
        return rest.local();
    }

    /** For each variable of the subproblem, its number in the whole. */
    public int[] numbers() {
        return numbers;
    }

    /** Where the shared variables stand in the subproblem. */
    public int[] border() {
        return border;
    }

    /** Gives a point of the whole the values that follow from one of the subproblem. */
    void write(double[] own, double[] whole) {
        double[] all = Arrays.stream(variables).mapToDouble(j -> whole[j]).toArray();
        for (int k = 0; k < own.length; k++) {
            all[rest.variables()[k]] = own[k];
        }
        wayBack.apply(all);
        for (int k = 0; k < all.length; k++) {
            whole[variables[k]] = all[k];
        }
    }
}

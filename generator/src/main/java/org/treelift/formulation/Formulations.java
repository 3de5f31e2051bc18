package org.treelift.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.treelift.discretization.Compilation;
import org.treelift.discretization.grid.Grid;
import org.treelift.discretization.pieces.Pieces;
import org.treelift.problem.Objective;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;

/**
 * The programs of one compilation. Their optima are equal, except that the GB file of pieces may be tighter.
 *
 * @param fingerprint of the compilation's map
 */
public record Formulations(Compilation compilation, Naming naming, String fingerprint, long maxColumns) {

    /** The paper's (32). */
    public LinearProgram marginal() {
        return compilation.pieces() != null
                ? ofPieces(compilation.pieces(), false)
                : marginalWithBasis().program();
    }

    /** The paper's (32) and an optimal basis of it, which costs nothing until it is visited. */
    public Basis marginalWithBasis() {
        ProgramBuilder program = new ProgramBuilder();
        MarginalCoupling coupling = new MarginalCoupling(lift(), program);
        LiftedColumns columns = addLift(program, new UsedCells(lift()), coupling);
        LinearProgram marginal = finish(program, false, "the lifted LP, marginal formulation", lift().constant());
        return new Basis(marginal, lift(), coupling, columns);
    }

    /** The paper's (27). */
    public LinearProgram subset() {
        ProgramBuilder program = new ProgramBuilder();
        UsedCells used = new UsedCells(lift());
        addLift(program, used, new SubsetCoupling(lift(), used, maxColumns, program));
        return finish(program, false, "the lifted LP, subset formulation", lift().constant());
    }

    /** The mixed-integer program. */
    public LinearProgram gb() {
        if (compilation.pieces() != null) {
            return ofPieces(compilation.pieces(), true);
        }
        ProgramBuilder program = new ProgramBuilder();
        Grid grid = compilation.grid();
        if (grid != null) {
            double constant = new GridColumns(grid, maxColumns, program).add(compilation.problem(), naming);
            return finish(program, true, "the binary program GB, on the bits of a grid", constant);
        }
        UsedCells used = new UsedCells(lift());
        addLift(program, used, new ChoiceCoupling(lift(), used, program));
        return finish(program, true, "the binary program GB, on choices of cells", lift().constant());
    }

    private LinearProgram ofPieces(Pieces pieces, boolean gb) {
        ProgramBuilder program = new ProgramBuilder();
        new PieceColumns(compilation.problem(), lift(), pieces, program).add(naming, gb);
        return finish(
                program,
                gb,
                gb ? "the piecewise-linear relaxation GB, on choices of pieces" : "the lifted LP on pieces",
                0);
    }

    private Lift lift() {
        return Objects.requireNonNull(compilation.lift(), "this program needs tables");
    }

    private LiftedColumns addLift(ProgramBuilder program, UsedCells used, Coupling coupling) {
        LiftedColumns columns = new LiftedColumns(lift(), used, program);
        columns.add(naming.columnsOf(compilation.problem()), coupling);
        return columns;
    }

    private LinearProgram finish(ProgramBuilder program, boolean gb, String what, double constant) {
        String name = Naming.forMps().legal(compilation.problem().name());
        List<String> comments = new ArrayList<>();
        comments.add("Treelift, model " + name + ": " + what + ".");
        comments.addAll(promise());
        if (compilation.problem().objective().sense() == Objective.Sense.MAXIMIZE) {
            comments.add("The model maximises. This file minimises the negated objective.");
        }
        comments.add("Read a solution with treelift decode: the named columns may hold a mixture of optima.");
        return program.build(name, List.copyOf(comments), Naming.tag(gb, fingerprint), constant);
    }

    private List<String> promise() {
        if (compilation.pieces() != null) {
            String fit = compilation.guarantee() instanceof Guarantee.Refined refined
                    ? "The pieces are small where the model's objective needs them. " + reach(refined)
                    : "The pieces are even, and suit every objective alike.";
            return List.of(
                    "Valid for any objective: every feasible point of the model lies in this program.",
                    "Change costs or add rows on the named columns, and the optimum is still a lower bound.",
                    fit);
        }
        if (compilation.guarantee() instanceof Guarantee.Scaled scaled) {
            return List.of(
                    "A decoded point violates no constraint by more than " + scaled.epsilon() + " times its 1-norm.",
                    scaled.allowance() == 0
                            ? "The optimum is a lower bound on the model's minimum."
                            : "The optimum less " + scaled.allowance() + " is a lower bound on the model's minimum.");
        }
        if (compilation.guarantee() instanceof Guarantee.Refined refined) {
            return List.of(
                    "Valid for this objective only: do not change costs or add rows.",
                    "The optimum is a lower bound on the model's minimum. " + reach(refined));
        }
        return List.of("Exact: the optimum is the model's, also with other costs on the named columns.");
    }

    private static String reach(Guarantee.Refined refined) {
        return "The gap " + refined.gap() + (refined.reached() ? " was reached." : " was not reached.");
    }
}

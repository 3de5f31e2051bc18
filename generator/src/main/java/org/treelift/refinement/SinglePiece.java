package org.treelift.refinement;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treelift.budget.Budget;
import org.treelift.discretization.pieces.Lattice;
import org.treelift.discretization.pieces.Piece;
import org.treelift.discretization.pieces.PieceBuilder;
import org.treelift.discretization.pieces.Pieces;
import org.treelift.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.relaxation.Polytope;
import org.treelift.relaxation.Relaxation;

/**
 * Restates an LP of one piece on the model as it was written. Presolve fixes variables and turns rows into bounds, and
 * a piece repeats the linear rows. Each of those would take over duals that a user looks for on the named rows.
 */
final class SinglePiece {
    private SinglePiece() {}

    /**
     * Empty if that relaxation does not prove {@code target}.
     *
     * @param search has one tuple
     * @param tilts changes of the costs, per rescaled variable, to add tangents for
     */
    static Optional<PieceRefinement.Tables> of(
            Problem declared, Rescaling units, Search search, double target, List<double[]> tilts, Budget budget) {
        Problem whole = units.applyWithoutPresolve(declared);
        Box box = Box.of(units.problem().variables());
        Node node = search.nodes().get(0);
        Box narrowed = node.tuples.get(0).box();
        for (int k = 0; k < narrowed.size(); k++) {
            box.set(node.bag.variables()[k], narrowed.lower()[k], narrowed.upper()[k]);
        }
        Lattice lattice = search.lattice();
        Box frame = lattice.around(lattice.padded(box));
        Relaxation relaxation = new Relaxation(whole);
        double bound = relaxation.solve(frame, new double[frame.size()], target, budget.stop());
        if (!(bound >= target && Double.isFinite(bound))) {
            return Optional.empty();
        }
        Polytope polytope = relaxation.withTangentsFor(
                relaxation.polytope(frame), tilts, PieceExport.TANGENT_EFFORT, budget.stop());
        Piece piece = new PieceBuilder(Pieces.remainingCost(declared, whole, units), lattice, false)
                .build(polytope, frame, PieceBuilder.Detail.FULL);
        int[][] variables = {IntStream.range(0, frame.size()).toArray()};
        return Optional.of(new PieceRefinement.Tables(
                RefinedTables.ofBound(declared, bound),
                new Pieces(units, lattice, variables, List.of(List.of(piece)), true)));
    }
}

package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
import org.treelift.tables.Bag;

/**
 * Turns the tuples of a search into pieces. Each gets at least the rows that prove its cost, so the search's slopes and
 * multipliers are a dual solution of the LP, whose optimum is therefore no less than the search's bound. The cheapest
 * tuples, where a solver will go if costs change, keep all their rows and get more tangents.
 */
final class PieceExport {
    /** All that full detail may add, which keeps a solver's time to seconds. */
    private static final long SPARE_ROWS = 40_000;

    /** Operations for more tangents, in all. */
    static final long TANGENT_EFFORT = 2_000_000_000;

    private final Search search;
    private final List<Node> nodes;
    private final Rescaling units;
    private final Lattice lattice;
    private final List<Bag> bags;
    private final Budget budget;

    PieceExport(Problem declared, Rescaling units, Search search, Budget budget) {
        this.search = search;
        this.units = units;
        this.budget = budget;
        nodes = search.nodes();
        Problem problem = search.split().problem();
        lattice = search.lattice();
        bags = Bag.of(problem, Pieces.remainingCost(declared, problem, units), search.decomposition());
    }

    /** {@code tilts} are changes of the model's costs that the tangents should serve too. */
    Pieces pieces(long maxColumns, List<double[]> tilts) {
        Set<Tuple> full = inFullDetail(maxColumns - search.columns());
        List<List<Piece>> pieces = new ArrayList<>(Collections.nCopies(nodes.size(), List.of()));
        budget.forEach(nodes.size(), (index, worker) -> {
            Node node = nodes.get(index);
            Bag bag = bags.get(index);
            Lattice own = lattice.restrictedTo(bag.variables());
            PieceBuilder builder = new PieceBuilder(bag.local().objective().body(), own, true);
            List<Piece> built = new ArrayList<>();
            for (Tuple tuple : node.tuples) {
                Bounder.Proof proof = tuple.proof();
                Box box = tuple.box();
                if (proof == null) {
                    built.add(builder.plain(box, () -> new Relaxation(bag.local())));
                } else if (full.contains(tuple)) {
                    List<double[]> others = tilts.stream()
                            .map(tilt -> slopes(node, tuple, tilt))
                            .toList();
                    Polytope richer = node.bounder(worker)
                            .withTangentsFor(proof.polytope(), others, TANGENT_EFFORT / full.size());
                    built.add(builder.build(richer, box, PieceBuilder.Detail.FULL));
                } else {
                    built.add(builder.build(proof.polytope(), box, PieceBuilder.Detail.LEAN));
                }
            }
            pieces.set(index, built);
        });
        return new Pieces(units, lattice, search.decomposition().bags(), pieces, true);
    }

    private Set<Tuple> inFullDetail(long spareColumns) {
        List<Tuple> cheapestFirst = nodes.stream()
                .flatMap(node -> node.tuples.stream())
                .sorted(Comparator.comparingDouble(Tuple::marginal))
                .toList();
        Set<Tuple> full = new HashSet<>();
        long rows = 0;
        long columns = 0;
        for (Tuple tuple : cheapestFirst) {
            Bounder.Proof proof = tuple.proof();
            if (proof != null) {
                rows += proof.polytope().rows().stream()
                        .filter(row -> row.multiplier() == 0)
                        .count();
                columns += 1 + proof.polytope().products().count() - proof.columns();
                if (rows > SPARE_ROWS || columns > spareColumns) {
                    break;
                }
                full.add(tuple);
            }
        }
        return full;
    }

    private static double[] slopes(Node node, Tuple tuple, double[] tilt) {
        double[] slopes = node.shift(tuple).slopes();
        int[] variables = node.bag.variables();
        Arrays.setAll(slopes, k -> slopes[k] + (variables[k] < tilt.length ? tilt[variables[k]] : 0));
        return slopes;
    }
}

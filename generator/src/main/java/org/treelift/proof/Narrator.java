package org.treelift.proof;

import java.util.List;
import org.treelift.numeric.interval.Propagator;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;

/** Writes each visit of a {@link Propagator} to a constraint as one step. An instance serves one propagator, and one thread. */
public final class Narrator {
    private final List<Constraint> constraints;

    /** By contractor, one more than the number of its fact, once that has been looked up. */
    private final int[] facts;

    /** The problem's oracles have no contractor. */
    public Narrator(Problem problem) {
        constraints = problem.constraints().stream()
                .filter(constraint -> constraint.matchFlat(row -> true, oracle -> false, application -> true))
                .toList();
        facts = new int[constraints.size()];
    }

    /** One more contractor may follow those of the problem, for its cost with this limit. */
    public Propagator.Witness to(Log log, double limit) {
        return new Propagator.Witness() {
            private Moves moves = log.moves();

            @Override
            public void moved(int j, int sign, double end) {
                moves.add(j, sign, end);
            }

            @Override
            public void visited(int contractor, boolean refuted) {
                if (refuted || !moves.isEmpty()) {
                    log.slab(contractor < facts.length ? fact(contractor, log) : log.limit(limit), moves);
                    moves = log.moves();
                }
            }
        };
    }

    private int fact(int contractor, Log log) {
        if (facts[contractor] == 0) {
            facts[contractor] = 1 + log.premise(constraints.get(contractor));
        }
        return facts[contractor] - 1;
    }
}

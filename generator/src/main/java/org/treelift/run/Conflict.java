package org.treelift.run;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.treelift.budget.Budget;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;

/**
 * Shrinks an infeasible problem to a few constraints that are still proven to conflict, by QuickXplain (Junker, 2004).
 * It takes O(k log(m/k)) proofs to find k of m constraints, and keeps those that come first if it can.
 */
final class Conflict {

    /** What a prover knows of a problem. It is free to give up. */
    enum Result {
        INFEASIBLE,
        FEASIBLE,
        UNKNOWN
    }

    /** @param minimal whether each smaller set of its constraints is known to have a point */
    record Core(Problem problem, boolean minimal) {}

    private final Problem problem;
    private final Function<Problem, Result> prover;
    private final Budget budget;
    private boolean certain = true;

    private Conflict(Problem problem, Function<Problem, Result> prover, Budget budget) {
        this.budget = budget;
        this.problem = problem;
        this.prover = prover;
    }

    /** What is left of a problem that is known to be infeasible. */
    static Core of(Problem problem, Function<Problem, Result> prover, Budget budget) {
        Conflict conflict = new Conflict(problem, prover, budget);
        List<Constraint> all = problem.constraints();
        List<Constraint> needed = all.isEmpty() ? all : conflict.needed(List.of(), false, all);
        return new Core(problem.withConstraints(needed), conflict.certain);
    }

    /** A subset of the candidates that conflicts together with {@code given}, provided that all of them do. */
    private List<Constraint> needed(List<Constraint> given, boolean grew, List<Constraint> candidates) {
        if (grew && isRefuted(given)) {
            return List.of();
        }
        if (candidates.size() == 1 || budget.isSpent()) {
            certain &= candidates.size() == 1;
            return candidates;
        }
        List<Constraint> first = candidates.subList(0, candidates.size() / 2);
        List<Constraint> second = needed(both(given, first), true, candidates.subList(first.size(), candidates.size()));
        return both(needed(both(given, second), !second.isEmpty(), first), second);
    }

    private boolean isRefuted(List<Constraint> constraints) {

        Result found = prover.apply(problem.withConstraints(constraints));
        certain &= found != Result.UNKNOWN;
        return found == Result.INFEASIBLE;
    }

    private static List<Constraint> both(List<Constraint> first, List<Constraint> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

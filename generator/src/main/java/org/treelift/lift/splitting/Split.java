package org.treelift.lift.splitting;

import java.util.List;
import java.util.stream.IntStream;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;

/**
 * A problem in which some rows have been replaced by partial sums. It has the same feasible points as before, each
 * extended in exactly one way.
 *
 * @param problem the model's variables, then one for each link
 * @param links each defined by model variables and earlier links
 * @param routes one for each row that was split
 * @param order an elimination order that follows the routes; empty if no row was split
 */
public record Split(Problem problem, List<Link> links, List<Route> routes, int[] order) {
    /** A partial sum: {@code variable} equals {@code definition}. */
    public record Link(int variable, Polynomial definition) {}

    /** How a row was split: into the definitions of {@code links}, and {@code last}, which has the row's sides. */
    public record Route(Row row, List<Link> links, Row last) {}

    public static Split none(Problem problem) {
        return new Split(problem, List.of(), List.of(), new int[0]);
    }

    /** For a relaxation with further variables, which nothing defines, after so many of the model. */
    public static Split extended(Problem problem, int modelVariables) {
        List<Link> free = IntStream.range(modelVariables, problem.variables().size())
                .mapToObj(j -> new Link(j, Polynomial.variable(j)))
                .toList();
        return new Split(problem, free, List.of(), new int[0]);
    }

    public int modelVariables() {
        return problem.variables().size() - links.size();
    }
}

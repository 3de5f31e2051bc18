package org.treelift.cli.html;

import java.util.List;
import java.util.Map;
import org.treelift.format.Legend;
import org.treelift.power.PowerFlow;
import org.treelift.problem.Annotations;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** What a page shows of a point. The maps have plain numbers by name, with noise set to zero. */
record Results(
        List<Family> families,
        List<Binding> bindings,
        Map<String, Double> values,
        Map<String, Double> reports,
        Map<String, Double> duals,
        Annotations notes) {
    static Results of(Problem problem, Answer answer, Legend legend) {
        return PowerFlow.describes(problem)
                ? GridResults.of(problem, answer)
                : ModelResults.of(problem.model(), answer, legend);
    }
}

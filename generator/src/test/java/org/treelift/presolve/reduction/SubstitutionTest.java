package org.treelift.presolve.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Elementary;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

class SubstitutionTest {
    private static final double FREE = Double.POSITIVE_INFINITY;

    @Test
    void theVariablesThatNameTheObjectiveGoAndComeBackWithTheirValuesAndDuals() {
        ProblemBuilder builder = Problem.builder("named");
        Polynomial x = builder.real("x", 0, 4);
        Polynomial part = builder.real("part", -FREE, FREE);
        Polynomial total = builder.real("total", -FREE, FREE);
        Problem model = builder.equal("sum", total.times(2).minus(part).plus(x.times(2)), 6)
                .atLeast("above", part.minus(x.apply(Elementary.EXP)), 0)
                .minimize(total)
                .build();
        assertEquals(List.of(), Substitution.of(model).problem().constraints());

        // 3 + eˣ/2 − x is least at x = log 2.
        Answer answer = Certified.solve(model, Settings.defaults().withGap(1e-8));
        assertEquals(4 - Math.log(2), answer.objective(), 1e-7);
        assertEquals(4 - Math.log(2), answer.values().get("total"), 1e-7);
        assertEquals(2, answer.values().get("part"), 1e-3);
        assertEquals(Map.of("sum", 0.5, "above", 0.5), answer.duals());
    }

    @Test
    void oneWhoseOwnBoundCanBindStays() {
        ProblemBuilder builder = Problem.builder("floor");
        Polynomial x = builder.real("x", -2, 2);
        Polynomial t = builder.real("t", 0, FREE);
        Problem model =
                builder.atLeast("above", t.minus(x.pow(2)), -1).minimize(t).build();
        assertEquals(model.constraints(), Substitution.of(model).problem().constraints());
        assertEquals(0, Certified.solve(model, Settings.defaults()).objective(), 1e-6);
    }

    @Test
    void oneThatIsDrivenAwayFromItsRowLeavesTheModelUnbounded() {
        ProblemBuilder builder = Problem.builder("open");
        Polynomial x = builder.real("x", -2, 2);
        Polynomial t = builder.real("t", -FREE, FREE);
        Problem model =
                builder.atLeast("above", t.minus(x.pow(2)), 0).maximize(t).build();
        assertEquals(
                Status.UNBOUNDED,
                assertThrows(TreeliftException.class, () -> Certified.solve(model, Settings.defaults()))
                        .status());
    }
}

package org.treelift.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;

class IncumbentTest {
    @Test
    void aPointThatTheBoundPassesByMoreThanTheGapIsForgottenAndNotTakenAgain() {
        ProblemBuilder builder = Problem.builder("line");
        Problem problem = builder.minimize(builder.real("x", 0, 10)).build();
        Incumbent incumbent = new Incumbent(problem, new Rescaling(problem, problem), 0.1, () -> false);
        assertTrue(incumbent.offerInModel(new double[] {2}));
        assertTrue(incumbent.survives(2.1));
        assertEquals(2, incumbent.value());

        assertFalse(incumbent.survives(2.3));
        assertNull(incumbent.point());
        assertFalse(incumbent.offerInModel(new double[] {2}));
        assertTrue(incumbent.offerInModel(new double[] {3}));
    }
}

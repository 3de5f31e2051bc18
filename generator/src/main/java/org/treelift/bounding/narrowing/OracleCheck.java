package org.treelift.bounding.narrowing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.OracleConstraint;
import org.treelift.proof.Log;

/** Asks each oracle whose variables are all fixed. */
record OracleCheck(List<OracleConstraint> oracles) implements Narrowing {
    @Override
    public boolean narrow(Box box, Context context) {
        for (OracleConstraint oracle : oracles) {
            if (Arrays.stream(oracle.scope()).allMatch(j -> box.width(j) == 0)
                    && !oracle.acceptsAt(box.lower())
                    && proves(oracle, context.log())) {
                return false;
            }
        }
        return true;
    }

    private static boolean proves(OracleConstraint oracle, @Nullable Log log) {
        int fact = log == null ? 0 : log.premise(oracle);
        if (log != null && fact >= 0) {
            log.slab(fact, log.moves());
        }
        return fact >= 0;
    }
}

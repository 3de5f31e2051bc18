package org.treelift.checker;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial that is being bounded from below on a box. The points in question are the feasible ones of that box at which
 * neither this goal nor one around it is above its limit.
 */
final class Goal {
    private static final int MAX_DEPTH = 50;

    final Polynomial polynomial;
    final Box box;
    final @Nullable Goal outer;
    final Cover cover;
    double limit = Interval.INFINITY;

    private final int depth;

    Goal(Polynomial polynomial, Box box, @Nullable Goal outer) {
        this.polynomial = polynomial;
        this.box = box;
        this.outer = outer;
        cover = new Cover(this, box);
        depth = outer == null ? 0 : outer.depth + 1;
        Refusal.unless(depth < MAX_DEPTH, "goals are nested too deeply");
    }

    boolean isWithin(Goal other) {
        return this == other || (outer != null && outer.isWithin(other));
    }

    /** What it has shown. A polynomial in integers moves in steps, so its bound rises to the next of those. */
    Value least(IntPredicate integer) {
        double least =
                cover.cases.stream().mapToDouble(each -> each.floor).reduce(Math.min(limit, cover.settled), Math::min);
        if (!Double.isFinite(least) || !polynomial.readsOnly(integer)) {
            return Value.of(least);
        }
        Exact exact = polynomial.exactly();
        Fraction origin = exact.terms.getOrDefault(polynomial.pool.one, Fraction.ZERO);
        exact.terms.remove(polynomial.pool.one);
        Fraction step = exact.terms.values().stream().reduce(Fraction.ZERO, Fraction::commonDivisor);
        if (step.signum() == 0) {
            return Value.of(least);
        }
        Fraction steps = Fraction.of(least).minus(origin).over(step).ceiling();
        return Value.of(steps.times(step).plus(origin));
    }
}

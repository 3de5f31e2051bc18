package org.treelift.checker;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A sum of products of {@link Factor}s with multipliers of 0 or more, which is therefore never negative either. */
record Sum(List<Product> products) {
    record Product(Value multiplier, List<Factor> factors) {
        Product {
            Refusal.unless(multiplier.enclosure().lower() >= 0, "a multiplier is negative");
            Refusal.unless(!factors.isEmpty(), "a product has no factor");
        }
    }

    /**
     * Whether {@code goal − this} passes a test on a frame: in intervals or, failing that, after an exact expansion.
     *
     * @param goal null for zero. Unlike other factors it is not known to be positive
     */
    boolean leaves(@Nullable Factor goal, Box frame, Predicate<Residual> test) {
        Residual residual = new Residual(frame);
        if (goal != null) {
            residual.add(Interval.ONE, goal.expand(frame));
        }
        for (Product product : products) {
            if (product.factors.size() == 1 && product.factors.get(0) instanceof Factor.Slack slack) {
                // Most products are single rows, whose expansions need no copy.
                Interval weight = product.multiplier.enclosure().times(slack.sign());
                residual.add(weight.negate(), slack.body().expand(frame));
                residual.add(weight.times(slack.side().enclosure()), slack.body().pool.one);
                continue;
            }
            Expansion expansion = product.factors.get(0).expand(frame);
            for (Factor factor : product.factors.subList(1, product.factors.size())) {
                expansion = expansion.times(factor.expand(frame));
            }
            residual.add(product.multiplier.enclosure().negate(), expansion);
        }
        return test.test(residual)
                || test.test(new Residual(frame)
                        .add(Interval.ONE, exactly(goal, frame).enclosure()));
    }

    private Exact exactly(@Nullable Factor goal, Box frame) {
        Exact residual = goal == null ? new Exact() : goal.exactly(frame);
        for (Product product : products) {
            Exact exact = product.factors.stream()
                    .map(factor -> factor.exactly(frame))
                    .reduce(Exact::times)
                    .orElseThrow();
            residual.add(product.multiplier.exactly().negate(), exact);
        }
        return residual;
    }

    /** Whether it shows that {@code goal} is never negative. */
    boolean proves(Factor goal, Box frame) {
        return leaves(goal, frame, residual -> residual.least() >= 0);
    }
}

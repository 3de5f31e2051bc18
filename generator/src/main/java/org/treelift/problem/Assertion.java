package org.treelift.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/**
 * What a model expects of its answer. It constrains nothing.
 *
 * @param message the author's words for a failure; may be empty
 * @param instances those that the data alone has not confirmed
 */
public record Assertion(String name, String message, List<Instance> instances, Origin origin) {
    /** The code of its failure. */
    public static final String CODE = "assertion-failed";

    /** The assertion at one of its indices, with the numbers that a failure shows. */
    public record Instance(String name, Condition condition, List<Side> sides) {}

    /** An operand of a comparison. The unit may be empty. */
    public record Side(String text, Expression value, String unit) {
        /** Such as "cost is 12.5 EUR". */
        public String describe(double number) {
            BigDecimal rounded =
                    BigDecimal.valueOf(number).round(new MathContext(10)).stripTrailingZeros();
            String digits =
                    Math.abs(number) >= 1 && Math.abs(number) < 1e16 ? rounded.toPlainString() : rounded.toString();
            return (text + " is " + digits + " " + unit).strip();
        }
    }

    public Assertion {
        instances = List.copyOf(instances);
    }

    /** The error for {@code count} instances that do not hold, with the numbers of the first. */
    public Diagnostic failure(String first, int count, List<String> numbers) {
        return Diagnostic.error(
                CODE,
                origin,
                "the assertion " + first + " does not hold" + (count > 1 ? ", nor do " + (count - 1) + " more" : "")
                        + (message.isEmpty() ? "" : ": " + message),
                String.join(", and ", numbers));
    }
}

package org.treelift.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.tables.Guarantee;

/** Labelled lines for people to read, and the way numbers look in them. */
public final class Summary {
    private static final int LABEL_WIDTH = 11;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    private final StringBuilder text = new StringBuilder();

    /** Further lines of {@code content} are indented under its first. */
    public Summary add(String label, String content) {
        text.append(label)
                .append(" ".repeat(LABEL_WIDTH - label.length()))
                .append(content.replace("\n", "\n" + " ".repeat(LABEL_WIDTH)))
                .append('\n');
        return this;
    }

    Summary addMethod(Method method, Guarantee guarantee) {
        String how = "exact tables";
        if (guarantee instanceof Guarantee.Scaled scaled) {
            how = count(scaled.bits(), "bit") + ", epsilon " + rough(scaled.epsilon());
        } else if (guarantee instanceof Guarantee.Refined refined) {
            how = "refined towards a gap of " + rough(refined.gap());
        }
        return add("Method", Json.word(method) + ", " + how);
    }

    public Summary addLimit(@Nullable Limit limit) {
        return limit == null ? this : add("Stopped", limit.reason);
    }

    public Summary addBound(Objective.Sense sense, double bound) {
        return addBound(sense, bound, "");
    }

    Summary addBound(Objective.Sense sense, double bound, String unit) {
        return add(
                "Bound", measure(bound(sense, bound), unit) + " (proven: no feasible point is " + beyond(sense) + ")");
    }

    /** Rounds away from the optimum, so that the printed number is still a bound. */
    static String bound(Objective.Sense sense, double bound) {
        boolean lower = sense == Objective.Sense.MINIMIZE;
        return format(bound, new MathContext(10, lower ? RoundingMode.FLOOR : RoundingMode.CEILING));
    }

    /** The side of a bound on which nothing lies. */
    static String beyond(Objective.Sense sense) {
        return sense == Objective.Sense.MINIMIZE ? "lower" : "higher";
    }

    @Override
    public String toString() {
        return printable(text.toString());
    }

    /** Users' names must not steer the terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    static String number(double value) {
        return format(value, new MathContext(value == Math.rint(value) ? 16 : 10));
    }

    /** A number with its unit, which may be empty. */
    public static String measure(String number, String unit) {
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** The name of a column or a family, with its unit, which may be empty. */
    public static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    public static String rough(double value) {
        return format(value, new MathContext(3));
    }

    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static String format(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e16
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}

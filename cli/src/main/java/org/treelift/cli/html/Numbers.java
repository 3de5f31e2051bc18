package org.treelift.cli.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** How numbers look on the page, in every locale. */
final class Numbers {
    private Numbers() {}

    static String coordinate(double value) {
        return Double.toString((double) Math.round(value * 10) / 10);
    }

    static String count(double count) {
        if (!Double.isFinite(count)) {
            return "countless";
        }
        return count < 1e12 ? String.format(Locale.ROOT, "%,.0f", count) : rounded(count, 2);
    }

    static String count(double count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** For a label, where ten digits would not fit. */
    static String shortCount(double count) {
        return count < 1e6 || !Double.isFinite(count) ? count(count) : String.format(Locale.ROOT, "%.1e", count);
    }

    /** For a label in a picture. */
    static String brief(double value) {
        return rounded(value, Math.abs(value) < 1e4 ? 4 : 7);
    }

    static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
        return plain
                ? number.toPlainString()
                : String.format(Locale.ROOT, "%." + (number.precision() - 1) + "e", number);
    }
}

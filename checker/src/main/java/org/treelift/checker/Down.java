package org.treelift.checker;

/**
 * Arithmetic on doubles that rounds towards −∞, and is exact where it can be. An infinity stands for a large number, so zero
 * times it is zero. Where nothing is known, the result is −∞.
 */
final class Down {
    /** Below this, the error of a product may itself have underflowed. */
    private static final double TINY = 0x1p-900;

    private Down() {}

    static double sum(double a, double b) {
        double sum = a + b;
        double ofB = sum - a;
        // Knuth's exact error of a sum. It is NaN after an overflow, and for an infinite operand.
        return (a - (sum - ofB)) + (b - ofB) >= 0 ? sum : below(sum);
    }

    static double product(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        return Math.abs(product) > TINY && Math.fma(a, b, -product) >= 0 ? product : keepingSign(product, a, b);
    }

    /** For b of zero or more, where zero stands for a small number. */
    static double quotient(double a, double b) {
        if (a == 0) {
            return 0;
        }
        double quotient = a / b;
        return Math.abs(a) > TINY && Math.fma(quotient, b, -a) <= 0 ? quotient : keepingSign(quotient, a, 1);
    }

    private static double keepingSign(double result, double a, double b) {
        return (a > 0) == (b > 0) ? Math.max(0, below(result)) : below(result);
    }

    private static double below(double rounded) {
        return Double.isNaN(rounded) ? Double.NEGATIVE_INFINITY : Math.nextDown(rounded);
    }
}

package org.treelift.language.value;

import java.math.BigInteger;
import org.treelift.problem.Rational;

/**
 * The hints that say how to state something with polynomials. Each names what it assumes, and its rows are in the units
 * of the quantity that they define. Both sides of {@code y^27 == q^50}, or of {@code (a - b)^2 >= d^2}, can lie below a
 * solver's tolerance, and the row then says nothing.
 */
public final class Rewrites {
    static final String APPROXIMATION = "replace it by a polynomial that is close to it over the variable's range";
    static final String CASES =
            "choose between the cases with a binary variable z: z*(a - b) <= 0 enforces a <= b when z is 1";
    static final String BRANCHES = "add a binary variable z with (z == 1) == (condition), and use z*a + (1 - z)*b";
    static final String UNEQUAL =
            "keep the sides apart by a margin d: add a binary variable z with (2*z - 1)*(a - b) >= d";
    static final String STRICT = "use <= or >=, with a margin if the sides must differ";
    static final String QUOTIENT =
            "for a/b, add a variable y with y*b == a, and use y; b must stay away from 0, where any y would do";
    static final String SEMIDEFINITE =
            "add variables for a lower triangular matrix L, and equate each entry with that of L times its transpose";
    static final String INTEGER_FUNCTION = "if the part that is not polynomial is always whole, add an integer variable"
            + " that equals it; if not, add a binary variable for each of its values";

    private static final String MARGIN = "; the small margin d rules out the values just ";

    /** Past this degree, an exact rewrite of a power is too slow to solve. */
    private static final BigInteger MAX_DEGREE = BigInteger.valueOf(64);

    private Rewrites() {}

    public static String of(Builtin function) {
        return switch (function) {
            case ABS -> "add a variable y >= 0 and a binary z with y == (2*z - 1)*x, and use y for abs(x)";
            case SQRT -> "add a variable y >= 0 with y^2 == x, and use y for sqrt(x)";
            case MIN -> extreme("<=", "min");
            case MAX -> extreme(">=", "max");
            case FLOOR ->
                "add an integer variable k with k <= x <= k + 1 - d, and use k for floor(x)" + MARGIN
                        + "below a whole number";
            case CEIL ->
                "add an integer variable k with k - 1 + d <= x <= k, and use k for ceil(x)" + MARGIN
                        + "above a whole number";
            case MOD ->
                "if b > 0, add an integer variable k with 0 <= a - k*b <= b - d, and use a - k*b for mod(a, b)" + MARGIN
                        + "below a multiple of b";
            case SIN, COS, TAN ->
                APPROXIMATION + "; or, if only the angle's sine and cosine matter, use variables s and c for them, with"
                        + " s^2 + c^2 == 1 and rows that keep them to the angle's range";
            case EXP, LOG, LOG2 -> APPROXIMATION;
            case PSD, CARD, LEAVING, ENTERING, INCIDENT, NEIGHBORS, DEGREE ->
                throw new IllegalArgumentException(function.id() + " is not a function of numbers");
        };
    }

    private static String extreme(String relation, String name) {
        return "add a variable y and a binary z with y " + relation + " a and y " + relation
                + " b and y == z*a + (1 - z)*b, and use y for " + name + "(a, b)";
    }

    /** For an exponent that is negative or a fraction. The root is taken first, so that its row is linear in x. */
    static String ofPower(Rational exponent) {
        BigInteger power = exponent.numerator().abs();
        BigInteger root = exponent.denominator();
        if (power.max(root).compareTo(MAX_DEGREE) > 0) {
            return APPROXIMATION + ", or round the exponent to a fraction of small whole numbers";
        }
        String raised = (exponent.isInteger() ? "x" : "t") + (power.equals(BigInteger.ONE) ? "" : "^" + power);
        String purpose = " for x^(" + exponent.numerator() + (exponent.isInteger() ? "" : "/" + root) + ")";
        if (exponent.signum() > 0) {
            return "add a variable t >= 0 with t^" + root + " == x, and use " + raised + purpose;
        }
        String added =
                exponent.isInteger() ? "a variable y with " : "variables t >= 0 and y with t^" + root + " == x and ";
        return "add " + added + "y*" + raised + " == 1, and use y" + purpose;
    }
}

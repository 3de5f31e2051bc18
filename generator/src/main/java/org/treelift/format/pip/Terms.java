package org.treelift.format.pip;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.pip.Token.Kind;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** Parses the polynomials and numbers of a PIP file. */
final class Terms {
    /** From here on, SCIP takes a bound or a right-hand side to be infinite. */
    static final Rational INFINITE = Rational.parse("1e20");

    static final int MAX_DEGREE = 1000;
    static final int MAX_NUMBER_LENGTH = 400;
    static final String ONE_NUMBER =
            "the right side is one number: move variables to the left, and write a range as two rows";

    private final Lexer tokens;
    private final ToIntFunction<Token> variables;

    /** A bound or a right-hand side; its value is null if it is infinite. */
    record Side(Token token, boolean negative, @Nullable Rational value) {
        @Nullable
        Rational asLower() {
            return finiteUnless(negative);
        }

        @Nullable
        Rational asUpper() {
            return finiteUnless(!negative);
        }

        /** Whether SCIP cannot tell this from the lower bound that a variable starts with. */
        boolean isDefaultLower() {
            return value != null && value.signum() == 0;
        }

        /** Likewise for the upper bound, which is exactly 1e20: a larger number is infinite too, but not the default. */
        boolean isDefaultUpper() {
            return !negative && (token.is(Kind.INFINITY) || Double.parseDouble(token.text()) == INFINITE.doubleValue());
        }

        private @Nullable Rational finiteUnless(boolean mayBeInfinite) {
            if (value == null && !mayBeInfinite) {
                throw TreeliftException.invalid(
                        "empty-range",
                        token.origin(),
                        "no value is " + (negative ? "at most -" : "at least +") + "infinity",
                        "check the sign; 1e20 and more counts as infinite");
            }
            return value;
        }
    }

    Terms(Lexer tokens, ToIntFunction<Token> variables) {
        this.tokens = tokens;
        this.variables = variables;
    }

    Polynomial polynomial() {
        Polynomial.Sum sum = new Polynomial.Sum();
        do {
            boolean negative = signs();
            boolean numbered = tokens.peek().is(Kind.NUMBER);
            Rational coefficient = numbered ? number(tokens.take()) : Rational.ONE;
            sum.add(negative ? coefficient.negate() : coefficient, monomial(numbered));
        } while (tokens.peek().isSign());
        return sum.build();
    }

    Side side() {
        boolean negative = signs();
        Token token = tokens.peek();
        if (!token.is(Kind.NUMBER) && !token.is(Kind.INFINITY)) {
            throw token.unexpected("a number", token.is(Kind.NAME) ? ONE_NUMBER : "");
        }
        Rational size = tokens.take().is(Kind.NUMBER) ? number(token) : INFINITE;
        return new Side(token, negative, size.compareTo(INFINITE) >= 0 ? null : negative ? size.negate() : size);
    }

    private boolean signs() {
        boolean negative = false;
        while (tokens.peek().isSign()) {
            negative ^= tokens.take().is(Kind.MINUS);
        }
        return negative;
    }

    private Monomial monomial(boolean afterNumber) {
        Monomial product = afterNumber ? Monomial.ONE : factor();
        while (tokens.skip(Kind.TIMES) || tokens.peek().is(Kind.NAME)) {
            Token start = tokens.peek();
            product = product.times(factor());
            if (product.degree() > MAX_DEGREE) {
                throw degreeTooHigh(start);
            }
        }
        if (tokens.peek().is(Kind.NUMBER)) {
            throw tokens.peek().unexpected("+ or - before the next term", "a term has one number, at its start");
        }
        return product;
    }

    private Monomial factor() {
        if (!tokens.peek().is(Kind.NAME)) {
            throw tokens.peek().unexpected("a variable", "a term looks like 3 x^2 y");
        }
        int variable = variables.applyAsInt(tokens.take());
        return Monomial.of(variable, tokens.skip(Kind.POWER) ? exponent() : 1);
    }

    private int exponent() {
        Token token = tokens.take();
        if (!token.is(Kind.NUMBER) || !number(token).isInteger()) {
            throw token.unexpected("a whole exponent, 0 or more", "only polynomials can be read");
        }
        if (number(token).compareTo(Rational.of(MAX_DEGREE)) > 0) {
            throw degreeTooHigh(token);
        }
        return (int) number(token).longValueExact();
    }

    private static TreeliftException degreeTooHigh(Token token) {
        return TreeliftException.invalid(
                "degree-too-high", token.origin(), "this term passes the limit of degree " + MAX_DEGREE, "");
    }

    private static Rational number(Token token) {
        if (token.text().length() > MAX_NUMBER_LENGTH || Double.isInfinite(Double.parseDouble(token.text()))) {
            throw outOfRange(token);
        }
        try {
            return Rational.parse(token.text());
        } catch (NumberFormatException e) {
            throw outOfRange(token);
        }
    }

    private static TreeliftException outOfRange(Token token) {
        return TreeliftException.invalid(
                "number-out-of-range",
                token.origin(),
                "this number is too large, too small or too long to compute with",
                "rescale the model; write inf for a missing bound");
    }
}

package org.treelift.format.matpower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Origin;
import org.treelift.format.matpower.Tokens.Kind;
import org.treelift.format.matpower.Tokens.Token;

/** Evaluates MATLAB arithmetic in doubles, as MATLAB does. Inside brackets {@code [1 -2]} is two entries and {@code [1 - 2]} one. */
final class Expressions {
    private static final int MAX_DEPTH = 100;
    /** Over the whole file. Converting the units of a case of 100,000 buses takes about a tenth of this. */
    private static final int MAX_ENTRIES = 20_000_000;

    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "Inf",
            Double.POSITIVE_INFINITY,
            "inf",
            Double.POSITIVE_INFINITY,
            "NaN",
            Double.NaN,
            "nan",
            Double.NaN);
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sqrt",
            StrictMath::sqrt,
            "abs",
            Math::abs,
            "sin",
            StrictMath::sin,
            "cos",
            StrictMath::cos,
            "tan",
            StrictMath::tan,
            "asin",
            StrictMath::asin,
            "acos",
            StrictMath::acos,
            "atan",
            StrictMath::atan);

    private final Tokens tokens;
    private final Map<String, Matrix> values;
    private int depth;
    private long entries;

    Expressions(Tokens tokens, Map<String, Matrix> values) {
        this.tokens = tokens;
        this.values = values;
    }

    Matrix evaluate() {
        return sum(false);
    }

    /** A name, or a field such as {@code mpc.bus}. */
    String path() {
        String name = tokens.name().text();
        return tokens.skip(".") ? name + "." + tokens.name().text() : name;
    }

    Matrix value(String name, Origin origin) {
        Matrix value = values.get(name);
        if (value != null) {
            return value;
        }
        Double constant = CONSTANTS.get(name);
        if (constant == null) {
            throw Tokens.refusal(origin, "'" + name + "' is neither a number defined above nor a supported function");
        }
        return Matrix.scalar(constant, origin);
    }

    /** Reads one subscript and the symbol after it, and returns positions counted from 0. */
    int[] subscript(int size, String closer) {
        Origin origin = tokens.peek().origin();
        double[] chosen = tokens.skip(":")
                ? IntStream.rangeClosed(1, size).asDoubleStream().toArray()
                : evaluate().entries();
        tokens.expect(closer);
        spend(chosen.length, origin);
        for (double index : chosen) {
            if (index != Math.rint(index) || index < 1 || index > size) {
                throw Tokens.refusal(origin, "the index " + index + " is not a whole number from 1 to " + size);
            }
        }
        return Arrays.stream(chosen).mapToInt(index -> (int) index - 1).toArray();
    }

    /** Counts entries that are about to be computed or copied, so that a short file cannot fill the heap or hang. */
    void spend(long count, Origin origin) {
        entries += count;
        if (entries > MAX_ENTRIES) {
            throw Tokens.refusal(origin, "the file computes more than " + MAX_ENTRIES + " entries in all");
        }
    }

    private Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator operator, Origin origin) {
        spend(Math.max(left.size(), right.size()), origin);
        return left.combine(right, operator, origin);
    }

    private Matrix map(Matrix operand, DoubleUnaryOperator function, Origin origin) {
        return combine(operand, operand, (value, same) -> function.applyAsDouble(value), origin);
    }

    private Matrix sum(boolean inBrackets) {
        if (++depth > MAX_DEPTH) {
            throw Tokens.refusal(tokens.peek().origin(), "it nests more than " + MAX_DEPTH + " brackets");
        }
        Matrix result = product(inBrackets);
        while (atSign()
                && !(inBrackets && tokens.peek().spaced() && !tokens.peek(1).spaced())) {
            Token sign = tokens.take();
            result = combine(
                    result, product(inBrackets), sign.is("+") ? (a, b) -> a + b : (a, b) -> a - b, sign.origin());
        }
        depth--;
        return result;
    }

    private Matrix product(boolean inBrackets) {
        Matrix result = signed(inBrackets, true);
        while (Stream.of("*", "/", ".*", "./").anyMatch(tokens.peek()::is)) {
            Token operator = tokens.take();
            Matrix right = signed(inBrackets, true);
            if (!right.isScalar() && (operator.is("/") || (operator.is("*") && !result.isScalar()))) {
                throw Tokens.refusal(operator.origin(), "products and quotients of whole matrices are not supported");
            }
            result = combine(
                    result,
                    right,
                    operator.text().endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b,
                    operator.origin());
        }
        return result;
    }

    private Matrix signed(boolean inBrackets, boolean withPowers) {
        Origin origin = tokens.peek().origin();
        boolean negative = false;
        while (atSign()) {
            negative ^= tokens.take().is("-");
        }
        Matrix result = primary(inBrackets);
        while (withPowers && (tokens.peek().is("^") || tokens.peek().is(".^"))) {
            Token operator = tokens.take();
            boolean signedExponent = atSign();
            Matrix exponent = signed(inBrackets, false);
            if (operator.is("^") && !(result.isScalar() && exponent.isScalar())) {
                throw Tokens.refusal(operator.origin(), "powers of whole matrices are not supported");
            }
            if (signedExponent && (tokens.peek().is("^") || tokens.peek().is(".^"))) {
                throw Tokens.refusal(operator.origin(), "a chain of powers with a sign needs parentheses");
            }
            result = combine(result, exponent, StrictMath::pow, operator.origin());
        }
        return negative ? map(result, value -> 0 - value, origin) : result;
    }

    private boolean atSign() {
        return tokens.peek().is("+") || tokens.peek().is("-");
    }

    private Matrix primary(boolean inBrackets) {
        Token first = tokens.peek();
        if (first.kind() == Kind.NUMBER) {
            return Matrix.scalar(Double.parseDouble(tokens.take().text()), first.origin());
        }
        if (first.kind() == Kind.NAME) {
            return named(inBrackets);
        }
        if (tokens.skip("[")) {
            return matrix();
        }
        if (!tokens.skip("(")) {
            throw tokens.unexpected("a number");
        }
        Matrix inner = evaluate();
        tokens.expect(")");
        return inner;
    }

    private Matrix named(boolean inBrackets) {
        Origin origin = tokens.peek().origin();
        String name = path();
        if (!tokens.peek().is("(") || (inBrackets && tokens.peek().spaced())) {
            return value(name, origin);
        }
        DoubleUnaryOperator function = FUNCTIONS.get(name);
        if (function != null && !values.containsKey(name)) {
            return map(primary(false), function, origin);
        }
        Matrix whole = value(name, origin);
        tokens.expect("(");
        int[] rows = subscript(whole.height(), ",");
        int[] columns = subscript(whole.width(), ")");
        spend((long) rows.length * columns.length, origin);
        return whole.part(rows, columns);
    }

    private Matrix matrix() {
        List<double[]> rows = new ArrayList<>();
        List<Origin> origins = new ArrayList<>();
        while (!tokens.skip("]")) {
            if (tokens.skip(";") || tokens.skip("\n")) {
                continue;
            }
            Origin start = tokens.peek().origin();
            double[] row = row();
            if (!rows.isEmpty() && row.length != rows.get(0).length) {
                throw Tokens.refusal(
                        start, "this row has " + row.length + " entries, and the first has " + rows.get(0).length);
            }
            rows.add(row);
            origins.add(start);
        }
        return new Matrix(rows, origins);
    }

    private double[] row() {
        List<Double> row = new ArrayList<>();
        do {
            Origin origin = tokens.peek().origin();
            Matrix entry = sum(true);
            if (!entry.isScalar()) {
                throw Tokens.refusal(origin, "a matrix inside a matrix is not supported");
            }
            row.add(entry.at(0, 0));
            if (!tokens.skip(",") && !atRowEnd() && !tokens.peek().spaced()) {
                throw tokens.unexpected("a space or a comma");
            }
        } while (!atRowEnd());
        return row.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private boolean atRowEnd() {
        return tokens.peek().is(";") || tokens.peek().is("\n") || tokens.peek().is("]");
    }
}

package org.treelift.format.pip;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.syntax.Side;
import org.treelift.format.syntax.Token;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * Writes a problem for SCIP. A range becomes two rows, an oracle its table, and an algebraic function or a case rows over
 * auxiliary variables. A row with fractions such as 1/3 is multiplied through, so that its decimals are exact; where that
 * cannot be done, a note says that a number was rounded.
 */
public final class PipWriter {
    private static final int LINE_WIDTH = 100;
    private static final int MAX_SCALE_BITS = 20;
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final MathContext ROUNDED = new MathContext(20);

    private final Problem problem;
    private final List<String> names;
    private final Appendable out;
    private final List<Diagnostic> notes = new ArrayList<>();
    private int column;

    private record Inequality(String name, Polynomial body, String relation, Rational side, Origin origin) {}

    private PipWriter(Problem problem, Appendable out) {
        this.problem = problem;
        this.names =
                PipNames.of(problem.variables().stream().map(Variable::name).toList());
        this.out = out;
    }

    /**
     * Returns notes for the user.
     *
     * @throws TreeliftException if a function has no polynomial form, or an oracle's table or a number is too large for the format
     */
    public static List<Diagnostic> write(Problem problem, Appendable out) throws IOException {
        PipWriter writer = new PipWriter(OracleEncoding.withoutOracles(PolynomialForm.of(problem)), out);
        writer.legend(problem.variables().size());
        writer.objective();
        writer.rows();
        writer.bounds();
        writer.list("General", variable -> variable.integer() && !variable.isBinary());
        writer.list("Binary", Variable::isBinary);
        out.append("End\n");
        writer.noteOmissions(problem);
        return List.copyOf(writer.notes);
    }

    private void noteOmissions(Problem model) {
        if (!model.reported().isEmpty()) {
            notes.add(Diagnostic.note(
                    "pip-omitted",
                    model.reported().get(0).origin(),
                    "PIP has no reported expressions, so the model's were left out"));
        }
        model.annotations().open().assertions().stream()
                .limit(1)
                .forEach(first -> notes.add(Diagnostic.note(
                        "pip-omitted", first.origin(), "PIP has no assertions, so the model's were left out")));
        if (!model.start().isEmpty()) {
            notes.add(Diagnostic.note(
                    "pip-omitted",
                    model.variable(Collections.min(model.start().keySet())).origin(),
                    "PIP has no starting values, so the model's were left out"));
        }
    }

    private void legend(int originals) throws IOException {
        comment(problem.name() + ", written by Treelift");
        for (int k = 0; k < originals; k++) {
            if (!names.get(k).equals(problem.variable(k).name())) {
                comment(names.get(k) + " is " + problem.variable(k).name());
            }
        }
    }

    private void comment(String text) throws IOException {
        String oneLine = text.replaceAll("[\\p{Cc}\\v]", " ");
        // SCIP reads a line into a buffer of fixed size.
        out.append("\\ ").append(oneLine, 0, Math.min(oneLine.length(), 250)).append('\n');
    }

    private void objective() throws IOException {
        Objective objective = problem.objective();
        out.append(objective.sense() == Objective.Sense.MINIMIZE ? "Minimize\n" : "Maximize\n");
        String name = objective.name().isEmpty() ? "objective" : objective.name();
        word(PipNames.of(List.of(name)).get(0) + ":");
        polynomial(objective.body(), objective.origin());
        endLine();
    }

    private void rows() throws IOException {
        List<Inequality> rows =
                problem.rows().stream().flatMap(PipWriter::inequalities).toList();
        List<String> labels = PipNames.of(rows.stream().map(Inequality::name).toList());
        out.append("Subject To\n");
        for (int k = 0; k < rows.size(); k++) {
            Inequality row = rows.get(k);
            Rational scale = decimalScale(row);
            word(labels.get(k) + ":");
            polynomial(row.body.times(scale), row.origin);
            word(row.relation + " " + number(row.side.multiply(scale), row.origin));
            endLine();
        }
    }

    private static Stream<Inequality> inequalities(Row row) {
        Rational lower = row.lower();
        Rational upper = row.upper();
        if (lower != null && row.isEquation()) {
            return Stream.of(new Inequality(row.name(), row.body(), "=", lower, row.origin()));
        }
        Stream.Builder<Inequality> sides = Stream.builder();
        if (lower != null) {
            sides.add(new Inequality(row.name() + (upper == null ? "" : " lo"), row.body(), ">=", lower, row.origin()));
        }
        if (upper != null) {
            sides.add(new Inequality(row.name() + (lower == null ? "" : " hi"), row.body(), "<=", upper, row.origin()));
        }
        return sides.build();
    }

    /** The least factor that makes all of a row's numbers finite decimals, or 1 if that would spoil its scaling. */
    private static Rational decimalScale(Inequality row) {
        BigInteger scale = recurringPart(row.side);
        for (Polynomial.Term term : row.body.terms()) {
            BigInteger part = recurringPart(term.coefficient());
            scale = scale.multiply(part.divide(part.gcd(scale)));
            if (scale.bitLength() > MAX_SCALE_BITS) {
                return Rational.ONE;
            }
        }
        return Rational.of(scale);
    }

    /** The denominator without its factors 2 and 5. */
    private static BigInteger recurringPart(Rational value) {
        BigInteger part = value.denominator().shiftRight(value.denominator().getLowestSetBit());
        while (part.mod(FIVE).signum() == 0) {
            part = part.divide(FIVE);
        }
        return part;
    }

    private void polynomial(Polynomial body, Origin origin) throws IOException {
        if (body.terms().isEmpty()) {
            word(names.isEmpty() ? "0" : "0 " + names.get(0));
        }
        for (Polynomial.Term term : body.terms()) {
            Rational size = term.coefficient().abs();
            String factors = term.monomial().size() == 0
                    ? ""
                    : " " + term.monomial().toString(names::get).replace('*', ' ');
            String coefficient = size.equals(Rational.ONE) && !factors.isEmpty() ? "" : " " + number(size, origin);
            word((term.coefficient().signum() < 0 ? "-" : "+") + coefficient + factors);
        }
    }

    private void bounds() throws IOException {
        out.append("Bounds\n");
        for (int k = 0; k < names.size(); k++) {
            Variable variable = problem.variable(k);
            word(bound(variable, variable.lower(), true) + " <= " + names.get(k) + " <= "
                    + bound(variable, variable.upper(), false));
            endLine();
        }
    }

    private String bound(Variable variable, @Nullable Rational value, boolean lower) {
        if (value == null) {
            return lower ? "-inf" : "+inf";
        }
        return number(!variable.integer() ? value : lower ? value.ceil() : value.floor(), variable.origin());
    }

    private void list(String heading, Predicate<Variable> member) throws IOException {
        if (problem.variables().stream().noneMatch(member)) {
            return;
        }
        out.append(heading).append('\n');
        for (int k = 0; k < names.size(); k++) {
            if (member.test(problem.variable(k))) {
                word(names.get(k));
            }
        }
        endLine();
    }

    private String number(Rational value, Origin origin) {
        if (value.abs().compareTo(Side.INFINITE) >= 0) {
            throw TreeliftException.invalid(
                    "number-out-of-range",
                    origin,
                    "a number of 1e20 or more means infinity in PIP",
                    "rescale the model");
        }
        String exact = value.toString();
        if (exact.indexOf('/') < 0 && exact.length() <= Token.MAX_NUMBER_LENGTH) {
            return exact;
        }
        if (notes.isEmpty()) {
            notes.add(Diagnostic.note(
                    "pip-rounded",
                    origin,
                    "numbers with no exact decimal, the first one here, were rounded to 20 digits"));
        }
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()), ROUNDED)
                .toString();
    }

    private void word(String text) throws IOException {
        if (column > 0 && column + text.length() >= LINE_WIDTH) {
            out.append("\n  ");
            column = 2;
        }
        out.append(' ').append(text);
        column += text.length() + 1;
    }

    private void endLine() throws IOException {
        out.append('\n');
        column = 0;
    }
}

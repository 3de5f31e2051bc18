package org.treelift.format.npo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Writes a polynomial problem as a model with one statement for each variable and row. Numbers stay exact. */
public final class NpoWriter {
    private static final int LINE_WIDTH = 100;
    private static final int TERMS_PER_GROUP = 500;
    /** Names that would be read as something else, or would hide something that the model needs. */
    private static final Set<String> RESERVED = Set.of(
            "in", "where", "if", "then", "else", "and", "or", "not", "inf", "pi", "at", "binary", "integer", "sum",
            "prod", "min", "max", "forall", "exists");

    private final List<String> names;
    private final StringBuilder text = new StringBuilder();
    private int lineStart;

    private NpoWriter(Problem problem) {
        names = identifiers(problem.variables().stream().map(Variable::name).toList());
    }

    /** The problem must have no oracle. */
    public static String write(Problem problem) {
        List<Row> rows = problem.rows();
        if (rows.size() != problem.constraints().size()) {
            throw new IllegalArgumentException("an oracle cannot be written as text");
        }
        NpoWriter writer = new NpoWriter(problem);
        writer.text.append("model ").append(identifier(problem.name())).append(";\n\n");
        for (int j = 0; j < writer.names.size(); j++) {
            writer.variable(writer.names.get(j), problem.variable(j));
        }
        writer.objective(problem.objective());
        List<String> rowNames = identifiers(rows.stream().map(Row::name).toList());
        for (int i = 0; i < rows.size(); i++) {
            writer.row(rowNames.get(i), rows.get(i));
        }
        return writer.text.toString();
    }

    static String identifier(String name) {
        String word = name.replaceAll("[^A-Za-z0-9_]+$", "").replaceAll("[^A-Za-z0-9_]+", "_");
        return word.isEmpty() || Character.isDigit(word.charAt(0)) || RESERVED.contains(word) ? "_" + word : word;
    }

    /** A name that is legal as it stands keeps its spelling. */
    private static List<String> identifiers(List<String> originals) {
        Set<String> legal =
                originals.stream().filter(name -> name.equals(identifier(name))).collect(Collectors.toSet());
        Set<String> taken = new HashSet<>();
        List<String> result = new ArrayList<>();
        for (String original : originals) {
            String name = identifier(original);
            while ((legal.contains(name) && !name.equals(original)) || !taken.add(name)) {
                name += "_" + (result.size() + 1);
            }
            result.add(name);
        }
        return result;
    }

    private void variable(String name, Variable variable) {
        String range = " in [" + Objects.toString(variable.lower(), "-inf") + ", "
                + Objects.toString(variable.upper(), "inf") + "]";
        text.append("var ")
                .append(name)
                .append(variable.isBinary() ? " binary" : (variable.integer() ? " integer" : "") + range)
                .append(";\n");
    }

    private void objective(Objective objective) {
        text.append('\n');
        begin(
                objective.sense().name().toLowerCase(Locale.ROOT),
                objective.name().isEmpty() ? "objective" : identifier(objective.name()));
        polynomial(objective.body());
        text.append(";\n\n");
    }

    private void row(String name, Row row) {
        if (row.lower() == null && row.upper() == null) {
            return;
        }
        begin("constraint", name);
        if (row.lower() != null && row.upper() != null && !row.isEquation()) {
            text.append(row.lower()).append(" <= ");
        }
        polynomial(row.body());
        text.append(row.upper() == null ? " >= " + row.lower() : (row.isEquation() ? " == " : " <= ") + row.upper())
                .append(";\n");
    }

    private void begin(String keyword, String name) {
        lineStart = text.length();
        text.append(keyword).append(' ').append(name).append(": ");
    }

    /** A long sum is written in groups, because each + nests the expression one level deeper. */
    private void polynomial(Polynomial polynomial) {
        List<Polynomial.Term> terms = polynomial.terms();
        if (terms.size() <= TERMS_PER_GROUP) {
            sum(terms);
            return;
        }
        for (int k = 0; k < terms.size(); k += TERMS_PER_GROUP) {
            text.append(k == 0 ? "(" : " + (");
            sum(terms.subList(k, Math.min(terms.size(), k + TERMS_PER_GROUP)));
            text.append(')');
        }
    }

    private void sum(List<Polynomial.Term> terms) {
        text.append(terms.isEmpty() ? "0" : "");
        for (int k = 0; k < terms.size(); k++) {
            boolean negative = terms.get(k).coefficient().signum() < 0;
            if (k == 0) {
                text.append(negative ? "-" : "");
            } else {
                if (text.length() - lineStart > LINE_WIDTH) {
                    lineStart = text.length();
                    text.append("\n ");
                }
                text.append(negative ? " - " : " + ");
            }
            text.append(product(terms.get(k).coefficient().abs(), terms.get(k).monomial()));
        }
    }

    private String product(Rational size, Monomial monomial) {
        List<String> factors = new ArrayList<>();
        if (monomial.size() == 0 || !size.equals(Rational.ONE)) {
            factors.add(size.toString());
        }
        for (int k = 0; k < monomial.size(); k++) {
            factors.add(names.get(monomial.variable(k)) + (monomial.power(k) == 1 ? "" : "^" + monomial.power(k)));
        }
        return String.join("*", factors);
    }
}

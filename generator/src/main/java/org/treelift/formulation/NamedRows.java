package org.treelift.formulation;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.treelift.formulation.LinearProgram.Domain;
import org.treelift.formulation.LinearProgram.Relation;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** The model's linear rows, under their own names and on the named columns, where a user can edit them and read duals. */
final class NamedRows {
    /** A row whose entries lie between these powers of two is written as it stands, so its dual is in the model's units. */
    private static final int LEAST_EXPONENT = -26;

    private static final int MOST_EXPONENT = 40;

    private NamedRows() {}

    /** Adds a slack column for each row with two sides. */
    static void add(Problem model, Naming naming, StoredMatrix matrix) {
        List<Row> rows = model.rows().stream()
                .filter(row -> row.body().degree() == 1 && (row.lower() != null || row.upper() != null))
                .toList();
        List<String> names = naming.distinct(rows.stream().map(Row::name).toList());
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            Rational factor = factor(row.body());
            LinearForm form = new LinearForm();
            row.body()
                    .terms()
                    .forEach(term -> form.add(
                            term.monomial().variable(0), term.coefficient().multiply(factor)));
            Rational side = row.nearerSide();
            Relation relation =
                    row.lower() == null ? Relation.AT_MOST : row.upper() == null ? Relation.AT_LEAST : Relation.EQUAL;
            if (row.isRange()) {
                double from = Objects.requireNonNull(row.lower())
                        .subtract(side)
                        .multiply(factor)
                        .roundedDown();
                double to = Objects.requireNonNull(row.upper())
                        .subtract(side)
                        .multiply(factor)
                        .roundedUp();
                form.add(matrix.column("_range" + k, new Domain(from, to, false)), -1);
            }
            matrix.row(names.get(k), form, relation, side.multiply(factor));
        }
    }

    /** 1, or the power of two that centres the entries' sizes. */
    private static Rational factor(Polynomial body) {
        IntSummaryStatistics exponents = body.terms().stream()
                .mapToInt(term -> Math.getExponent(term.coefficient().doubleValue()))
                .summaryStatistics();
        boolean fine = exponents.getMin() >= LEAST_EXPONENT && exponents.getMax() <= MOST_EXPONENT;
        return fine ? Rational.ONE : Rational.of(2).pow(-(exponents.getMin() + exponents.getMax()) / 2);
    }
}

package org.treelift.language.advice;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Model;
import org.treelift.language.scoping.Names;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Constraints that repeat others. */
public record DuplicateAdvice(Source source, Findings findings) {
    /** Of a thousand cuts on the same variables, not every pair is compared. */
    private static final int MAX_ALIKE = 50;

    /** A row, scaled so that it starts with 1. */
    private record Form(
            @Nullable Rational lower,
            Polynomial body,
            @Nullable Rational upper) {
        static Form of(Row row) {
            Rational scale = Rational.ONE.divide(row.body().terms().get(0).coefficient());
            Rational lower = row.lower() == null ? null : row.lower().multiply(scale);
            Rational upper = row.upper() == null ? null : row.upper().multiply(scale);
            return scale.signum() > 0
                    ? new Form(lower, row.body().times(scale), upper)
                    : new Form(upper, row.body().times(scale), lower);
        }
    }

    public void run(Model model, Problem problem) {
        if (Names.statements(model, Constraint.class).size() < 2) {
            return;
        }
        ListMultimap<Origin, org.treelift.problem.Constraint> made =
                Multimaps.index(problem.constraints(), org.treelift.problem.Constraint::origin);
        Map<String, Constraint> texts = new HashMap<>();
        Map<Constraint, List<Row>> rows = new LinkedHashMap<>();
        for (Constraint declared : Names.statements(model, Constraint.class)) {
            List<org.treelift.problem.Constraint> own = made.get(source.of(declared));
            Constraint twin = texts.putIfAbsent(text(declared), declared);
            if (own.isEmpty()) {
                continue;
            }
            if (twin != null) {
                warnDuplicate(declared, twin);
            } else if (own.stream()
                    .allMatch(each -> each instanceof Row row && !row.body().isConstant())) {
                rows.put(declared, Lists.transform(own, each -> (Row) each));
            }
        }
        if (rows.size() > 1) {
            compareRows(rows);
        }
    }

    private static String text(Constraint declared) {
        return CharMatcher.whitespace()
                .removeFrom((declared.getIndexing() == null ? "" : Source.text(declared.getIndexing())) + ":"
                        + Source.text(declared.getBody()));
    }

    /** One row of each declaration is looked for among all, and the others only where that one is found. */
    private void compareRows(Map<Constraint, List<Row>> rows) {
        ListMultimap<Integer, Constraint> bySample = ArrayListMultimap.create();
        rows.forEach((declared, own) -> bySample.put(shape(own.get(0)), declared));
        Set<Constraint> duplicates = new HashSet<>();
        rows.forEach((declared, own) -> {
            Supplier<Set<Form>> forms =
                    Suppliers.memoize(() -> own.stream().map(Form::of).collect(Collectors.toSet()));
            own.stream()
                    .map(DuplicateAdvice::shape)
                    .filter(bySample::containsKey)
                    .distinct()
                    .flatMap(shape -> bySample.get(shape).stream().limit(MAX_ALIKE))
                    .filter(other -> !other.equals(declared) && !duplicates.contains(declared))
                    .filter(other -> Objects.requireNonNull(rows.get(other)).stream()
                            .map(Form::of)
                            .allMatch(forms.get()::contains))
                    .filter(duplicates::add)
                    .forEach(other -> warnDuplicate(other, declared));
        });
    }

    /** Equal for rows with the same monomials. */
    private static int shape(Row row) {
        int hash = 0;
        for (Polynomial.Term term : row.body().terms()) {
            hash = hash * 0x9E3779B1 + term.monomial().hashCode();
        }
        return hash;
    }

    private void warnDuplicate(Constraint copy, Constraint original) {
        findings.add(Code.DUPLICATE_CONSTRAINT.at(
                source.of(copy),
                copy.getName() + " says only what " + original.getName() + " says on " + source.line(original, copy),
                "if it is a copy, edit it; else remove it"));
    }
}

package org.treelift.language.advice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Symbol;
import org.treelift.language.scoping.Names;
import org.treelift.problem.Constraint;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.LeafMap;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Variables whose values are plain before the model is solved, and an objective that has none. */
public record VariableAdvice(Source source, Findings findings) {
    public void run(Model model, Problem problem) {
        BitSet constrained = new BitSet();
        problem.constraints().forEach(constraint -> mark(constrained, constraint));
        BitSet costed = new BitSet();
        Objective objective = problem.objective();
        for (Polynomial leaf : LeafMap.leaves(objective.value().atMost(0))) {
            for (Polynomial.Term term : leaf.terms()) {
                // A curved objective may have its optimum inside the bounds.
                BitSet kind =
                        term.monomial().degree() == 1 && isSummand(leaf, objective.value()) ? costed : constrained;
                Arrays.stream(term.monomial().variables()).forEach(kind::set);
            }
        }
        if (objective.rest() == null && objective.body().isConstant() && !objective.equals(Objective.NONE)) {
            findings.add(Code.CONSTANT_OBJECTIVE.at(
                    objective.origin(),
                    objective.name() + " does not depend on any variable, so every feasible point is optimal",
                    "check its terms; to ask for any feasible point, leave the objective out"));
        }
        List<Variable> variables = problem.variables();
        Map<Origin, String> names = Names.statements(model, org.treelift.language.npo.Variable.class).stream()
                .collect(Collectors.toMap(source::of, Symbol::getName));
        for (int first = 0, end = 0; first < variables.size(); first = end) {
            Origin origin = variables.get(first).origin();
            while (end < variables.size() && variables.get(end).origin().equals(origin)) {
                end++;
            }
            checkWhole(variables.subList(first, end));
            boolean idle = constrained.get(first, end).isEmpty()
                    && !variables.subList(first, end).stream().allMatch(Variable::isFixed);
            if (idle && !problem.constraints().isEmpty() && !findings.has(Code.UNUSED_NAME, origin)) {
                warnIdle(
                        names.getOrDefault(origin, ""),
                        origin,
                        !costed.get(first, end).isEmpty());
            }
        }
    }

    private static void mark(BitSet variables, Constraint constraint) {
        if (constraint instanceof Row row) {
            for (Polynomial.Term term : row.body().terms()) {
                for (int k = 0; k < term.monomial().size(); k++) {
                    variables.set(term.monomial().variable(k));
                }
            }
        } else {
            Arrays.stream(constraint.scope()).forEach(variables::set);
        }
    }

    @SuppressWarnings("ReferenceEquality") // An equal polynomial may stand inside a function too.
    private static boolean isSummand(Polynomial leaf, Expression whole) {
        return whole == leaf
                || (whole instanceof Expression.Addition sum && sum.summands().get(0) == leaf);
    }

    private void warnIdle(String name, Origin origin, boolean costed) {
        findings.add(Code.UNCONSTRAINED_VARIABLE.at(
                origin,
                name + " is in no constraint, "
                        + (costed
                                ? "so the objective just takes it to a bound"
                                : "nor in the objective, so its value is arbitrary"),
                "it may be missing from a balance or a limit"));
    }

    private void checkWhole(List<Variable> family) {
        if (family.stream().allMatch(VariableAdvice::isForced)) {
            Variable first = family.get(0);
            findings.add(Code.FIXED_INTEGER.at(
                    first.origin(),
                    "%s is an integer in [%s, %s], so it can only be %s"
                            .formatted(
                                    first.name(),
                                    first.min(),
                                    first.max(),
                                    first.min().ceil()),
                    "remove 'integer', or correct its bounds"));
        }
    }

    private static boolean isForced(Variable variable) {
        return variable.integer()
                && variable.isBounded()
                && Inexact.compare(variable.min(), variable.max()) < 0
                && Inexact.snapped(variable.min())
                        .ceil()
                        .equals(Inexact.snapped(variable.max()).floor());
    }
}

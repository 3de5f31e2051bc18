package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Conditional;
import org.treelift.language.npo.Conjunction;
import org.treelift.language.npo.Disjunction;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Selection;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Budget;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/**
 * Refuses a statement whose loops are sure to pass {@link Limits#STEPS}, without running them. It counts turns of
 * loops from the sizes of their sets. The count is a lower bound, so nothing is refused that would have fitted: it
 * leaves out whatever a filter may skip, and whatever it has no time to look at.
 */
final class StepEstimate {
    /** The steps that one estimate may take. */
    private static final long EFFORT = 200_000;

    /** The steps that all of a model's estimates may take. */
    private static final long TOTAL_EFFORT = 10 * EFFORT;

    private final Evaluator evaluator;
    private final Budget budget;
    private final Map<Expression, List<Expression>> loopsIn = new HashMap<>();
    private final Map<Binder, Boolean> shaping = new HashMap<>();
    private final Map<Expression, Boolean> quick = new HashMap<>();
    private long spent;
    private long deadline;
    private double turns;

    StepEstimate(Evaluator evaluator, Budget budget) {
        this.evaluator = evaluator;
        this.budget = budget;
    }

    /** Before {@code body} is evaluated for each of the instances. */
    void require(List<Bindings> instances, Expression body) {
        if (!instances.isEmpty() && !loops(body).isEmpty()) {
            Indexing indexing = Names.indexing(body.eContainer());
            boolean alike = indexing == null || indexing.getBinders().stream().noneMatch(this::shapesLoops);
            run(() -> {
                for (int k = 0; k < (alike ? 1 : instances.size()) && goesOn(); k++) {
                    count(body, instances.get(k), alike ? instances.size() : 1);
                }
            });
        }
    }

    /** Before a declaration's indices are listed. Without a condition, the limit on a set's size comes first. */
    void require(@Nullable Indexing indexing) {
        if (indexing != null && indexing.getCondition() != null) {
            run(() -> count(indexing, 0, null, Bindings.NONE, 1));
        }
    }

    private void run(Runnable counting) {
        if (isRunning() || spent > TOTAL_EFFORT) {
            return;
        }
        long start = budget.steps();
        deadline = start + EFFORT;
        turns = 0;
        try {
            counting.run();
        } catch (Fault fault) {
            // Evaluation meets it again, in its proper order.
            turns = 0;
        } finally {
            deadline = 0;
            spent += budget.steps() - start;
        }
        if (turns > Limits.STEPS) {
            throw Budget.tooManySteps();
        }
    }

    boolean isRunning() {
        return deadline > 0;
    }

    private boolean goesOn() {
        return turns <= Limits.STEPS && budget.steps() < deadline;
    }

    private void count(Expression expression, Bindings bindings, double times) {
        for (Expression loop : loops(expression)) {
            if (loop instanceof Conditional choice) {
                Expression branch = knownBranch(choice, bindings);
                if (branch != null) {
                    count(branch, bindings, times);
                }
            } else {
                Expression body = loop instanceof Aggregate aggregate ? aggregate.getBody() : null;
                count(Objects.requireNonNull(Names.indexing(loop)), 0, body, bindings, times);
            }
        }
    }

    /** The branch that the data chooses, if that is quick to tell. */
    private @Nullable Expression knownBranch(Conditional choice, Bindings bindings) {
        for (int k = 0; k < choice.getConditions().size(); k++) {
            Expression condition = choice.getConditions().get(k);
            if (!isQuick(condition) || !(evaluator.evaluate(condition, bindings) instanceof Value.Truth truth)) {
                return null;
            }
            if (truth.value()) {
                return choice.getBranches().get(k);
            }
        }
        return choice.getOtherwise();
    }

    private void count(Indexing indexing, int level, @Nullable Expression body, Bindings outer, double times) {
        Expression condition = indexing.getCondition();
        boolean nested = body != null && !loops(body).isEmpty();
        if (level == indexing.getBinders().size()) {
            if (body != null
                    && nested
                    && (condition == null || (isQuick(condition) && evaluator.as(condition, outer, Value::truth)))) {
                count(body, outer, times);
            }
            return;
        }
        Binder binder = indexing.getBinders().get(level);
        if (level >= Limits.NESTING || !goesOn() || evaluator.loops().isFiltered(binder)) {
            return;
        }
        if (!isQuick(binder.getSet())) {
            count(binder.getSet(), outer, times);
            return;
        }
        ValueSet set = evaluator.as(binder.getSet(), outer, Value::set);
        int size = set.size();
        turns += times * size;
        if (nested || level + 1 < indexing.getBinders().size()) {
            boolean alike = !shapesLoops(binder);
            for (int k = 0; k < (alike ? Math.min(1, size) : size) && goesOn(); k++) {
                budget.spend(1);
                count(indexing, level + 1, body, outer.with(binder, set.get(k), set), alike ? times * size : times);
            }
        }
    }

    /** What is evaluated here is evaluated again later, so it must have no loop of its own, nor a function that may hold one. */
    private boolean isQuick(Expression expression) {
        return quick.computeIfAbsent(
                expression,
                unused -> EcoreUtil2.eAllOfType(expression, Indexing.class).isEmpty()
                        && EcoreUtil2.eAllOfType(expression, Call.class).stream()
                                .allMatch(call -> Names.function(call) == null));
    }

    /** The outermost loops that every evaluation of the expression runs, and the conditionals that hold others. */
    private List<Expression> loops(Expression expression) {
        return loopsIn.computeIfAbsent(expression, unused -> {
            List<Expression> found = new ArrayList<>();
            collect(expression, found);
            return found;
        });
    }

    private static void collect(EObject part, List<Expression> found) {
        if (part instanceof Aggregate || part instanceof Selection) {
            found.add((Expression) part);
        } else if (part instanceof Conditional choice) {
            List<Expression> inner = new ArrayList<>();
            choice.getBranches().forEach(branch -> collect(branch, inner));
            collect(choice.getOtherwise(), inner);
            if (!inner.isEmpty()) {
                found.add(choice);
            }
        } else if (mayStopEarly(part)) {
            collect(part.eContents().get(0), found);
        } else {
            part.eContents().forEach(child -> collect(child, found));
        }
    }

    private static boolean mayStopEarly(EObject part) {
        return part instanceof Conjunction
                || part instanceof Disjunction
                || (part instanceof Comparison comparison
                        && Operators.isConditionalComparison(
                                comparison.getOperands().get(0)));
    }

    /** Whether the loops inside this index's own may differ from one of its values to the next. */
    private boolean shapesLoops(Binder binder) {
        return shaping.computeIfAbsent(
                binder,
                unused -> EcoreUtil2.eAllOfType(binder.eContainer().eContainer(), Reference.class).stream()
                        .anyMatch(reference -> binder.equals(Names.target(reference)) && steers(reference)));
    }

    private boolean steers(Reference reference) {
        for (EObject part = reference; part.eContainer() != null; part = part.eContainer()) {
            EObject parent = part.eContainer();
            if (parent instanceof Binder
                    || NpoPackage.Literals.CONDITIONAL__CONDITIONS.equals(part.eContainingFeature())
                    || (parent instanceof Indexing
                            && parent.eContainer() instanceof Aggregate aggregate
                            && !loops(aggregate.getBody()).isEmpty())) {
                return true;
            }
        }
        return false;
    }
}

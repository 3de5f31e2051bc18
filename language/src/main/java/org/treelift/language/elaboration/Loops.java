package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.value.Budget;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** Runs through the index tuples of a declaration or an aggregate, the last index fastest. */
final class Loops {
    /** A set this small is run through, since an index for its filter would cost more. */
    private static final int SHORT_SET = 8;

    private final Evaluator evaluator;
    private final Budget budget;
    private final Source source;
    private final Map<Binder, Optional<Filter>> filters = new HashMap<>();

    Loops(Evaluator evaluator, Budget budget, Source source) {
        this.evaluator = evaluator;
        this.budget = budget;
        this.source = source;
    }

    /** Without indices, the body runs once. */
    void forEach(@Nullable Indexing indexing, Bindings outer, Consumer<Bindings> body) {
        if (indexing == null) {
            body.accept(outer);
        } else if (indexing.getBinders().size() > Limits.NESTING) {
            throw Code.NESTING_TOO_DEEP.fault("there are more than " + Limits.NESTING + " indices here", "");
        } else {
            evaluator.observations().ran(indexing, loop(indexing, 0, outer, body));
        }
    }

    /** All the tuples, for a result that is held in memory. */
    List<Bindings> list(@Nullable Indexing indexing, Bindings outer) {
        List<Bindings> all = new ArrayList<>();
        forEach(indexing, outer, bindings -> {
            if (all.size() == Limits.SET_SIZE) {
                throw Code.SET_TOO_LARGE.fault(
                        "these indices have more than " + Limits.SET_SIZE + " combinations",
                        "keep only those that are needed with 'where'");
            }
            all.add(bindings);
        });
        return all;
    }

    /** Returns how often the body ran. */
    private int loop(Indexing indexing, int level, Bindings outer, Consumer<Bindings> body) {
        Expression condition = indexing.getCondition();
        if (level == indexing.getBinders().size()) {
            if (condition == null || evaluator.as(condition, outer, Value::truth)) {
                body.accept(outer);
                return 1;
            }
            return 0;
        }
        Binder binder = indexing.getBinders().get(level);
        ValueSet set = evaluator.as(binder.getSet(), outer, Value::set);
        int size = size(set, binder);
        int[] positions = condition == null || size <= SHORT_SET ? null : candidates(condition, binder, set, outer);
        int turns = 0;
        for (int k = 0; k < (positions == null ? size : positions.length); k++) {
            budget.spend(1);
            turns += loop(
                    indexing, level + 1, outer.with(binder, set.get(positions == null ? k : positions[k]), set), body);
        }
        return turns;
    }

    /** Whether a loop over this index may pass over some of its elements unseen. */
    boolean isFiltered(Binder binder) {
        Expression condition = ((Indexing) binder.eContainer()).getCondition();
        return condition != null && filter(condition, binder).isPresent();
    }

    private Optional<Filter> filter(Expression condition, Binder binder) {
        return filters.computeIfAbsent(binder, unused -> Optional.ofNullable(Filter.of(condition, binder)));
    }

    private int size(ValueSet set, Binder binder) {
        try {
            return set.size();
        } catch (Fault fault) {
            throw fault.at(source.of(binder.getSet()));
        }
    }

    private int @Nullable [] candidates(Expression condition, Binder binder, ValueSet set, Bindings outer) {
        Optional<Filter> filter = filter(condition, binder);
        return filter.isPresent() ? filter.get().candidates(set, outer, evaluator) : null;
    }
}

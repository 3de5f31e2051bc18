package org.treelift.language.elaboration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Conjunction;
import org.treelift.language.npo.Disjunction;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Reference;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Relator;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/**
 * Narrows one index of a loop to the elements that can pass its {@code where}, so that {@code g.bus == b} costs one
 * look-up for each b and not a scan. The loop still tests the whole condition on what is left.
 */
sealed interface Filter {
    /** Ascending positions in the set, or null if only a scan can tell. */
    int @Nullable [] candidates(ValueSet set, Bindings outer, Evaluator evaluator);

    /** Null if no part of the condition ties the index to something known before it. */
    static @Nullable Filter of(Expression condition, Binder binder) {
        if (condition instanceof Group group && group.getElements().size() == 1) {
            return of(group.getElements().get(0), binder);
        }
        if (condition instanceof Conjunction all) {
            List<Filter> parts = parts(all.getOperands(), binder);
            return parts.isEmpty() ? null : new Narrowest(parts);
        }
        if (condition instanceof Disjunction any) {
            List<Filter> parts = parts(any.getOperands(), binder);
            return parts.size() == any.getOperands().size() ? new Union(parts) : null;
        }
        if (condition instanceof Comparison comparison
                && comparison.getOperators().equals(List.of("=="))) {
            Expression left = comparison.getOperands().get(0);
            Expression right = comparison.getOperands().get(1);
            Filter filter = Equation.of(left, right, binder);
            return filter != null ? filter : Equation.of(right, left, binder);
        }
        return null;
    }

    private static List<Filter> parts(List<Expression> conditions, Binder binder) {
        return conditions.stream()
                .map(each -> of(each, binder))
                .filter(Objects::nonNull)
                .toList();
    }

    record Narrowest(List<Filter> parts) implements Filter {
        @Override
        public int @Nullable [] candidates(ValueSet set, Bindings outer, Evaluator evaluator) {
            return parts.stream()
                    .map(part -> part.candidates(set, outer, evaluator))
                    .filter(Objects::nonNull)
                    .min(Comparator.comparingInt(positions -> positions.length))
                    .orElse(null);
        }
    }

    record Union(List<Filter> parts) implements Filter {
        @Override
        public int @Nullable [] candidates(ValueSet set, Bindings outer, Evaluator evaluator) {
            IntStream.Builder union = IntStream.builder();
            for (Filter part : parts) {
                int[] positions = part.candidates(set, outer, evaluator);
                if (positions == null) {
                    return null;
                }
                Arrays.stream(positions).forEach(union);
            }
            return union.build().sorted().distinct().toArray();
        }
    }

    /** {@code key == probe}, where the key depends on this index alone and the probe only on earlier ones. */
    final class Equation implements Filter {
        private final Binder binder;
        private final Expression key;
        private final Expression probe;
        private @Nullable ValueSet lastSet;
        private @Nullable Index index;

        /** With no sample of its keys, the set could not be indexed. */
        private record Index(ValueSet set, @Nullable Value sample, Map<Object, int[]> positions) {}

        private Equation(Binder binder, Expression key, Expression probe) {
            this.binder = binder;
            this.key = key;
            this.probe = probe;
        }

        static @Nullable Filter of(Expression key, Expression probe, Binder binder) {
            List<Binder> siblings = ((Indexing) binder.eContainer()).getBinders();
            List<Binder> unbound = siblings.subList(siblings.indexOf(binder), siblings.size());
            return free(key).equals(Set.of(binder)) && Collections.disjoint(free(probe), unbound)
                    ? new Equation(binder, key, probe)
                    : null;
        }

        private static Set<Binder> free(Expression expression) {
            Set<Binder> free = new HashSet<>();
            for (EObject part : EcoreUtil2.eAllContents(expression)) {
                if (part instanceof Reference reference
                        && Names.target(reference) instanceof Binder index
                        && !EcoreUtil2.isAncestor(expression, index)) {
                    free.add(index);
                }
            }
            return free;
        }

        @Override
        public int @Nullable [] candidates(ValueSet set, Bindings outer, Evaluator evaluator) {
            Index known = index;
            if (known == null || !known.set().equals(set)) {
                // An index pays only for a set that comes again.
                boolean again = set.equals(lastSet);
                lastSet = set;
                if (!again) {
                    return null;
                }
                known = build(set, evaluator);
                index = known;
            }
            return find(known, outer, evaluator);
        }

        private int @Nullable [] find(Index known, Bindings outer, Evaluator evaluator) {
            Value sample = known.sample();
            if (sample == null) {
                return null;
            }
            try {
                Value wanted = evaluator.element(probe, outer, Evaluator.tableOf(sample));
                // Sides that cannot be compared must fail as they would in a scan, and not just match nothing.
                evaluator.logic().compare(sample, Relator.EQUAL, wanted).truth();
                return known.positions().getOrDefault(wanted.key(), new int[0]);
            } catch (Fault fault) {
                // Another part of the condition may guard this one. If none does, the scan meets the fault again.
                return null;
            }
        }

        private Index build(ValueSet set, Evaluator evaluator) {
            Map<Object, IntStream.Builder> groups = new HashMap<>();
            Value sample = null;
            try {
                for (int k = 0; k < set.size(); k++) {
                    sample = evaluator.evaluate(key, Bindings.NONE.with(binder, set.get(k), set));
                    groups.computeIfAbsent(sample.key(), unused -> IntStream.builder())
                            .add(k);
                }
            } catch (Fault fault) {
                return new Index(set, null, Map.of());
            }
            Map<Object, int[]> positions = new HashMap<>();
            groups.forEach((each, group) -> positions.put(each, group.build().toArray()));
            return new Index(set, sample, positions);
        }
    }
}

package org.treelift.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;

/**
 * Picks the tasks of one round: those with the least min-marginals.
 *
 * @param target a min-marginal from which on nothing needs doing
 * @param negligible an error that is not worth a split
 */
record Agenda(List<Node> nodes, double target, double negligible, double patience, Budget budget) {

    /** A round takes at most one task in this many, since each changes what is urgent. */
    private static final int TASKS_PER_TAKEN = 4;

    /** With fewer tuples, one thread looks through them sooner than two can start. */
    private static final int MANY_TUPLES = 20_000;

    /** A thread takes this many neighbouring bags at a time. */
    private static final int CHUNK = 16;

    /** Those up to a min-marginal of {@code near} unless they are too many, and at least so many. The most urgent come first. */
    List<Task> pick(double near, long least) {
        double[] all = byNode(nodes, budget, node -> {
                    DoubleStream.Builder found = DoubleStream.builder();
                    visit(node, Double.POSITIVE_INFINITY, (tuple, region) -> found.add(tuple.marginal()));
                    return found.build().toArray();
                })
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        long wanted = Arrays.stream(all).filter(marginal -> marginal <= near).count();
        long most = Math.max(2L * nodes.size(), all.length / TASKS_PER_TAKEN);
        int count = (int) Math.min(all.length, Math.max(least, Math.min(wanted, most)));
        if (count > wanted) {
            Arrays.sort(all);
        }
        double last = count > wanted ? all[count - 1] : near;
        return byNode(nodes, budget, node -> {
                    List<Task> picked = new ArrayList<>();
                    visit(node, last, (tuple, region) -> picked.add(new Task(node, tuple, region)));
                    return picked;
                })
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Task::marginal))
                .limit(count)
                .toList();
    }

    /** The tuples up to a min-marginal that are to be bounded again. */
    List<Task> stale(double last) {
        return byNode(nodes, budget, node -> {
                    List<Task> found = new ArrayList<>();
                    for (Tuple tuple : node.tuples) {
                        if (tuple.isStale() && tuple.marginal() <= last) {
                            found.add(new Task(node, tuple, null));
                        }
                    }
                    return found;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    static boolean areMany(List<Node> nodes) {
        return nodes.size() > 1
                && nodes.stream().mapToLong(node -> node.tuples.size()).sum() >= MANY_TUPLES;
    }

    /** What a pass over each bag's tuples gives. With many, it takes all threads. */
    static <T> List<T> byNode(List<Node> nodes, Budget budget, Function<Node, T> pass) {
        if (!areMany(nodes)) {
            return nodes.stream().map(pass).toList();
        }
        List<T> results = new ArrayList<>(Collections.nCopies(nodes.size(), null));
        budget.forEach((nodes.size() + CHUNK - 1) / CHUNK, (chunk, worker) -> {
            for (int index = chunk * CHUNK; index < Math.min(nodes.size(), (chunk + 1) * CHUNK); index++) {
                results.set(index, pass.apply(nodes.get(index)));
            }
        });
        return results;
    }

    private void visit(Node node, double last, BiConsumer<Tuple, @Nullable Region> tasks) {
        for (Tuple tuple : node.tuples) {
            if (isDue(tuple, last)
                    && (tuple.isStale()
                            || (tuple.choice().variable() >= 0 && tuple.choice().error() > negligible))) {
                tasks.accept(tuple, null);
            }
        }
        for (Region region : node.regions) {
            Tuple child = region.child();
            if (child != null && isDue(child, last) && region.isUnsettled(negligible, patience)) {
                tasks.accept(child, region);
            }
        }
    }

    private boolean isDue(Tuple tuple, double last) {
        double marginal = tuple.marginal();
        return marginal < target && marginal <= last;
    }
}

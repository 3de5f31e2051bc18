package org.treelift.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A rooted tree of bags. There is at least one bag, bag 0 is the root, and a parent comes before its children.
 *
 * @param bags the vertices of each bag, ascending
 * @param parents of each bag; −1 for the root
 */
public record TreeDecomposition(int[][] bags, int[] parents) {
    /** The decomposition that eliminating the vertices in this order gives, in time linear in its size. */
    public static TreeDecomposition ofOrder(Graph graph, int[] order) {
        return of(EliminationTree.of(graph, order), order);
    }

    /** The same while the bags are narrow. Once they are hopelessly wide, all that is left becomes one bag. */
    public static TreeDecomposition ofNarrowOrder(Graph graph, int[] order) {
        return of(EliminationTree.whileNarrow(graph, order), order);
    }

    private static TreeDecomposition of(EliminationTree tree, int[] order) {
        int n = tree.steps();
        int[] bagOf = new int[order.length];
        int[][] bags = new int[n + 1][];
        int[] parents = new int[n + 1];
        bags[0] = Arrays.stream(order, n, order.length).sorted().toArray();
        parents[0] = -1;
        for (int step = n - 1; step >= 0; step--) {
            int vertex = order[step];
            bagOf[vertex] = n - step;
            bags[n - step] = IntStream.concat(IntStream.of(vertex), IntStream.of(tree.later()[vertex]))
                    .sorted()
                    .toArray();
            parents[n - step] = tree.parents()[vertex] < 0 ? 0 : bagOf[tree.parents()[vertex]];
        }
        return new TreeDecomposition(bags, parents).reduced();
    }

    public int size() {
        return bags.length;
    }

    public int width() {
        return Math.max(0, Arrays.stream(bags).mapToInt(bag -> bag.length).max().orElse(0) - 1);
    }

    /** The vertices that a bag shares with its parent. */
    public int[] separator(int bag) {
        return parents[bag] < 0 ? new int[0] : common(bags[bag], bags[parents[bag]]);
    }

    /** This decomposition of the subgraph on the vertices that {@code kept} accepts. */
    public TreeDecomposition restrictedTo(IntPredicate kept) {
        int[][] smaller = Arrays.stream(bags)
                .map(bag -> Arrays.stream(bag).filter(kept).toArray())
                .toArray(int[][]::new);
        return new TreeDecomposition(smaller, parents).reduced();
    }

    /** The same tree with its root in the middle: no subtree of a child has more than half the bags. */
    public TreeDecomposition centred() {
        int[] sizes = new int[bags.length];
        int centre = 0;
        for (int bag = bags.length - 1; bag > 0 && centre == 0; bag--) {
            sizes[parents[bag]] += ++sizes[bag];
            centre = 2 * sizes[bag] > bags.length ? bag : 0;
        }
        // The path from the centre to the old root comes first, and turns round.
        int[] image = new int[bags.length];
        Arrays.fill(image, -1);
        int[][] moved = new int[bags.length][];
        int[] above = new int[bags.length];
        int count = 0;
        for (int bag = centre; bag >= 0; bag = parents[bag], count++) {
            image[bag] = count;
            moved[count] = bags[bag];
            above[count] = count - 1;
        }
        for (int bag = 0; bag < bags.length; bag++) {
            if (image[bag] < 0) {
                image[bag] = count;
                moved[count] = bags[bag];
                above[count++] = image[parents[bag]];
            }
        }
        return new TreeDecomposition(moved, above);
    }

    /** This decomposition with each bag that {@code merged} accepts made part of its parent. */
    public TreeDecomposition mergedWhere(IntPredicate merged) {
        List<Set<Integer>> unions = new ArrayList<>();
        int[] unionParents = new int[bags.length];
        int[] image = new int[bags.length];
        for (int bag = 0; bag < bags.length; bag++) {
            if (bag > 0 && merged.test(bag)) {
                image[bag] = image[parents[bag]];
            } else {
                image[bag] = unions.size();
                unionParents[unions.size()] = bag == 0 ? -1 : image[parents[bag]];
                unions.add(new TreeSet<>());
            }
            Arrays.stream(bags[bag]).forEach(unions.get(image[bag])::add);
        }
        int[][] larger = unions.stream()
                .map(union -> union.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        return new TreeDecomposition(larger, Arrays.copyOf(unionParents, larger.length)).reduced();
    }

    /**
     * Merges each bag with a parent that it holds or lies in, and chains siblings that have the same separator. A tuple
     * has an LP entry for each neighbour of its bag, so a chain is much sparser than a star.
     */
    private TreeDecomposition reduced() {
        List<int[]> kept = new ArrayList<>(List.<int[]>of(bags[0]));
        int[] keptParents = new int[bags.length];
        int[] image = new int[bags.length];
        keptParents[0] = -1;
        for (int bag = 1; bag < bags.length; bag++) {
            int parent = image[parents[bag]];
            int shared = common(bags[bag], kept.get(parent)).length;
            if (shared == bags[bag].length) {
                image[bag] = parent;
            } else if (shared == kept.get(parent).length) {
                image[bag] = parent;
                kept.set(parent, bags[bag]);
            } else {
                image[bag] = kept.size();
                keptParents[kept.size()] = parent;
                kept.add(bags[bag]);
            }
        }
        Map<List<Integer>, Integer> lastSibling = new HashMap<>();
        for (int bag = 1; bag < kept.size(); bag++) {
            int parent = keptParents[bag];
            List<Integer> place = IntStream.concat(
                            IntStream.of(parent), IntStream.of(common(kept.get(bag), kept.get(parent))))
                    .boxed()
                    .toList();
            keptParents[bag] = lastSibling.getOrDefault(place, parent);
            lastSibling.put(place, bag);
        }
        return new TreeDecomposition(kept.toArray(int[][]::new), Arrays.copyOf(keptParents, kept.size()));
    }

    private static int[] common(int[] first, int[] second) {
        return Arrays.stream(first)
                .filter(vertex -> Arrays.binarySearch(second, vertex) >= 0)
                .toArray();
    }
}

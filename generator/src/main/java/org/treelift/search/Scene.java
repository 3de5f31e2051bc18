package org.treelift.search;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the heuristic needs of a search for its next attempts. It shares nothing that a round changes, so the two can run at once.
 *
 * @param samples the cheapest assignment, and then some at random
 * @param whole the cheapest relaxation of the last round whose integers are whole
 * @param top see {@link Search#top}
 * @param worker whose bounding the dives use; negative if the search allows none
 */
record Scene(
        Node root,
        List<Sample> samples,
        Optional<Sample> whole,
        @Nullable Tuple top,
        int worker,
        Function<Tuple, double[]> points) {

    /** A copy of a tuple of the root, with the cost that it had and the point of its assignment. */
    record Sample(Tuple tuple, double cost, double[] point) {}

    /** With this many samples at random. If it is to be used {@code beside} the rounds, its dives have a bounding of their own. */
    static Scene of(Search search, int count, SplittableRandom random, boolean beside) {
        Function<Tuple, Sample> sample = tuple -> new Sample(tuple.copy(), tuple.cost(), search.point(tuple));
        List<Tuple> tuples = search.root().tuples;
        List<Sample> samples = Stream.concat(
                        Stream.of(search.best()),
                        random.ints(count, 0, tuples.size()).mapToObj(tuples::get))
                .map(sample)
                .toList();
        boolean dives = search.allowsDives();
        return new Scene(
                search.root(),
                samples,
                dives ? search.freshlyWhole().map(sample) : Optional.empty(),
                search.top(),
                !dives ? -1 : beside ? search.root().spareWorker() : 0,
                search::point);
    }

    boolean allowsDives() {
        return worker >= 0;
    }
}

package org.treelift.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The searches that compete for the best bound. Their strategies say when each joins, and they share the effort by counting operations. */
public final class Portfolio {

    /** Most small problems close within this many operations. */
    public static final long HEAD_START = 50_000_000;

    /** The search with the worse bound gets at most a part in this many of the leader's effort, and at least a part in that. */
    private static final double MIN_HANDICAP = 4;

    private static final double MAX_HANDICAP = 40;

    /** A round that raises the bound by this share of it leaves a point that is soon outdated. */
    private static final double RISING = 1e-3;

    private final List<Search> searches = new ArrayList<>();
    private final List<Strategy> joiners = new ArrayList<>();

    /** Those that have stood back. No further strategy joins before they return. */
    private final List<Search> waiting = new ArrayList<>();

    /** The joiner that was asked last. If searches wait, it has made them. */
    private int asked;

    private double lastBound = Double.NEGATIVE_INFINITY;
    private boolean rising;

    /** One of the strategies must open. */
    public Portfolio(List<Strategy> strategies) {
        for (int k = 0; searches.isEmpty(); k++) {
            Strategy strategy = strategies.get(k);
            strategy.open().ifPresentOrElse(searches::add, () -> joiners.add(strategy));
        }
    }

    /** Of one search alone. */
    public Portfolio(Search only) {
        searches.add(only);
    }

    public void add(Search search) {
        searches.add(search);
    }

    public void remove(Search search) {
        searches.remove(search);
    }

    public void setAside(Search search) {
        searches.remove(search);
        waiting.add(search);
    }

    /** Adds a search, for which all others stand back. */
    public void makeWayFor(Search search) {
        waiting.addAll(searches);
        searches.clear();
        searches.add(search);
    }

    public void recall() {
        searches.addAll(0, waiting);
        waiting.clear();
    }

    public boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    public long work() {
        return searches.stream().mapToLong(Search::work).sum();
    }

    long tuples() {
        return searches.stream().mapToLong(Search::tuples).sum();
    }

    /** The one that opened the run, unless it has left. */
    public Search first() {
        return searches.get(0);
    }

    public Search leader() {
        return Collections.max(searches, Comparator.comparingDouble(Search::bound));
    }

    /** Whether the round before the last has raised the bound by much. */
    public boolean isRising() {
        return rising;
    }

    /** Lets those join whose time has come. */
    public void admit(Strategy.Aim aim) {
        rising = leader().bound() - lastBound > RISING * Math.abs(leader().bound()) || work() == 0;
        lastBound = leader().bound();
        for (Strategy strategy : joiners.subList(hasWaiting() ? asked : 0, joiners.size())) {
            asked = joiners.indexOf(strategy);
            strategy.join(this, aim);
            if (hasWaiting() || leader().bound() >= aim.target()) {
                break;
            }
        }
    }

    /** The search that is furthest behind its share of the effort; null if none can go on. */
    public @Nullable Search next(Predicate<Search> tooLarge, double incumbent) {
        return searches.stream()
                .filter(search -> !search.isExhausted() && !isFull(search, tooLarge))
                .min(Comparator.comparingDouble(search -> search.work() * handicap(search, incumbent)))
                .orElse(null);
    }

    boolean isFull(Search search, Predicate<Search> tooLarge) {
        return tooLarge.test(search) || search.bytes() >= Runtime.getRuntime().maxMemory() / 3 / searches.size();
    }

    /** A tree starts behind and may overtake, so the search with the worse bound keeps a share, if a falling one. */
    private double handicap(Search search, double incumbent) {
        double best = leader().bound();
        if (search.bound() == best) {
            return 1;
        }
        double ratio = Double.isFinite(incumbent)
                ? (incumbent - search.bound()) / (incumbent - best)
                : 1 + (best - search.bound()) / Math.max(1, Math.abs(best));
        return Math.min(MAX_HANDICAP, MIN_HANDICAP * ratio * ratio);
    }
}

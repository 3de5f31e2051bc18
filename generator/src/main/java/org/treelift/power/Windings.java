package org.treelift.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.treelift.power.Mesh.Pair;
import org.treelift.power.Mesh.Triangle;
import org.treelift.power.PowerCase.Branch;

/**
 * Finds the loops around which limited angles could add up to a whole turn. Voltages fix an angle only up to turns,
 * but MATPOWER limits differences of real bus angles, which add up to 0. A branch without limits absorbs any turn.
 *
 * <p>Each pair gets the range of the angle from its first bus to its second that its branches allow, and the paths
 * through buses eliminated earlier. Two such routes form a loop, which most often is too short to wind. Around the
 * others, an estimate of the angles must add up to at most half a turn. If some estimate is too rough for that,
 * the triangles that could wind have their sides cut into sectors, which takes binaries, and the sectors' middles serve
 * as the estimate.
 */
public final class Windings {
    /** The middles of three such sectors are off by 165 degrees at most, which tells 0 from a turn. */
    private static final double SECTOR = 110;

    /** In degrees, and far more than the rounding error of a sum of angles. */
    private static final double MARGIN = 1e-7;

    /** In degrees. An estimate tells 0 from a turn if its error is safely below half a turn. */
    private static final double MAX_ERROR = 175;

    /** The estimated sum of the angles around a loop through the pair. */
    public record Loop(Pair pair, String label, AngleEstimate sum) {}

    /** A branch, a path or two reference buses, which limit a pair's angle. */
    private record Route(Arc range, AngleEstimate estimate) {}

    private final boolean tilted;
    /** For each limited pair, what all its routes leave, and the best estimate. */
    private final Map<String, Route> limits = new HashMap<>();

    private final List<Loop> loops = new ArrayList<>();
    /** Pairs with two routes or more. */
    private final Set<String> shared = new HashSet<>();
    /** Pairs whose range does not follow from the other rows, or whose sector a triangle reads. */
    private final Set<String> confined = new HashSet<>();

    private final Set<String> contradictory = new HashSet<>();
    private final Set<String> open = new HashSet<>();

    /** With the cheapest rows that suffice. */
    public static Windings of(PowerCase grid, Mesh mesh) {
        for (boolean tilted : List.of(false, true)) {
            Windings windings = new Windings(grid, mesh, tilted);
            if (windings.loops.stream().allMatch(loop -> loop.sum().error() <= MAX_ERROR)) {
                windings.confined.clear();
                return windings;
            }
        }
        Windings windings = new Windings(grid, mesh, false);
        windings.loops.clear();
        windings.findOpen(mesh.triangles());
        return windings;
    }

    private Windings(PowerCase grid, Mesh mesh, boolean tilted) {
        this.tilted = tilted;
        ImpliedBounds ceilings = new ImpliedBounds(grid);
        Map<String, List<Triangle>> across = mesh.triangles().stream()
                .collect(Collectors.groupingBy(triangle -> triangle.bc().label()));
        for (Pair pair : mesh.pairs()) {
            List<Route> routes = ownRoutes(pair, ceilings);
            across.getOrDefault(pair.label(), List.of()).stream()
                    .filter(this::isLimited)
                    .forEach(triangle -> routes.add(path(triangle)));
            routes.sort(Comparator.comparingDouble(route -> route.range().width()));
            routes.forEach(route -> add(pair, route));
        }
    }

    private void findOpen(List<Triangle> triangles) {
        // Backwards, since a path matters only if it leads on to a loop.
        Set<String> onLoop = new HashSet<>(shared);
        for (int k = triangles.size() - 1; k >= 0; k--) {
            Triangle triangle = triangles.get(k);
            if (isLimited(triangle) && onLoop.contains(triangle.bc().label())) {
                List<String> sides = List.of(
                        triangle.ab().label(),
                        triangle.ac().label(),
                        triangle.bc().label());
                onLoop.addAll(sides);
                if (path(triangle).range().minus(limit(triangle.bc()).range()).winds()) {
                    open.add(triangle.label());
                    confined.addAll(sides);
                }
            }
        }
    }

    /** The sum around each must be at most half a turn either way. */
    public List<Loop> loops() {
        return List.copyOf(loops);
    }

    /** The pair's angle must lie in one of these, unless there are none. */
    public List<Arc> sectors(Pair pair) {
        return confined.contains(pair.label()) ? limit(pair).range().cut(SECTOR) : List.of();
    }

    /** Whether the limits around a loop through the pair leave it no angle. */
    public boolean isContradictory(Pair pair) {
        return contradictory.contains(pair.label());
    }

    /** Whether the triangle needs a row on the sectors of its sides. */
    public boolean canWind(Triangle triangle) {
        return open.contains(triangle.label());
    }

    private List<Route> ownRoutes(Pair pair, ImpliedBounds ceilings) {
        List<Route> routes = new ArrayList<>();
        if (pair.first().reference() && pair.second().reference()) {
            routes.add(
                    direct(pair, Arc.around(pair.first().angle() - pair.second().angle(), MARGIN)));
        }
        for (Branch branch : pair.branches()) {
            if (branch.limitsAngle()) {
                Arc range = reachable(branch, ceilings).widened(MARGIN);
                routes.add(direct(pair, branch.from().equals(pair.first()) ? range : range.negated()));
            }
        }
        return routes;
    }

    private Route direct(Pair pair, Arc range) {
        return new Route(range, AngleEstimate.of(pair, range, tilted));
    }

    /** The branch's limits, less the angles at either end of them that would drive too large a current. */
    private static Arc reachable(Branch branch, ImpliedBounds ceilings) {
        Arc limits = new Arc(branch.angmin(), branch.angmax());
        Arc driven = Arc.around(branch.shift(), ceilings.swing(branch) + MARGIN);
        Arc turns = limits.minus(driven);
        return turns.firstTurn() > turns.lastTurn()
                ? limits
                : limits.meet(new Arc(
                        driven.low() + Arc.TURN * turns.firstTurn(), driven.high() + Arc.TURN * turns.lastTurn()));
    }

    private void add(Pair pair, Route route) {
        Route before = limits.get(pair.label());
        if (before == null) {
            keep(pair, route.range(), route.estimate());
            return;
        }
        shared.add(pair.label());
        Arc both = before.range().meet(route.range());
        if (both.isEmpty()) {
            contradictory.add(pair.label());
            return;
        }
        if (before.range().minus(route.range()).winds()) {
            confined.add(pair.label());
            loops.add(new Loop(
                    pair,
                    pair.label() + "#" + (loops.size() + 1),
                    before.estimate().minus(route.estimate())));
        }
        keep(pair, both, better(before.estimate(), route.estimate()));
    }

    private void keep(Pair pair, Arc range, AngleEstimate estimate) {
        limits.put(pair.label(), new Route(range, better(AngleEstimate.of(pair, range, tilted), estimate)));
    }

    private static AngleEstimate better(AngleEstimate one, AngleEstimate other) {
        return one.error() <= other.error() ? one : other;
    }

    private boolean isLimited(Triangle triangle) {
        return limits.containsKey(triangle.ab().label())
                && limits.containsKey(triangle.ac().label());
    }

    /** From b to c by way of a. */
    private Route path(Triangle triangle) {
        Route ab = limit(triangle.ab());
        Route ac = limit(triangle.ac());
        return new Route(ac.range().minus(ab.range()), ac.estimate().minus(ab.estimate()));
    }

    private Route limit(Pair pair) {
        return Objects.requireNonNull(limits.get(pair.label()));
    }
}

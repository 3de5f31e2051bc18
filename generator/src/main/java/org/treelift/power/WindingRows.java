package org.treelift.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.treelift.power.Mesh.Pair;
import org.treelift.power.Mesh.Triangle;
import org.treelift.power.NetworkEquations.Part;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** The rows that {@link Windings} asks for. Their sums of angles are in turns. */
final class WindingRows {
    private static final Rational TURN = Rational.decimal(Arc.TURN);

    private final Windings windings;
    /** Va conj(Vb) of each pair. */
    private final Map<String, Phasor> products = new HashMap<>();
    /** The middle of the sector that holds a pair's angle. */
    private final Map<String, Polynomial> middles = new HashMap<>();

    WindingRows(Windings windings) {
        this.windings = windings;
    }

    void addPair(Part part, Pair pair, Phasor product) {
        products.put(pair.label(), product);
        if (windings.isContradictory(pair)) {
            part.impossible("angle_sum");
        }
        List<Arc> sectors = windings.sectors(pair);
        if (!sectors.isEmpty()) {
            middles.put(pair.label(), confine(part, product, sectors));
        }
    }

    /** After its sides. */
    void addTriangle(Part part, Triangle triangle) {
        if (windings.canWind(triangle)) {
            forbidTurn(part, middle(triangle.ab()).plus(middle(triangle.bc())).minus(middle(triangle.ac())));
        }
    }

    /** After all pairs. */
    void addLoops(NetworkEquations draft) {
        for (Windings.Loop loop : windings.loops()) {
            Polynomial.Sum turns = new Polynomial.Sum();
            loop.sum()
                    .terms()
                    .forEach((term, count) -> turns.add(
                            Objects.requireNonNull(products.get(term.pair().label()))
                                    .beyond(term.middle())
                                    .times(draft.w(term.pair().first())
                                            .plus(draft.w(term.pair().second()))
                                            .times(-term.tilt())
                                            .plus(term.gain()))
                                    .plus(term.middle())
                                    .times(Rational.of(count, 1).divide(TURN))));
            forbidTurn(draft.part(loop.label(), loop.pair().first().origin()), turns.build());
        }
    }

    private static void forbidTurn(Part part, Polynomial turns) {
        part.atMostInSize("winding", turns, Rational.of(1, 2));
    }

    /**
     * Keeps the product's angle in one of the sectors, and returns that sector's middle. The first sector has no binary,
     * so that a search which starts from zeros starts at small angles.
     */
    private static Polynomial confine(Part part, Phasor product, List<Arc> sectors) {
        List<Polynomial> choices = new ArrayList<>();
        for (int k = 1; k < sectors.size(); k++) {
            choices.add(part.binary("sector_" + k));
        }
        Polynomial first = choices.stream().reduce(Polynomial.constant(Rational.ONE), Polynomial::minus);
        if (choices.size() > 1) {
            part.atMost("one_sector", Polynomial.ZERO, first);
        }
        choices.add(0, first);
        Polynomial middle = Polynomial.ZERO;
        Polynomial below = Polynomial.ZERO;
        Polynomial above = Polynomial.ZERO;
        for (int k = 0; k < sectors.size(); k++) {
            Arc sector = sectors.get(k);
            Polynomial within = choices.get(k);
            middle = middle.plus(
                    within.times(Rational.decimal(Math.rint(sector.middle())).divide(TURN)));
            below = below.minus(within.times(product.beyond(sector.low())));
            above = above.plus(within.times(product.beyond(sector.high())));
            if (sector.width() < OptimalPowerFlow.NARROW) {
                part.atMost("sector_sense_" + k, Polynomial.ZERO, within.times(product.along(sector.low())));
            }
        }
        part.atMost("sector_min", below, Polynomial.ZERO);
        part.atMost("sector_max", above, Polynomial.ZERO);
        return middle;
    }

    private Polynomial middle(Pair pair) {
        return Objects.requireNonNull(middles.get(pair.label()));
    }
}

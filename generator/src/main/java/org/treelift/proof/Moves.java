package org.treelift.proof;

import java.util.function.IntUnaryOperator;
import org.treelift.numeric.interval.Box;

/** New ends of some variables, which one step proves. */
public final class Moves {
    private final Units units;
    private final Bytes bytes = new Bytes();
    private int count;

    Moves(Units units) {
        this.units = units;
    }

    /** The lower end for the sign 1, and the upper for −1. */
    public Moves add(int j, int sign, double end) {
        bytes.count(units.variable(j)).sign(sign).real(units.value(j, end));
        count++;
        return this;
    }

    /** Those in which two boxes differ. Side k of the boxes is that of {@code variables(k)}. */
    public Moves between(Box before, Box after, IntUnaryOperator variables) {
        for (int k = 0; k < before.size(); k++) {
            if (after.lower()[k] > before.lower()[k]) {
                add(variables.applyAsInt(k), 1, after.lower()[k]);
            }
            if (after.upper()[k] < before.upper()[k]) {
                add(variables.applyAsInt(k), -1, after.upper()[k]);
            }
        }
        return this;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    void write(Bytes out) {
        out.count(count).append(bytes);
    }
}

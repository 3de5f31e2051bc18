package org.treelift.power;

import java.util.LinkedHashMap;
import java.util.Map;
import org.treelift.power.Mesh.Pair;
import org.treelift.power.PowerCase.Bus;

/** An estimate of a sum of unwrapped angles, in degrees: each term, so many times. */
public record AngleEstimate(Map<AngleTerm, Integer> terms) {
    /**
     * Of a pair whose angle lies in the range. The error is infinite if the range spans a turn. A tilted
     * estimate offsets most of the voltages' effect, but is not linear in the model's variables.
     */
    static AngleEstimate of(Pair pair, Arc range, boolean tilted) {
        Bus a = pair.first();
        Bus b = pair.second();
        double middle = Math.rint(range.middle()) + 0.0;
        double radius = Math.max(range.high() - middle, middle - range.low());
        double low = a.vmin() * a.vmin() + b.vmin() * b.vmin();
        double high = a.vmax() * a.vmax() + b.vmax() * b.vmax();
        double least = a.vmin() * b.vmin();
        double most = a.vmax() * b.vmax();
        if (radius >= 180 || most == 0) {
            return new AngleEstimate(Map.of(new AngleTerm(pair, middle, 0, 0, Double.POSITIVE_INFINITY), 1));
        }
        if (tilted) {
            // With W = wa + wb, the factor is now (1 − W / (low + high)) (W − (|Va| − |Vb|)²) / 2.
            double apart = Math.max(a.vmax() - b.vmin(), b.vmax() - a.vmin());
            least = Math.max(0, (low - apart * apart) * high / (low + high) / 2);
            most = (low + high) / 8;
        }
        // At this angle, the gain is as much too low at the least voltages as it is too high at the most.
        double reach = Math.min(radius, 90);
        double gain = Math.rint(2 * reach / (sine(reach) * (least + most)));
        double peak = Math.min(radius, Math.toDegrees(StrictMath.acos(Math.min(1, Math.toDegrees(1) / (gain * most)))));
        double error = Math.max(radius - gain * least * sine(radius), gain * most * sine(peak) - peak);
        return new AngleEstimate(Map.of(new AngleTerm(pair, middle, gain, tilted ? gain / (low + high) : 0, error), 1));
    }

    private static double sine(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }

    double error() {
        return terms.entrySet().stream()
                .mapToDouble(term -> term.getKey().error() * Math.abs(term.getValue()))
                .sum();
    }

    AngleEstimate minus(AngleEstimate other) {
        Map<AngleTerm, Integer> difference = new LinkedHashMap<>(terms);
        other.terms.forEach((term, count) -> difference.merge(term, -count, Integer::sum));
        // Two angles that a term does not determine may differ by a turn, so it must not cancel.
        difference.replaceAll((term, count) -> Double.isInfinite(term.error()) ? 1 : count);
        difference.values().removeIf(count -> count == 0);
        return new AngleEstimate(difference);
    }
}

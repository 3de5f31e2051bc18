package org.treelift.format.map;

import java.io.IOException;
import org.treelift.tables.Guarantee;

/** The guarantee in a map. */
final class GuaranteeSection {
    private GuaranteeSection() {}

    static void write(MapOutput out, Guarantee guarantee) throws IOException {
        if (guarantee instanceof Guarantee.Scaled scaled) {
            out.key("kind").text("scaled");
            out.key("epsilon").real(scaled.epsilon());
            out.key("bits").integer(scaled.bits());
            out.key("allowance").real(scaled.allowance());
        } else if (guarantee instanceof Guarantee.Refined refined) {
            out.key("kind").text("refined");
            out.key("gap").real(refined.gap());
            double[] incumbent = refined.incumbent();
            if (incumbent == null) {
                out.key("incumbent").absent();
            } else {
                out.key("incumbent").reals(incumbent);
            }
            out.key("reached").flag(refined.reached());
        } else {
            out.key("kind").text("exact");
        }
    }

    static Guarantee read(MapInput in) throws IOException {
        return switch (in.key("kind").text()) {
            case "exact" -> new Guarantee.Exact();
            case "scaled" ->
                new Guarantee.Scaled(
                        in.key("epsilon").real(),
                        in.key("bits").index(),
                        in.key("allowance").real());
            case "refined" ->
                new Guarantee.Refined(
                        in.key("gap").real(),
                        in.key("incumbent").absent() ? null : in.reals(),
                        in.key("reached").flag());
            default -> throw new IOException("unknown kind of guarantee");
        };
    }
}

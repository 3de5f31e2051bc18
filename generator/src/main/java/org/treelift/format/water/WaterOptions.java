package org.treelift.format.water;

import java.util.Arrays;
import java.util.List;

/** The sections [OPTIONS] and [TIMES], with EPANET's defaults. Times are in seconds. */
public final class WaterOptions {
    private static final double PSI_PER_FOOT = 0.4333;
    private static final double KPA_PER_PSI = 6.895;

    /** Of water at 20 °C, in ft²/s. */
    private static final double VISCOSITY = 1.1e-5;

    /** A unit that the language has no symbol for is converted, by EPANET's factor. */
    public enum FlowUnit {
        CFS("cfs", 1),
        GPM("gpm", 1),
        MGD("MGD", 1),
        IMGD("cfs", 1 / 0.5382),
        AFD("cfs", 1 / 1.9837),
        LPS("L/s", 1),
        LPM("L/min", 1),
        MLD("ML/d", 1),
        CMH("m3/h", 1),
        CMD("m3/d", 1),
        CMS("m3/s", 1);

        public final String symbol;
        public final double factor;

        FlowUnit(String symbol, double factor) {
            this.symbol = symbol;
            this.factor = factor;
        }
    }

    public enum Law {
        HAZEN,
        DARCY,
        MANNING
    }

    public FlowUnit flow = FlowUnit.GPM;
    public Law law = Law.HAZEN;
    public double gravity = 1;
    public double multiplier = 1;
    public long duration;
    public long patternStep = 3600;
    public long patternStart;
    String defaultPattern = "1";
    long clock;
    private long hydraulicStep = 3600;
    private long reportStep = 3600;
    private double viscosity = 1;
    private boolean kilopascals;

    WaterOptions(InpFile file) {
        file.section("OPTIONS").forEach(this::option);
        file.section("TIMES").forEach(this::time);
    }

    private void option(InpLine line) {
        if (!line.has(1)) {
            return;
        }
        if (line.is(0, "UNIT")) {
            flow = line.is(1, "SI")
                    ? FlowUnit.LPS
                    : FlowUnit.valueOf(line.keyword(
                            1, Arrays.stream(FlowUnit.values()).map(Enum::name).toList()));
        } else if (line.is(0, "PRES")) {
            kilopascals = line.is(1, "EXP") ? kilopascals : line.choice(1, List.of("PSI", "KPA", "METER")) == 1;
        } else if (line.is(0, "HEADL")) {
            law = switch (line.keyword(1, List.of("H-W", "D-W", "C-M"))) {
                case "H-W" -> Law.HAZEN;
                case "D-W" -> Law.DARCY;
                default -> Law.MANNING;
            };
        } else if (line.is(0, "SPEC")) {
            gravity = line.positive(2);
        } else if (line.is(0, "VISC")) {
            viscosity = line.positive(1);
        } else if (line.is(0, "PATT")) {
            defaultPattern = line.word(1);
        } else if (line.is(0, "DEMAND") && !line.is(1, "MODEL")) {
            multiplier = line.positive(2);
        } else if (line.is(0, "DEMAND") && line.choice(2, List.of("DDA", "PDA")) == 1) {
            throw line.refusal("demand that depends on pressure");
        } else if (line.is(0, "HYDR") && line.is(1, "USE")) {
            throw line.refusal("a file of stored hydraulics");
        } else if (!line.is(0, "DEMAND")) {
            // These steer EPANET's iterations, or water quality, or what is refused where it is used.
            line.choice(
                    0,
                    List.of(
                            "HYDR",
                            "QUAL",
                            "DIFF",
                            "TRIAL",
                            "ACCU",
                            "UNBA",
                            "EMIT",
                            "TOLER",
                            "MAP",
                            "CHECKFREQ",
                            "MAXCHECK",
                            "DAMPLIMIT",
                            "FLOWCHANGE",
                            "HEADERROR",
                            "MINI",
                            "REQ",
                            "SEGM",
                            "VERI",
                            "HTOL",
                            "QTOL",
                            "RQTOL",
                            "BACK"));
        }
    }

    private void time(InpLine line) {
        if (line.is(0, "STAT")) {
            return;
        }
        long seconds = line.seconds(
                line.optional(line.last()).matches("[a-zA-Z]+") ? Math.max(0, line.last() - 1) : line.last());
        long step = seconds == 0 ? 3600 : seconds;
        switch (line.choice(0, List.of("DURA", "HYDR", "PATT", "REPO", "STAR", "QUAL", "RULE", "MINI"))) {
            case 0 -> duration = seconds;
            case 1 -> hydraulicStep = step;
            case 2 -> {
                if (line.choice(1, List.of("TIME", "STAR")) == 0) {
                    patternStep = step;
                } else {
                    patternStart = seconds;
                }
            }
            case 3 -> reportStep = line.is(1, "TIME") ? step : reportStep;
            case 4 -> clock = seconds % 86_400;
            default -> {}
        }
    }

    public boolean isMetric() {
        return flow.compareTo(FlowUnit.LPS) >= 0;
    }

    /** The time between two of EPANET's solutions. */
    public long step() {
        return Math.min(hydraulicStep, Math.min(patternStep, reportStep));
    }

    /** Whether the patterns and the reports change only where a step ends. Otherwise EPANET puts in shorter steps. */
    public boolean hasEvenSteps() {
        return patternStep % step() == 0
                && reportStep % step() == 0
                && patternStart % step() == 0
                && duration % step() == 0;
    }

    /** In the square of the file's unit of length, per second. EPANET takes a tiny number as absolute, and others as relative to water. */
    public double viscosity() {
        return viscosity > 1e-3 ? viscosity * VISCOSITY * (isMetric() ? 0.3048 * 0.3048 : 1) : viscosity;
    }

    /** A pressure of the file as a height of its fluid. */
    double head(double pressure) {
        double perLength = !isMetric() ? PSI_PER_FOOT : kilopascals ? KPA_PER_PSI * PSI_PER_FOOT / 0.3048 : 1;
        return pressure / perLength / gravity;
    }
}

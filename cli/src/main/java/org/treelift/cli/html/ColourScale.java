package org.treelift.cli.html;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Maps a range of values to the style sheet's ramp of colours. */
record ColourScale(double least, double most) {
    private static final int STEPS = 7;

    static ColourScale spanning(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return new ColourScale(range.getMin(), range.getMax());
    }

    String style(double value) {
        return "shade" + shade(value);
    }

    int shade(double value) {
        if (most - least <= 1e-9 * Math.abs(least)) {
            return STEPS / 2;
        }
        return value >= most ? STEPS - 1 : (int) ((value - least) / (most - least) * STEPS);
    }

    static void legend(Markup page, String least, String most) {
        page.open("div", "class", "legend");
        if (least.equals(most)) {
            page.element("span", "all " + most).close();
            return;
        }
        page.element("span", least);
        for (int step = 0; step < STEPS; step++) {
            page.element("i", "", "class", "shade" + step);
        }
        page.element("span", most).close();
    }
}

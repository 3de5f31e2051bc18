package org.treelift.bounding.cut;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Application;
import org.treelift.problem.Elementary;
import org.treelift.proof.Reason;

/** The lines below and above the graph of an application, on the range that its argument has in the box. */
final class CurveCuts implements CutSeparator {
    /** Every box starts with the lines at these places in the argument's range, where its ends are ±1. */
    private static final double[] FIRST = {0, -1, 1};

    private record Support(int sign, Curve.Line line) {}

    private final Application application;
    private final Curve curve;
    private final int x;
    private final int y;

    /** The first lines on the last range, which the next box often has too. */
    private final List<Support> first = new ArrayList<>();

    private double from = Double.NaN;
    private double to;

    CurveCuts(Application application) {
        this.application = application;
        curve = Curves.of(application.function());
        x = application.argument();
        y = application.result();
    }

    @Override
    public void begin(Frame frame) {
        if (frame.columns[y] < 0) {
            return;
        }
        if (Double.compare(from, frame.box.lower()[x]) != 0
                || Double.compare(to, frame.box.upper()[x]) != 0) {
            from = frame.box.lower()[x];
            to = frame.box.upper()[x];
            first.clear();
            findFirst(frame, -1);
            findFirst(frame, 1);
        }
        first.forEach(support -> add(frame, support.sign, support.line));
    }

    private void findFirst(Frame frame, int sign) {
        double middle = Double.NaN;
        for (double place : FIRST) {
            Curve.Line line = line(frame, sign, frame.centres[x] + place * frame.radii[x]);
            if (line != null && line.slope() != middle) {
                first.add(new Support(sign, line));
                middle = place == 0 ? line.slope() : middle;
            }
        }
    }

    @Override
    public void separate(Frame frame) {
        double defect = frame.x(y) - curve.value(frame.x(x));
        double depth = DEPTH * frame.radii[y];
        if (frame.columns[x] >= 0 && frame.columns[y] >= 0 && !(Math.abs(defect) <= depth)) {
            int sign = defect > 0 ? -1 : 1;
            Curve.Line line = line(frame, sign, frame.x(x));
            if (line != null && sign * (line.y() + line.slope() * (frame.x(x) - line.x()) - frame.x(y)) > depth) {
                add(frame, sign, line);
            }
        }
    }

    /** One below the graph if the sign is 1, and else one above. */
    private Curve.@Nullable Line line(Frame frame, int sign, double at) {
        return sign > 0
                ? curve.below(frame.box.lower()[x], frame.box.upper()[x], at)
                : curve.above(frame.box.lower()[x], frame.box.upper()[x], at);
    }

    private void add(Frame frame, int sign, Curve.Line line) {
        double rise = line.slope() * (frame.centres[x] - line.x());
        double height = line.y() - frame.centres[y];
        frame.entry(y, sign * frame.radii[y]);
        frame.entry(x, -sign * line.slope() * frame.radii[x]);
        double play = Math.abs(line.slope() * frame.centres[x]) + Math.abs(frame.centres[y]);
        double room = frame.isProving() ? room(frame, line) : 0;
        frame.rows.finish(
                sign * (height + rise) - Rounding.error(4, Math.abs(height) + Math.abs(rise) + play) - 2 * room,
                Double.POSITIVE_INFINITY);
        if (frame.isProving()) {
            double least = sign * (line.y() - line.slope() * line.x()) - room;
            frame.rows.because(new Reason.Deferred(log -> new Reason.Fact(
                    log.curve(log.premise(application), sign, sign * line.slope(), least, line.x()), 1)));
        }
    }

    /** For all the values that the line takes on the range, and all the terms of those. */
    private double room(Frame frame, Curve.Line line) {
        double argument = Math.abs(frame.centres[x]) + frame.radii[x];
        double size = Math.abs(line.y()) + Math.abs(line.slope()) * (argument + Math.abs(line.x()));
        return Contractors.room(application.function(), Math.abs(line.y()), argument)
                + Contractors.room(Elementary.ABS, size, 0);
    }
}

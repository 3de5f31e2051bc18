package org.treelift.power;

import java.util.List;
import org.treelift.diagnostic.Origin;

/** The cost of an output in MW or MVAr. */
public sealed interface Cost {
    Origin origin();

    /** A polynomial, constant term first. */
    record Curve(List<Double> coefficients, Origin origin) implements Cost {}

    /** The largest of the lines through the segments, so the first and the last go on beyond their ends. */
    record Piecewise(List<Segment> segments, Origin origin) implements Cost {}

    record Segment(double x1, double y1, double x2, double y2) {}
}

package org.treelift.format;

import java.util.List;
import java.util.Map;

/**
 * What a model's text says of how to show its results. It is no part of the problem.
 *
 * @param quantities the indices of each family of variables or reports
 * @param positions of the vertices that have coordinates, by name
 * @hidden
 */
public record Legend(
        Map<String, List<Axis>> quantities, Map<String, List<Axis>> constraints, Map<String, Position> positions) {
    public static final Legend NONE = new Legend(Map.of(), Map.of(), Map.of());

    /** What an index runs over. */
    public enum Kind {
        VERTEX,
        EDGE,
        OTHER
    }

    /** One index of a family. The title is empty if its set has no name. */
    public record Axis(String title, Kind kind) {}

    /** To the east and to the north, in one unit. */
    public record Position(double x, double y) {}
}

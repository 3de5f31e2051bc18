package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels of one picture. Each takes the nearest place that is free, and gets a line to its owner if that is far. */
final class Labels {
    private static final double LINE = 14;
    private static final int MAX_LENGTH = 16;
    private static final int DIRECTIONS = 16;

    /** Places are tried in rings that are this far apart. Beyond the second, a label needs a line. */
    private static final double RING = 9;

    /** Covering an edge or such a line is as bad as lying this much further off. */
    private static final double CROSSING = 12;

    /** A rectangle, by its centre and half of each side. */
    record Area(double x, double y, double across, double down) {
        boolean meets(Area other) {
            return Math.abs(x - other.x) < across + other.across && Math.abs(y - other.y) < down + other.down;
        }

        /** They are apart if one of the sides, or the line itself, separates them. */
        boolean meets(Stroke line) {
            double dx = line.toX - line.x;
            double dy = line.toY - line.y;
            return meets(new Area(line.x + dx / 2, line.y + dy / 2, Math.abs(dx) / 2, Math.abs(dy) / 2))
                    && Math.abs((x - line.x) * dy - (y - line.y) * dx) < across * Math.abs(dy) + down * Math.abs(dx);
        }
    }

    record Stroke(double x, double y, double toX, double toY) {}

    private record Label(
            List<String> lines, Area area, @Nullable Stroke leader, int owner) {}

    private final List<Area> taken = new ArrayList<>();
    private final List<Stroke> strokes = new ArrayList<>();
    private final List<Label> placed = new ArrayList<>();

    void avoid(Area area) {
        taken.add(area);
    }

    void avoid(Stroke stroke) {
        strokes.add(stroke);
    }

    /**
     * Places lines of text near a point.
     *
     * @param later the longest text that may replace the last line
     * @param clearance the least distance from the point
     * @param owner a number by which the script finds that line; negative if it need not
     */
    void add(List<String> text, String later, double x, double y, double clearance, int owner) {
        List<String> lines = text.stream().map(Labels::shortened).toList();
        double across = Stream.concat(lines.stream(), Stream.of(later))
                                .mapToDouble(Labels::width)
                                .max()
                                .orElseThrow()
                        / 2
                + 2;
        Label best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int ring = 0; RING * ring < least; ring++) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double dx = StrictMath.sin(2 * Math.PI * k / DIRECTIONS);
                double dy = -StrictMath.cos(2 * Math.PI * k / DIRECTIONS);
                double gap = clearance + RING * ring;
                double down = LINE * lines.size() / 2;
                double edge = Math.min(across / Math.abs(dx), down / Math.abs(dy));
                Area area = new Area(x + (gap + edge) * dx, y + (gap + edge) * dy, across, down);
                double cost = taken.stream().anyMatch(area::meets)
                        ? Double.POSITIVE_INFINITY
                        : RING * ring
                                + edge / 4
                                + CROSSING
                                        * Math.min(
                                                3,
                                                strokes.stream()
                                                        .filter(area::meets)
                                                        .count());
                if (cost < least) {
                    least = cost;
                    best = new Label(
                            lines, area, ring > 1 ? new Stroke(x, y, x + gap * dx, y + gap * dy) : null, owner);
                }
            }
        }
        placed.add(Objects.requireNonNull(best));
        taken.add(best.area);
        Optional.ofNullable(best.leader).ifPresent(strokes::add);
    }

    /** The browser chooses the font, so this is an estimate for a wide one. */
    private static double width(String text) {
        return text.codePoints()
                .mapToDouble(letter -> letter > 0x2000 || "mwMW@%".indexOf(letter) >= 0
                        ? 12.5
                        : Character.isUpperCase(letter) || "#<>=+".indexOf(letter) >= 0 ? 9.6 : 7.7)
                .sum();
    }

    List<Area> areas() {
        return placed.stream().map(Label::area).toList();
    }

    void write(Markup page) {
        for (Label label : placed) {
            Stroke leader = label.leader;
            if (leader != null) {
                page.empty(
                        "line", "class", "leader", "x1", leader.x, "y1", leader.y, "x2", leader.toX, "y2", leader.toY);
            }
        }
        for (Label label : placed) {
            for (int k = 0; k < label.lines.size(); k++) {
                boolean changes = label.owner >= 0 && k == label.lines.size() - 1;
                page.element(
                        "text",
                        label.lines.get(k),
                        "x",
                        label.area.x,
                        "y",
                        label.area.y - label.area.down + LINE * k + 11,
                        "class",
                        "label",
                        "data-of",
                        changes ? label.owner : null);
            }
        }
    }

    static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= MAX_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
    }
}

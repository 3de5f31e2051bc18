package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.List;

/** The labels of one picture. One that would cover an earlier one is left out; its text is still in a tooltip. */
final class Labels {
    static final double LINE = 15;

    private static final int MAX_LENGTH = 16;
    /** The browser chooses the font, so this is an estimate. */
    private static final double LETTER = 7.2;

    private record Label(String text, double x, double y) {
        boolean covers(Label other) {
            return Math.abs(y - other.y) < LINE - 2
                    && Math.abs(x - other.x) < LETTER * (text.length() + other.text.length()) / 2;
        }
    }

    private final List<Label> placed = new ArrayList<>();

    /** Centres the lines on {@code x}, all or none of them. {@code y} is the first baseline. */
    void add(List<String> lines, double x, double y) {
        List<Label> labels = new ArrayList<>();
        lines.forEach(line -> labels.add(new Label(shortened(line), x, y + LINE * labels.size())));
        if (labels.stream().noneMatch(label -> placed.stream().anyMatch(label::covers))) {
            placed.addAll(labels);
        }
    }

    void write(Markup page) {
        placed.forEach(label -> page.element("text", label.text, "x", label.x, "y", label.y, "class", "label"));
    }

    static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= MAX_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
    }
}

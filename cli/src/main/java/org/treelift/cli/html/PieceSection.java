package org.treelift.cli.html;

import java.util.Comparator;
import java.util.List;
import org.treelift.explain.PieceSurvey;
import org.treelift.explain.PieceSurvey.Profile;

/** A strip for each real variable, shaded by how narrow the pieces are along it. */
final class PieceSection {
    private static final int MAX_STRIPS = 40;
    private static final int MAX_NAME = 24;
    private static final double WIDTH = 950;
    private static final double LEFT = 280;
    private static final double RIGHT = WIDTH - 90;
    private static final double PITCH = 22;

    /** A piece that propagation has shrunk to a point would otherwise take up the whole scale. */
    private static final double LEAST_SHARE = 1e-4;

    private PieceSection() {}

    static void write(Markup page, PieceSurvey pieces) {
        if (pieces.profiles().isEmpty()) {
            return;
        }
        List<Profile> shown = pieces.profiles().stream()
                .sorted(Comparator.comparingDouble(profile -> -fineness(profile, profile.narrowest())))
                .limit(MAX_STRIPS)
                .toList();
        ColourScale scale = ColourScale.spanning(shown.stream()
                .flatMapToDouble(profile -> profile.sides().stream()
                        .filter(Double::isFinite)
                        .mapToDouble(side -> fineness(profile, side))));
        String title = "Where the pieces are small";
        page.open("section", "id", "pieces").element("h2", title).open("figure");
        String box = "0 0 " + WIDTH + " " + PITCH * (shown.size() + 1);
        page.open("div", "class", "scroll").open("svg", "viewBox", box, "role", "img", "aria-label", title);
        for (int k = 0; k < shown.size(); k++) {
            drawStrip(page, shown.get(k), PITCH * (k + 0.5), scale);
        }
        page.close().close();
        ColourScale.legend(page, share(scale.least()), share(scale.most()));
        int all = pieces.profiles().size();
        page.element(
                        "figcaption",
                        "Along each real variable, the side of the narrowest piece as a share of the strip."
                                + " A gap holds no feasible point."
                                + (all > shown.size()
                                        ? " These are the " + shown.size() + " most finely cut of "
                                                + Numbers.count(all, "variable") + "."
                                        : ""))
                .close()
                .close();
    }

    private static void drawStrip(Markup page, Profile profile, double top, ColourScale scale) {
        String name = profile.name();
        String label = name.codePointCount(0, name.length()) <= MAX_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, MAX_NAME - 1)) + "…";
        double base = top + 15;
        page.open("g")
                .element("text", label, "class", "start", "x", 12, "y", base)
                .element("text", Numbers.rounded(profile.lower(), 4), "class", "tick end", "x", LEFT - 8, "y", base)
                .element("text", Numbers.rounded(profile.upper(), 4), "class", "tick start", "x", RIGHT + 8, "y", base);
        List<Double> sides = profile.sides();
        double step = (RIGHT - LEFT) / sides.size();
        for (int from = 0, to = 0; from < sides.size(); from = to) {
            double side = sides.get(from);
            while (to < sides.size() && sides.get(to) == side) {
                to++;
            }
            if (Double.isFinite(side)) {
                String style = "piece " + scale.style(fineness(profile, side));
                double x = LEFT + from * step;
                page.open("rect", "class", style, "x", x, "y", top + 3, "width", (to - from) * step, "height", 16)
                        .element("title", name + ": pieces of " + Numbers.rounded(side, 3))
                        .close();
            }
        }
        page.close();
    }

    /** The number of digits by which a side is shorter than the strip. */
    private static double fineness(Profile profile, double side) {
        return -StrictMath.log10(Math.max(LEAST_SHARE, side / (profile.upper() - profile.lower())));
    }

    private static String share(double fineness) {
        return Numbers.rounded(100 * StrictMath.pow(10, -fineness), 2) + "%";
    }
}

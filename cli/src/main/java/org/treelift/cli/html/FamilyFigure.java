package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.problem.Network;

/** A family on the network. If it has steps, the page's script can show any of them, from what each spot carries. */
final class FamilyFigure {
    private static final int MAX_IN_TIP = 12;

    /** Past this many values in all, the reader is offered only evenly spaced steps. */
    private static final int MAX_FRAMED = 20_000;

    private final Family family;
    private final ProblemGraph graph;
    private final ColourScale colours;
    private final Map<Spot, Map<Integer, List<Family.Member>>> bySpot = new HashMap<>();
    private final Family.Member highest;
    private final Family.Member lowest;

    /** The steps that are offered, and the one that is drawn: that of the highest value. */
    private final int[] offered;

    private final int shown;

    FamilyFigure(Family family, ProblemGraph graph) {
        this.family = family;
        this.graph = graph;
        family.members()
                .forEach(member -> member.spots()
                        .forEach(spot -> bySpot.computeIfAbsent(spot, key -> new HashMap<>())
                                .computeIfAbsent(member.step(), key -> new ArrayList<>())
                                .add(member)));
        highest = family.highest();
        lowest = family.lowest();
        colours = family.kind() == Family.Kind.SWITCH
                ? new ColourScale(0, 1)
                : new ColourScale(family.kind() == Family.Kind.FLOW ? 0 : family.size(lowest), family.size(highest));
        shown = highest.step();
        int stride = 1 + (int) ((long) family.steps().size() * bySpot.size() / MAX_FRAMED);
        offered = IntStream.range(0, family.steps().size())
                .filter(step -> (step - shown) % stride == 0)
                .toArray();
    }

    void draw(Markup page) {
        Network network = graph.network;
        page.open("figure");
        if (offered.length > 0) {
            picker(page);
        }
        graph.drawing.draw(
                page,
                "Values of " + family.title(),
                vertex -> look(new Spot(false, vertex), network.vertices().get(vertex)),
                edge -> look(new Spot(true, edge), network.edges().get(edge).name()));
        if (family.kind() == Family.Kind.CHOICE) {
            ColourScale.legend(page, lowest.option(), highest.option());
        } else {
            ColourScale.legend(page, Numbers.brief(colours.least()), Numbers.brief(colours.most()));
        }
        page.element("figcaption", caption()).close();
    }

    private void picker(Markup page) {
        page.open("label", "class", "picker")
                .element("span", family.axisTitle())
                .element("b", family.steps().get(shown))
                .empty(
                        "input",
                        "type",
                        "range",
                        "hidden",
                        "",
                        "max",
                        offered.length - 1,
                        "value",
                        Arrays.binarySearch(offered, shown),
                        "data-steps",
                        joined(Arrays.stream(offered).mapToObj(family.steps()::get)))
                .close();
    }

    private static String joined(Stream<String> texts) {
        return texts.map(text -> text.replace('|', '¦')).collect(Collectors.joining("|"));
    }

    private String caption() {
        boolean shared = bySpot.values().stream()
                .flatMap(steps -> steps.values().stream())
                .anyMatch(values -> values.size() > 1);
        return (family.kind() == Family.Kind.FLOW ? "Arrows show the direction, and the shade the size. " : "")
                + (family.members().stream().anyMatch(Family.Member::binding)
                        ? "Orange marks a limit that binds. "
                        : "")
                + (shared ? "Where several share a place, the largest in magnitude is shown. " : "")
                + (offered.length < family.steps().size()
                        ? Numbers.count(offered.length) + " of the "
                                + Numbers.count(family.steps().size()) + " steps can be picked."
                        : "")
                + graph.drawing.omission("vertices");
    }

    private Drawing.Look look(Spot spot, String name) {
        Map<Integer, List<Family.Member>> steps = bySpot.get(spot);
        List<String> own = spot.edge() ? List.of() : List.of(name.replaceAll("\\R", " "));
        if (steps == null) {
            return Drawing.Look.of("bare", own, name);
        }
        List<Family.Member> now = steps.getOrDefault(shown, List.of());
        String tip = now.isEmpty()
                ? name
                : now.stream()
                        .limit(MAX_IN_TIP)
                        .map(member -> member.name() + " = " + member.withUnit(10))
                        .collect(Collectors.joining("\n", "", now.size() > MAX_IN_TIP ? "\n…" : ""));
        Frame frame = frame(now);
        List<Frame> frames = Arrays.stream(offered)
                .mapToObj(step -> frame(steps.getOrDefault(step, List.of())))
                .toList();
        String widest = frames.stream()
                .map(Frame::text)
                .reduce(frame.text, (some, other) -> other.length() > some.length() ? other : some);
        return new Drawing.Look(
                "valued " + frame.style(),
                Stream.concat(own.stream(), Stream.of(frame.text)).toList(),
                tip,
                now.contains(highest) || now.contains(lowest),
                family.kind() == Family.Kind.FLOW,
                steps.values().stream().flatMap(List::stream).anyMatch(Family.Member::binding),
                offered.length == 0
                        ? null
                        : new Drawing.Course(name, joined(frames.stream().map(Frame::code)), widest));
    }

    /** How a spot looks at one step. The page's script reads its code. */
    private record Frame(int shade, int sign, boolean binding, String text) {
        String style() {
            return "shade" + shade + (sign < 0 ? " back" : sign == 0 ? " still" : "") + (binding ? " binding" : "");
        }

        String code() {
            return "" + shade + "-0+".charAt(sign + 1) + (binding ? '!' : '.') + text;
        }
    }

    private Frame frame(List<Family.Member> values) {
        if (values.isEmpty()) {
            return new Frame(0, 0, false, "–");
        }
        Family.Member member = Collections.max(values, Comparator.comparingDouble(each -> Math.abs(each.value())));
        String text = switch (family.kind()) {
            case CHOICE -> member.option();
            case SWITCH -> member.value() > 0.5 ? "on" : "off";
            case LEVEL, FLOW -> Numbers.brief(family.size(member));
        };
        return new Frame(
                colours.shade(family.size(member)),
                (int) Math.signum(member.value()),
                values.stream().anyMatch(Family.Member::binding),
                Labels.shortened(text));
    }
}

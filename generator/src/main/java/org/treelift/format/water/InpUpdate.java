package org.treelift.format.water;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.format.water.WaterNetwork.Link;

/** An EPANET file with a result written into it. Every other line stays, and one that is replaced becomes a comment. */
public final class InpUpdate {
    private final WaterNetwork network;
    private final List<String> text;
    private final List<String> added = new ArrayList<>();

    public InpUpdate(WaterNetwork network) {
        this.network = network;
        text = new ArrayList<>(network.file.text);
    }

    public void resize(Link pipe, double millimetres) {
        List<String> words = new ArrayList<>(pipe.line.words());
        words.set(
                4,
                BigDecimal.valueOf(millimetres / (network.options.isMetric() ? 1 : 25.4))
                        .round(new MathContext(9))
                        .stripTrailingZeros()
                        .toPlainString());
        disable(pipe.line, "\n " + words.stream().map(InpUpdate::word).collect(Collectors.joining(" ")));
    }

    /** A timer for each change of state takes the place of all controls and rules, and the run lasts as long as the plan. */
    public void schedule(Map<Link, List<Boolean>> plan) {
        Stream.of("CONTROLS", "RULES")
                .flatMap(name -> network.file.section(name).stream())
                .forEach(line -> disable(line, ""));
        network.file.section("TIMES").stream()
                .filter(line -> line.is(0, "DURA"))
                .forEach(line -> disable(line, ""));
        added.add("[CONTROLS]");
        plan.forEach((link, open) -> {
            String running = link.kind == WaterNetwork.Kind.PUMP && link.setting != 1 && link.setting > 0
                    ? Double.toString(link.setting)
                    : "OPEN";
            for (int step = 0; step < open.size(); step++) {
                if (step == 0 || !open.get(step).equals(open.get(step - 1))) {
                    added.add(" LINK " + word(link.name) + " " + (open.get(step) ? running : "CLOSED") + " AT TIME "
                            + time(step));
                }
            }
        });
        added.addAll(List.of(
                "",
                "[TIMES]",
                " Duration "
                        + time(plan.values().stream().mapToInt(List::size).max().orElse(0)),
                ""));
    }

    private String time(int steps) {
        long seconds = steps * network.options.step();
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private static String word(String word) {
        return word.matches("\\S+") ? word : '"' + word + '"';
    }

    private void disable(InpLine line, String replacement) {
        int at = line.origin().line() - 1;
        text.set(at, ";" + text.get(at) + replacement);
    }

    public String text() {
        List<String> all = new ArrayList<>(text);
        all.addAll(network.file.length, added);
        return String.join("\n", all) + "\n";
    }
}

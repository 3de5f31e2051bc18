package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.Progress;

/** Listens to a refinement, and charts it. Of a long one it keeps evenly spaced rounds, and the last. */
public final class Rounds implements Consumer<Progress> {
    private static final int MAX_KEPT = 1_000;

    private List<Progress> kept = new ArrayList<>();
    private @Nullable Progress last;
    private long heard;
    private long stride = 1;

    @Override
    public synchronized void accept(Progress progress) {
        last = progress;
        if (heard++ % stride == 0) {
            kept.add(progress);
        }
        if (kept.size() == MAX_KEPT) {
            kept = new ArrayList<>(IntStream.range(0, MAX_KEPT / 2)
                    .mapToObj(k -> kept.get(2 * k))
                    .toList());
            stride *= 2;
        }
    }

    synchronized List<Progress> all() {
        return Stream.concat(kept.stream(), Stream.ofNullable(last)).distinct().toList();
    }

    void write(Markup page) {
        List<Chart.Point> bounds = points(Progress::bound);
        if (bounds.isEmpty()) {
            return;
        }
        List<Chart.Point> incumbents = points(Progress::incumbent);
        List<Chart.Point> gaps = points(round -> round.gap() == null ? null : StrictMath.log10(round.gap()));
        Chart.Axis rounds =
                Chart.Axis.spanning("Round", bounds.stream().mapToDouble(Chart.Point::x), 1, Numbers::count);
        Chart.Axis values = Chart.Axis.spanning(
                "Objective",
                Stream.concat(bounds.stream(), incumbents.stream()).mapToDouble(Chart.Point::y),
                1e-5 * Math.max(1, Math.abs(bounds.get(bounds.size() - 1).y())),
                value -> Numbers.rounded(value, 7));
        page.open("section", "id", "rounds")
                .element("h2", "Bound and incumbent by round")
                .open("div", "class", "columns");
        Chart.draw(
                page,
                rounds,
                values,
                List.of(new Chart.Line("bound", "line0", bounds), new Chart.Line("incumbent", "line1", incumbents)));
        if (!gaps.isEmpty()) {
            Chart.draw(page, rounds, Chart.Axis.logarithmic("Gap", gaps), List.of(new Chart.Line("", "line0", gaps)));
        }
        page.close().close();
    }

    private List<Chart.Point> points(Function<Progress, @Nullable Double> measure) {
        List<Chart.Point> points = new ArrayList<>();
        for (Progress round : all()) {
            Double value = measure.apply(round);
            if (value != null && Double.isFinite(value)) {
                points.add(new Chart.Point((double) round.round(), value));
            }
        }
        return points;
    }
}

package org.treelift.format.map;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.tables.Cells;
import org.treelift.tables.Lift;
import org.treelift.tables.Table;

/** The tree of tables in a map. It is joined into a lift only once the map's checksum has been found right. */
record LiftSection(List<Cells> cells, int[] parents, List<Table> tables, double[] linearCosts, double constant) {

    static void write(MapOutput out, Lift lift) throws IOException {
        List<Cells> cells =
                IntStream.range(0, lift.variables()).mapToObj(lift::cells).toList();
        out.key("cells").list(cells, each -> out.object(() -> write(out, each)));
        out.key("parents")
                .integers(IntStream.range(0, lift.bags()).map(lift::parent).toArray());
        List<Table> tables =
                IntStream.range(0, lift.bags()).mapToObj(lift::table).toList();
        out.key("bags")
                .list(
                        tables,
                        table -> out.object(() -> {
                            out.key("variables").integers(table.variables());
                            out.key("tuples").integers(table.cells());
                            out.key("costs").reals(table.costs());
                        }));
        out.key("linearCosts")
                .reals(IntStream.range(0, lift.modelVariables())
                        .mapToDouble(lift::linearCost)
                        .toArray());
        out.key("constant").real(lift.constant());
    }

    static LiftSection read(MapInput in) throws IOException {
        return new LiftSection(
                in.key("cells").list(() -> in.object(() -> readCells(in))),
                in.key("parents").integers(),
                in.key("bags")
                        .list(() -> in.object(() -> new Table(
                                in.key("variables").integers(),
                                in.key("tuples").integers(),
                                in.key("costs").reals()))),
                in.key("linearCosts").reals(),
                in.key("constant").real());
    }

    Lift join() {
        return new Lift(cells, parents, tables, linearCosts, constant);
    }

    private static void write(MapOutput out, Cells cells) throws IOException {
        if (cells instanceof Cells.Points points) {
            out.key("kind").text("points");
            out.key("first").real(points.first());
            out.key("step").real(points.step());
            out.key("count").integer(points.count());
        } else if (cells instanceof Cells.Intervals intervals) {
            out.key("kind").text("intervals");
            out.key("from").real(intervals.from());
            out.key("to").real(intervals.to());
            out.key("count").integer(intervals.count());
        } else {
            out.key("kind").text("listed");
            out.key("lowers")
                    .reals(IntStream.range(0, cells.count())
                            .mapToDouble(cells::lower)
                            .toArray());
            out.key("uppers")
                    .reals(IntStream.range(0, cells.count())
                            .mapToDouble(cells::upper)
                            .toArray());
        }
    }

    private static Cells readCells(MapInput in) throws IOException {
        return switch (in.key("kind").text()) {
            case "points" ->
                new Cells.Points(
                        in.key("first").real(),
                        in.key("step").real(),
                        in.key("count").index());
            case "intervals" ->
                new Cells.Intervals(
                        in.key("from").real(),
                        in.key("to").real(),
                        in.key("count").index());
            case "listed" ->
                Cells.Listed.of(in.key("lowers").reals(), in.key("uppers").reals());
            default -> throw new IOException("unknown kind of cells");
        };
    }
}

package org.treelift.format.map;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.treelift.discretization.Compilation;
import org.treelift.discretization.grid.Grid;
import org.treelift.formulation.BitLayout;
import org.treelift.formulation.Naming;
import org.treelift.problem.Method;
import org.treelift.tables.Lift;

/** Writes a map: one JSON object whose last key is a checksum of the rest, the compilation's fingerprint. */
public final class MapWriter {
    static final String FORMAT = "treelift-map";
    /** Version 2 adds the method {@code pieces}. Other maps are still written as version 1, which older releases read. */
    static final int VERSION = 2;

    private final Compilation compilation;
    private final List<String> columnNames;
    private final AcceptedAssignments accepted;
    private String fingerprint = "";

    public MapWriter(Compilation compilation, Naming naming, boolean gbWritten, long maxColumns) {
        this.compilation = compilation;
        this.columnNames = naming.columnsOf(compilation.problem());
        this.accepted = new AcceptedAssignments(compilation, gbWritten, maxColumns);
    }

    /** Known once the map is written. */
    public String fingerprint() {
        return fingerprint;
    }

    public void write(OutputStream stream) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        MapOutput out = new MapOutput(writer);
        out.object(() -> content(out));
        writer.write('\n');
        writer.flush();
    }

    private void content(MapOutput out) throws IOException {
        out.key("format").text(FORMAT);
        out.key("version").integer(compilation.method() == Method.PIECES ? VERSION : 1);
        out.key("problem").object(() -> ProblemSection.write(out, compilation.problem(), accepted));
        out.key("columns").list(columnNames, out::text);
        out.key("method").text(compilation.method().name().toLowerCase(Locale.ROOT));
        out.key("guarantee").object(() -> GuaranteeSection.write(out, compilation.guarantee()));
        out.key("bound").real(compilation.bound());
        grid(out.key("grid"));
        Lift lift = compilation.lift();
        if (lift == null) {
            out.key("tables").absent();
        } else {
            out.key("tables").object(() -> LiftSection.write(out, lift));
        }
        fingerprint = out.fingerprint();
        out.key("fingerprint").text(fingerprint);
    }

    private void grid(MapOutput out) throws IOException {
        Grid grid = compilation.grid();
        if (grid == null) {
            out.absent();
            return;
        }
        out.list(
                BitLayout.of(grid),
                layout -> out.object(() -> {
                    out.key("offset").rational(layout.offset());
                    out.key("step").rational(layout.step());
                    out.key("top").integer(layout.top());
                }));
    }
}

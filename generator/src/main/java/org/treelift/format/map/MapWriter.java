package org.treelift.format.map;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.treelift.format.Uses;
import org.treelift.lift.Compilation;
import org.treelift.lift.formulation.BitLayout;
import org.treelift.lift.formulation.Naming;
import org.treelift.lift.grid.Grid;
import org.treelift.problem.Annotations;
import org.treelift.problem.Application;
import org.treelift.problem.Elementary;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.problem.Source;
import org.treelift.tables.Lift;

/** Writes a map: one JSON object whose last key is a checksum of the rest, the compilation's fingerprint. */
public final class MapWriter {
    static final String FORMAT = "treelift-map";

    /** A map is written in the first version that can hold it, so that older releases read what they can. */
    private static final int WITH_PIECES = 2;

    static final int WITH_EXPRESSIONS = 3;
    private static final int WITH_MORE_CURVES = 4;
    static final int WITH_ANNOTATIONS = 5;
    static final int VERSION = WITH_ANNOTATIONS;

    private static final Set<Elementary> MORE_CURVES =
            Set.of(Elementary.LOGISTIC, Elementary.ASINH, Elementary.LOG_MEAN);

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
        Problem problem = compilation.problem();
        Source source = problem.source();
        int version = version(problem);
        out.key("version").integer(version);
        out.key("problem").object(() -> new ProblemWriter(out, accepted, version).write(problem));
        if (source != null) {
            out.key("source").object(() -> new ProblemWriter(out, accepted, version).write(source));
        } else if (version >= WITH_EXPRESSIONS) {
            out.key("source").absent();
        }
        if (version >= WITH_ANNOTATIONS) {
            out.key("annotations")
                    .object(() -> AnnotationSection.write(
                            out, problem.model().annotations().open()));
        }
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

    private static boolean hasBrokenLine(Problem model) {
        List<Elementary> functions = new ArrayList<>();
        Uses uses = new Uses(call -> functions.add(call.function()));
        uses.add(model.objective().value());
        model.reported().forEach(quantity -> uses.add(quantity.value()));
        model.constraints()
                .forEach(constraint ->
                        constraint.visit(row -> {}, oracle -> {}, statement -> uses.add(statement.condition())));
        return functions.stream().anyMatch(function -> function.points() != null);
    }

    private int version(Problem flat) {
        if (!flat.model().annotations().open().equals(Annotations.NONE) || hasBrokenLine(flat.model())) {
            return WITH_ANNOTATIONS;
        }
        if (flat.applications().stream().map(Application::function).anyMatch(MORE_CURVES::contains)) {
            return WITH_MORE_CURVES;
        }
        if (flat.source() != null || !flat.isPolynomial() || !flat.reported().isEmpty()) {
            return WITH_EXPRESSIONS;
        }
        return compilation.method() == Method.PIECES ? WITH_PIECES : 1;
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

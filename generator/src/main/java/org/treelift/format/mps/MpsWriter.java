package org.treelift.format.mps;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.treelift.format.text.AsciiOutput;
import org.treelift.formulation.Column;
import org.treelift.formulation.LinearProgram;
import org.treelift.formulation.LinearProgram.Columns;
import org.treelift.formulation.LinearProgram.Domain;
import org.treelift.formulation.LinearProgram.Rows;
import org.treelift.formulation.NameTable;

/** Writes free MPS in the profile that GLPK, CBC, CLP, lp_solve, HiGHS and SCIP all read alike. */
public final class MpsWriter {
    private final LinearProgram program;
    private final AsciiOutput out;
    private final NameTable rowNames;
    private final NameTable columnNames;
    private final byte[] objective;

    private MpsWriter(LinearProgram program, OutputStream stream) {
        this.program = program;
        this.out = new AsciiOutput(stream);
        this.rowNames = program.rowNames();
        this.columnNames = program.columnNames();
        this.objective = program.objectiveName().getBytes(StandardCharsets.US_ASCII);
    }

    public static void write(LinearProgram program, OutputStream stream) {
        new MpsWriter(program, stream).sections();
    }

    private void sections() {
        program.comments().forEach(comment -> out.text("* " + comment + "\n"));
        // FREE keeps CBC and CLP from guessing at fixed columns.
        out.text("NAME " + program.name() + " FREE\nROWS\n N " + program.objectiveName() + "\n");
        program.rowGroups().forEach(this::rows);
        out.text("COLUMNS\n");
        Column column = new Column();
        program.columnGroups().forEach(group -> columns(group, column));
        out.text("RHS\n");
        program.rowGroups().forEach(this::sides);
        out.text("BOUNDS\n");
        program.columnGroups().forEach(this::bounds);
        out.text("ENDATA\n").flush();
    }

    private void rows(Rows group) {
        String kind = switch (group.relation()) {
            case EQUAL -> " E ";
            case AT_LEAST -> " G ";
            case AT_MOST -> " L ";
        };
        for (int row = group.family().first(); row < group.family().end(); row++) {
            rowNames.write(row, out.text(kind));
            out.character('\n');
        }
    }

    private void columns(Columns group, Column column) {
        boolean marked = group.domain().integer() && group.family().count() > 0;
        out.text(marked ? " MARKER 'MARKER' 'INTORG'\n" : "");
        for (int index = group.family().first(); index < group.family().end(); index++) {
            group.load(index, column);
            entries(index, column);
        }
        out.text(marked ? " MARKER 'MARKER' 'INTEND'\n" : "");
    }

    private void entries(int index, Column column) {
        // GLPK rejects a column that is named only in BOUNDS.
        if (column.cost() != 0 || column.size() == 0) {
            columnNames.write(index, out.character(' '));
            endLine(out.character(' ').bytes(objective), column.cost());
        }
        for (int entry = 0; entry < column.size(); entry++) {
            columnNames.write(index, out.character(' '));
            rowNames.write(column.row(entry), out.character(' '));
            endLine(out, column.value(entry));
        }
    }

    private void sides(Rows group) {
        for (int row = group.family().first();
                group.side() != 0 && row < group.family().end();
                row++) {
            rowNames.write(row, out.text(" RHS "));
            endLine(out, group.side());
        }
    }

    /** Both bounds, the lower first: readers differ on an integer's default, and on a lone negative upper bound. */
    private void bounds(Columns group) {
        Domain domain = group.domain();
        if (domain.equals(Domain.NONNEGATIVE)) {
            return;
        }
        for (int index = group.family().first(); index < group.family().end(); index++) {
            if (domain.equals(Domain.FREE)) {
                bound(" FR BND ", index, domain.lower());
                continue;
            }
            if (domain.lower() == domain.upper()) {
                bound(" FX BND ", index, domain.lower());
                continue;
            }
            bound(Double.isFinite(domain.lower()) ? " LO BND " : " MI BND ", index, domain.lower());
            bound(Double.isFinite(domain.upper()) ? " UP BND " : " PL BND ", index, domain.upper());
        }
    }

    private void bound(String kind, int index, double value) {
        columnNames.write(index, out.text(kind));
        if (Double.isInfinite(value)) {
            out.character('\n');
        } else {
            endLine(out, value);
        }
    }

    private static void endLine(AsciiOutput line, double value) {
        line.character(' ').number(value).character('\n');
    }
}

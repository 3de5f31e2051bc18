package org.treelift.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.CsvFiles;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.ResultTable;
import org.treelift.cli.report.ResultTables;
import org.treelift.cli.report.ResultWorkbook;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.AtomicFiles;
import org.treelift.format.text.Inputs;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import picocli.CommandLine.Option;

/** The {@code --csv} and {@code --xlsx} flags of {@code solve} and {@code decode}. */
final class TableFlags {
    @Option(
            names = "--csv",
            paramLabel = "DIR",
            description = "Also write the results as tables, one file per variable.")
    @Nullable
    Path folder;

    @Option(
            names = "--xlsx",
            paramLabel = "FILE",
            description = "Also write the results as a workbook, one sheet per variable.")
    @Nullable
    Path workbook;

    /** Refuses a workbook that would replace an input, before the work begins. */
    void requireNoInput() {
        if (workbook != null) {
            Inputs.requireOther(workbook, "cannot-write", "give --xlsx another file");
        }
    }

    /** Writes the tables, if they were asked for and there is a point. */
    Report write(Report report, Problem problem, Answer answer) {
        if ((folder == null && workbook == null) || answer.verification() == null) {
            return report;
        }
        List<ResultTable> tables = ResultTables.of(problem, answer);
        List<Path> written = new ArrayList<>();
        try (AtomicFiles files = new AtomicFiles()) {
            if (folder != null) {
                for (Map.Entry<String, String> table : CsvFiles.of(tables).entrySet()) {
                    Path file = folder.resolve(table.getKey());
                    Inputs.requireOther(file, "cannot-write", "give --csv another folder");
                    files.write(file, stream -> stream.write(table.getValue().getBytes(UTF_8)));
                    written.add(file);
                }
            }
            if (workbook != null) {
                requireNoInput();
                files.write(workbook, stream -> ResultWorkbook.write(problem, answer, tables, stream));
            }
            files.commit();
        } catch (TreeliftException failure) {
            return report.unwritten(failure);
        }
        Report withCsv = folder == null
                ? report
                : report.written("csv", Json.paths(written), Summary.count(written.size(), "table") + " in " + folder);
        return workbook == null
                ? withCsv
                : withCsv.written("xlsx", new JsonPrimitive(workbook.toString()), workbook.toString());
    }
}

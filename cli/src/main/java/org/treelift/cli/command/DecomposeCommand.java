package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.decomposition.DecompositionCheck;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.format.pace.PaceReader;
import org.treelift.format.pace.PaceWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "decompose",
        description = "Print a tree decomposition of small width, in PACE's .td format.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {"", "Example:", "  treelift decompose network.gr > network.td"})
final class DecomposeCommand implements Action {
    @Parameters(paramLabel = "GRAPH", description = "A graph in PACE's .gr format.")
    Path file = Path.of("");

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        Graph graph = PaceReader.graph(file);
        TreeDecomposition decomposition = TreeDecomposition.ofOrder(graph, OrderSearch.smallWidth(graph));
        DecompositionCheck.violation(graph, decomposition).ifPresent(violation -> {
            throw new IllegalStateException("the decomposition found is wrong: " + violation);
        });
        String text = text(decomposition, graph.vertices());
        JsonObject json = new JsonObject();
        json.addProperty("vertices", graph.vertices());
        json.addProperty("edges", graph.edges());
        json.addProperty("width", decomposition.width());
        json.addProperty("bags", decomposition.size());
        json.addProperty("text", text);
        return new Report(Outcome.WRITTEN, text, json, List.of());
    }

    private static String text(TreeDecomposition decomposition, int vertices) {
        try {
            StringBuilder text = new StringBuilder();
            PaceWriter.write(decomposition, vertices, text);
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<String> keys() {
        return List.of("vertices", "edges", "width", "bags", "text");
    }
}

package org.treelift.cli.report;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.explain.Explanation;
import org.treelift.explain.PieceSurvey;
import org.treelift.explain.Size;

/** What {@code explain --json} prints. */
public final class ExplanationJson {
    public static final List<String> KEYS =
            List.of("sense", "method", "width", "bags", "columns", "rows", "nonzeros", "bytes", "exact", "pieces");

    private ExplanationJson() {}

    public static JsonObject of(Explanation explanation, @Nullable Path graph) {
        Explanation.Widths widths = explanation.widths();
        JsonObject json = new JsonObject();
        Json.describeRun(json, explanation.sense(), explanation.method(), explanation.guarantee());
        json.add("refinedToGap", Json.number(explanation.gap()));
        json.addProperty("networkWidth", widths.network());
        json.addProperty("unsplitWidth", widths.unsplit());
        json.addProperty("unsplitSearched", widths.unsplitSearched());
        json.addProperty("width", widths.split());
        json.addProperty("splitRows", widths.splitRows());
        json.addProperty("partialSums", widths.partialSums());
        json.addProperty("bags", explanation.bags().size());
        addSize(json, explanation.size());
        // For refined cells the counts describe a stand-in, not the LP that would be written.
        json.addProperty(
                "exact", explanation.size().exact() && (explanation.gap() == null || explanation.refinesPieces()));
        PieceSurvey pieces = explanation.pieces();
        json.add("pieces", pieces == null ? JsonNull.INSTANCE : pieces(pieces));
        json.addProperty("limit", explanation.cutShort() ? Json.word(Limit.TIME) : null);
        json.add("widest", bag(explanation.widest()));
        json.add("largest", bag(explanation.largest()));
        json.add("tolerances", Json.array(explanation.tolerances(), ExplanationJson::tolerance));
        json.addProperty("graph", Objects.toString(graph, null));
        return json;
    }

    private static JsonObject pieces(PieceSurvey pieces) {
        JsonObject json = new JsonObject();
        json.addProperty("count", pieces.built() ? pieces.count() : null);
        json.addProperty("width", pieces.built() ? pieces.width() : null);
        json.addProperty("bags", pieces.built() ? pieces.bags() : null);
        return json;
    }

    private static void addSize(JsonObject json, Size size) {
        json.add("columns", Json.number(size.columns()));
        json.add("rows", Json.number(size.rows()));
        json.add("nonzeros", Json.number(size.nonzeros()));
        json.add("bytes", Json.number(size.bytes()));
    }

    private static JsonObject tolerance(Explanation.Tolerance tolerance) {
        JsonObject json = new JsonObject();
        json.addProperty("epsilon", tolerance.epsilon());
        json.addProperty("bits", tolerance.bits());
        json.addProperty("width", tolerance.width());
        addSize(json, tolerance.size());
        return json;
    }

    private static JsonObject bag(Explanation.Bag bag) {
        JsonObject json = new JsonObject();
        json.add("tuples", Json.number(bag.tuples()));
        json.add("variables", Json.array(bag.variables(), member -> {
            JsonObject entry = named(member.name(), member.origin());
            entry.addProperty("cells", member.cells());
            entry.addProperty("partialSum", member.partialSum());
            return entry;
        }));
        json.add("constraints", Json.array(bag.constraints(), condition -> {
            JsonObject entry = named(condition.name(), condition.origin());
            entry.addProperty("variables", condition.variables());
            return entry;
        }));
        return json;
    }

    private static JsonObject named(String name, Origin origin) {
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        json.addProperty("file", origin.file().isEmpty() ? null : origin.file());
        json.addProperty("line", origin.line() > 0 ? origin.line() : null);
        json.addProperty("column", origin.column() > 0 ? origin.column() : null);
        return json;
    }
}

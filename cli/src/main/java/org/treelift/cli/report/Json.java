package org.treelift.cli.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.tables.Guarantee;

/** The parts of the JSON output that several commands share. */
public final class Json {
    private Json() {}

    /** JSON has no infinity, so that is null too. */
    public static JsonElement number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return JsonNull.INSTANCE;
        }
        boolean whole = Math.abs(value) < 1e16 && value == Math.rint(value);
        return whole ? new JsonPrimitive(value.longValue()) : new JsonPrimitive(value);
    }

    static void describeRun(JsonObject json, Objective.Sense sense, Method method, Guarantee guarantee) {
        json.addProperty("sense", sense == Objective.Sense.MINIMIZE ? "min" : "max");
        json.addProperty("method", word(method));
        JsonObject promise = new JsonObject();
        if (guarantee instanceof Guarantee.Scaled scaled) {
            promise.addProperty("kind", "epsilon");
            promise.add("epsilon", number(scaled.epsilon()));
            promise.addProperty("bits", scaled.bits());
            promise.add("allowance", number(scaled.allowance()));
        } else if (guarantee instanceof Guarantee.Refined refined) {
            promise.addProperty("kind", "gap");
            promise.add("gap", number(refined.gap()));
            promise.addProperty("reached", refined.reached());
        } else {
            promise.addProperty("kind", "exact");
        }
        json.add("guarantee", promise);
    }

    public static String text(JsonObject object) {
        return new GsonBuilder()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .setPrettyPrinting()
                        .create()
                        .toJson(object) + "\n";
    }

    static <T> JsonArray array(List<T> items, Function<T, JsonElement> entry) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(entry.apply(item)));
        return array;
    }

    public static JsonArray paths(List<Path> files) {
        return array(files, file -> new JsonPrimitive(file.toString()));
    }

    public static JsonArray diagnostics(List<Diagnostic> diagnostics) {
        return array(diagnostics, diagnostic -> {
            Origin origin = diagnostic.origin();
            JsonObject entry = new JsonObject();
            entry.addProperty("severity", word(diagnostic.severity()));
            entry.addProperty("code", diagnostic.code());
            entry.addProperty("file", origin.file().isEmpty() ? null : origin.file());
            entry.addProperty("line", origin.line() > 0 ? origin.line() : null);
            entry.addProperty("column", origin.column() > 0 ? origin.column() : null);
            entry.addProperty("length", origin.length() > 0 ? origin.length() : null);
            entry.addProperty("message", diagnostic.message());
            entry.addProperty("hint", diagnostic.hint().isEmpty() ? null : diagnostic.hint());
            return entry;
        });
    }

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}

package org.treelift.cli.command;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;

/** The names and numbers in the JSON of a run, or in a plain object. */
record StartFile(Origin origin, List<Entry> entries) {
    /** {@code value} is NaN if the file has something other than a number. */
    record Entry(String name, double value, Origin origin) {}

    /** Gson tells its place only in words. */
    private static final Pattern PLACE = Pattern.compile(" at line (\\d+) column (\\d+)");

    private static final String HINT = "give the output of solve --json, or an object such as {\"x[1]\": 0.5}";

    static StartFile read(Path path) {
        return read(path, "values");
    }

    /** Of a run, the numbers under {@code key}. */
    static StartFile read(Path path, String key) {
        String file = path.toString();
        JsonReader json = new JsonReader(new StringReader(TextFile.read(path)));
        json.setStrictness(Strictness.STRICT);
        try {
            if (json.peek() != JsonToken.BEGIN_OBJECT) {
                throw TreeliftException.invalid("bad-start", place(json, file), "the start is not a JSON object", HINT);
            }
            List<Entry> entries = entries(json, file, key);
            // A strict reader throws if anything follows.
            JsonToken unused = json.peek();
            return new StartFile(Origin.ofFile(file), entries);
        } catch (IOException e) {
            String fault = e instanceof EOFException ? "ends before its JSON is complete" : "is not valid JSON here";
            throw TreeliftException.invalid("bad-start", place(json, file), "the start " + fault, HINT);
        }
    }

    /** A variable may be called "values" or "status" too, but it has a number. */
    private static List<Entry> entries(JsonReader json, String file, String key) throws IOException {
        boolean outermost = !key.isEmpty();
        List<Entry> entries = new ArrayList<>();
        List<Entry> ofRun = null;
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            JsonToken token = json.peek();
            Origin line = new Origin(file, place(json, file).line(), 0, 0);
            if (outermost && name.equals(key) && token == JsonToken.BEGIN_OBJECT) {
                ofRun = entries(json, file, "");
            } else if (token == JsonToken.NUMBER) {
                entries.add(new Entry(name, Double.parseDouble(json.nextString()), line));
            } else if (token == JsonToken.BOOLEAN) {
                entries.add(new Entry(name, json.nextBoolean() ? 1 : 0, line));
            } else {
                if (outermost && ofRun == null && name.equals("status") && token == JsonToken.STRING) {
                    ofRun = List.of();
                }
                json.skipValue();
                entries.add(new Entry(name, Double.NaN, line));
            }
        }
        json.endObject();
        return ofRun == null ? entries : ofRun;
    }

    private static Origin place(JsonReader json, String file) {
        Matcher place = PLACE.matcher(json.toString());
        return place.find()
                ? new Origin(
                        file, Integer.parseInt(place.group(1)), Math.max(1, Integer.parseInt(place.group(2)) - 1), 1)
                : Origin.ofFile(file);
    }
}

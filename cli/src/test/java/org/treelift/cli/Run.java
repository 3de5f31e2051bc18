package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the command line, in this JVM. */
record Run(int exitCode, String out, String err) {
    /** A string stands for the words in it; a path is one word. */
    static Run treelift(Object... arguments) {
        return of(words(arguments));
    }

    static Run of(List<String> words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(words, new PrintWriter(out), new PrintWriter(err), () -> false);
        return new Run(exitCode, out.toString(), err.toString());
    }

    static List<String> words(Object... arguments) {
        List<String> words = new ArrayList<>();
        for (Object argument : arguments) {
            words.addAll(
                    argument instanceof Path
                            ? List.of(argument.toString())
                            : List.of(argument.toString().split(" ", -1)));
        }
        words.removeIf(String::isEmpty);
        return words;
    }

    Run expect(int expectedExitCode) {
        assertEquals(expectedExitCode, exitCode, out + err);
        return this;
    }

    /** Fails unless standard output is exactly one object. */
    JsonObject json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonObject.class);
    }

    double number(String key) {
        return json().get(key).getAsDouble();
    }

    String status() {
        return json().get("status").getAsString();
    }

    Path file(String kind) {
        return Path.of(json().getAsJsonObject("files").get(kind).getAsString());
    }

    JsonObject firstError() {
        return json().getAsJsonArray("diagnostics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(diagnostic -> diagnostic.get("severity").getAsString().equals("error"))
                .findFirst()
                .orElseThrow();
    }
}

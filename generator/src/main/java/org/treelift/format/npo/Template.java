package org.treelift.format.npo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.format.text.TextFile;
import org.treelift.problem.Rational;

/**
 * The text of a model, and the CSV files that go beside it. A line that starts with {@code ?tag} is kept only if that tag is
 * set, and each table sets its own name. {@code $word} is a blank.
 */
public final class Template {
    private static final Pattern OPTIONAL = Pattern.compile("^((?:\\?\\w+ ?)+)(.*\\n)", Pattern.MULTILINE);
    private static final Pattern BLANK = Pattern.compile("\\$([a-z]+)");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\n]");

    private final String resource;
    private final String stem;
    private final Map<String, String> headers;
    private final Map<String, StringBuilder> tables = new LinkedHashMap<>();
    private final Map<String, String> blanks = new HashMap<>();
    private final Set<String> tags = new HashSet<>();

    /** The model's text, and the files that go beside it, by name. */
    public record Written(String model, Map<String, String> files) {}

    /** The names of the CSV files start with {@code stem}, less what a quoted name in a model cannot hold. */
    Template(String resource, String model, String stem, Map<String, String> headers) {
        this.resource = resource;
        this.stem = stem.replaceAll("[\"\\\\\\p{Cc}]", "_");
        this.headers = headers;
        fill("model", NpoWriter.identifier(model));
        fill("stem", this.stem);
    }

    void fill(String blank, Object value) {
        blanks.put(blank, text(value));
    }

    void tag(String tag) {
        tags.add(tag);
    }

    boolean has(String tag) {
        return tags.contains(tag);
    }

    /** As the model names it. */
    String file(String table) {
        return stem + "." + table + ".csv";
    }

    /** A table {@code folder/name} has the header of {@code folder}. */
    StringBuilder table(String name) {
        tag(name);
        return tables.computeIfAbsent(name, key -> new StringBuilder(headers.get(key.replaceFirst("/.*", "")) + "\n"));
    }

    void copy(String table, String text) {
        tables.put(table, new StringBuilder(text));
    }

    /** A list stands for its cells. */
    void row(String table, Object... cells) {
        table(table)
                .append(Arrays.stream(cells)
                        .<Object>flatMap(cell -> cell instanceof List<?> several ? several.stream() : Stream.of(cell))
                        .map(Template::text)
                        .map(cell -> NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                        .collect(Collectors.joining(",", "", "\n")));
    }

    Written written() {
        String chosen = OPTIONAL.matcher(source())
                .replaceAll(
                        line -> Arrays.stream(line.group(1).substring(1).strip().split(" \\?"))
                                        .allMatch(this::has)
                                ? "$2"
                                : "");
        Map<String, String> files = new LinkedHashMap<>();
        tables.forEach((name, text) -> files.put(file(name), text.toString()));
        return new Written(
                BLANK.matcher(chosen)
                        .replaceAll(
                                blank -> Matcher.quoteReplacement(Objects.requireNonNull(blanks.get(blank.group(1))))),
                files);
    }

    private String source() {
        try (InputStream in = Template.class.getResourceAsStream(resource)) {
            return TextFile.decode(Objects.requireNonNull(in).readAllBytes(), resource);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(Object value) {
        if (!(value instanceof Double number)) {
            return value.toString();
        }
        if (number.isInfinite()) {
            return number > 0 ? "inf" : "-inf";
        }
        return Rational.decimal(number).toString();
    }
}

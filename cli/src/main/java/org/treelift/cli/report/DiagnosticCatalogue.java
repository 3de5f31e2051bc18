package org.treelift.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the manual says about each code. The build bundles its page, so that a code is described in one place. */
final class DiagnosticCatalogue {
    private static final String PAGE = "diagnostics.md";
    private static final Pattern ROW = Pattern.compile("\\| `([a-z-]+)` \\| (?:(.+?) \\| )?(.+) \\|");
    private static final Pattern LINK = Pattern.compile("\\[([^]]+)]\\([a-z]+\\.md[^)]*\\)");
    private static final Pattern SEVERITY = Pattern.compile("^(?:Warning|Note): ");
    private static final String ADVICE =
            "The finding's message says what to change. docs/" + PAGE + " lists every code.";

    /** Plain texts, each of which stands alone. */
    record Entry(String title, String description, String help) {}

    private final Map<String, Entry> entries = new HashMap<>();

    private DiagnosticCatalogue(String page) {
        for (String line : LINK.matcher(page).replaceAll("$1").lines().toList()) {
            Matcher row = ROW.matcher(line);
            if (row.matches()) {
                String title = title(row.group(1));
                String example = "Example: " + SEVERITY.matcher(row.group(3)).replaceFirst("");
                String description = Objects.requireNonNullElse(row.group(2), title) + ". " + example;
                entries.put(row.group(1), new Entry(title, description, description + "\n" + ADVICE));
            }
        }
    }

    static DiagnosticCatalogue bundled() {
        try (InputStream page = Objects.requireNonNull(DiagnosticCatalogue.class.getResourceAsStream(PAGE), PAGE)) {
            return new DiagnosticCatalogue(new String(page.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Entry entry(String code) {
        return entries.getOrDefault(code, new Entry(title(code), title(code), ADVICE));
    }

    private static String title(String code) {
        return code.substring(0, 1).toUpperCase(Locale.ROOT) + code.substring(1).replace('-', ' ');
    }
}

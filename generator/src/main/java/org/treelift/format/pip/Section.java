package org.treelift.format.pip;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of a PIP file, and the words that open them. */
enum Section {
    MINIMIZE("minimize", "minimise", "minimum", "min"),
    MAXIMIZE("maximize", "maximise", "maximum", "max"),
    ROWS("subject to", "such that", "st", "s.t.", "st."),
    BOUNDS("bounds", "bound"),
    GENERAL("general", "generals", "gen", "integer", "integers", "int"),
    BINARY("binary", "binaries", "bin"),
    /** Sections of CPLEX LP that PIP lacks. They are known so that they are never taken for variables. */
    FOREIGN("sos", "semi", "semis", "lazy constraints", "user cuts"),
    END("end");

    private static final Map<String, Section> BY_WORD = new HashMap<>();

    static {
        for (Section section : values()) {
            for (String word : section.words.split(",", -1)) {
                BY_WORD.put(word, section);
            }
        }
    }

    private final String words;

    Section(String... words) {
        this.words = String.join(",", words);
    }

    static boolean isKnownToScip(String words) {
        Section section = openedBy(words);
        return section != null
                && section != FOREIGN
                && !words.toLowerCase(Locale.ROOT).endsWith("ise");
    }

    static @Nullable Section openedBy(String words) {
        return BY_WORD.get(words.toLowerCase(Locale.ROOT));
    }
}

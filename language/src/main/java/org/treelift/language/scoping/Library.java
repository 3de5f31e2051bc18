package org.treelift.language.scoping;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The files of functions that come with Treelift. */
public final class Library {
    public static final List<String> NAMES = List.of("gas", "power", "water");

    private Library() {}

    public static String fileName(String name) {
        return name + ".npo";
    }

    public static String text(String name) {
        try {
            return Resources.toString(
                    Resources.getResource(Library.class, "/org/treelift/language/library/" + fileName(name)),
                    StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The library that has a function of this name. */
    public static Optional<String> defining(String function) {
        return NAMES.stream()
                .filter(name -> text(name).contains("\nfunction " + function + "("))
                .findFirst();
    }
}

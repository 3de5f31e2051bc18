package org.treelift.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Expands folders into the models below them, in sorted order. Hidden entries and links to folders are left out. */
final class ModelSearch {
    private ModelSearch() {}

    /** A folder without models is an error: a check that looks at nothing must not pass. */
    static List<Path> under(List<Path> paths, Predicate<Path> wanted, Consumer<Diagnostic> errors) {
        Map<Path, Path> distinct = new LinkedHashMap<>();
        for (Path path : paths) {
            List<Path> files = Files.isDirectory(path) ? inFolder(path, wanted, errors) : List.of(path);
            if (files.isEmpty()) {
                errors.accept(Diagnostic.error(
                        "no-models", Origin.ofFile(path.toString()), "this folder holds no model", "check the path"));
            }
            files.forEach(file -> distinct.putIfAbsent(file.toAbsolutePath().normalize(), file));
        }
        return List.copyOf(distinct.values());
    }

    private static List<Path> inFolder(Path folder, Predicate<Path> wanted, Consumer<Diagnostic> errors) {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(ModelSearch::isVisible).sorted().toList()) {
                if (Files.isDirectory(entry)) {
                    files.addAll(Files.isSymbolicLink(entry) ? List.of() : inFolder(entry, wanted, errors));
                } else if (wanted.test(entry)) {
                    files.add(entry);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            errors.accept(Diagnostic.error(
                    "unreadable-file",
                    Origin.ofFile(folder.toString()),
                    "cannot list this folder",
                    "check its permissions"));
        }
        return files;
    }

    private static boolean isVisible(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return !name.startsWith(".") && !name.equals("node_modules");
    }
}

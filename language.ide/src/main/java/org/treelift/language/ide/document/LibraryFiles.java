package org.treelift.language.ide.document;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.scoping.Library;

/** Copies of the bundled library that any editor can open. They are written on first use, and only for reading. */
final class LibraryFiles {
    private @Nullable Path folder;

    synchronized Path file(String name) {
        try {
            if (folder == null) {
                folder = Source.canonical(Files.createTempDirectory("treelift-library"));
                for (String library : Library.NAMES) {
                    Files.writeString(folder.resolve(Library.fileName(library)), Library.text(library))
                            .toFile()
                            .setReadOnly();
                }
            }
            return folder.resolve(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized boolean holds(Path file) {
        return folder != null && file.startsWith(folder);
    }

    synchronized void delete() {
        FileUtils.deleteQuietly(folder == null ? null : folder.toFile());
    }
}

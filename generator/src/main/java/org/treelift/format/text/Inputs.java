package org.treelift.format.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/**
 * The files that a command has read, so that none of its outputs replaces one. {@link TextFile} notes each, and {@link AtomicFiles}
 * asks before it writes. Threads that the command starts share its list. Outside a command nothing is noted.
 */
public final class Inputs {
    private static final InheritableThreadLocal<@Nullable Set<Path>> READ = new InheritableThreadLocal<>();

    private Inputs() {}

    /** Runs a command with a list of its own. */
    public static <T> T guarding(Supplier<T> command) {
        READ.set(ConcurrentHashMap.newKeySet());
        try {
            return command.get();
        } finally {
            READ.remove();
        }
    }

    /** What has been read so far. */
    public static Set<Path> read() {
        return Set.copyOf(Objects.requireNonNullElse(READ.get(), Set.<Path>of()));
    }

    static void note(Path file) {
        Set<Path> read = READ.get();
        // Writing to a terminal or a pipe replaces nothing.
        if (read != null && Files.isRegularFile(file)) {
            read.add(file);
        }
    }

    /** Refuses an output that is one of the inputs, whatever links lead there. */
    public static void requireOther(Path output) {
        requireOther(output, "output-is-input", "write to another file or folder");
    }

    /** The same, with the code and the hint of the error. */
    public static void requireOther(Path output, String code, String hint) {
        for (Path input : Objects.requireNonNullElse(READ.get(), Set.<Path>of())) {
            if (isSame(input, output)) {
                throw TreeliftException.invalid(
                        code,
                        Origin.ofFile(output.toString()),
                        "writing " + output + " would replace the input " + input,
                        hint + "; no file was changed");
            }
        }
    }

    /** The output's folders may not exist yet, as in new/../model.npo. */
    private static boolean isSame(Path input, Path output) {
        try {
            return Files.isSameFile(input, Files.exists(output) ? output : output.normalize());
        } catch (IOException e) {
            return false;
        }
    }
}

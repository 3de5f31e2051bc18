package org.treelift.format.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/**
 * Files that appear together and whole, or not at all. Each is written under a temporary name beside its target, and
 * {@link #commit} renames them. Closing without a commit, or Ctrl-C, leaves earlier files as they were.
 */
public final class AtomicFiles implements AutoCloseable {
    private record Pending(Path target, Path draft, Path backup) {}

    private final List<Pending> pending = new ArrayList<>();
    private final ExitGuard guard = new ExitGuard(this::discard);
    private boolean discarded;

    /** Writes the draft of a file, creating its folder if need be. It refuses one of the {@link Inputs}. */
    public void write(Path target, IOConsumer<OutputStream> content) {
        try (OutputStream out = open(target)) {
            content.accept(out);
        } catch (IOException e) {
            throw failure(target, e);
        } catch (UncheckedIOException e) {
            throw failure(target, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The same for a draft that takes long to write. It is to be closed before the commit. */
    public synchronized OutputStream open(Path target) throws IOException {
        requireRunning();
        if (Files.isDirectory(target)) {
            throw new IOException("a folder has that name");
        }
        Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Inputs.requireOther(target);
        String name = ".treelift-" + UUID.randomUUID();
        Pending file = new Pending(target, folder.resolve(name + ".new"), folder.resolve(name + ".old"));
        pending.add(file);
        return Files.newOutputStream(file.draft(), StandardOpenOption.CREATE_NEW);
    }

    /** Puts every draft in its place. If one cannot be, the earlier files come back. */
    public synchronized void commit() {
        requireRunning();
        for (int k = 0; k < pending.size(); k++) {
            Pending file = pending.get(k);
            try {
                if (Files.exists(file.target(), LinkOption.NOFOLLOW_LINKS)) {
                    Files.move(file.target(), file.backup(), StandardCopyOption.ATOMIC_MOVE);
                }
                Files.move(file.draft(), file.target(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                pending.subList(0, k + 1).forEach(AtomicFiles::restore);
                throw failure(file.target(), e);
            }
        }
        pending.forEach(file -> FileUtils.deleteQuietly(file.backup().toFile()));
        pending.clear();
    }

    private static void restore(Pending file) {
        try {
            if (Files.exists(file.backup(), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(file.backup(), file.target(), StandardCopyOption.ATOMIC_MOVE);
            } else if (!Files.exists(file.draft())) {
                Files.deleteIfExists(file.target());
            }
        } catch (IOException e) {
            throw TreeliftException.invalid(
                    "cannot-write",
                    Origin.ofFile(file.target().toString()),
                    "cannot replace " + file.target() + ", nor put it back: " + e.getMessage(),
                    "the earlier file, if there was one, is " + file.backup());
        }
    }

    @Override
    public void close() {
        discard();
        guard.release();
    }

    private synchronized void discard() {
        discarded = true;
        pending.forEach(file -> FileUtils.deleteQuietly(file.draft().toFile()));
    }

    private void requireRunning() {
        if (discarded) {
            throw TreeliftException.limit("cancelled", Origin.NONE, "stopped before the files were complete", "");
        }
    }

    public static TreeliftException failure(Path target, IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason += " is not a folder";
        }
        return TreeliftException.invalid(
                "cannot-write",
                Origin.ofFile(target.toString()),
                "cannot write " + target + ": " + reason,
                "check the folder and its free space; no file was changed");
    }
}

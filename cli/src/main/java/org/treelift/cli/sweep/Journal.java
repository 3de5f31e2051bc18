package org.treelift.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.treelift.cli.report.CaseResult;
import org.treelift.format.text.AtomicFiles;

/**
 * What a sweep has done, with a file for each chain of cases. A file is replaced in one step, and has one writer. So a killed
 * run loses only the cases in hand, and shards need no lock.
 */
final class Journal {
    private static final Gson GSON = new Gson();

    /**
     * The first cases of a chain.
     *
     * @param question a digest of the flags and of the chain's rows
     * @param inputs a digest of each file that was read, by its path
     * @param point the last that was found, from which the next case starts
     */
    record Entry(String question, Map<String, String> inputs, List<CaseResult> results, Map<String, Double> point) {}

    private final Path folder;
    private final Map<String, String> digests = new ConcurrentHashMap<>();

    Journal(Path folder) {
        this.folder = folder;
    }

    private Path file(int chain) {
        return folder.resolve(String.format(Locale.ROOT, "%06d.json", chain + 1));
    }

    /** Empty if there is none, or if it is damaged, or answers another question, or one of its inputs has changed. */
    Optional<Entry> read(int chain, String question) {
        try {
            return Optional.ofNullable(GSON.fromJson(Files.readString(file(chain)), Entry.class))
                    .filter(entry -> question.equals(entry.question))
                    .filter(entry -> entry.inputs.entrySet().stream()
                            .allMatch(input -> digest(input.getKey()).equals(input.getValue())));
        } catch (IOException | JsonParseException e) {
            return Optional.empty();
        }
    }

    void write(int chain, Entry entry) {
        replace(file(chain), GSON.toJson(entry));
    }

    /** Of a file as this run first saw it. */
    String digest(String file) {
        return digests.computeIfAbsent(file, name -> {
            try {
                return Hashing.sha256()
                        .hashBytes(Files.readAllBytes(Path.of(name)))
                        .toString();
            } catch (IOException e) {
                return "unreadable";
            }
        });
    }

    static String digestOf(Object question) {
        return Hashing.sha256().hashString(GSON.toJson(question), UTF_8).toString();
    }

    /** Unlike {@link AtomicFiles}, it leaves no moment without the file, so other processes may read and replace it too. */
    static void replace(Path file, String text) {
        Path draft = file.resolveSibling(".treelift-" + UUID.randomUUID());
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw AtomicFiles.failure(file, e);
        }
    }
}

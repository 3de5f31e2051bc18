package org.treelift.language.diagnostic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Collects diagnostics, one for each code and place, since an indexed statement repeats its fault at every index. */
public final class Findings {
    /** More errors than this from one CSV file would bury the model's own. */
    private static final int MAX_PER_DATA_FILE = 50;

    private record Key(String code, Origin origin, String detail) {}

    private final String modelFile;
    private final Map<Key, Diagnostic> found = new LinkedHashMap<>();
    private final Map<String, Integer> perFile = new HashMap<>();

    public Findings(String modelFile) {
        this.modelFile = modelFile;
    }

    public void add(Diagnostic diagnostic) {
        Origin origin = diagnostic.origin();
        // Without a column, only the message tells two faults of one line apart.
        Key key = new Key(diagnostic.code(), origin, origin.column() == 0 ? diagnostic.message() : "");
        if (!found.containsKey(key) && hasRoomFor(diagnostic)) {
            found.put(key, diagnostic);
        }
    }

    private boolean hasRoomFor(Diagnostic diagnostic) {
        String file = diagnostic.origin().file();
        return file.equals(modelFile)
                || !diagnostic.isError()
                || perFile.merge(file, 1, Integer::sum) <= MAX_PER_DATA_FILE;
    }

    /** Runs one step, and records the fault that ends it, at {@code origin} if it has no place of its own. */
    public void attempt(Origin origin, Runnable step) {
        try {
            step.run();
        } catch (Fault fault) {
            add(fault.at(origin).diagnostic());
            fault.note().ifPresent(this::add);
        }
    }

    public boolean has(Code code, Origin origin) {
        return found.containsKey(new Key(code.id(), origin, ""));
    }

    public boolean hasErrors() {
        return found.values().stream().anyMatch(Diagnostic::isError);
    }

    /** The lines of a file on which an error starts. */
    public NavigableSet<Integer> linesWithErrors(String file) {
        return found.values().stream()
                .filter(each -> each.isError() && each.origin().file().equals(file))
                .map(each -> each.origin().line())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Those of the model first, then those of its other files, each in reading order. */
    public List<Diagnostic> sorted() {
        Comparator<Origin> order = Comparator.comparing(
                        (Origin origin) -> !origin.file().equals(modelFile))
                .thenComparing(Origin::file)
                .thenComparingInt(Origin::line)
                .thenComparingInt(Origin::column);
        return found.values().stream()
                .sorted(Comparator.comparing(Diagnostic::origin, order))
                .map(SheetPlace::finish)
                .toList();
    }
}

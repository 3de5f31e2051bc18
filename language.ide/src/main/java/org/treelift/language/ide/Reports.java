package org.treelift.language.ide;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.ide.feature.Markers;
import org.treelift.language.ide.feature.SizePrediction;
import org.treelift.problem.Problem;

/** What the editor has been told about each open model, and the size predictions under way. */
final class Reports {
    /** A prediction waits for a pause in the typing, longer if it is large and so would slow the next check. */
    private static final int MIN_PAUSE_MILLIS = 150;

    private static final int MAX_PAUSE_MILLIS = 1000;
    private static final int VARIABLES_PER_MILLI = 10;

    private static final class Open {
        /** As the editor spells it. */
        final String uri;

        @Nullable
        Snapshot snapshot;

        /** Cancelled, and so stopped, when the model changes. */
        CompletableFuture<SizePrediction> prediction = new CompletableFuture<>();

        String lastTitle = "";
        long rechecks;
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers = Map.of();

        Open(String uri) {
            this.uri = uri;
        }
    }

    private final Supplier<LanguageClient> client;
    private final Workspace workspace;
    private final Map<URI, Open> models = new LinkedHashMap<>();

    /** Models that are closed, for as long as they have findings in their other files. */
    private final Map<URI, Open> closed = new LinkedHashMap<>();

    private final ScheduledExecutorService background = Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "treelift-prediction");
        thread.setDaemon(true);
        return thread;
    });

    Reports(Supplier<LanguageClient> client, Workspace workspace) {
        this.client = client;
        this.workspace = workspace;
    }

    synchronized void opened(URI uri, String spelling) {
        Open model = models.computeIfAbsent(uri, unused -> new Open(spelling));
        Optional.ofNullable(closed.remove(uri)).ifPresent(earlier -> model.markers = earlier.markers);
    }

    /** False if the document is not an open model. */
    synchronized boolean edited(URI uri) {
        Open model = models.get(uri);
        if (model != null) {
            model.prediction.cancel(false);
        }
        return model != null;
    }

    /** False if the document was not an open model. */
    synchronized boolean closed(URI uri) {
        Open model = models.remove(uri);
        if (model != null) {
            model.prediction.cancel(false);
            closed.put(uri, model);
            showClosed(uri, model, model.markers);
            recheckClosed(List.of(uri));
        }
        return model != null;
    }

    /** Reads from disk the closed models that are among these files, or read one of them. */
    synchronized void recheckClosed(List<URI> files) {
        closed.forEach((uri, model) -> {
            Snapshot last = model.snapshot;
            if (last != null
                    && (files.contains(uri)
                            || files.stream().filter(URI::isFile).anyMatch(file -> last.reads(file.toFileString())))) {
                long turn = ++model.rechecks;
                background.execute(() -> recheck(uri, model, last, turn));
            }
        });
    }

    private void recheck(URI uri, Open model, Snapshot last, long turn) {
        Optional<Snapshot> saved = last.saved(background::isShutdown);
        synchronized (this) {
            if (closed.get(uri) == model && model.rechecks == turn) {
                model.snapshot = saved.orElse(last);
                showClosed(
                        uri,
                        model,
                        saved.map(snapshot -> Markers.of(snapshot, model.uri, List.of(), workspace))
                                .orElse(Map.of()));
            }
        }
    }

    private void showClosed(URI uri, Open model, Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers) {
        show(model, Maps.filterKeys(markers, file -> !file.equals(model.uri)));
        if (model.markers.isEmpty()) {
            closed.remove(uri);
        }
    }

    synchronized void dispose() {
        models.values().forEach(model -> model.prediction.cancel(false));
        models.clear();
        closed.clear();
        background.shutdownNow();
    }

    synchronized @Nullable Snapshot snapshot(URI uri) {
        Open model = models.get(uri);
        return model == null ? null : model.snapshot;
    }

    synchronized List<URI> readersOf(List<URI> files) {
        return models.keySet().stream()
                .filter(uri -> {
                    Snapshot snapshot = snapshot(uri);
                    return snapshot != null && files.stream().anyMatch(file -> snapshot.reads(file.toFileString()));
                })
                .toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports through the prediction.
    synchronized void checked(URI uri, Snapshot snapshot) {
        Open model = models.get(uri);
        if (model == null) {
            return;
        }
        CompletableFuture<SizePrediction> prediction = new CompletableFuture<>();
        model.prediction.cancel(false);
        model.prediction = prediction;
        model.snapshot = snapshot;
        // A text that cannot be parsed says nothing new of its files.
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers =
                new LinkedHashMap<>(snapshot.isWellFormed() ? Map.of() : model.markers);
        markers.putAll(Markers.of(snapshot, model.uri, List.of(), workspace));
        show(model, markers);
        Problem problem = snapshot.analysis().problem();
        if (problem == null) {
            prediction.complete(SizePrediction.outdated(model.lastTitle));
        } else {
            background.schedule(
                    () -> predict(model, snapshot, problem, prediction), pause(problem), TimeUnit.MILLISECONDS);
        }
    }

    private static long pause(Problem problem) {
        return Math.min(MIN_PAUSE_MILLIS + problem.variables().size() / VARIABLES_PER_MILLI, MAX_PAUSE_MILLIS);
    }

    private void predict(Open model, Snapshot snapshot, Problem problem, CompletableFuture<SizePrediction> promised) {
        if (promised.isCancelled()) {
            return;
        }
        SizePrediction prediction = SizePrediction.of(problem, promised::isCancelled);
        synchronized (this) {
            if (!promised.isCancelled()) {
                model.lastTitle = prediction.title();
                if (!prediction.findings().isEmpty()) {
                    show(model, Markers.of(snapshot, model.uri, prediction.findings(), workspace));
                }
                promised.complete(prediction);
            }
        }
    }

    /** Ready when the prediction is, or empty once an edit has overtaken it. */
    synchronized CompletableFuture<List<? extends CodeLens>> lenses(URI uri) {
        Open model = models.get(uri);
        Snapshot snapshot = snapshot(uri);
        if (model == null || snapshot == null) {
            return CompletableFuture.completedFuture(List.of());
        }
        return model.prediction.handle(
                (prediction, overtaken) -> overtaken == null ? prediction.lenses(snapshot, model.uri) : List.of());
    }

    private void show(Open model, Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers) {
        Set<String> touched = new LinkedHashSet<>(model.markers.keySet());
        touched.addAll(markers.keySet());
        touched.remove(model.uri);
        model.markers = markers;
        touched.forEach(this::publish);
        publish(model.uri);
    }

    /** A file shows the findings of all the models that read it. */
    private void publish(String file) {
        List<org.eclipse.lsp4j.Diagnostic> all = Stream.concat(models.values().stream(), closed.values().stream())
                .flatMap(model -> model.markers.getOrDefault(file, List.of()).stream())
                .distinct()
                .toList();
        client.get().publishDiagnostics(new PublishDiagnosticsParams(file, all));
    }
}

package org.treelift.language.ide.feature;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;

/** Turns findings into an editor's diagnostics, with the codes and words of {@code treelift check}. */
public final class Markers {
    private Markers() {}

    /** By the URI of their file. A finding in a CSV file stands at its line, and on the path that names the file. */
    public static Map<String, List<org.eclipse.lsp4j.Diagnostic>> of(
            Snapshot snapshot, String uri, List<Diagnostic> further) {
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers = new LinkedHashMap<>();
        List<org.eclipse.lsp4j.Diagnostic> own = new ArrayList<>();
        markers.put(uri, own);
        List<Diagnostic> findings = new ArrayList<>(snapshot.analysis().diagnostics());
        findings.addAll(further);
        for (Diagnostic finding : findings) {
            Optional<Map.Entry<Path, Table>> file = dataFile(snapshot, finding);
            if (file.isEmpty()) {
                own.add(marker(snapshot, finding));
                continue;
            }
            Location line = line(file.get().getKey(), finding.origin());
            markers.computeIfAbsent(line.getUri(), unused -> new ArrayList<>())
                    .add(marker(finding, line.getRange(), ""));
            own.add(onPath(snapshot, finding, file.get().getValue(), line));
        }
        return markers;
    }

    static Optional<Map.Entry<Path, Table>> dataFile(Snapshot snapshot, Diagnostic finding) {
        return snapshot.analysis().dataFiles().entrySet().stream()
                .filter(file -> file.getKey().toString().equals(finding.origin().file()))
                .findFirst();
    }

    private static Location line(Path file, Origin origin) {
        int line = Math.max(origin.line() - 1, 0);
        return new Location(uri(file), new Range(new Position(line, 0), new Position(line + 1, 0)));
    }

    private static org.eclipse.lsp4j.Diagnostic onPath(
            Snapshot snapshot, Diagnostic finding, Table table, Location line) {
        Origin path = new Source("").of(table, Names.fileFeature(table));
        String place =
                new Origin(
                                Names.fileName(table, Path.of(finding.origin().file())),
                                finding.origin().line(),
                                0,
                                0) + ": ";
        org.eclipse.lsp4j.Diagnostic marker = marker(finding, snapshot.lines().range(path), place);
        marker.setRelatedInformation(List.of(new DiagnosticRelatedInformation(line, finding.message())));
        return marker;
    }

    static org.eclipse.lsp4j.Diagnostic marker(Snapshot snapshot, Diagnostic finding) {
        return marker(finding, snapshot.lines().range(finding.origin()), "");
    }

    private static org.eclipse.lsp4j.Diagnostic marker(Diagnostic finding, Range range, String place) {
        DiagnosticSeverity severity = switch (finding.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        };
        String message = place + finding.message() + (finding.hint().isEmpty() ? "" : "\n" + finding.hint());
        org.eclipse.lsp4j.Diagnostic marker =
                new org.eclipse.lsp4j.Diagnostic(range, message, severity, "treelift", finding.code());
        if (finding.code().equals(Code.UNUSED_NAME.id())) {
            marker.setTags(List.of(DiagnosticTag.Unnecessary));
        }
        return marker;
    }

    static String uri(Path file) {
        return file.toAbsolutePath().normalize().toUri().toString();
    }
}

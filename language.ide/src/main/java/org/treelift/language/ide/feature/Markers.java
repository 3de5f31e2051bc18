package org.treelift.language.ide.feature;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.validation.Analysis;

/** Turns findings into an editor's diagnostics, with the codes and words of {@code treelift check}. */
public final class Markers {
    private Markers() {}

    /** By the URI of their file. A finding in another file stands there, and on the path or the import that leads to it. */
    public static Map<String, List<org.eclipse.lsp4j.Diagnostic>> of(
            Snapshot snapshot, String uri, List<Diagnostic> further, Workspace workspace) {
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> markers = new LinkedHashMap<>();
        List<org.eclipse.lsp4j.Diagnostic> own = new ArrayList<>();
        markers.put(uri, own);
        List<Diagnostic> findings = new ArrayList<>(snapshot.analysis().diagnostics());
        findings.addAll(further);
        for (Diagnostic finding : findings) {
            Analysis.Link link = snapshot.analysis().linkTo(finding.origin()).orElse(null);
            if (link == null) {
                own.add(marker(snapshot, finding));
                continue;
            }
            Location place = new Location(workspace.uri(Path.of(finding.origin().file())), range(finding.origin()));
            markers.computeIfAbsent(place.getUri(), unused -> new ArrayList<>())
                    .add(marker(finding, place.getRange(), ""));
            // The note in a function that a call fails in says nothing new at the import.
            if (link.data() || finding.severity() != Diagnostic.Severity.NOTE) {
                own.add(onLink(snapshot, finding, link, place));
            }
        }
        return markers;
    }

    private static Range range(Origin origin) {
        int line = Math.max(origin.line() - 1, 0);
        return origin.column() == 0
                ? new Range(new Position(line, 0), new Position(line + 1, 0))
                : new Range(
                        new Position(line, origin.column() - 1),
                        new Position(line, origin.column() - 1 + origin.length()));
    }

    private static org.eclipse.lsp4j.Diagnostic onLink(
            Snapshot snapshot, Diagnostic finding, Analysis.Link link, Location place) {
        org.eclipse.lsp4j.Diagnostic marker = marker(
                finding,
                snapshot.lines().range(link.mention()),
                new Origin(link.name(), finding.origin().line(), 0, 0) + ": ");
        marker.setRelatedInformation(List.of(new DiagnosticRelatedInformation(place, finding.message())));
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
        if (finding.code().equals(Code.UNUSED_NAME.id()) || finding.code().equals(Code.UNUSED_ATTRIBUTE.id())) {
            marker.setTags(List.of(DiagnosticTag.Unnecessary));
        }
        return marker;
    }

    static String uri(Path file) {
        return file.toAbsolutePath().normalize().toUri().toString();
    }
}

package org.treelift.language.ide.feature;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Snapshot;

/** Goes from a name to its declaration and its uses. */
public final class Navigation {
    private Navigation() {}

    /** A file's name leads to the file, and a row of a CSV file to the table that reads it. */
    public static List<Location> definitions(Snapshot snapshot, String uri, Position position) {
        int offset = snapshot.lines().offset(position);
        Optional<Path> file = snapshot.tokens().stream()
                .filter(token -> token.start() <= offset && offset < token.end())
                .findFirst()
                .flatMap(token -> snapshot.dataFile(token.unquoted()));
        if (file.isPresent()) {
            return List.of(new Location(Markers.uri(file.get()), new Range(new Position(0, 0), new Position(0, 0))));
        }
        List<? extends EObject> targets = snapshot.mentionAt(position)
                .<List<? extends EObject>>map(mention ->
                        isUndeclared(mention) ? snapshot.tree().rows().withRow(mention.name()) : mention.targets())
                .orElse(List.of());
        return snapshot.tree().mentions().stream()
                .filter(mention -> mention.declares() && targets.contains(mention.owner()))
                .map(mention -> new Location(uri, snapshot.range(mention)))
                .toList();
    }

    public static List<Location> references(Snapshot snapshot, ReferenceParams params) {
        boolean declarations =
                params.getContext() == null || params.getContext().isIncludeDeclaration();
        return sameAs(snapshot, params.getPosition())
                .filter(mention -> declarations || !mention.declares())
                .map(mention -> new Location(params.getTextDocument().getUri(), snapshot.range(mention)))
                .toList();
    }

    public static List<DocumentHighlight> highlights(Snapshot snapshot, Position position) {
        return sameAs(snapshot, position)
                .map(mention -> new DocumentHighlight(
                        snapshot.range(mention),
                        mention.declares() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
                .toList();
    }

    private static Stream<Mention> sameAs(Snapshot snapshot, Position position) {
        return snapshot.mentionAt(position).stream()
                .flatMap(chosen -> snapshot.tree().mentions().stream()
                        .filter(other -> isUndeclared(chosen)
                                ? isUndeclared(other) && other.name().equals(chosen.name())
                                : other.meansAnyOf(chosen.targets())));
    }

    private static boolean isUndeclared(Mention mention) {
        return mention.role() == Mention.Role.NAME && mention.targets().isEmpty();
    }
}

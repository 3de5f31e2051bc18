package org.treelift.language.ide.feature;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.language.ide.document.Lines;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Occurrence;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Model;
import org.treelift.language.scoping.Imports;

/** Goes from a name to its declaration and its uses, in any file. {@code uri} is the model's own. */
public record Navigation(Snapshot snapshot, String uri, Workspace workspace) {
    /** A file's name and an import lead to the file, and a row of a data file to the table that reads it. */
    public List<Location> definitions(Position position) {
        Optional<Path> file = fileAt(snapshot.lines().offset(position));
        if (file.isPresent()) {
            return List.of(new Location(workspace.uri(file.get()), new Range(new Position(0, 0), new Position(0, 0))));
        }
        List<? extends EObject> targets = snapshot.mentionAt(position)
                .<List<? extends EObject>>map(mention ->
                        isUndeclared(mention) ? snapshot.tree().rows().withRow(mention.name()) : mention.targets())
                .orElse(List.of());
        return targets.stream()
                .flatMap(target -> NodeModelUtils.findNodesForFeature(target, Tree.nameFeature(target)).stream()
                        .map(name -> location(
                                workspace.fileOf(snapshot, target),
                                Lines.of(target).range(name))))
                .toList();
    }

    private Optional<Path> fileAt(int offset) {
        Model model = snapshot.tree().model();
        for (Import statement : Iterables.filter(model.getStatements(), Import.class)) {
            if (NodeModelUtils.getNode(statement).getTextRegion().contains(offset)) {
                return Optional.ofNullable(Imports.of(model).target(statement))
                        .map(target -> workspace.fileOf(snapshot, target));
            }
        }
        return snapshot.tokens().stream()
                .filter(token -> token.start() <= offset && offset < token.end())
                .findFirst()
                .flatMap(token -> snapshot.dataFile(token.unquoted()));
    }

    private Location location(Path file, Range range) {
        return new Location(file.equals(snapshot.path()) ? uri : workspace.uri(file), range);
    }

    public List<Location> references(ReferenceParams params, BooleanSupplier cancelled) {
        Mention chosen = snapshot.mentionAt(params.getPosition()).orElse(null);
        if (chosen == null || chosen.targets().isEmpty()) {
            return sameAs(snapshot, params.getPosition())
                    .map(mention -> new Location(uri, snapshot.range(mention)))
                    .toList();
        }
        boolean declarations =
                params.getContext() == null || params.getContext().isIncludeDeclaration();
        Set<Occurrence.Place> targets = chosen.targets().stream()
                .map(target -> workspace.place(snapshot, target))
                .collect(Collectors.toSet());
        return workspace.readers(snapshot, chosen, cancelled).stream()
                .flatMap(reader -> workspace.occurrences(reader, chosen.name()).stream())
                .filter(each -> each.meansAnyOf(targets) && (declarations || !each.declares()))
                .map(each -> location(each.place().file(), each.range()))
                .distinct()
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

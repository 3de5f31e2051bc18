package org.treelift.language.ide.feature;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Occurrence;
import org.treelift.language.ide.document.Occurrence.Place;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Token;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Names;
import org.treelift.language.scoping.Texts;
import org.treelift.language.validation.Analysis;
import org.treelift.language.value.Builtin;

/**
 * Renames a declaration and its uses in every model that can see it, or says why that is not safe. The renamed texts are read
 * again, and every name in them must stand for the declaration that it stood for before.
 */
public final class Rename {
    private final Snapshot snapshot;
    private final Workspace workspace;
    private final Mention chosen;

    /** Throws a {@link ResponseErrorException} if the name at the position cannot be renamed. */
    public Rename(Snapshot snapshot, Position position, Workspace workspace) {
        this.snapshot = snapshot;
        this.workspace = workspace;
        requireReadable(snapshot);
        chosen = snapshot.mentionAt(position)
                .filter(mention -> !mention.targets().isEmpty())
                .orElseThrow(() -> refusal("Only a name that this model declares or imports can be renamed."));
        if (chosen.targets().stream().anyMatch(target -> workspace.isBundled(workspace.fileOf(snapshot, target)))) {
            throw refusal("The bundled library cannot be changed.");
        }
        requireOwnedByModel(snapshot);
    }

    private void requireReadable(Snapshot model) {
        String where = model.equals(snapshot) ? "" : " of " + model.path().getFileName();
        if (!model.isWellFormed()) {
            throw refusal(
                    "Mend the syntax errors" + where + " first: a use may hide in a statement that cannot be read.");
        }
        if (Imports.of(model.tree().model()).hasFailed()) {
            throw refusal("Mend the imports" + where + " first: a use may hide in a file that cannot be read.");
        }
    }

    /** A use such as {@code e.cost} may read the attributes of two tables, which must then keep one name. */
    private Set<Place> tied(List<Occurrence> namesakes) {
        Set<Place> tied = chosen.targets().stream()
                .map(target -> workspace.place(snapshot, target))
                .collect(Collectors.toCollection(HashSet::new));
        for (int known = 0; known < tied.size(); ) {
            known = tied.size();
            for (Occurrence each : namesakes) {
                if (each.meansAnyOf(tied)) {
                    tied.addAll(each.targets());
                }
            }
        }
        return tied;
    }

    private void requireOwnedByModel(Snapshot model) {
        if (chosen.targets().get(0) instanceof Entry
                && Names.tables(model.tree().model()).stream().anyMatch(table -> Names.fileFeature(table) != null)) {
            throw refusal("The model's data files may name the row '" + chosen.name() + "' too.");
        }
    }

    public PrepareRenameResult prepare() {
        return new PrepareRenameResult(snapshot.range(chosen), chosen.name());
    }

    /**
     * The edits by the URI of their file. Throws a {@link ResponseErrorException} if the new name is not one, or could change what a
     * model means.
     */
    public Map<String, List<TextEdit>> to(String wanted, String uri, BooleanSupplier cancelled) {
        String name = new Token(wanted.strip(), 0).unquoted();
        if (name.equals(chosen.name())) {
            return Map.of(uri, List.of());
        }
        if (chosen.targets().get(0) instanceof Column
                ? name.isBlank() || name.contains("\"")
                : !snapshot.keywords().isName(name)) {
            throw notAName(name);
        }
        List<Snapshot> readers = workspace.readers(snapshot, chosen, cancelled);
        readers.forEach(reader -> requireFree(reader, name));
        List<Occurrence> namesakes = readers.stream()
                .flatMap(reader -> workspace.occurrences(reader, chosen.name()).stream())
                .toList();
        Set<Place> tied = tied(namesakes);
        Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
        readers.forEach(reader -> edits.putAll(HeaderEdits.of(reader.tree(), columns(reader, tied), name)));
        boolean headers = !edits.isEmpty();
        Map<Path, NavigableMap<Integer, Occurrence>> byFile = new LinkedHashMap<>();
        namesakes.stream()
                .filter(each -> each.meansAnyOf(tied))
                .forEach(each -> byFile.computeIfAbsent(each.place().file(), unused -> new TreeMap<>())
                        .put(each.place().offset(), each));
        String spelling = snapshot.keywords().spell(name);
        Map<Path, String> renamed = new HashMap<>();
        byFile.forEach((file, found) -> {
            boolean own = file.equals(snapshot.path());
            renamed.put(file, replace(own ? snapshot.text() : workspace.texts().read(file), found.values(), spelling));
            edits.put(
                    own ? uri : workspace.uri(file),
                    found.values().stream()
                            .map(each -> new TextEdit(each.range(), spelling))
                            .toList());
        });
        Texts texts = workspace.texts().with(renamed);
        readers.forEach(reader -> verify(
                reader,
                reader.other(reader.path(), renamed.getOrDefault(reader.path(), reader.text()), texts, cancelled),
                name,
                headers));
        return edits;
    }

    private Set<EObject> columns(Snapshot model, Set<Place> tied) {
        return Names.tables(model.tree().model()).stream()
                .flatMap(table -> Names.attributes(table).stream())
                .filter(column -> tied.contains(workspace.place(model, column)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void requireFree(Snapshot model, String name) {
        requireReadable(model);
        requireOwnedByModel(model);
        EObject declaration = chosen.targets().get(0);
        if (declaration instanceof Entry) {
            requireOnlyNamedInFull(model.tree(), name);
        } else if (declaration instanceof Symbol
                && !(declaration instanceof Binder || declaration instanceof Objective)) {
            requireNoRow(model.tree(), chosen.name());
            requireNoRow(model.tree(), name);
        }
    }

    /** Where a row is expected its name wins over a declaration, and only evaluation tells where that is. */
    private static void requireNoRow(Tree tree, String name) {
        if (!tree.rows().areAllKnown()) {
            throw refusal("Mend the tables first: a row that cannot be read may have the name '" + name + "'.");
        }
        List<Table> tables = tree.rows().withRow(name);
        if (!tables.isEmpty()) {
            throw refusal("'%s' also names a row of %s, and a use could mean either."
                    .formatted(name, tables.get(0).getName()));
        }
    }

    /** A row can also be meant by a text, by a number, or by a name that it shares. */
    private void requireOnlyNamedInFull(Tree tree, String name) {
        String old = chosen.name();
        requireNoRow(tree, name);
        boolean shared = tree.rows().withRow(old).size() != 1
                || Names.declarations(tree.model()).stream()
                        .anyMatch(symbol -> Set.of(old, name).contains(symbol.getName()));
        boolean quoted = Names.parts(tree.model(), TextLiteral.class).stream()
                .anyMatch(text -> text.getText().contains(old) || text.getText().contains(name));
        boolean constant = Builtin.CONSTANTS.containsKey(old) || Builtin.CONSTANTS.containsKey(name);
        if (shared || quoted || constant || old.matches("-?[0-9]+")) {
            throw refusal("'%s' or '%s' also stands for a text, a number or another name here.".formatted(old, name));
        }
    }

    private static String replace(String old, Collection<Occurrence> found, String spelling) {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Occurrence each : found) {
            text.append(old, copied, each.place().offset()).append(spelling);
            copied = each.end();
        }
        return text.append(old.substring(copied)).toString();
    }

    /** A text whose {@code headers} are yet to change cannot be evaluated. */
    private static void verify(Snapshot model, Snapshot renamed, String name, boolean headers) {
        if (!renamed.isWellFormed()) {
            throw notAName(name);
        }
        List<String> before = headers ? List.of() : errors(model.analysis());
        List<String> after = headers ? before : errors(renamed.analysis());
        if (after.size() > before.size()) {
            String added = after.stream()
                    .filter(message -> !before.contains(message))
                    .findFirst()
                    .orElse(after.get(0));
            throw refusal("The rename would add an error: " + added + ".");
        }
        if (!bindings(renamed.tree()).equals(bindings(model.tree()))) {
            throw refusal("'" + name + "' is taken: a name in the model would come to mean something else.");
        }
    }

    private static List<String> errors(Analysis analysis) {
        return analysis.diagnostics().stream()
                .filter(Diagnostic::isError)
                .map(Diagnostic::message)
                .toList();
    }

    /** For each name in reading order, its declarations, numbered as they are first met. */
    private static List<List<Integer>> bindings(Tree tree) {
        Map<EObject, Integer> numbers = new HashMap<>();
        return Imports.visibleFrom(tree.model()).stream()
                .flatMap(file -> tree.mentions(file).stream())
                .map(mention -> mention.targets().stream()
                        .map(target -> numbers.computeIfAbsent(target, unused -> numbers.size()))
                        .toList())
                .toList();
    }

    private static ResponseErrorException notAName(String name) {
        return refusal("'" + name + "' cannot be a name here. Use letters, digits and '_', and no reserved word.");
    }

    static ResponseErrorException refusal(String reason) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
    }
}

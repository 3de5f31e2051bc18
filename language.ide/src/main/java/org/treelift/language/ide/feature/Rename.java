package org.treelift.language.ide.feature;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Token;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.validation.Analysis;
import org.treelift.language.value.Builtin;

/**
 * Renames a declaration and its uses, or says why that is not safe. The renamed text is read again, and every name in
 * it must stand for the declaration that it stood for before.
 */
public final class Rename {
    private final Snapshot snapshot;
    private final Tree tree;
    private final Mention chosen;
    private final Set<EObject> declarations;

    /** Throws a {@link ResponseErrorException} if the name at the position cannot be renamed. */
    public Rename(Snapshot snapshot, Position position) {
        if (!snapshot.isWellFormed()) {
            throw refusal("Mend the syntax errors first: a use may hide in a statement that cannot be read.");
        }
        this.snapshot = snapshot;
        tree = snapshot.tree();
        chosen = snapshot.mentionAt(position)
                .filter(mention -> !mention.targets().isEmpty())
                .orElseThrow(() -> refusal("Only a name that this model declares can be renamed."));
        declarations = tiedTo(chosen, tree);
        declarations.forEach(this::requireOwnedByModel);
    }

    /** A use such as {@code e.cost} may read the attributes of two tables, which must then keep one name. */
    private static Set<EObject> tiedTo(Mention chosen, Tree tree) {
        Set<EObject> tied = new LinkedHashSet<>(chosen.targets());
        for (int known = 0; known < tied.size(); ) {
            known = tied.size();
            for (Mention mention : tree.mentions()) {
                if (mention.meansAnyOf(tied)) {
                    tied.addAll(mention.targets());
                }
            }
        }
        return tied;
    }

    private void requireOwnedByModel(EObject declaration) {

        if (declaration instanceof Entry && !snapshot.analysis().dataFiles().isEmpty()) {
            throw refusal("The model's CSV files may name the row '" + chosen.name() + "' too.");
        }
    }

    public PrepareRenameResult prepare() {
        return new PrepareRenameResult(snapshot.range(chosen), chosen.name());
    }

    /**
     * The edits by the URI of their file. Throws a {@link ResponseErrorException} if the new name is not one, or could change what the
     * model means.
     */
    public Map<String, List<TextEdit>> to(String wanted, String uri, BooleanSupplier cancelled) {
        String name = new Token(wanted.strip(), 0).unquoted();
        if (name.equals(chosen.name())) {
            return Map.of(uri, List.of());
        }
        EObject declaration = chosen.targets().get(0);
        if (declaration instanceof Column
                ? name.isBlank() || name.contains("\"")
                : !snapshot.keywords().isName(name)) {
            throw notAName(name);
        }
        if (declaration instanceof Entry) {
            requireOnlyNamedInFull(name);
        } else if (declaration instanceof Symbol && !(declaration instanceof Binder)) {
            requireNoRow(chosen.name());
            requireNoRow(name);
        }
        List<Mention> renamed = tree.mentions().stream()
                .filter(mention -> mention.meansAnyOf(declarations))
                .toList();
        Map<String, List<TextEdit>> edits = HeaderEdits.of(tree, declarations, name);
        verify(replace(renamed, snapshot.keywords().spell(name)), name, !edits.isEmpty(), cancelled);
        edits.put(
                uri,
                renamed.stream()
                        .map(mention -> new TextEdit(
                                snapshot.range(mention), snapshot.keywords().spell(name)))
                        .toList());
        return edits;
    }

    /** Where a row is expected its name wins over a declaration, and only evaluation tells where that is. */
    private void requireNoRow(String name) {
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
    private void requireOnlyNamedInFull(String name) {
        String old = chosen.name();
        requireNoRow(name);
        boolean shared = tree.rows().withRow(old).size() != 1
                || Names.declarations(tree.model()).stream()
                        .anyMatch(symbol -> Set.of(old, name).contains(symbol.getName()));
        boolean quoted = EcoreUtil2.eAllOfType(tree.model(), TextLiteral.class).stream()
                .anyMatch(text -> text.getText().contains(old) || text.getText().contains(name));
        boolean constant = Builtin.CONSTANTS.containsKey(old) || Builtin.CONSTANTS.containsKey(name);
        if (shared || quoted || constant || old.matches("-?[0-9]+")) {
            throw refusal("'%s' or '%s' also stands for a text, a number or another name here.".formatted(old, name));
        }
    }

    private String replace(List<Mention> mentions, String spelling) {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Mention mention : mentions) {
            text.append(snapshot.text(), copied, mention.start()).append(spelling);
            copied = mention.end();
        }
        return text.append(snapshot.text().substring(copied)).toString();
    }

    /** A text whose {@code headers} are yet to change cannot be evaluated. */
    private void verify(String text, String name, boolean headers, BooleanSupplier cancelled) {
        XtextResource renamed = snapshot.parse(text);
        if (renamed.getParseResult().hasSyntaxErrors()) {
            throw notAName(name);
        }
        List<String> before = errors(snapshot.analysis());
        List<String> after = headers ? before : errors(Analysis.of(renamed, cancelled));
        if (after.size() > before.size()) {
            String added = after.stream()
                    .filter(message -> !before.contains(message))
                    .findFirst()
                    .orElse(after.get(0));
            throw refusal("The rename would add an error: " + added + ".");
        }
        if (!bindings(snapshot.treeOf(renamed)).equals(bindings(tree))) {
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
        return tree.mentions().stream()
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

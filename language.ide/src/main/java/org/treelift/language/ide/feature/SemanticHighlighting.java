package org.treelift.language.ide.feature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.treelift.language.ide.document.Lines;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Token;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.npo.Variable;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.value.Builtin;

/** Semantic tokens. Keywords, numbers and comments are included, for an editor that has no grammar of the language. */
public final class SemanticHighlighting {
    private static final List<String> TYPES = List.of(
            "namespace",
            "type",
            "variable",
            "parameter",
            "property",
            "enumMember",
            "function",
            "macro",
            "method",
            "keyword",
            "number",
            "string",
            "comment");
    private static final int DECLARATION = 1;
    private static final int READONLY = 2;
    private static final int BUILT_IN = 4;

    private final Lines lines;
    private final List<Integer> data = new ArrayList<>();
    private Position previous = new Position(0, 0);

    private SemanticHighlighting(Lines lines) {
        this.lines = lines;
    }

    public static SemanticTokensLegend legend() {
        return new SemanticTokensLegend(TYPES, List.of("declaration", "readonly", "defaultLibrary"));
    }

    /** In the protocol's encoding, five numbers to a token. */
    public static List<Integer> of(Snapshot snapshot) {
        Map<Integer, Mention> names = new HashMap<>();
        snapshot.tree().mentions().forEach(mention -> names.put(mention.start(), mention));
        SemanticHighlighting highlighting = new SemanticHighlighting(snapshot.lines());
        for (Token token : snapshot.tokens()) {
            Mention mention = names.get(token.start());
            if (mention != null) {
                highlighting.name(token, mention, snapshot.tree());
            } else {
                highlighting.other(token, snapshot.text(), snapshot.keywords());
            }
        }
        return highlighting.data;
    }

    private void name(Token token, Mention mention, Tree tree) {
        if (!mention.targets().isEmpty()) {
            EObject target = mention.targets().get(0);
            int modifiers = (mention.declares() ? DECLARATION : 0) | (target instanceof Definition ? READONLY : 0);
            add(token, type(target), modifiers);
        } else if (mention.role() != Mention.Role.NAME) {
            add(token, mention.role() == Mention.Role.FUNCTION ? "function" : "property", BUILT_IN);
        } else if (Builtin.CONSTANTS.containsKey(mention.name())) {
            add(token, "variable", READONLY | BUILT_IN);
        } else if (!tree.rows().withRow(mention.name()).isEmpty()) {
            add(token, "enumMember", 0);
        } else if (mention.owner() instanceof Entry row && !row.getKeys().isEmpty()) {
            add(token, "enumMember", 0);
        }
    }

    private static String type(EObject target) {
        if (Signature.isSet(target)) {
            return "type";
        } else if (target instanceof Definition definition) {
            return DefinitionKind.of(definition).isData() ? "variable" : "macro";
        } else if (target instanceof Variable) {
            return "variable";
        } else if (target instanceof UserFunction) {
            return "function";
        } else if (target instanceof Binder) {
            return "parameter";
        } else if (target instanceof Column) {
            return "property";
        } else if (target instanceof Entry) {
            return "enumMember";
        }
        return target instanceof Model ? "namespace" : "method";
    }

    private void other(Token token, String text, Keywords keywords) {
        int digit = token.is(".") ? token.end() : token.start();
        if (token.isComment()) {
            add(token, "comment", 0);
        } else if (token.text().startsWith("\"")) {
            add(token, "string", 0);
        } else if (digit < text.length() && Character.isDigit(text.charAt(digit))) {
            add(token, "number", 0);
        } else if (keywords.contains(token.text())) {
            add(token, "keyword", 0);
        }
    }

    /** Not every editor takes a token that spans lines. */
    private void add(Token token, String type, int modifiers) {
        for (int line = lines.line(token.start()); line <= lines.line(token.end()); line++) {
            int start = Math.max(token.start(), lines.offset(new Position(line, 0)));
            int length = Math.min(token.end(), lines.end(line)) - start;
            if (length > 0) {
                Position at = lines.position(start);
                int shift = at.getCharacter() - (line == previous.getLine() ? previous.getCharacter() : 0);
                data.addAll(List.of(line - previous.getLine(), shift, length, TYPES.indexOf(type), modifiers));
                previous = at;
            }
        }
    }
}

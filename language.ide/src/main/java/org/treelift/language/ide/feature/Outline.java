package org.treelift.language.ide.feature;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Network;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;

/** The declarations of a model, with tables inside their network and attributes inside their table. */
public final class Outline {
    private Outline() {}

    public static List<DocumentSymbol> of(Snapshot snapshot) {
        return symbols(snapshot, snapshot.tree().model().getStatements());
    }

    private static List<DocumentSymbol> symbols(Snapshot snapshot, List<? extends EObject> declarations) {
        return declarations.stream()
                .flatMap(declaration -> symbol(snapshot, declaration).stream())
                .toList();
    }

    private static Optional<DocumentSymbol> symbol(Snapshot snapshot, EObject declaration) {
        Range whole = snapshot.lines().range(NodeModelUtils.getNode(declaration));
        if (declaration instanceof Network network) {
            Range start = new Range(whole.getStart(), whole.getStart());
            return Optional.of(new DocumentSymbol(
                    snapshot.keywords().network,
                    SymbolKind.Namespace,
                    whole,
                    start,
                    "",
                    symbols(snapshot, network.getTables())));
        }
        if (declaration instanceof Import) {
            return Optional.empty();
        }
        EStructuralFeature name =
                declaration instanceof Option ? NpoPackage.Literals.OPTION__KEY : Tree.nameFeature(declaration);
        Indexing indexing = Names.indexing(declaration);
        return NodeModelUtils.findNodesForFeature(declaration, name).stream()
                .findFirst()
                .map(node -> new DocumentSymbol(
                        NodeModelUtils.getTokenText(node),
                        kind(declaration),
                        whole,
                        snapshot.lines().range(node),
                        indexing == null ? "" : Signature.shorten("[" + Source.text(indexing) + "]"),
                        declaration instanceof Table table ? symbols(snapshot, Names.attributes(table)) : List.of()));
    }

    private static SymbolKind kind(EObject declaration) {
        if (declaration instanceof Definition definition) {
            return switch (DefinitionKind.of(definition)) {
                case PARAM -> SymbolKind.Constant;
                case SET -> SymbolKind.Array;
                case LET, REPORT -> SymbolKind.Function;
            };
        } else if (declaration instanceof UserFunction) {
            return SymbolKind.Function;
        } else if (declaration instanceof Table) {
            return SymbolKind.Struct;
        } else if (declaration instanceof Column) {
            return SymbolKind.Field;
        } else if (declaration instanceof Variable) {
            return SymbolKind.Variable;
        } else if (declaration instanceof Option) {
            return SymbolKind.Property;
        }
        return declaration instanceof Constraint || declaration instanceof Assertion
                ? SymbolKind.Boolean
                : SymbolKind.Operator;
    }
}

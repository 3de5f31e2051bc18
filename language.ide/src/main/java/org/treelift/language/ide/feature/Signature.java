package org.treelift.language.ide.feature;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.syntax.Keywords;

/** A declaration in one short line. */
final class Signature {
    private static final int MAX_LENGTH = 120;

    private Signature() {}

    static String of(EObject declaration, Keywords keywords) {
        if (declaration instanceof Model model) {
            return keywords.model + " " + model.getName();
        }
        if (declaration instanceof UserFunction function) {
            return keywords.function + " " + function.getName()
                    + function.getParameters().stream().map(Source::text).collect(Collectors.joining(", ", "(", ")"))
                    + (function.getUnit() == null ? "" : " = … " + keywords.unit + " \"" + function.getUnit() + "\"");
        }
        String text = Source.text(declaration);
        if (declaration instanceof Table table && Names.fileFeature(table) == null) {
            text = table.getKind() + " " + table.getName() + listed(table.getKeys(), "[", "]")
                    + listed(table.getColumns(), "(", ")");
        }
        return shorten(text.endsWith(";") ? text.substring(0, text.length() - 1) : text);
    }

    private static String listed(List<Column> columns, String open, String close) {
        return columns.isEmpty()
                ? ""
                : columns.stream().map(Source::text).collect(Collectors.joining(", ", open, close));
    }

    static String shorten(String text) {
        return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "…" : text;
    }

    /** Such as "a vertex of Buses". */
    static String row(Table table) {
        return switch (Catalog.kind(table)) {
                    case VERTEX -> "A vertex of ";
                    case EDGE -> "An edge of ";
                    case ROW -> "A row of ";
                }
                + table.getName();
    }

    static boolean isSet(EObject declaration) {
        return declaration instanceof Table
                || (declaration instanceof Definition definition
                        && DefinitionKind.of(definition) == DefinitionKind.SET);
    }
}

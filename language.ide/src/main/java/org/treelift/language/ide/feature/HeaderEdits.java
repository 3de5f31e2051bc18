package org.treelift.language.ide.feature;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.treelift.diagnostic.Origin;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;

/** The edits to CSV files that go with the rename of attributes. */
final class HeaderEdits {
    /** These headers say which row it is, and where an edge lies. */
    private static final Set<String> RESERVED = Set.of("name", "from", "to");

    private HeaderEdits() {}

    /** By the URI of each file. Throws a refusal unless every table will read the same data afterwards. */
    static Map<String, List<TextEdit>> of(Tree tree, Set<EObject> renamed, String name) {
        Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
        for (EObject declaration : renamed) {
            if (declaration instanceof Column column
                    && column.eContainer() instanceof Table table
                    && Names.fileFeature(table) != null) {
                Origin header = tree.rows()
                        .header(table, column.getName())
                        .orElseThrow(() -> Rename.refusal(
                                "Mend the table " + table.getName() + " first: its file cannot be read."));
                Path file = Path.of(header.file());
                requireFree(tree, table, column.getName(), name, header);
                if (header.line() > 0) {
                    requireOnlyReaders(tree, renamed, header, name);
                    requireEditable(file, header);
                    edits.put(
                            Markers.uri(file),
                            List.of(new TextEdit(
                                    new Range(
                                            new Position(header.line() - 1, header.column() - 1),
                                            new Position(header.line() - 1, header.column() - 1 + header.length())),
                                    name)));
                }
            }
        }
        return edits;
    }

    private static void requireFree(Tree tree, Table table, String old, String name, Origin header) {
        if (Stream.of(old, name).anyMatch(word -> RESERVED.contains(word.toLowerCase(Locale.ROOT)))) {
            throw Rename.refusal("The headers name, from and to have a meaning of their own.");
        }
        if (Names.attributes(table).stream()
                .anyMatch(
                        other -> !other.getName().equals(old) && other.getName().equalsIgnoreCase(name))) {
            throw Rename.refusal("'" + name + "' is taken: " + table.getName() + " has such an attribute.");
        }
        if (CharMatcher.anyOf(",;|\t").matchesAnyOf(name)) {
            throw Rename.refusal("'" + name + "' has a sign that separates the columns of a CSV file.");
        }
        if (tree.rows()
                .header(table, name)
                .filter(other -> other.line() > 0 && !other.equals(header))
                .isPresent()) {
            throw Rename.refusal(Path.of(header.file()).getFileName() + " already has a column '" + name + "'.");
        }
    }

    private static void requireOnlyReaders(Tree tree, Set<EObject> renamed, Origin header, String name) {
        for (Table table : Names.tables(tree.model())) {
            for (Column column : Names.attributes(table)) {
                boolean affected = tree.rows()
                        .header(table, column.getName())
                        .filter(other -> Markers.uri(Path.of(other.file())).equals(Markers.uri(Path.of(header.file()))))
                        .filter(other -> other.line() > 0
                                ? other.column() == header.column()
                                : column.getName().equalsIgnoreCase(name))
                        .isPresent();
                if (affected && !renamed.contains(column)) {
                    throw Rename.refusal(table.getName() + "." + column.getName()
                            + " is read from the same file, and would change too.");
                }
            }
        }
    }

    /** An editor that takes another encoding for UTF-8 spoils the file when it saves. */
    private static void requireEditable(Path file, Origin header) {
        try {
            if (header.column() == 0 || !Utf8.isWellFormed(Files.readAllBytes(file))) {
                throw Rename.refusal(file.getFileName()
                        + " is no CSV file in UTF-8, or its header is unusual. Change both by hand.");
            }
        } catch (IOException e) {
            throw Rename.refusal(file.getFileName() + " cannot be read.");
        }
    }
}

package org.treelift.language.data;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Value;

/** Texts compare exactly, so a cell 'Gas' silently drops out of {@code where g.fuel == "gas"}. This warns of it. */
final class SimilarTexts {
    private static final Pattern SLIGHT = Pattern.compile("[\\p{M}\\s]|\\.$");

    private SimilarTexts() {}

    /** Reports the first cell that nearly equals a text of the model, or a cell above it. */
    static void check(Column column, Value[] cells, Sheet sheet, Findings findings) {
        Set<String> seen = new HashSet<>();
        Map<String, String> spellings = new HashMap<>();
        for (TextLiteral literal : Names.parts(Imports.modelOf(column), TextLiteral.class)) {
            seen.add(literal.getText());
            spellings.putIfAbsent(loose(literal.getText()), literal.getText());
        }
        for (int row = 0; row < cells.length; row++) {
            String text = cells[row].label();
            String other = seen.add(text) ? spellings.putIfAbsent(loose(text), text) : null;
            if (other != null) {
                findings.add(Code.SIMILAR_TEXT.at(
                        sheet.origin(row, column),
                        "'" + text + "' in column '" + column.getName() + "' is not equal to '" + other + "'",
                        "if they are the same, spell them alike"));
                return;
            }
        }
    }

    private static String loose(String text) {
        return SLIGHT.matcher(Normalizer.normalize(Grid.fold(text), Normalizer.Form.NFKD))
                .replaceAll("");
    }
}

package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickFixTest extends ServerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scale*       | scael*
            t.demand     | t.demnad
            entering(    | enterring(
            sum(w        | summ(w
            -> north     | -> norht
            capacity = 4 | capcity = 4
            param scale  | parm scale
            == t.demand  | = t.demand
            2*3;         | 2*3
            """)
    void aSlipInTheSupplyModelIsUndone(String right, String wrong) {
        assertEquals(SUPPLY, fixed(SUPPLY.replace(right, wrong)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x1 binary; minimize f: 2x1;                  | var x1 binary; minimize f: 2*x1;
            var x1 binary; minimize f: x1 + 0.5 x1;          | var x1 binary; minimize f: x1 + 0.5*x1;
            var e binary; minimize f: 2e + 1;                | var e binary; minimize f: 2*e + 1;
            var x binary; minimize f: 3(x + 1);              | var x binary; minimize f: 3*(x + 1);
            var x in [0, 2]; minimize f: x**2;               | var x in [0, 2]; minimize f: x^2;
            var x in [0, 2]; constraint c: x =< 1;           | var x in [0, 2]; constraint c: x <= 1;
            var x in [0, 2]; constraint c: x = 1;            | var x in [0, 2]; constraint c: x == 1;
            var x in [0, 2]; constraint c: x**2 <= 1;        | var x in [0, 2]; constraint c: x^2 <= 1;
            var x in [0, 2]; constraint c: 2x <= 1;          | var x in [0, 2]; constraint c: 2*x <= 1;
            """)
    void aFixLeavesAValidModel(String wrong, String right) {
        assertEquals("model m; " + right, fixed("model m; " + wrong));
        assertEquals(List.of(), editor.type("model m; " + right));
    }

    private String fixed(String text) {
        List<Diagnostic> found = editor.type(text);
        List<CodeAction> fixes = editor.fixes(found.get(0).getRange());
        assertFalse(fixes.isEmpty(), found.toString());
        assertTrue(found.containsAll(fixes.get(0).getDiagnostics()));
        return editor.edited(fixes.get(0).getEdit().getChanges().get(editor.uri));
    }

    @Test
    void aBraceIsClosedWhereItWasLeftOut() {
        assertEquals(SUPPLY.replace("cost = 5; }", "cost = 5;}"), fixed(SUPPLY.replace("cost = 5; }", "cost = 5;")));
    }
}

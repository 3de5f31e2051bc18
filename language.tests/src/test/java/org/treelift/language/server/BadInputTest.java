package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;

class BadInputTest extends ServerTest {
    @Test
    void everyRequestIsAnsweredOnAHalfTypedModel() {
        int faulty = 0;
        for (int end = 0; end < SUPPLY.length(); end += 3) {
            faulty += editor.type(SUPPLY.substring(0, end) + "‸").isEmpty() ? 0 : 1;
            askEverything();
        }
        assertTrue(faulty > SUPPLY.length() / 4, "most prefixes have an error");
    }

    @Test
    void everyRequestIsAnsweredWithAHoleInTheModel() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            int start = random.nextInt(SUPPLY.length() - 12);
            editor.type(SUPPLY.substring(0, start) + "‸" + SUPPLY.substring(start + 1 + random.nextInt(12)));
            askEverything();
        }
        assertEquals(List.of(), editor.type(SUPPLY));
    }

    @Test
    void fiveThousandParenthesesGiveOneError() {
        String deep = "model m;\nparam p = " + "(".repeat(5000) + "1‸" + ")".repeat(5000) + ";";
        assertEquals(List.of("nesting-too-deep"), Editor.codes(editor.type(deep)));
        askEverything();
        assertEquals(List.of(), editor.type(SUPPLY));
    }

    @Test
    void aRangeOfATrillionGivesOneError() {
        String huge = "model m;\nset T‸ = 1..10^12;\nvar x[T] binary;";
        assertEquals(List.of("set-too-large"), Editor.codes(editor.type(huge)));
        assertTrue(editor.hover().getContents().getRight().getValue().contains("1,000,000,000,000 elements"));
        askEverything();
    }

    @Test
    void anEditCancelsALongCheck() {
        editor.send("model m; param p = sum(i in 1..999999, j in 1..999999) i*j;");
        assertEquals(List.of(), editor.type(SUPPLY));
    }

    @Test
    void aRequestAboutAClosedFileOrPastItsEndGetsAnEmptyAnswer() {
        editor.cursor = new Position(99, 99);
        assertNull(editor.hover());
        editor.uri = folder.resolve("closed.npo").toUri().toString();
        assertEquals(List.of(), editor.completions());
        assertEquals(List.of(), editor.lenses());
    }

    /** A request that fails in the server throws here. */
    private void askEverything() {
        try {
            editor.completions();
            editor.hover();
            editor.outline();
            editor.folds();
            editor.formatting();
            editor.fixes(new Range(new Position(0, 0), new Position(99, 0)));
            assertEquals(0, editor.colours().size() % 5);
        } catch (ResponseErrorException e) {
            throw new AssertionError(editor.text + "\n" + e.getResponseError(), e);
        }
    }
}

package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server answers every request, whatever it asks and however long the model's expressions are. */
class ProtocolTest extends ServerTest {
    @ParameterizedTest
    @ValueSource(strings = {"treelift/nothing", "$/nothing", "textDocument/declaration", "workspace/executeCommand"})
    void aRequestThatIsNotOfferedIsNotFound(String method) {
        ResponseErrorException refusal = assertThrows(
                ResponseErrorException.class, () -> Editor.await(editor.endpoint.request(method, Map.of())));
        assertEquals(-32601, refusal.getResponseError().getCode());
        assertEquals(List.of(), editor.type(SUPPLY));
    }

    @Test
    void aLongElseIfIsServed() {
        String arms = "if k == 0 then 1 else\n  ".repeat(3000);
        assertEquals(
                List.of(),
                editor.type("model m;\nparam k = 1;\nvar x binary;\nminimize o: x*(" + arms + "\u2038k);\n"));
        assertNotNull(editor.hover());
        assertFalse(editor.completions().isEmpty());
        assertFalse(editor.colours().isEmpty());
        assertFalse(editor.folds().isEmpty());
        assertFalse(editor.lenses().isEmpty());
        assertEquals(List.of(), editor.formatting());
    }
}

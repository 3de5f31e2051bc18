package org.treelift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Speaks to the packaged jar byte by byte, so that anything else on its standard output fails the test. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LspIT {
    @TempDir
    Path folder;

    private Process server;

    @BeforeEach
    void start() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-jar", "target/treelift.jar", "lsp", "--stdio");
        server = builder.redirectError(folder.resolve("log").toFile()).start();
        request("initialize", Map.of("capabilities", Map.of()));
        notify("initialized", Map.of());
    }

    @AfterEach
    void stop() {
        server.destroyForcibly();
    }

    @Test
    void aSessionPutsOnlyTheProtocolOnStandardOutputAndEndsCleanly() throws Exception {
        assertTrue(open("deep", "model m; param p = " + "(".repeat(5000)).contains("nesting-too-deep"));
        assertTrue(open("slip", "model m; param p = größe;").contains("nothing is called 'größe'"));
        write("this is not JSON");
        open("good", Files.readString(Outside.EXAMPLE5));
        String lens = request("textDocument/codeLens", Map.of("textDocument", Map.of("uri", uri("good"))));
        assertTrue(lens.contains("\"title\":\"width "), lens);

        request("shutdown", Map.of());
        notify("exit", Map.of());
        assertEquals(0, server.waitFor());
        assertEquals("", new String(server.getInputStream().readAllBytes(), UTF_8));
    }

    @Test
    void theServerEndsWhenItsEditorIsGone() throws Exception {
        server.getOutputStream().close();
        assertEquals(1, server.waitFor());
        assertEquals("", Files.readString(folder.resolve("log")));
    }

    private String uri(String name) {
        return folder.resolve(name + ".npo").toUri().toString();
    }

    /** Returns the diagnostics. */
    private String open(String name, String text) throws IOException {
        Object document = Map.of("uri", uri(name), "languageId", "npo", "version", 1, "text", text);
        notify("textDocument/didOpen", Map.of("textDocument", document));
        return receive("params");
    }

    private String request(String method, Object params) throws IOException {
        write(new Gson().toJson(Map.of("jsonrpc", "2.0", "id", method, "method", method, "params", params)));
        return receive("result");
    }

    private void notify(String method, Object params) throws IOException {
        write(new Gson().toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
    }

    private void write(String body) throws IOException {
        String frame = "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
        server.getOutputStream().write(frame.getBytes(UTF_8));
        server.getOutputStream().flush();
    }

    /** This member of the next message that has it. */
    private String receive(String member) throws IOException {
        InputStream in = server.getInputStream();
        while (true) {
            StringBuilder header = new StringBuilder();
            while (header.indexOf("\r\n\r\n") < 0) {
                int next = in.read();
                assertTrue(next >= 0, "the server ended after: " + header);
                header.append((char) next);
            }
            assertTrue(header.toString().matches("Content-Length: \\d+\r\n\r\n"), header.toString());
            byte[] body = in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
            JsonObject message = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
            if (message.has(member)) {
                return message.get(member).toString();
            }
        }
    }
}

package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.treelift.language.ide.Connection;

/** An editor that speaks JSON-RPC to a server over pipes. In its texts, a caret (‸) marks the cursor. */
final class Editor implements LanguageClient, AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    final LanguageServer server;
    final Endpoint endpoint;
    final ServerCapabilities capabilities;
    final CompletableFuture<Boolean> ended;
    final CompletableFuture<RegistrationParams> registered = new CompletableFuture<>();

    private final Pipe toServer = Pipe.open();
    private final Pipe fromServer = Pipe.open();
    private final Map<String, BlockingQueue<List<Diagnostic>>> published = new ConcurrentHashMap<>();
    private int version;

    String uri = "";
    String text = "";
    Position cursor = new Position(0, 0);

    Editor(Path workspace) throws IOException {
        ended = Connection.serve(
                Channels.newInputStream(toServer.source()), Channels.newOutputStream(fromServer.sink()));
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                this, Channels.newInputStream(fromServer.source()), Channels.newOutputStream(toServer.sink()));
        assertFalse(launcher.startListening().isDone());
        endpoint = launcher.getRemoteEndpoint();
        server = launcher.getRemoteProxy();
        capabilities = await(server.initialize(greeting(workspace))).getCapabilities();
        server.initialized(new InitializedParams());
    }

    private static InitializeParams greeting(Path workspace) {
        TextDocumentClientCapabilities documents = new TextDocumentClientCapabilities();
        documents.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
        WorkspaceClientCapabilities folders = new WorkspaceClientCapabilities();
        folders.setWorkspaceFolders(true);
        folders.setDidChangeWatchedFiles(new DidChangeWatchedFilesCapabilities(true));
        InitializeParams params = new InitializeParams();
        params.setCapabilities(new ClientCapabilities(folders, documents, null));
        params.setWorkspaceFolders(List.of(new WorkspaceFolder(workspace.toUri().toString(), "models")));
        return params;
    }

    static <T> T await(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ResponseErrorException refusal ? refusal : new IllegalStateException(e);
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("the server does not answer", e);
        }
    }

    List<Diagnostic> open(Path file, String marked) {
        return open(file.toUri().toString(), marked);
    }

    List<Diagnostic> open(String document, String marked) {
        uri = document;
        place(marked);
        documents().didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "npo", ++version, text)));
        return next(uri);
    }

    /** Replaces the text, and waits for its diagnostics. */
    List<Diagnostic> type(String marked) {
        queue(uri).clear();
        send(marked);
        return next(uri);
    }

    void send(String marked) {
        place(marked);
        documents()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(uri, ++version),
                        List.of(new TextDocumentContentChangeEvent(text))));
    }

    private void place(String marked) {
        text = marked.replace("‸", "");
        String[] before = marked.substring(0, Math.max(marked.indexOf('‸'), 0)).split("\n", -1);
        cursor = new Position(before.length - 1, before[before.length - 1].length());
    }

    /** The next diagnostics that the server publishes for a file. */
    List<Diagnostic> next(String document) {
        try {
            return Objects.requireNonNull(
                    queue(document).poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "no diagnostics for " + document);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    BlockingQueue<List<Diagnostic>> queue(String document) {
        return published.computeIfAbsent(document, unused -> new LinkedBlockingQueue<>());
    }

    TextDocumentService documents() {
        return server.getTextDocumentService();
    }

    TextDocumentIdentifier document() {
        return new TextDocumentIdentifier(uri);
    }

    List<? extends CodeLens> lenses() {
        return await(documents().codeLens(new CodeLensParams(document())));
    }

    List<CompletionItem> completions() {
        return await(documents().completion(new CompletionParams(document(), cursor)))
                .getRight()
                .getItems();
    }

    Hover hover() {
        return await(documents().hover(new HoverParams(document(), cursor)));
    }

    List<CodeAction> fixes(Range range) {
        return await(documents().codeAction(new CodeActionParams(document(), range, new CodeActionContext(List.of()))))
                .stream()
                .map(Either::getRight)
                .toList();
    }

    List<Either<SymbolInformation, DocumentSymbol>> outline() {
        return await(documents().documentSymbol(new DocumentSymbolParams(document())));
    }

    List<FoldingRange> folds() {
        return await(documents().foldingRange(new FoldingRangeRequestParams(document())));
    }

    List<Integer> colours() {
        return await(documents().semanticTokensFull(new SemanticTokensParams(document())))
                .getData();
    }

    List<? extends TextEdit> formatting() {
        return await(documents().formatting(new DocumentFormattingParams(document(), new FormattingOptions(2, true))));
    }

    String textAt(Range range) {
        return text.substring(offset(range.getStart()), offset(range.getEnd()));
    }

    String edited(List<? extends TextEdit> edits) {
        StringBuilder result = new StringBuilder(text);
        edits.stream()
                .sorted(Comparator.comparingInt(edit -> -offset(edit.getRange().getStart())))
                .forEach(edit -> result.replace(
                        offset(edit.getRange().getStart()),
                        offset(edit.getRange().getEnd()),
                        edit.getNewText()));
        return result.toString();
    }

    private int offset(Position position) {
        int start = 0;
        for (int line = 0; line < position.getLine(); line++) {
            start = text.indexOf('\n', start) + 1;
        }
        return start + position.getCharacter();
    }

    static List<String> codes(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(each -> each.getCode().getLeft()).toList();
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
        queue(params.getUri()).add(params.getDiagnostics());
    }

    @Override
    public CompletableFuture<Void> registerCapability(RegistrationParams params) {
        registered.complete(params);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void logMessage(MessageParams message) {}

    @Override
    public void close() throws IOException {
        await(server.shutdown());
        server.exit();
        assertTrue(await(ended));
        toServer.sink().close();
        fromServer.sink().close();
    }
}

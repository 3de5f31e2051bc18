package org.treelift.language.ide;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.services.LanguageClient;
import org.treelift.language.ide.feature.SemanticHighlighting;

/** What the server offers, and what it asks only of an editor that can do it. */
final class Capabilities {
    /** The requests that {@link #offered} invites. */
    static final Set<String> REQUESTS = Set.of(
            "initialize",
            "shutdown",
            "textDocument/codeAction",
            "textDocument/codeLens",
            "textDocument/completion",
            "textDocument/definition",
            "textDocument/documentHighlight",
            "textDocument/documentSymbol",
            "textDocument/foldingRange",
            "textDocument/formatting",
            "textDocument/hover",
            "textDocument/prepareRename",
            "textDocument/references",
            "textDocument/rename",
            "textDocument/semanticTokens/full");

    private Capabilities() {}

    static ServerCapabilities offered() {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(sync);
        offered.setCompletionProvider(new CompletionOptions(false, List.of(".", "[")));
        offered.setHoverProvider(true);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setDocumentHighlightProvider(true);
        offered.setRenameProvider(new RenameOptions(true));
        offered.setDocumentSymbolProvider(true);
        offered.setFoldingRangeProvider(true);
        offered.setSemanticTokensProvider(
                new SemanticTokensWithRegistrationOptions(SemanticHighlighting.legend(), true));
        offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
        offered.setDocumentFormattingProvider(true);
        offered.setCodeLensProvider(new CodeLensOptions(false));
        return offered;
    }

    static boolean previewsEdits(ClientCapabilities editor) {
        return Optional.ofNullable(editor.getWorkspace())
                .map(WorkspaceClientCapabilities::getWorkspaceEdit)
                .map(WorkspaceEditCapabilities::getChangeAnnotationSupport)
                .isPresent();
    }

    static boolean takesSnippets(ClientCapabilities editor) {
        return Optional.ofNullable(editor.getTextDocument())
                .map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An editor that declines loses only this service.
    static void watchDataFiles(ClientCapabilities editor, LanguageClient client) {
        if (Optional.ofNullable(editor.getWorkspace())
                .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
                .orElse(false)) {
            Object watchers = Map.of("watchers", List.of(Map.of("globPattern", "**/*.{csv,xlsx,npo}")));
            client.registerCapability(new RegistrationParams(
                    List.of(new Registration("data-files", "workspace/didChangeWatchedFiles", watchers))));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The editor answers by asking for the lenses.
    static void refreshLenses(ClientCapabilities editor, LanguageClient client) {
        if (Optional.ofNullable(editor.getWorkspace())
                .map(WorkspaceClientCapabilities::getCodeLens)
                .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
                .orElse(false)) {
            client.refreshCodeLenses();
        }
    }
}

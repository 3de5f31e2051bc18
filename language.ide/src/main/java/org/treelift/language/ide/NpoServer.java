package org.treelift.language.ide;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.xtext.ide.server.LanguageServerImpl;
import org.eclipse.xtext.util.CancelIndicator;
import org.jspecify.annotations.Nullable;
import org.treelift.language.NpoFormat;
import org.treelift.language.formatting.ModelFormatter;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.ide.feature.Completion;
import org.treelift.language.ide.feature.Folding;
import org.treelift.language.ide.feature.HoverText;
import org.treelift.language.ide.feature.Navigation;
import org.treelift.language.ide.feature.Outline;
import org.treelift.language.ide.feature.QuickFixes;
import org.treelift.language.ide.feature.Rename;
import org.treelift.language.ide.feature.SemanticHighlighting;

/** Xtext's server keeps the documents, and orders and cancels the work. Each answer comes from a {@link Snapshot}. */
public class NpoServer extends LanguageServerImpl {
    private final Workspace workspace;
    private final Reports reports;
    private ClientCapabilities editor = new ClientCapabilities();

    @Inject
    NpoServer(Workspace workspace) {
        this.workspace = workspace;
        reports = new Reports(this::getLanguageClient, workspace);
    }

    @Override
    protected ServerCapabilities createServerCapabilities(InitializeParams params) {
        workspace.setFolders(
                folders(params).flatMap(folder -> file(folder).stream()).toList());
        editor = Objects.requireNonNullElse(params.getCapabilities(), editor);
        OpenFiles files = (OpenFiles) getWorkspaceManager();
        files.afterValidation(uri -> files.snapshot(uri).ifPresent(snapshot -> reports.checked(uri, snapshot)));
        return Capabilities.offered();
    }

    @SuppressWarnings("deprecation") // Some editors give only the root.
    private static Stream<String> folders(InitializeParams params) {
        return params.getWorkspaceFolders() == null
                ? Stream.ofNullable(params.getRootUri())
                : params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri);
    }

    private Optional<Path> file(String document) {
        return Optional.of(getURI(new TextDocumentIdentifier(document)))
                .filter(URI::isFile)
                .map(uri -> Path.of(uri.toFileString()));
    }

    @Override
    public void initialized(InitializedParams params) {
        super.initialized(params);
        Capabilities.watchDataFiles(editor, getLanguageClient());
    }

    void dispose() {
        reports.dispose();
        workspace.dispose();
        getRequestManager().shutdown();
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem document = params.getTextDocument();
        // An editor may attach the server to CSV files, to hear of their errors and to tell of their saves.
        if (!document.getUri().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            reports.opened(getURI(document), document.getUri());
            file(document.getUri()).ifPresent(file -> workspace.edited(file, document.getUri(), document.getText()));
            super.didOpen(params);
            recheckReaders(List.of(document.getUri()));
        }
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        if (reports.edited(getURI(params.getTextDocument()))) {
            String uri = params.getTextDocument().getUri();
            // The server asks for whole texts.
            params.getContentChanges().stream()
                    .filter(change -> change.getRange() == null)
                    .forEach(change -> file(uri).ifPresent(file -> workspace.edited(file, uri, change.getText())));
            super.didChange(params);
            recheckReaders(List.of(uri));
        }
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        if (reports.closed(getURI(params.getTextDocument()))) {
            file(params.getTextDocument().getUri()).ifPresent(workspace::closed);
            super.didClose(params);
            recheckReaders(List.of(params.getTextDocument().getUri()));
        }
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        recheckReaders(List.of(params.getTextDocument().getUri()));
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        recheckReaders(params.getChanges().stream().map(FileEvent::getUri).toList());
    }

    private void recheckReaders(List<String> files) {
        List<URI> local = files.stream()
                .map(file -> getURI(new TextDocumentIdentifier(file)))
                .filter(URI::isFile)
                .toList();
        reports.recheckClosed(local);
        List<URI> readers = reports.readersOf(local);
        if (readers.isEmpty()) {
            return;
        }
        runBuildable(() -> getWorkspaceManager().didChangeFiles(readers, List.of()));
        Capabilities.refreshLenses(editor, getLanguageClient());
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        // The server has no settings.
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The nested future is composed, not dropped.
    public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
        URI uri = getURI(params.getTextDocument());
        return getRequestManager().runRead(cancellation -> reports.lenses(uri)).thenCompose(lenses -> lenses);
    }

    @Override
    protected Either<List<CompletionItem>, CompletionList> completion(
            CancelIndicator cancellation, CompletionParams params) {
        boolean snippets = Capabilities.takesSnippets(editor);
        return Either.forRight(read(
                params.getTextDocument(),
                new CompletionList(List.of()),
                model -> Completion.at(model, params.getPosition(), snippets)));
    }

    @Override
    protected @Nullable Hover hover(HoverParams params, CancelIndicator cancellation) {
        return read(
                        params.getTextDocument(),
                        Optional.<Hover>empty(),
                        model -> HoverText.at(model, params.getPosition(), cancellation::isCanceled))
                .orElse(null);
    }

    @Override
    protected List<? extends Location> definition(CancelIndicator cancellation, DefinitionParams params) {
        String uri = params.getTextDocument().getUri();
        return read(
                params.getTextDocument(),
                List.of(),
                model -> new Navigation(model, uri, workspace).definitions(params.getPosition()));
    }

    @Override
    protected List<? extends Location> references(ReferenceParams params, CancelIndicator cancellation) {
        return read(
                params.getTextDocument(),
                List.of(),
                model -> new Navigation(model, params.getTextDocument().getUri(), workspace)
                        .references(params, cancellation::isCanceled));
    }

    @Override
    protected List<? extends DocumentHighlight> documentHighlight(
            DocumentHighlightParams params, CancelIndicator cancellation) {
        return read(params.getTextDocument(), List.of(), model -> Navigation.highlights(model, params.getPosition()));
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return refusable(cancellation -> prepareRename(params, cancellation));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return refusable(cancellation -> rename(params, cancellation));
    }

    /** A refusal is an answer, but Xtext would log it as a crash. */
    @SuppressWarnings("FutureReturnValueIgnored") // The nested future is composed, not dropped.
    private <T> CompletableFuture<T> refusable(Function<CancelIndicator, T> request) {
        return getRequestManager()
                .runRead(
                        cancellation -> CompletableFuture.supplyAsync(() -> request.apply(cancellation), Runnable::run))
                .thenCompose(answer -> answer);
    }

    @Override
    protected @Nullable Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior> prepareRename(
            PrepareRenameParams params, CancelIndicator cancellation) {
        Optional<PrepareRenameResult> result = read(
                params.getTextDocument(),
                Optional.empty(),
                model -> Optional.of(new Rename(model, params.getPosition(), workspace).prepare()));
        return result.isPresent() ? Either3.forSecond(result.get()) : null;
    }

    @Override
    protected WorkspaceEdit rename(RenameParams params, CancelIndicator cancellation) {
        Map<String, List<TextEdit>> edits = read(
                params.getTextDocument(),
                Map.of(),
                model -> new Rename(model, params.getPosition(), workspace)
                        .to(params.getNewName(), params.getTextDocument().getUri(), cancellation::isCanceled));
        // A change to data is shown before it is made.
        boolean ofData = edits.keySet().stream()
                .anyMatch(uri ->
                        !uri.equals(params.getTextDocument().getUri()) && !uri.endsWith("." + NpoFormat.EXTENSION));
        return ofData && Capabilities.previewsEdits(editor)
                ? AnnotatedEdits.previewed(edits)
                : new WorkspaceEdit(edits);
    }

    @Override
    protected List<DocumentSymbol> documentSymbol(DocumentSymbolParams params, CancelIndicator cancellation) {
        return read(params.getTextDocument(), List.of(), Outline::of);
    }

    @Override
    protected List<FoldingRange> foldingRange(FoldingRangeRequestParams params, CancelIndicator cancellation) {
        return read(params.getTextDocument(), List.of(), Folding::of);
    }

    @Override
    protected SemanticTokens semanticTokensFull(SemanticTokensParams params, CancelIndicator cancellation) {
        return new SemanticTokens(read(params.getTextDocument(), List.of(), SemanticHighlighting::of));
    }

    @Override
    protected List<Either<Command, CodeAction>> codeAction(CodeActionParams params, CancelIndicator cancellation) {
        return read(params.getTextDocument(), List.of(), model -> QuickFixes.of(model, params));
    }

    @Override
    protected List<? extends TextEdit> formatting(DocumentFormattingParams params, CancelIndicator cancellation) {
        return read(params.getTextDocument(), List.of(), model -> {
            if (!model.isWellFormed()) {
                model.analysis().diagnostics().stream()
                        .findFirst()
                        .ifPresent(error -> getLanguageClient()
                                .showMessage(new MessageParams(
                                        MessageType.Warning,
                                        "Treelift did not format the model, since line "
                                                + error.origin().line() + " has a syntax error.")));
            }
            String formatted = ModelFormatter.format(model.text());
            return formatted.equals(model.text())
                    ? List.of()
                    : List.of(new TextEdit(model.lines().range(0, model.text().length()), formatted));
        });
    }

    /** Requests run side by side, but a syntax tree links itself as it is read. */
    private <T> T read(TextDocumentIdentifier document, T ifClosed, Function<Snapshot, T> answer) {
        Snapshot snapshot = reports.snapshot(getURI(document));
        if (snapshot == null) {
            return ifClosed;
        }
        synchronized (snapshot) {
            return answer.apply(snapshot);
        }
    }
}

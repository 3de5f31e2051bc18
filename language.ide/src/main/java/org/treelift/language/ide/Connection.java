package org.treelift.language.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.xtext.ide.server.ILanguageServerShutdownAndExitHandler;
import org.eclipse.xtext.ide.server.ServerModule;

/** One language server, speaking to one editor over a pair of streams. */
public final class Connection {

    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile boolean shutDown;

    private Connection() {}

    /** Starts to serve. The result comes when the editor exits or hangs up, and is true if it shut down first. */
    public static CompletableFuture<Boolean> serve(InputStream in, OutputStream out) {
        return new Connection().start(in, out);
    }

    private CompletableFuture<Boolean> start(InputStream in, OutputStream out) {
        Injector injector =
                Guice.createInjector(Modules.override(new ServerModule()).with(new NpoServerModule(new Ending())));
        NpoServer server = injector.getInstance(NpoServer.class);
        ExecutorService threads = injector.getInstance(ExecutorService.class);
        Launcher<LanguageClient> launcher = new LSPLauncher.Builder<LanguageClient>()
                .setLocalService(server)
                .setRemoteInterface(LanguageClient.class)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(threads)
                .wrapMessages(new RequestScreen())
                .configureGson(gson -> gson.registerTypeAdapterFactory(new AnnotatedEdits()))
                .create();
        server.connect(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        threads.execute(() -> await(listening));
        return ended.whenComplete((clean, failure) -> server.dispose());
    }

    private void await(Future<Void> listening) {
        try {
            listening.get();
            ended.complete(shutDown);
        } catch (ExecutionException e) {
            ended.completeExceptionally(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Ending implements ILanguageServerShutdownAndExitHandler {
        @Override
        public void shutdown() {
            shutDown = true;
        }

        @Override
        public void exit() {
            ended.complete(shutDown);
        }
    }
}

package org.treelift.language.ide;

import com.google.common.base.Suppliers;
import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.ide.server.ILanguageServerShutdownAndExitHandler;
import org.eclipse.xtext.ide.server.WorkspaceManager;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.ResourceServiceProviderRegistryImpl;
import org.treelift.language.NpoFormat;
import org.treelift.language.ide.document.Workspace;
import org.treelift.language.npo.NpoPackage;

/** Where the server departs from Xtext's {@link ServerModule}. It leaves EMF's global registries as they are. */
final class NpoServerModule extends AbstractModule {
    /** Hover evaluates definitions, which may recurse deeply. Only what is used gets memory. */
    private static final long STACK_BYTES = 512L << 20;

    private static final Supplier<Injector> LANGUAGE = Suppliers.memoize(() -> new NpoIdeSetup() {
        @Override
        public void register(Injector injector) {
            Objects.requireNonNull(NpoPackage.eINSTANCE);
        }
    }.createInjectorAndDoEMFRegistration());

    private final ILanguageServerShutdownAndExitHandler ending;

    NpoServerModule(ILanguageServerShutdownAndExitHandler ending) {
        this.ending = ending;
    }

    @Override
    protected void configure() {
        bind(ILanguageServerShutdownAndExitHandler.class).toInstance(ending);
        bind(WorkspaceManager.class).to(OpenFiles.class);
        bind(IResourceServiceProvider.Registry.class).toInstance(everythingIsAModel());
        Workspace workspace = new Workspace();
        bind(Workspace.class).toInstance(workspace);
        bind(XtextResourceSet.class).toProvider(() -> resourceSet(workspace));
        bind(ExecutorService.class).toInstance(Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(null, task, "treelift-request", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
        }));
    }

    private static IResourceServiceProvider.Registry everythingIsAModel() {
        IResourceServiceProvider services = LANGUAGE.get().getInstance(IResourceServiceProvider.class);
        IResourceServiceProvider.Registry registry = new ResourceServiceProviderRegistryImpl() {
            @Override
            public IResourceServiceProvider getResourceServiceProvider(URI uri, String contentType) {
                return services;
            }
        };
        registry.getExtensionToFactoryMap().put(NpoFormat.EXTENSION, services);
        return registry;
    }

    private static XtextResourceSet resourceSet(Workspace workspace) {
        XtextResourceSet resources = workspace.texts().resourceSet();
        resources
                .getResourceFactoryRegistry()
                .getExtensionToFactoryMap()
                .put(Resource.Factory.Registry.DEFAULT_EXTENSION, LANGUAGE.get().getInstance(IResourceFactory.class));
        return resources;
    }
}

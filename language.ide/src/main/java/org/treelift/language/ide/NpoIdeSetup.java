package org.treelift.language.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.treelift.language.NpoRuntimeModule;
import org.treelift.language.NpoStandaloneSetup;

/** Starts the language with its editor services. The server finds it as a service. */
public class NpoIdeSetup extends NpoStandaloneSetup {
    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new NpoRuntimeModule(), new NpoIdeModule()));
    }
}

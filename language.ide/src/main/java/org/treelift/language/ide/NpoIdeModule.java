package org.treelift.language.ide;

import org.eclipse.xtext.generator.IShouldGenerate;

/** Where the language server departs from Xtext's defaults. */
public class NpoIdeModule extends AbstractNpoIdeModule {
    /** Xtext would otherwise build the LP after every edit. */
    public IShouldGenerate bindIShouldGenerate() {
        return (resource, cancelIndicator) -> false;
    }
}

package org.treelift.language.scoping;

import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.jspecify.annotations.Nullable;

/** An unlinked name may be a row of a CSV file, which only validation can tell once it has read the data. */
public class DeferredLinkingMessages extends LinkingDiagnosticMessageProvider {
    @Override
    public @Nullable DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext context) {
        return null;
    }
}

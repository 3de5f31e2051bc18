package org.treelift.language;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.naming.SimpleNameProvider;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.treelift.language.scoping.DeferredLinkingMessages;
import org.treelift.language.syntax.GuardedParser;
import org.treelift.language.syntax.NameConverters;
import org.treelift.language.syntax.SyntaxMessages;

/** Where the language departs from Xtext's defaults. */
public class NpoRuntimeModule extends AbstractNpoRuntimeModule {
    @Override
    public Class<? extends IParser> bindIParser() {
        return GuardedParser.class;
    }

    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return NameConverters.class;
    }

    @Override
    public Class<? extends IQualifiedNameProvider> bindIQualifiedNameProvider() {
        return SimpleNameProvider.class;
    }

    public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
        return SyntaxMessages.class;
    }

    public Class<? extends ILinkingDiagnosticMessageProvider> bindILinkingDiagnosticMessageProvider() {
        return DeferredLinkingMessages.class;
    }
}

package org.treelift.language.validation;

import com.google.inject.Inject;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.service.OperationCanceledManager;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CancelableDiagnostician;
import org.eclipse.xtext.validation.Check;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.npo.Model;

/**
 * Gives an {@link Analysis} to programs that validate through Xtext. The language server has a validator of its own.
 * Each issue's data is the hint, then the file and line that it is about. A finding in another file is shown on the path
 * that names the file.
 */
public class NpoValidator extends AbstractNpoValidator {
    @Inject
    private OperationCanceledManager cancellation;

    @Check
    public void checkModel(Model model) {
        XtextResource resource = (XtextResource) model.eResource();
        if (resource.getParseResult().hasSyntaxErrors()) {
            return;
        }
        CancelIndicator indicator =
                getContext().get(CancelableDiagnostician.CANCEL_INDICATOR) instanceof CancelIndicator given
                        ? given
                        : CancelIndicator.NullImpl;
        try {
            Analysis analysis = Analysis.of(resource, indicator::isCanceled);
            int[] lineStarts =
                    lineStarts(resource.getParseResult().getRootNode().getText());
            analysis.diagnostics().forEach(diagnostic -> report(model, analysis, diagnostic, lineStarts));
        } catch (CancellationException e) {
            cancellation.throwOperationCanceledException();
        }
    }

    private static int[] lineStarts(String text) {
        IntStream afterBreaks =
                Pattern.compile("\\r\\n?|\\n").matcher(text).results().mapToInt(found -> found.end());
        return IntStream.concat(IntStream.of(0), afterBreaks).toArray();
    }

    private void report(Model model, Analysis analysis, Diagnostic diagnostic, int[] lineStarts) {
        Origin shown = diagnostic.origin();
        String message = diagnostic.message();
        Analysis.Link link = analysis.linkTo(shown).orElse(null);
        if (link != null) {
            message = new Origin(link.name(), shown.line(), 0, 0) + ": " + message;
            shown = link.mention();
        }
        int offset = lineStarts[Math.max(shown.line(), 1) - 1] + Math.max(shown.column(), 1) - 1;
        int length = Math.min(
                shown.length(), NodeModelUtils.getNode(model).getRootNode().getTotalLength() - offset);
        String[] data = {
            diagnostic.hint(),
            diagnostic.origin().file(),
            String.valueOf(diagnostic.origin().line())
        };
        switch (diagnostic.severity()) {
            case ERROR -> getMessageAcceptor().acceptError(message, model, offset, length, diagnostic.code(), data);
            case WARNING -> getMessageAcceptor().acceptWarning(message, model, offset, length, diagnostic.code(), data);
            case NOTE -> getMessageAcceptor().acceptInfo(message, model, offset, length, diagnostic.code(), data);
        }
    }
}

package org.treelift.language.ide;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.validation.Analysis;

/**
 * Analyses a model for Xtext's builder. An {@link Issue} cannot point into a CSV file or carry the problem, so the
 * whole analysis stays on the resource for the server to publish.
 */
public class SnapshotValidator implements IResourceValidator {
    private static final class Attached extends AdapterImpl {
        final Snapshot snapshot;

        Attached(Snapshot snapshot) {
            this.snapshot = snapshot;
        }
    }

    @Override
    public List<Issue> validate(Resource resource, CheckMode mode, CancelIndicator cancellation) {
        XtextResource model = (XtextResource) resource;
        resource.eAdapters().add(new Attached(new Snapshot(model, analyse(model, cancellation))));
        return List.of();
    }

    private static Analysis analyse(XtextResource resource, CancelIndicator cancellation) {
        try {
            return Analysis.of(resource, cancellation::isCanceled);
        } catch (CancellationException e) {
            throw new OperationCanceledException();
        } catch (RuntimeException | StackOverflowError e) {
            // A failed build is tried again with every later one, and would silence the other models too.
            Diagnostic failure = Diagnostic.error(
                    "internal-error", Origin.NONE, "the model could not be checked: " + e, "please report this");
            return Analysis.failed(List.of(failure));
        }
    }

    /** The result of the resource's latest validation. */
    static Optional<Snapshot> snapshot(Resource resource) {
        return resource.eAdapters().stream()
                .filter(Attached.class::isInstance)
                .map(adapter -> ((Attached) adapter).snapshot)
                .reduce((earlier, later) -> later);
    }
}

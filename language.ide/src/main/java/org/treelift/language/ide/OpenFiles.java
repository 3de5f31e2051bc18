package org.treelift.language.ide;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.URI;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.xtext.ide.server.WorkspaceManager;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.Issue;
import org.eclipse.xtext.workspace.IProjectConfig;
import org.eclipse.xtext.workspace.IWorkspaceConfig;
import org.eclipse.xtext.workspace.UnknownProjectConfig;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure2;
import org.treelift.language.ide.document.Snapshot;

/** A workspace of the open documents alone. No folder is searched, so a file outside any folder is like the others. */
public class OpenFiles extends WorkspaceManager {
    private Consumer<URI> afterValidation = uri -> {};

    void afterValidation(Consumer<URI> listener) {
        afterValidation = listener;
    }

    @Override
    public void initialize(
            URI baseDir, Procedure2<? super URI, ? super Iterable<Issue>> issues, CancelIndicator cancellation) {
        initialize(List.of(), issues, cancellation);
    }

    @Override
    public void initialize(
            List<WorkspaceFolder> folders,
            Procedure2<? super URI, ? super Iterable<Issue>> issues,
            CancelIndicator cancellation) {
        super.initialize(List.of(), (uri, none) -> afterValidation.accept(uri), cancellation);
    }

    @Override
    public boolean isSupportsWorkspaceFolders() {
        return false;
    }

    @Override
    protected IWorkspaceConfig createWorkspaceConfig() {
        return new IWorkspaceConfig() {
            private final IProjectConfig project = new UnknownProjectConfig(this);

            @Override
            public Set<IProjectConfig> getProjects() {
                return Set.of(project);
            }

            @Override
            public IProjectConfig findProjectContaining(URI member) {
                return project;
            }

            @Override
            public IProjectConfig findProjectByName(String name) {
                return project;
            }
        };
    }

    /** Makes a closed document leave the workspace. */
    @Override
    protected boolean exists(URI uri) {
        return false;
    }

    Optional<Snapshot> snapshot(URI uri) {
        return isDocumentOpen(uri)
                ? SnapshotValidator.snapshot(getProjectManager(uri).getResource(uri))
                : Optional.empty();
    }
}

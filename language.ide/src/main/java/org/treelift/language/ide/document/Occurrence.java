package org.treelift.language.ide.document;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import org.eclipse.lsp4j.Range;

/**
 * A mention, by its file and its place. Each model has its own trees for the files that it imports, so only this tells that
 * two models mean one declaration.
 */
public record Occurrence(Place place, int end, Range range, boolean declares, Set<Place> targets) {
    /** An offset in a file, whose path is canonical. */
    public record Place(Path file, int offset) {}

    public boolean meansAnyOf(Set<Place> declarations) {
        return !Collections.disjoint(targets, declarations);
    }
}

package org.treelift.language.ide.document;

import java.util.Collection;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/**
 * A name in the text.
 *
 * @param owner the syntax that holds it
 * @param targets its declarations. A built-in name has none, and a row of a CSV file has none in the model. An
 *     attribute has several if its row may come from several tables
 */
public record Mention(int start, int end, String name, Role role, EObject owner, List<EObject> targets) {
    public enum Role {
        DECLARATION,
        NAME,
        ATTRIBUTE,
        FUNCTION
    }

    public boolean declares() {
        return role == Role.DECLARATION;
    }

    public boolean meansAnyOf(Collection<EObject> declarations) {
        return targets.stream().anyMatch(declarations::contains);
    }
}

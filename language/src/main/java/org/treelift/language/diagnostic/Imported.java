package org.treelift.language.diagnostic;

import com.google.common.collect.Iterables;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/**
 * Marks the syntax tree of a file that a model imports.
 */
public final class Imported extends AdapterImpl {
    private final String path;
    private final boolean bundled;

    private Imported(String path, boolean bundled) {
        this.path = path;
        this.bundled = bundled;
    }

    /** {@code path} leads there from the folder of the model, unless the file is bundled. */
    public static void mark(EObject root, String path, boolean bundled) {
        root.eAdapters().add(new Imported(path, bundled));
    }

    /** Of the file that holds this part. Null for the model's own. */
    static @Nullable Imported of(EObject part) {
        return Iterables.getFirst(
                Iterables.filter(EcoreUtil.getRootContainer(part).eAdapters(), Imported.class), null);
    }

    public static boolean holds(EObject part) {
        return of(part) != null;
    }

    public static boolean isBundled(EObject part) {
        Imported file = of(part);
        return file != null && file.bundled;
    }

    String name(Source model) {
        return bundled ? path : model.beside(path);
    }
}

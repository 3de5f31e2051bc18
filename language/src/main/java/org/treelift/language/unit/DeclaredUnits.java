package org.treelift.language.unit;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.NpoPackage;

/** The units that a model's text gives, each read once. */
public final class DeclaredUnits {
    private final Source source;
    private final Map<EObject, Optional<Unit>> units = new HashMap<>();

    public DeclaredUnits(Source source) {
        this.source = source;
    }

    /** As written; null if the part has none. */
    public static @Nullable String text(EObject part) {
        EStructuralFeature feature = feature(part);
        return feature == null ? null : (String) part.eGet(feature);
    }

    private static @Nullable EStructuralFeature feature(EObject part) {
        return part.eClass().getEStructuralFeature(NpoPackage.Literals.DEFINITION__UNIT.getName());
    }

    /** Null if the part has none. A fault stands at the unit's text. */
    public @Nullable Unit of(EObject part) {
        return units.computeIfAbsent(part, this::read).orElse(null);
    }

    private Optional<Unit> read(EObject part) {
        try {
            return Optional.ofNullable(text(part)).map(Unit::parse);
        } catch (Fault fault) {
            throw fault.at(source.of(part, feature(part)));
        }
    }
}

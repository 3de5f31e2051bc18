package org.treelift.language.syntax;

import org.treelift.language.npo.Definition;

/** What a definition's keyword makes of it. */
public enum DefinitionKind {
    PARAM,
    SET,
    LET;

    public static DefinitionKind of(Definition definition) {
        return switch (definition.getKind()) {
            case "param" -> PARAM;
            case "set" -> SET;
            case "let" -> LET;
            default -> throw new IllegalArgumentException(definition.getKind());
        };
    }
}

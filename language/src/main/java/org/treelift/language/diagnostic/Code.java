package org.treelift.language.diagnostic;

import java.util.Locale;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Every diagnostic that the language itself gives. The spelling of {@link #id()} is stable across releases. */
public enum Code {
    SYNTAX_ERROR,
    MISSING_HEADER,
    UNKNOWN_NAME,
    UNKNOWN_FUNCTION,
    UNKNOWN_ATTRIBUTE,
    UNKNOWN_ROW,
    UNKNOWN_OPTION,
    UNKNOWN_PARAMETER,
    DUPLICATE_NAME,
    DUPLICATE_OBJECTIVE,
    DUPLICATE_ELEMENT,
    BAD_OPTION,
    BAD_OVERRIDE,
    BAD_NUMBER,
    TYPE_MISMATCH,
    ARGUMENT_COUNT,
    INDEX_COUNT,
    INDEX_OUTSIDE_SET,
    DIVISION_BY_ZERO,
    UNDEFINED_VALUE,
    NOT_POLYNOMIAL,
    CIRCULAR_DEFINITION,
    MISSING_FILE,
    BAD_CSV,
    BAD_WORKBOOK,
    UNKNOWN_SHEET,
    MISSING_COLUMN,
    MISSING_VALUE,
    AMBIGUOUS_NUMBER,
    NESTING_TOO_DEEP,
    RECURSION_TOO_DEEP,
    DEGREE_TOO_HIGH,
    TOO_MANY_TERMS,
    SET_TOO_LARGE,
    NUMBER_TOO_LARGE,
    MODEL_TOO_LARGE,
    UNKNOWN_LIBRARY,
    UNKNOWN_UNIT,
    UNIT_MISMATCH,
    BAD_POINTS,
    CIRCULAR_IMPORT,
    UNUSED_NAME(Diagnostic.Severity.WARNING),
    UNUSED_ATTRIBUTE(Diagnostic.Severity.WARNING),
    UNUSED_INDEX(Diagnostic.Severity.WARNING),
    SHADOWED_INDEX(Diagnostic.Severity.WARNING),
    EMPTY_SUM(Diagnostic.Severity.WARNING),
    EMPTY_CONSTRAINT(Diagnostic.Severity.WARNING),
    TERMS_CANCEL(Diagnostic.Severity.WARNING),
    REPEATED_TERM(Diagnostic.Severity.WARNING),
    MIXED_CHAIN(Diagnostic.Severity.WARNING),
    ROOT_WITHOUT_PARENTHESES(Diagnostic.Severity.WARNING),
    ANGLE_IN_DEGREES(Diagnostic.Severity.WARNING),
    DUPLICATE_CONSTRAINT(Diagnostic.Severity.WARNING),
    CONSTANT_OBJECTIVE(Diagnostic.Severity.WARNING),
    UNCONSTRAINED_VARIABLE(Diagnostic.Severity.WARNING),
    FIXED_INTEGER(Diagnostic.Severity.WARNING),
    ISOLATED_VERTEX(Diagnostic.Severity.WARNING),
    BAD_START(Diagnostic.Severity.WARNING),
    REPEATED_ROW(Diagnostic.Severity.NOTE),
    FOOTER_ROW(Diagnostic.Severity.WARNING),
    HEADER_ROW(Diagnostic.Severity.WARNING),
    SIMILAR_COLUMN(Diagnostic.Severity.WARNING),
    SIMILAR_TEXT(Diagnostic.Severity.WARNING),
    GARBLED_TEXT(Diagnostic.Severity.WARNING),
    MONOMIAL_OFF_NETWORK(Diagnostic.Severity.WARNING),
    OWNERS_NOT_CONNECTED(Diagnostic.Severity.WARNING);

    private final Diagnostic.Severity severity;

    Code() {
        this(Diagnostic.Severity.ERROR);
    }

    Code(Diagnostic.Severity severity) {
        this.severity = severity;
    }

    /** Such as {@code unknown-name}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Diagnostic at(Origin origin, String message, String hint) {
        return new Diagnostic(severity, id(), origin, message, hint);
    }

    /** An error to throw; the innermost expression that it passes through gives it a place. */
    public Fault fault(String message, String hint) {
        return new Fault(at(Origin.NONE, message, hint));
    }
}

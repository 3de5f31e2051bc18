package org.treelift.language.value;

/** The six comparisons. */
public enum Relator {
    LESS,
    AT_MOST,
    EQUAL,
    UNEQUAL,
    AT_LEAST,
    GREATER;

    public static Relator of(String symbol) {
        return switch (symbol) {
            case "<" -> LESS;
            case "<=" -> AT_MOST;
            case "==" -> EQUAL;
            case "!=" -> UNEQUAL;
            case ">=" -> AT_LEAST;
            case ">" -> GREATER;
            default -> throw new IllegalArgumentException(symbol);
        };
    }

    /** Whether it holds when left minus right has this sign. */
    boolean holds(int sign) {
        return switch (this) {
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            case AT_LEAST -> sign >= 0;
            case GREATER -> sign > 0;
        };
    }

    /** The same comparison with its sides exchanged. */
    Relator mirrored() {
        return switch (this) {
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case AT_LEAST -> AT_MOST;
            case GREATER -> LESS;
            case EQUAL, UNEQUAL -> this;
        };
    }
}

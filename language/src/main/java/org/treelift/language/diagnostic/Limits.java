package org.treelift.language.diagnostic;

/** How large a model may be. Each limit is far above real use, and makes a slip end in a message and not in a hang. */
public final class Limits {
    /** Characters in a model file. Bulk data belongs in CSV, which does not pass through the parser. */
    public static final int MODEL_CHARACTERS = 4_000_000;

    /** Files that one model imports, directly or through others. */
    public static final int IMPORTS = 200;

    /** Bytes of a workbook, once it is unpacked. */
    public static final long WORKBOOK_BYTES = 512L << 20;

    /** Rows that hold anything, times columns, in one sheet. */
    public static final long SHEET_CELLS = 20_000_000;

    /** Brackets, signs, powers, conditionals and sums inside one another. */
    public static final int NESTING = 200;

    /** Expressions under evaluation at once, through all the definitions that they use. */
    public static final int RECURSION = 20_000;

    /** Operations inside one another in an oracle, which runs on its caller's stack. */
    public static final int ORACLE_DEPTH = 500;

    /** The same in any other expression or condition, which the solver's stages walk by recursion. */
    public static final int EXPRESSION_DEPTH = 250;

    /** Of a product that is multiplied out. */
    public static final int DEGREE = 1_000;

    /** Of a power of variables that is not multiplied out. */
    public static final int EXPONENT = 1_000_000;

    /** Terms of one expression, before like terms of a product merge. */
    public static final int TERMS = 2_000_000;

    /** Terms of all constraints and definitions together. */
    public static final int MODEL_TERMS = 10_000_000;

    /** Elements of a set, instances of one declaration, and variables in all. */
    public static final int SET_SIZE = 1_000_000;

    /** Bits of a numerator or a denominator. */
    public static final int NUMBER_BITS = 8_192;

    /** Expressions evaluated and terms produced, in all. */
    public static final long STEPS = 200_000_000;

    private Limits() {}
}

package org.treelift.diagnostic;

/**
 * A place in a user's file.
 *
 * @param file the path as the user gave it; empty if there is no file
 * @param line counted from 1; 0 for the file as a whole
 * @param column counted from 1; 0 for the line as a whole
 * @param length how many characters to underline
 */
public record Origin(String file, int line, int column, int length) {
    public static final Origin NONE = new Origin("", 0, 0, 0);

    public static Origin ofFile(String file) {
        return new Origin(file, 0, 0, 0);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
    }
}

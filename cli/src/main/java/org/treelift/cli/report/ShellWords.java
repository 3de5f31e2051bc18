package org.treelift.cli.report;

import java.io.File;

/** Spells the words of a command that the user may copy. */
public final class ShellWords {
    private ShellWords() {}

    /** As one word that the system's shell reads nothing into. */
    public static String quoted(String word) {
        if (word.replace(File.separatorChar, '/').matches("[\\p{L}\\p{N}_./:@+,=-]+")) {
            return word;
        }
        return File.separatorChar == '/' ? "'" + word.replace("'", "'\\''") + "'" : '"' + word + '"';
    }
}

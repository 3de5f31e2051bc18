package org.treelift.formulation;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.treelift.format.text.AsciiOutput;

/** Spells the name of any row, or of any column, in constant time and without making a string. */
public final class NameTable {
    private final Family[] families;
    private final byte[][] prefixes;
    private final int[] familyOf;

    NameTable(List<Family> families, int size) {
        this.families = families.toArray(Family[]::new);
        this.prefixes = new byte[families.size()][];
        this.familyOf = new int[size];
        for (int k = 0; k < prefixes.length; k++) {
            Family family = this.families[k];
            prefixes[k] = family.name().getBytes(StandardCharsets.US_ASCII);
            Arrays.fill(familyOf, family.first(), family.end(), k);
        }
    }

    public void write(int index, AsciiOutput out) {
        int k = familyOf[index];
        out.bytes(prefixes[k]);
        if (families[k].numbered()) {
            out.integer(index - families[k].first());
        }
    }
}

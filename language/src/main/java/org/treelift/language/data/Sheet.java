package org.treelift.language.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.npo.Column;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** The rows of a table as written, inline or in a file, before any cell is evaluated. */
interface Sheet {
    int size();

    /** The row's name or the parts of its key, as written. The name of an edge that has none is empty. */
    List<String> key(int row);

    String from(int row);

    String to(int row);

    Origin origin(int row);

    /** Of a cell, as far as that has a place of its own. */
    default Origin origin(int row, Column column) {
        return origin(row);
    }

    /**
     * Null for an empty cell.
     *
     * @param domain the set that the cell must name an element of, if the column has one
     */
    @Nullable
    Value cell(int row, Column column, @Nullable ValueSet domain);

    /** The number under a header that need not be an attribute; NaN if there is none. */
    double number(int row, String header);
}

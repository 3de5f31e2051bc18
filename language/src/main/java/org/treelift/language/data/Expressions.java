package org.treelift.language.data;

import org.jspecify.annotations.Nullable;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Expression;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** What tables need from the evaluator: their cells, defaults and column types are expressions. */
public interface Expressions {
    /** Evaluates outside any index. A bare name means a row of {@code domain}, if that has one of the name. */
    Value evaluate(Expression expression, @Nullable ValueSet domain);

    /** Whether the column holds words, and not numbers or rows. */
    static boolean isText(Column column) {
        return column.getType() != null
                && Names.of(column.getType()).equals("text")
                && Names.target(column.getType()) == null;
    }
}

package org.treelift.language.elaboration;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.format.Legend;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Measured;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** The values of the indices in scope, as a list that grows at its head. */
final class Bindings {
    static final Bindings NONE = new Bindings(null, Value.of(0), null, null, null);

    private final @Nullable Binder binder;
    private final Value value;
    private final @Nullable ValueSet set;
    private final @Nullable Bindings outer;
    private final @Nullable Call site;

    private Bindings(
            @Nullable Binder binder,
            Value value,
            @Nullable ValueSet set,
            @Nullable Bindings outer,
            @Nullable Call site) {
        this.binder = binder;
        this.value = value;
        this.set = set;
        this.outer = outer;
        this.site = site;
    }

    /** {@code innerSet} is the set that the index runs over, if that is known. */
    Bindings with(Binder inner, Value innerValue, @Nullable ValueSet innerSet) {
        return new Bindings(inner, innerValue, innerSet, this, site);
    }

    /** For the body of a function that is called here. It sees none of these indices. */
    Bindings inside(Call call) {
        return new Bindings(null, NONE.value, null, null, site != null ? site : call);
    }

    /** The outermost call under way, or else the expression itself. */
    Expression place(Expression expression) {
        return site != null ? site : expression;
    }

    Value get(Binder wanted) {
        return find(wanted).value;
    }

    @Nullable
    ValueSet setOf(Binder wanted) {
        return find(wanted).set;
    }

    private Bindings find(Binder wanted) {
        for (Bindings each = this; each != null; each = each.outer) {
            if (wanted.equals(each.binder)) {
                return each;
            }
        }
        throw new IllegalStateException("the index " + wanted.getName() + " is out of scope");
    }

    /** Outermost first. */
    private List<Bindings> chain() {
        List<Bindings> chain = new ArrayList<>();
        for (Bindings each = this; each.outer != null; each = each.outer) {
            chain.add(each);
        }
        return Lists.reverse(chain);
    }

    /** Outermost first. */
    List<Value> values() {
        if (outer != null && outer.outer == null) {
            return List.of(value);
        }
        return Lists.transform(chain(), each -> each.value);
    }

    /** For the end of a message, such as " (for i = 3, j = 4)". */
    String context() {
        List<String> named = new ArrayList<>();
        for (Bindings each : chain()) {
            if (each.binder != null && each.binder.getName() != null && hasLabel(each.value)) {
                named.add(each.binder.getName() + " = " + each.value.label());
            }
        }
        return named.isEmpty() ? "" : " (for " + String.join(", ", named) + ")";
    }

    /** An argument of a function may be anything. */
    private static boolean hasLabel(Value value) {
        return value instanceof Value.Tuple tuple
                ? tuple.elements().stream().allMatch(Bindings::hasLabel)
                : Measured.magnitudeOf(value) instanceof Value.Num
                        || value instanceof Value.Text
                        || value instanceof TableRow;
    }

    List<Legend.Axis> axes() {
        return chain().stream()
                .map(each -> new Legend.Axis(title(Objects.requireNonNull(each.binder)), kind(each.value)))
                .toList();
    }

    /** The name of a table's key, or else of the set. */
    private static String title(Binder binder) {
        if (!(binder.getSet() instanceof Reference set)) {
            return "";
        }
        return Names.target(set) instanceof Table table && table.getKeys().size() == 1
                ? table.getKeys().get(0).getName()
                : Names.of(set);
    }

    private static Legend.Kind kind(Value value) {
        return switch (value instanceof TableRow row ? row.table().kind() : DataTable.Kind.ROW) {
            case VERTEX -> Legend.Kind.VERTEX;
            case EDGE -> Legend.Kind.EDGE;
            case ROW -> Legend.Kind.OTHER;
        };
    }
}

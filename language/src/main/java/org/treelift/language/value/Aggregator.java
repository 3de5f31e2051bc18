package org.treelift.language.value;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Spelling;

/** The words that take indices and a body, as {@code sum(i in S) body} does. They are not keywords. */
public enum Aggregator {
    SUM,
    PROD,
    MIN,
    MAX,
    FORALL,
    EXISTS;

    private static final Map<String, Aggregator> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(Aggregator::id, aggregator -> aggregator));

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Aggregator> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    public static Fault unknown(String name) {
        List<String> names = Arrays.stream(values()).map(Aggregator::id).toList();
        return Code.UNKNOWN_FUNCTION.fault(
                "'" + name + "' cannot run over a set",
                Spelling.hint(name, names, "use one of " + String.join(", ", names)));
    }
}

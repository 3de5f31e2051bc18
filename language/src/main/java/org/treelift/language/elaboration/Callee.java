package org.treelift.language.elaboration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Library;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Aggregator;
import org.treelift.language.value.Builtin;

/** The function that a call means. One of the model's own hides a built-in one. */
public sealed interface Callee {
    record Own(UserFunction function) implements Callee {}

    record Built(Builtin function) implements Callee {}

    /** Throws unless there is such a function, and it takes these arguments. */
    static Callee of(Call call) {
        int count = call.getArguments().size();
        UserFunction own = Names.function(call);
        if (own == null) {
            return new Built(builtin(call).orElseThrow(() -> unknown(call)).taking(count));
        }
        List<String> parameters =
                own.getParameters().stream().map(Binder::getName).toList();
        if (parameters.size() != count) {
            throw Code.ARGUMENT_COUNT.fault(
                    own.getName() + " takes " + parameters.size()
                            + (parameters.size() == 1 ? " argument" : " arguments") + ", not " + count,
                    "it is " + own.getName() + "(" + String.join(", ", parameters) + ")");
        }
        return new Own(own);
    }

    /** Empty if the call means another function, or none. */
    static Optional<Builtin> builtin(Call call) {
        return Names.function(call) == null ? Builtin.named(Names.of(call)) : Optional.empty();
    }

    private static Fault unknown(Call call) {
        String name = Names.of(call);
        return Code.UNKNOWN_FUNCTION.fault(
                "there is no function '" + name + "' that takes a list of arguments", hint(call, name));
    }

    private static String hint(Call call, String name) {
        if (Aggregator.named(name).isPresent()) {
            return "write " + name + "(i in S) x[i]";
        }
        List<String> known = Stream.concat(
                        Names.statements(EcoreUtil2.getContainerOfType(call, Model.class), UserFunction.class).stream()
                                .map(UserFunction::getName),
                        Arrays.stream(Builtin.values()).map(Builtin::id))
                .toList();
        String otherwise =
                Set.of("union", "inter", "intersect", "diff", "setdiff").contains(name)
                        ? "write A union B, A inter B or A diff B"
                        : "an index takes square brackets, and a product needs '*'";
        return Library.defining(name)
                .map(library -> "add 'import " + library + ";'")
                .orElseGet(() -> Spelling.hint(name, known, otherwise));
    }
}

package org.treelift.language.elaboration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** Evaluates the calls of functions, the model's own and the built-in ones. */
final class Calls {
    /** Faults that the body has whatever it is called with. */
    private static final List<Code> OF_THE_TEXT =
            List.of(Code.UNKNOWN_NAME, Code.UNKNOWN_FUNCTION, Code.UNKNOWN_UNIT, Code.ARGUMENT_COUNT);

    private final Evaluator evaluator;
    private final Catalog catalog;
    private final Functions functions;
    private final Map<Call, Callee> callees = new HashMap<>();

    Calls(Evaluator evaluator, Catalog catalog, Functions functions) {
        this.evaluator = evaluator;
        this.catalog = catalog;
        this.functions = functions;
    }

    private Callee callee(Call call) {
        return callees.computeIfAbsent(call, Callee::of);
    }

    private Callee placed(Call call, Bindings bindings) {
        try {
            return callee(call);
        } catch (Fault fault) {
            throw evaluator.place(fault, call, bindings);
        }
    }

    Value evaluate(Call call, Bindings bindings) {
        Callee callee = callee(call);
        if (callee instanceof Callee.Own own) {
            return enter(own.function(), call, bindings);
        }
        Builtin function = ((Callee.Built) callee).function();
        List<Value> arguments = switch (function.kind()) {
            case NUMERIC, POINTS, MATRIX, COLLECTION -> evaluator.all(call.getArguments(), bindings);
            case ORDER -> elementAndSet(call, bindings);
            case GRAPH -> {
                catalog.requireNetwork();
                yield List.of(evaluator.vertex(call.getArguments().get(0), bindings));
            }
        };
        if (function == Builtin.SIN || function == Builtin.COS || function == Builtin.TAN) {
            evaluator
                    .observations()
                    .angle(call, arguments.get(0), evaluator.variables().all());
        }
        return functions.apply(function, arguments, evaluator.origin(call, bindings));
    }

    private Value enter(UserFunction function, Call call, Bindings outer) {
        Bindings inner = outer.inside(call);
        for (int k = 0; k < function.getParameters().size(); k++) {
            Binder parameter = function.getParameters().get(k);
            Expression argument = call.getArguments().get(k);
            inner = inner.with(parameter, evaluator.given(parameter, argument, outer), setOfIndex(argument, outer));
        }
        try {
            Value result = evaluator.given(function, function.getValue(), inner);
            // The library does not force its units on a model that has none.
            return evaluator.hasUnits() || Imported.isBundled(call) ? result : Measured.magnitudeOf(result);
        } catch (Fault fault) {
            throw atCall(fault, function, call, outer);
        }
    }

    /** A fault of a parameter or a table that the body reads stays where it is. */
    private Fault atCall(Fault fault, UserFunction function, Call call, Bindings outer) {
        Source source = evaluator.source();
        Origin place = fault.diagnostic().origin();
        if (OF_THE_TEXT.stream().anyMatch(fault::is) || !source.encloses(function, place)) {
            return fault;
        }
        boolean bundled = Imported.isBundled(function);
        return fault.atCall(
                source.of(call),
                ", in " + function.getName() + " at " + place,
                bundled ? Origin.NONE : place,
                ", from " + Source.quote(call) + outer.context());
    }

    private List<Value> elementAndSet(Call call, Bindings bindings) {
        Expression element = call.getArguments().get(0);
        ValueSet set = orderOf(call, bindings);
        Value value = evaluator.element(element, bindings, set);
        ValueSet order = set != null ? set : Evaluator.tableOf(value);
        if (order == null) {
            throw Code.ARGUMENT_COUNT.fault(
                    Source.quote(element) + " is neither an index nor a row, so it has no order of its own",
                    "name the set, as in " + Names.of(call) + "(e, S)");
        }
        return List.of(value, order);
    }

    /** The set that a call of prev, next or ord names, or that its element comes from. */
    private @Nullable ValueSet orderOf(Call call, Bindings bindings) {
        return call.getArguments().size() > 1
                ? evaluator.as(call.getArguments().get(1), bindings, Value::set)
                : setOfIndex(call.getArguments().get(0), bindings);
    }

    /** The set that an index runs over. Its neighbours, and a set's ends, keep theirs. */
    private @Nullable ValueSet setOfIndex(Expression element, Bindings bindings) {
        if (element instanceof Reference name && Names.target(name) instanceof Binder binder) {
            return bindings.setOf(binder);
        }
        if (element instanceof Call call && placed(call, bindings) instanceof Callee.Built built) {
            if (built.function() == Builtin.PREV || built.function() == Builtin.NEXT) {
                return orderOf(call, bindings);
            }
            if (built.function() == Builtin.FIRST || built.function() == Builtin.LAST) {
                return evaluator.evaluate(call.getArguments().get(0), bindings) instanceof ValueSet set ? set : null;
            }
        }
        return null;
    }
}

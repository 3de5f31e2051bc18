package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Once;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Symbol;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Poly;
import org.treelift.problem.Inexact;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** The problem's variables: numbered, bounded and given their owners, one declaration at a time. */
final class Variables {
    private record Block(Family family, int first) {}

    private final Evaluator evaluator;
    private final Ownership ownership;
    private final Source source;
    private final Findings findings;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Value> values = new ArrayList<>();
    private final Map<Integer, Double> start = new HashMap<>();
    /** As declared, or else as the bounds have it. */
    private final Map<Symbol, Unit> units = new HashMap<>();

    private final Map<Symbol, Once<Block>> blocks = new HashMap<>();

    Variables(Evaluator evaluator, Ownership ownership, Source source, Findings findings) {
        this.evaluator = evaluator;
        this.ownership = ownership;
        this.source = source;
        this.findings = findings;
    }

    List<Variable> all() {
        return variables;
    }

    Map<Integer, Double> start() {
        return start;
    }

    Family family(org.treelift.language.npo.Variable declared) {
        return block(declared).family();
    }

    Value value(org.treelift.language.npo.Variable declared, int position) {
        Value value = values.get(block(declared).first() + position);
        Unit unit = unit(declared);
        return unit == null ? value : new Measured(value, unit, Measured.Basis.DECLARED);
    }

    @Nullable
    Unit unit(Symbol declared) {
        return evaluator.hasUnits()
                ? units.getOrDefault(declared, evaluator.units().of(declared))
                : null;
    }

    private Block block(org.treelift.language.npo.Variable declared) {
        return blocks.computeIfAbsent(
                        declared,
                        unused -> new Once<>("the index set of " + declared.getName(), () -> number(declared)))
                .get();
    }

    /** Numbers come before bounds, so that a bad bound does not hide the errors of the constraints. */
    private Block number(org.treelift.language.npo.Variable declared) {
        Family family = evaluator.family(declared);
        Origin origin = source.of(declared);
        if (variables.size() + family.size() > Limits.SET_SIZE) {
            throw Code.MODEL_TOO_LARGE
                    .fault("the model has more than " + Limits.SET_SIZE + " variables", "")
                    .at(origin);
        }
        Block block = new Block(family, variables.size());
        for (int k = 0; k < family.size(); k++) {
            values.add(new Poly(Polynomial.variable(variables.size())));
            variables.add(
                    declared.isBinary()
                            ? new Variable(family.name(k), true, Rational.ZERO, Rational.ONE, origin)
                            : new Variable(family.name(k), declared.isInteger(), null, null, origin));
        }
        return block;
    }

    void declare(org.treelift.language.npo.Variable declared) {
        Block block = block(declared);
        if (declared.getLower() != null) {
            forEach(
                    declared,
                    block,
                    (index, at) -> variables.set(
                            index,
                            variables
                                    .get(index)
                                    .within(
                                            bound(declared, declared.getLower(), at, -1),
                                            bound(declared, declared.getUpper(), at, 1))));
        }
        forEach(
                declared,
                block,
                (index, at) ->
                        ownership.assign(index, variables.get(index), ownership.owners(declared.getOwner(), at)));
        if (declared.getStart() != null) {
            forEach(declared, block, (index, at) -> start(declared, index, at));
        }
    }

    private void start(org.treelift.language.npo.Variable declared, int index, Bindings bindings) {
        Expression expression = declared.getStart();
        Rational value = evaluator.as(expression, bindings, given -> magnitude(given, unit(declared)));
        String misfit = misfit(variables.get(index), value);
        if (misfit == null) {
            start.put(index, value.doubleValue());
        } else {
            findings.add(Code.BAD_START.at(
                    source.of(expression),
                    "the start " + value + " of " + variables.get(index).name() + " is " + misfit,
                    "it is left out; a start never changes what is proven"));
        }
    }

    private static @Nullable String misfit(Variable variable, Rational value) {
        if (variable.lower() != null && Inexact.compare(value, variable.lower()) < 0) {
            return "below its bound " + variable.lower();
        }
        if (variable.upper() != null && Inexact.compare(value, variable.upper()) > 0) {
            return "above its bound " + variable.upper();
        }
        if (variable.integer() && !Inexact.snapped(value).isInteger()) {
            return "not a whole number";
        }
        return Double.isFinite(value.doubleValue()) ? null : "too large";
    }

    private void forEach(Symbol declared, Block block, BiConsumer<Integer, Bindings> step) {
        findings.attempt(source.of(declared), () -> {
            for (int k = 0; k < block.family().size(); k++) {
                step.accept(block.first() + k, block.family().instance(k));
            }
        });
    }

    /** Null for the infinity of this {@code side}. */
    private @Nullable Rational bound(Symbol declared, Expression expression, Bindings bindings, int side) {
        Value bound = evaluator.as(
                expression,
                bindings,
                value ->
                        value.equals(new Infinite(side)) ? value : new Num(magnitude(value, adopted(declared, value))));
        return bound instanceof Num num ? num.value() : null;
    }

    /** A variable without a unit of its own takes that of its first bound that has one. */
    private @Nullable Unit adopted(Symbol declared, Value bound) {
        if (bound instanceof Measured measured
                && unit(declared) == null
                && !measured.unit().isPure()) {
            if (measured.basis() == Measured.Basis.CHOSEN) {
                throw Code.UNIT_MISMATCH.fault(
                        "this bound has a unit, and " + declared.getName() + " has none",
                        "write the variable's unit after its bounds");
            }
            units.put(declared, measured.unit());
        }
        return unit(declared);
    }

    private Rational magnitude(Value value, @Nullable Unit unit) {
        return unit == null
                ? value.number()
                : Measured.magnitudeOf(evaluator.measures().give(value, unit)).number();
    }
}

package org.treelift.language.elaboration;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Once;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.ListLiteral;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Budget;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Poly;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Quantity;

/** The values of parameters, sets, {@code let}s and reports. Each instance is evaluated once, when first needed. */
final class Definitions {
    private final Evaluator evaluator;
    private final Budget budget;
    private final Source source;
    private final Map<Definition, Value> overrides = new HashMap<>();
    private final Map<Definition, Once<Instances>> instances = new HashMap<>();

    private final Map<Objective, Once<Value>> objectives = new HashMap<>();

    private record Instances(Family family, Value[] values, BitSet running, Map<Integer, Fault> faults) {}

    Definitions(Evaluator evaluator, Budget budget, Source source) {
        this.evaluator = evaluator;
        this.budget = budget;
        this.source = source;
    }

    /** Applies {@code -D name=text}. */
    void override(Model model, String name, String text) {
        Map<String, Definition> scalars = new LinkedHashMap<>();
        for (Definition each : Names.statements(model, Definition.class)) {
            if (DefinitionKind.of(each) == DefinitionKind.PARAM
                    && each.getIndexing() == null
                    && !(each.getValue() instanceof ListLiteral)) {
                scalars.putIfAbsent(each.getName(), each);
            }
        }
        Definition parameter = scalars.get(name);
        if (parameter == null) {
            String known = scalars.isEmpty() ? "it has none" : "it has " + String.join(", ", scalars.keySet());
            throw Code.UNKNOWN_PARAMETER.fault(
                    "-D " + name + ": the model has no scalar parameter '" + name + "'",
                    Spelling.hint(name, scalars.keySet(), known));
        }
        overrides.put(parameter, overriding(parameter, text.strip()));
    }

    private Value overriding(Definition parameter, String text) {
        if (parameter.getValue() instanceof TextLiteral) {
            return new Text(text);
        }
        if (text.equals("inf") || text.equals("-inf")) {
            return new Infinite(text.equals("inf") ? 1 : -1);
        }
        try {
            return new Num(Numbers.parse(text));
        } catch (Fault fault) {
            throw Code.BAD_OVERRIDE
                    .fault(
                            "-D " + parameter.getName() + ": " + fault.getMessage(),
                            "write it like 12, 0.5, 1e-4 or 1/3")
                    .at(source.of(parameter));
        }
    }

    Family family(Definition definition) {
        return instances(definition).family();
    }

    private Instances instances(Definition definition) {
        return instances
                .computeIfAbsent(
                        definition,
                        unused -> new Once<>("the index set of " + definition.getName(), () -> {
                            Family family = evaluator.family(definition);
                            return new Instances(family, new Value[family.size()], new BitSet(), new HashMap<>());
                        }))
                .get();
    }

    /** Evaluates data in order, which keeps a recursion on the previous index shallow. An indexed let waits for its uses. */
    void check(Definition definition) {
        int count = family(definition).size();
        if (DefinitionKind.of(definition) != DefinitionKind.LET || definition.getIndexing() == null) {
            if (!overrides.containsKey(definition)) {
                evaluator.stepEstimate().require(family(definition).instances(), definition.getValue());
            }
            for (int position = 0; position < count; position++) {
                value(definition, position);
            }
        }
    }

    /** An assertion may name it. */
    Value objective(Objective objective) {
        return objectives
                .computeIfAbsent(
                        objective,
                        unused -> new Once<>(
                                "the objective", () -> evaluator.given(objective, objective.getBody(), Bindings.NONE)))
                .get();
    }

    /** The instances of a {@code report}, all in its {@link #unit}. */
    List<Quantity> quantities(Definition definition) {
        check(definition);
        Family family = family(definition);
        Origin origin = source.of(definition);
        Unit unit = unit(definition);
        return IntStream.range(0, family.size())
                .mapToObj(k -> new Quantity(
                        family.name(k),
                        Arithmetic.expression(
                                Measured.magnitudeOf(evaluator.measures().give(value(definition, k), unit))),
                        origin))
                .toList();
    }

    /** That of the first instance that has one. */
    @Nullable
    Unit unit(Definition definition) {
        for (int k = 0; k < family(definition).size(); k++) {
            if (value(definition, k) instanceof Measured measured) {
                return measured.unit();
            }
        }
        return null;
    }

    Value value(Definition definition, int position) {
        Instances all = instances(definition);
        if (all.values()[position] != null) {
            return all.values()[position];
        }
        Fault earlier = all.faults().get(position);
        if (earlier != null) {
            throw earlier;
        }
        if (all.running().get(position)) {
            throw Once.circular(all.family().name(position));
        }
        all.running().set(position);
        try {
            all.values()[position] = compute(definition, all.family().instance(position));
            return all.values()[position];
        } catch (Fault fault) {
            if (evaluator.stepEstimate().isRunning()) {
                // An estimate skips ahead, so a recursion may be too deep for it and fine in order.
                all.running().clear(position);
            } else {
                all.faults().put(position, fault);
            }
            throw fault;
        }
    }

    private Value compute(Definition definition, Bindings bindings) {
        Value override = overrides.get(definition);
        Unit unit = evaluator.units().of(definition);
        if (override == null) {
            return evaluator.as(
                    definition.getValue(),
                    bindings,
                    value -> checked(definition, evaluator.measures().give(value, unit)));
        }
        // A value from the command line is in the unit of the one that it replaces.
        return evaluator
                .measures()
                .give(
                        override,
                        unit == null
                                        && evaluator.hasUnits()
                                        && evaluator.evaluate(definition.getValue(), bindings) instanceof Measured own
                                ? own.unit()
                                : unit);
    }

    private Value checked(Definition definition, Value whole) {
        Value value = Measured.magnitudeOf(whole);
        if (DefinitionKind.of(definition) == DefinitionKind.PARAM && !value.isData()) {
            throw Code.TYPE_MISMATCH.fault(
                    "the parameter " + definition.getName() + " depends on a variable", "declare it with 'let'");
        }
        if (DefinitionKind.of(definition) == DefinitionKind.REPORT) {
            // What cannot be reported fails here, where its place and its indices are known.
            Arithmetic.expression(value);
        }
        if (value instanceof Poly poly) {
            budget.keep(poly.polynomial().terms().size());
        } else if (value instanceof ValueSet.Listed set) {
            budget.keep(set.size());
        }
        return DefinitionKind.of(definition) == DefinitionKind.SET ? value.set() : whole;
    }
}

package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.format.Legend;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Statement;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Budget;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Relation;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Cases;
import org.treelift.language.value.Value.Joint;
import org.treelift.language.value.Value.Predicated;
import org.treelift.language.value.Value.Relations;
import org.treelift.problem.Annotations;
import org.treelift.problem.Assertion;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.LeafMap;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Quantity;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** One pass from a model without syntax errors to its problem. A fault ends only the statement that it is in. */
public final class Elaboration {
    private final Model model;
    private final Source source;
    private final Catalog catalog;
    private final Findings findings;
    private final Budget budget;
    private final Evaluator evaluator;
    private final List<org.treelift.problem.Constraint> constraints = new ArrayList<>();
    private final Map<String, List<Legend.Axis>> constraintAxes = new HashMap<>();
    private Objective objective = Objective.NONE;
    private String objectiveUnit = "";

    public Elaboration(Model model, Source source, Catalog catalog, Findings findings, Budget budget) {
        this.model = model;
        this.source = source;
        this.catalog = catalog;
        this.findings = findings;
        this.budget = budget;
        evaluator = new Evaluator(model, source, catalog, findings, budget);
    }

    /** Null if the findings have an error. */
    public @Nullable Problem run(Map<String, String> overrides) {
        new TreeSet<>(overrides.keySet())
                .forEach(name -> findings.attempt(
                        Origin.ofFile(source.file()),
                        () -> evaluator.definitions().override(model, name, overrides.getOrDefault(name, ""))));
        catalog.load(
                model,
                overrides.keySet(),
                (expression, domain) -> evaluator.element(expression, Bindings.NONE, domain));
        each(Definition.class, definition -> DefinitionKind.of(definition).isData(), evaluator.definitions()::check);
        catalog.checkCells();
        ModelOptions options = new ModelOptions(evaluator);
        each(Option.class, options::read);
        each(Variable.class, evaluator.variables()::declare);
        each(
                Definition.class,
                definition -> DefinitionKind.of(definition) == DefinitionKind.LET,
                evaluator.definitions()::check);
        List<Quantity> reported = new ArrayList<>();
        each(
                Definition.class,
                definition -> DefinitionKind.of(definition) == DefinitionKind.REPORT,
                definition -> reported.addAll(evaluator.definitions().quantities(definition)));
        each(org.treelift.language.npo.Objective.class, this::objective);
        each(Constraint.class, this::constraints);
        List<Assertion> assertions = new ArrayList<>();
        each(
                org.treelift.language.npo.Assertion.class,
                declared -> assertions.add(new Assertions(evaluator, findings).read(declared)));
        if (findings.hasErrors()) {
            return null;
        }
        return new Problem(
                        Objects.requireNonNullElse(model.getName(), ""),
                        evaluator.variables().all(),
                        objective,
                        constraints,
                        catalog.graph().network(evaluator.ownership().all()),
                        options.options())
                .withReported(reported)
                .withStart(evaluator.variables().start())
                .withAnnotations(new Annotations(units(), objectiveUnit, assertions));
    }

    private Map<String, String> units() {
        Map<String, String> units = new LinkedHashMap<>();
        for (Symbol symbol : evaluator.hasUnits() ? Names.declarations(model) : List.<Symbol>of()) {
            Unit unit = symbol instanceof Variable
                    ? evaluator.variables().unit(symbol)
                    : symbol instanceof Definition report && DefinitionKind.of(report) == DefinitionKind.REPORT
                            ? evaluator.definitions().unit(report)
                            : null;
            if (unit != null && !unit.label().isEmpty()) {
                units.put(symbol.getName(), unit.label());
            }
        }
        return units;
    }

    public Observations observations() {
        return evaluator.observations();
    }

    /** Of a model for which {@link #run} has given a problem. */
    public Legend legend() {
        Map<String, List<Legend.Axis>> quantities = new HashMap<>();
        each(
                Variable.class,
                variable -> quantities.put(
                        variable.getName(),
                        axes(evaluator.variables().family(variable).instances())));
        each(
                Definition.class,
                definition -> DefinitionKind.of(definition) == DefinitionKind.REPORT,
                report -> quantities.put(
                        report.getName(),
                        axes(evaluator.definitions().family(report).instances())));
        return new Legend(quantities, constraintAxes, catalog.positions());
    }

    private static List<Legend.Axis> axes(List<Bindings> instances) {
        return instances.isEmpty() ? List.of() : instances.get(0).axes();
    }

    private <T extends Statement> void each(Class<T> kind, Consumer<T> step) {
        each(kind, statement -> true, step);
    }

    private <T extends Statement> void each(Class<T> kind, Predicate<T> wanted, Consumer<T> step) {
        for (T statement : Names.statements(model, kind)) {
            if (wanted.test(statement) && !(budget.isExhausted() && findings.hasErrors())) {
                findings.attempt(source.of(statement), () -> step.accept(statement));
            }
        }
    }

    private void objective(org.treelift.language.npo.Objective declared) {
        evaluator.stepEstimate().require(List.of(Bindings.NONE), declared.getBody());
        Value value = evaluator.definitions().objective(declared);
        Expression body;
        try {
            body = Arithmetic.expression(Measured.magnitudeOf(value));
        } catch (Fault fault) {
            throw evaluator.place(fault, declared.getBody(), Bindings.NONE);
        }
        objectiveUnit = Measured.labelOf(value);
        Objective.Sense sense =
                declared.getSense().equals("minimize") ? Objective.Sense.MINIMIZE : Objective.Sense.MAXIMIZE;
        objective = Objective.of(declared.getName(), sense, body, source.of(declared));
        checkOwners(new Condition.Comparison(null, body, null), objective.origin());
    }

    private void checkOwners(Condition condition, Origin origin) {
        for (Polynomial leaf : LeafMap.leaves(condition)) {
            budget.spend(leaf.terms().size());
            evaluator.ownership().check(leaf, origin, evaluator.variables().all());
        }
    }

    private void constraints(Constraint declared) {
        Origin origin = source.of(declared);
        evaluator.stepEstimate().require(declared.getIndexing());
        List<Bindings> instances = evaluator.loops().list(declared.getIndexing(), Bindings.NONE);
        evaluator.stepEstimate().require(instances, declared.getBody());
        constraintAxes.put(declared.getName(), axes(instances));
        for (Bindings bindings : instances) {
            if (declared.getOwner() != null) {
                // The place must exist, but it does not change what the constraint means.
                evaluator.ownership().owners(declared.getOwner(), bindings);
            }
            add(
                    Family.name(declared.getName(), bindings.values()),
                    evaluator.as(declared.getBody(), bindings, Logic::requireCondition),
                    origin);
        }
    }

    private void add(String name, Value condition, Origin origin) {
        List<Value> parts = new ArrayList<>();
        for (Value part : condition instanceof Joint joint ? joint.parts() : List.of(condition)) {
            if (part instanceof Relations relations) {
                relations.all().forEach(relation -> parts.add(new Relations(List.of(relation))));
            } else {
                parts.add(part);
            }
        }
        for (int k = 0; k < parts.size(); k++) {
            addPart(parts.size() == 1 ? name : name + "." + (k + 1), parts.get(k), origin);
        }
    }

    private void addPart(String name, Value condition, Origin origin) {
        if (condition instanceof Predicated predicated) {
            constraints.add(predicated.formula().constraint(name, origin));
        } else if (condition instanceof Relations relations) {
            add(name, relations.all().get(0), origin);
        } else if (condition instanceof Cases cases) {
            constraints.add(new org.treelift.problem.Statement(name, cases.condition(), origin));
            checkOwners(cases.condition(), origin);
        } else if (!condition.truth()) {
            // The data alone refutes it. The model is well formed and infeasible, and this row says where.
            constraints.add(new Row(name, Rational.ONE, Polynomial.ZERO, null, origin));
        }
    }

    private void add(String name, Relation relation, Origin origin) {
        budget.keep(relation.body().terms().size());
        constraints.add(new Row(name, relation.lower(), relation.body(), relation.upper(), origin));
        evaluator
                .ownership()
                .check(relation.body(), origin, evaluator.variables().all());
    }
}

package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Combination;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Conditional;
import org.treelift.language.npo.Conjunction;
import org.treelift.language.npo.Disjunction;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.ListLiteral;
import org.treelift.language.npo.Membership;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Negation;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Power;
import org.treelift.language.npo.Product;
import org.treelift.language.npo.Range;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Selection;
import org.treelift.language.npo.SetLiteral;
import org.treelift.language.npo.Signed;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Sum;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Budget;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Measures;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.Value.Tuple;
import org.treelift.language.value.ValueSet;

/** Evaluates expressions, and gives each fault the place of the innermost one that it passes through. */
final class Evaluator {
    private final Source source;
    private final Catalog catalog;
    private final Budget budget;
    private final Loops loops;
    private final StepEstimate stepEstimate;
    private final Definitions definitions;
    private final Ownership ownership;
    private final Variables variables;

    private final Logic logic;
    private final Lookups lookups;
    private final Measures measures;
    private final DeclaredUnits units;
    private final boolean hasUnits;
    private final Calls calls;
    private final Operators operators;
    private final SetOperations sets;
    private final Map<NumberLiteral, Value> literals = new HashMap<>();
    private final Map<Expression, Origin> origins = new HashMap<>();
    private final Observations observations = new Observations();
    private int depth;

    Evaluator(Model model, Source source, Catalog catalog, Findings findings, Budget budget) {
        this.source = source;
        this.catalog = catalog;
        this.budget = budget;
        loops = new Loops(this, budget, source);
        stepEstimate = new StepEstimate(this, budget);
        definitions = new Definitions(this, budget, source);
        ownership = new Ownership(this, catalog, findings, budget);
        variables = new Variables(this, ownership, source, findings);
        Arithmetic arithmetic = new Arithmetic(variables.all()::get, budget);
        measures = new Measures(arithmetic);
        units = new DeclaredUnits(source);
        hasUnits = Names.parts(model, EObject.class).stream().anyMatch(part -> DeclaredUnits.text(part) != null);
        logic = new Logic(arithmetic);
        lookups = new Lookups(this, catalog, definitions, variables);
        Functions functions = new Functions(catalog, arithmetic, measures, logic);
        calls = new Calls(this, catalog, functions);
        operators = new Operators(this, arithmetic, logic, loops, functions);
        sets = new SetOperations(this, budget);
    }

    Source source() {
        return source;
    }

    Budget budget() {
        return budget;
    }

    Observations observations() {
        return observations;
    }

    Loops loops() {
        return loops;
    }

    StepEstimate stepEstimate() {
        return stepEstimate;
    }

    Logic logic() {
        return logic;
    }

    Measures measures() {
        return measures;
    }

    DeclaredUnits units() {
        return units;
    }

    /** Whether the model declares any unit itself. */
    boolean hasUnits() {
        return hasUnits;
    }

    Definitions definitions() {
        return definitions;
    }

    Ownership ownership() {
        return ownership;
    }

    Variables variables() {
        return variables;
    }

    Value evaluate(Expression expression, Bindings bindings) {
        depth++;
        try {
            if (depth > Limits.RECURSION) {
                throw Code.RECURSION_TOO_DEEP.fault(
                        "definitions refer to one another more than " + Limits.RECURSION + " expressions deep",
                        "let a recursion run from the first index upwards, in a 'param'");
            }
            budget.spend(1);
            return dispatch(expression, bindings);
        } catch (Fault fault) {
            throw place(fault, expression, bindings);
        } finally {
            depth--;
        }
    }

    /** Evaluates and converts, with a failed conversion reported at the expression. */
    <T> T as(Expression expression, Bindings bindings, Function<Value, T> conversion) {
        Value value = evaluate(expression, bindings);
        try {
            return conversion.apply(value);
        } catch (Fault fault) {
            throw place(fault, expression, bindings);
        }
    }

    /** Evaluates, in the unit that {@code owner} declares, if it has one. */
    Value given(EObject owner, Expression expression, Bindings bindings) {
        Unit unit = units.of(owner);
        return as(expression, bindings, value -> measures.give(value, unit));
    }

    /** Evaluates where an element of {@code domain} is expected. */
    Value element(Expression expression, Bindings bindings, @Nullable ValueSet domain) {
        String name = domain instanceof DataTable ? lookups.bareName(expression) : null;
        Value row = name != null && domain instanceof DataTable table ? table.named(name) : null;
        return row != null ? row : evaluate(expression, bindings);
    }

    /** Evaluates where a vertex is expected. */
    Value vertex(Expression expression, Bindings bindings) {
        String name = lookups.bareName(expression);
        Value row = name == null ? null : catalog.graph().named(name);
        return row != null ? row : evaluate(expression, bindings);
    }

    static @Nullable ValueSet tableOf(Value value) {
        return value instanceof TableRow row ? row.table() : null;
    }

    Family family(Symbol declaration) {
        try {
            stepEstimate.require(Names.indexing(declaration));
            return new Family(declaration.getName(), loops.list(Names.indexing(declaration), Bindings.NONE));
        } catch (Fault fault) {
            throw fault.at(source.of(declaration));
        }
    }

    Fault place(Fault fault, Expression expression, Bindings bindings) {
        if (fault.isPlaced()) {
            return fault;
        }
        Fault named = fault.is(Code.NOT_POLYNOMIAL)
                ? Code.NOT_POLYNOMIAL.fault(
                        Source.quote(expression) + " " + fault.getMessage(),
                        fault.diagnostic().hint())
                : fault;
        boolean general =
                fault.is(Code.UNKNOWN_NAME) || fault.is(Code.UNKNOWN_ATTRIBUTE) || fault.is(Code.UNKNOWN_FUNCTION);
        return named.at(source.of(expression), general ? "" : bindings.context());
    }

    private Value dispatch(Expression expression, Bindings bindings) {
        return switch (expression.eClass().getClassifierID()) {
            case NpoPackage.REFERENCE -> lookups.reference((Reference) expression, bindings);
            case NpoPackage.SUBSCRIPT -> lookups.subscript((Subscript) expression, bindings);
            case NpoPackage.ATTRIBUTE -> lookups.attribute((Attribute) expression, bindings);
            case NpoPackage.SUM -> operators.sum((Sum) expression, bindings);
            case NpoPackage.PRODUCT -> operators.product((Product) expression, bindings);
            case NpoPackage.AGGREGATE -> operators.aggregate((Aggregate) expression, bindings);
            case NpoPackage.COMPARISON -> operators.comparison((Comparison) expression, bindings);
            case NpoPackage.MEMBERSHIP -> operators.membership((Membership) expression, bindings);
            case NpoPackage.CONDITIONAL -> operators.conditional((Conditional) expression, bindings);
            case NpoPackage.CONJUNCTION ->
                operators.junction(((Conjunction) expression).getOperands(), false, bindings);
            case NpoPackage.DISJUNCTION -> operators.junction(((Disjunction) expression).getOperands(), true, bindings);
            case NpoPackage.NEGATION -> logic.not(evaluate(((Negation) expression).getOperand(), bindings));
            case NpoPackage.SIGNED -> signed((Signed) expression, bindings);
            case NpoPackage.POWER -> power((Power) expression, bindings);
            case NpoPackage.CALL -> calls.evaluate((Call) expression, bindings);
            case NpoPackage.NUMBER_LITERAL ->
                literals.computeIfAbsent(
                        (NumberLiteral) expression, literal -> new Num(Numbers.parse(literal.getText())));
            case NpoPackage.TEXT_LITERAL -> new Text(((TextLiteral) expression).getText());
            case NpoPackage.GROUP -> group((Group) expression, bindings);
            case NpoPackage.LIST_LITERAL -> new Sequence(all(((ListLiteral) expression).getElements(), bindings));
            case NpoPackage.SET_LITERAL -> set((SetLiteral) expression, bindings);
            case NpoPackage.COMBINATION -> sets.combine((Combination) expression, bindings);
            case NpoPackage.RANGE -> range((Range) expression, bindings);
            case NpoPackage.SELECTION -> selection(((Selection) expression).getIndexing(), bindings);
            default ->
                throw new IllegalStateException(
                        "no rule evaluates " + expression.eClass().getName());
        };
    }

    List<Value> all(List<Expression> expressions, Bindings bindings) {
        List<Value> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.add(evaluate(expression, bindings));
        }
        return values;
    }

    private Value group(Group group, Bindings bindings) {
        Value value = tuple(all(group.getElements(), bindings));
        return group.getUnit() == null ? value : measures.give(value, units.of(group));
    }

    private static Value tuple(List<Value> elements) {
        if (elements.size() > 1 && elements.stream().anyMatch(Tuple.class::isInstance)) {
            throw Code.TYPE_MISMATCH.fault("a tuple cannot contain a tuple", "write one flat tuple");
        }
        return elements.size() == 1 ? elements.get(0) : new Tuple(elements);
    }

    private Value signed(Signed signed, Bindings bindings) {
        Value operand = evaluate(signed.getOperand(), bindings);
        return signed.getSign().equals("-") ? measures.negate(operand) : operand;
    }

    private Value power(Power power, Bindings bindings) {
        return measures.power(
                evaluate(power.getBase(), bindings), evaluate(power.getExponent(), bindings), origin(power, bindings));
    }

    /** Where the solver's findings about an expression are shown. */
    Origin origin(Expression expression, Bindings bindings) {
        return origins.computeIfAbsent(bindings.place(expression), source::of);
    }

    /** A variable cannot be an element, so a name that is both a variable's and a vertex's means the vertex. */
    private Value set(SetLiteral set, Bindings bindings) {
        return ValueSet.Listed.checked(set.getElements().stream()
                .map(element -> element instanceof Reference name && Names.target(name) instanceof Variable
                        ? vertex(element, bindings)
                        : evaluate(element, bindings))
                .toList());
    }

    private Value range(Range range, Bindings bindings) {
        return new ValueSet.Interval(
                as(range.getFirst(), bindings, Value::integer), as(range.getLast(), bindings, Value::integer));
    }

    private Value selection(Indexing indexing, Bindings outer) {
        return new ValueSet.Listed(loops.list(indexing, outer).stream()
                .map(bindings ->
                        tuple(indexing.getBinders().stream().map(bindings::get).toList()))
                .toList());
    }
}

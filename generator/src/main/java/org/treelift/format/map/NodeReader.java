package org.treelift.format.map;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;

/** Reads the list of {@link NodeWriter}. A node may use only earlier ones, so there is no cycle. */
final class NodeReader {
    /** Verification walks an expression by recursion. The language stays well below this. */
    static final int MAX_DEPTH = 500;

    private record Node(Object value, int depth) {}

    private final MapInput in;
    private final int variables;
    private final List<Node> nodes = new ArrayList<>();

    NodeReader(MapInput in, int variables) {
        this.in = in;
        this.variables = variables;
    }

    void read() throws IOException {
        in.list(() -> nodes.add(in.object(this::node)));
    }

    static Elementary function(MapInput in) throws IOException {
        Elementary.Kind kind = Elementary.Kind.valueOf(in.key("function").text().toUpperCase(Locale.ROOT));
        return new Elementary(
                kind,
                in.key("exponent").rational(),
                kind == Elementary.Kind.PIECEWISE
                        ? new BrokenLine(
                                in.key("xs").list(in::rational), in.key("ys").list(in::rational))
                        : null);
    }

    Expression expression(int index) throws Damage {
        return get(Expression.class, index);
    }

    Condition condition(int index) throws Damage {
        return get(Condition.class, index);
    }

    private Node node() throws IOException {
        String kind = in.key("kind").text();
        List<Integer> operands = in.key("of").list(in::index);
        int depth = 0;
        for (int operand : operands) {
            depth = Math.max(depth, earlier(operand).depth + 1);
        }
        if (depth > MAX_DEPTH) {
            throw new Damage("an expression nests more than " + MAX_DEPTH + " operations");
        }
        int wanted = switch (kind) {
            case "polynomial" -> 0;
            case "call", "comparison", "not" -> 1;
            case "quotient" -> 2;
            case "choice", "if" -> 3;
            case "min", "max" -> Math.max(1, operands.size());
            default -> operands.size();
        };
        if (operands.size() != wanted) {
            throw new Damage("a node of the kind " + kind + " has " + operands.size() + " operands");
        }
        return new Node(value(kind, operands), depth);
    }

    private Object value(String kind, List<Integer> of) throws IOException {
        return switch (kind) {
            case "polynomial" -> PolynomialSection.read(in.key("terms"), variables);
            case "sum" -> new Expression.Addition(each(Expression.class, of));
            case "product" -> new Expression.Multiplication(each(Expression.class, of));
            case "quotient" -> new Expression.Division(expression(of.get(0)), expression(of.get(1)), Origin.NONE);
            case "call" -> expression(of.get(0)).apply(function(in));
            case "min", "max" -> new Expression.Extreme(kind.equals("max"), each(Expression.class, of));
            case "choice" -> condition(of.get(0)).choose(expression(of.get(1)), expression(of.get(2)));
            case "comparison" ->
                new Condition.Comparison(
                        in.key("lower").bound(),
                        expression(of.get(0)),
                        in.key("upper").bound());
            case "all" -> new Condition.All(each(Condition.class, of));
            case "any" -> new Condition.Any(each(Condition.class, of));
            case "not" -> new Condition.Not(condition(of.get(0)));
            case "if" -> condition(of.get(0)).choose(condition(of.get(1)), condition(of.get(2)));
            default -> throw new Damage("a node has the unknown kind " + kind);
        };
    }

    private <T> List<T> each(Class<T> type, List<Integer> indices) throws Damage {
        List<T> values = new ArrayList<>();
        for (int index : indices) {
            values.add(get(type, index));
        }
        return values;
    }

    private <T> T get(Class<T> type, int index) throws Damage {
        Object value = earlier(index).value;
        if (!type.isInstance(value)) {
            throw new Damage("node " + index + " is no " + type.getSimpleName().toLowerCase(Locale.ROOT));
        }
        return type.cast(value);
    }

    private Node earlier(int index) throws Damage {
        if (index < 0 || index >= nodes.size()) {
            throw new Damage("node " + index + " is used before it is defined");
        }
        return nodes.get(index);
    }
}

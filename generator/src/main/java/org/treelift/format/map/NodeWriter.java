package org.treelift.format.map;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;

/**
 * Numbers the nodes of expressions and conditions, operands first, and writes them as one list. A shared node is listed
 * once.
 */
final class NodeWriter extends Fold<Integer, Integer> {
    private record Node(String kind, List<Integer> operands, MapOutput.Content details, int depth) {}

    private final MapOutput out;
    private final List<Node> nodes = new ArrayList<>();

    NodeWriter(MapOutput out) {
        this.out = out;
    }

    /** Writes the nodes that have been numbered. */
    void write() throws IOException {
        out.list(
                nodes,
                node -> out.object(() -> {
                    out.key("kind").text(node.kind);
                    out.key("of").list(node.operands, operand -> out.integer(operand));
                    node.details.write();
                }));
    }

    static void write(MapOutput out, Elementary function) throws IOException {
        out.key("function").text(function.kind().name().toLowerCase(Locale.ROOT));
        out.key("exponent").rational(function.exponent());
        if (function.points() != null) {
            out.key("xs").list(function.points().xs(), out::rational);
            out.key("ys").list(function.points().ys(), out::rational);
        }
    }

    private int add(String kind, List<Integer> operands) {
        return add(kind, operands, () -> {});
    }

    private int add(String kind, List<Integer> operands, MapOutput.Content details) {
        int depth =
                operands.stream().mapToInt(k -> nodes.get(k).depth + 1).max().orElse(0);
        if (depth > NodeReader.MAX_DEPTH) {
            throw TreeliftException.limit(
                    "nesting-too-deep",
                    Origin.NONE,
                    "a map cannot hold an expression that nests more than " + NodeReader.MAX_DEPTH + " operations",
                    "name a part of it with a variable");
        }
        nodes.add(new Node(kind, operands, details, depth));
        return nodes.size() - 1;
    }

    private List<Integer> each(List<Expression> operands) {
        return operands.stream().map(this::of).toList();
    }

    private List<Integer> parts(List<Condition> parts) {
        return parts.stream().map(this::of).toList();
    }

    @Override
    protected Integer polynomial(Polynomial node) {
        return add("polynomial", List.of(), () -> PolynomialSection.write(out.key("terms"), node));
    }

    @Override
    protected Integer addition(Expression.Addition node) {
        return add("sum", each(node.summands()));
    }

    @Override
    protected Integer multiplication(Expression.Multiplication node) {
        return add("product", each(node.factors()));
    }

    @Override
    protected Integer division(Expression.Division node) {
        return add("quotient", List.of(of(node.dividend()), of(node.divisor())));
    }

    @Override
    protected Integer call(Expression.Call node) {
        return add("call", List.of(of(node.argument())), () -> write(out, node.function()));
    }

    @Override
    protected Integer extreme(Expression.Extreme node) {
        return add(node.greatest() ? "max" : "min", each(node.candidates()));
    }

    @Override
    protected Integer choice(Expression.Choice node) {
        return add("choice", List.of(of(node.test()), of(node.then()), of(node.otherwise())));
    }

    @Override
    protected Integer comparison(Condition.Comparison node) {
        return add("comparison", List.of(of(node.body())), () -> {
            out.key("lower").rational(node.lower());
            out.key("upper").rational(node.upper());
        });
    }

    @Override
    protected Integer all(Condition.All node) {
        return add("all", parts(node.parts()));
    }

    @Override
    protected Integer any(Condition.Any node) {
        return add("any", parts(node.parts()));
    }

    @Override
    protected Integer not(Condition.Not node) {
        return add("not", List.of(of(node.operand())));
    }

    @Override
    protected Integer branch(Condition.If node) {
        return add("if", parts(List.of(node.test(), node.then(), node.otherwise())));
    }
}

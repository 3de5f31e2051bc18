package org.treelift.language.elaboration;

import com.google.common.primitives.Ints;
import java.util.List;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Value;
import org.treelift.problem.Method;
import org.treelift.problem.Options;

/** Reads the {@code option} statements. */
final class ModelOptions {
    private static final List<String> KEYS = List.of("epsilon", "gap", "bits", "method");

    private final Evaluator evaluator;
    private Options options = Options.NONE;

    ModelOptions(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    Options options() {
        return options;
    }

    void read(Option option) {
        Expression value = option.getValue();
        Method method = options.method();
        Double epsilon = options.epsilon();
        Integer bits = options.bits();
        Double gap = options.gap();
        try {
            options = switch (option.getKey()) {
                case "method" -> new Options(method(value), epsilon, bits, gap);
                case "epsilon" -> new Options(method, number(value), bits, gap);
                case "bits" ->
                    new Options(
                            method,
                            epsilon,
                            Ints.saturatedCast(evaluator.as(value, Bindings.NONE, Value::integer)),
                            gap);
                case "gap" -> new Options(method, epsilon, bits, number(value));
                default ->
                    throw Code.UNKNOWN_OPTION.fault(
                            "there is no option '" + option.getKey() + "'",
                            Spelling.hint(option.getKey(), KEYS, "the options are " + String.join(", ", KEYS)));
            };
        } catch (IllegalArgumentException e) {
            throw Code.BAD_OPTION
                    .fault(String.valueOf(e.getMessage()), "")
                    .at(evaluator.source().of(value));
        }
    }

    private double number(Expression value) {
        return evaluator.as(value, Bindings.NONE, Value::number).doubleValue();
    }

    private static Method method(Expression value) {
        return switch (value instanceof TextLiteral text
                ? text.getText()
                : value instanceof Reference ? Names.of(value) : "") {
            case "pieces" -> Method.PIECES;
            case "cells" -> Method.CELLS;
            case "grid" -> Method.GRID;
            default -> throw new IllegalArgumentException("the method must be pieces, cells or grid");
        };
    }
}

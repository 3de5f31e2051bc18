package org.treelift.format.npo;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.format.Uses;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** Spells expressions and conditions. A line feed in a phrase marks a place where its line may be broken. */
final class Phrases extends Fold<Phrases.Phrase, Phrases.Phrase> {
    /** The functions that the language has no name for. Their formulas may use the argument more than once. */
    private static final Set<Elementary.Kind> SPELT_OUT = EnumSet.of(
            Elementary.Kind.SIGNED_POWER,
            Elementary.Kind.X_LOG_X,
            Elementary.Kind.LOGISTIC,
            Elementary.Kind.ASINH,
            Elementary.Kind.LOG_MEAN);

    /** A long sum is written in groups of this many terms. */
    private static final int TERMS_PER_GROUP = 500;

    /** A phrase gets a name at this depth, well before its brackets pass the language's limit. */
    private static final int MAX_DEPTH = 30;

    /** How tightly a phrase holds together, loosest first. */
    enum Binding {
        CASES,
        COMPARISON,
        SUM,
        PRODUCT,
        ATOM
    }

    record Phrase(String text, Binding binding, int depth) {
        String as(Binding least) {
            return binding.compareTo(least) >= 0 ? text : "(" + text + ")";
        }
    }

    private final List<String> variables;
    private final Uses uses;
    private final UnaryOperator<String> definer;

    /** @param definer defines a name for a text, and returns it */
    Phrases(List<String> variables, Uses uses, UnaryOperator<String> definer) {
        this.variables = variables;
        this.uses = uses;
        this.definer = definer;
    }

    private Phrase phrase(Object node, String text, Binding binding, List<Phrase> operands) {
        Phrase phrase = new Phrase(
                text,
                binding,
                1 + operands.stream().mapToInt(Phrase::depth).max().orElse(0));
        return uses.isShared(node) || phrase.depth >= MAX_DEPTH ? named(phrase) : phrase;
    }

    private Phrase named(Phrase phrase) {
        return phrase.depth == 0 ? phrase : new Phrase(definer.apply(phrase.text), Binding.ATOM, 0);
    }

    private List<Phrase> each(List<Expression> operands) {
        return operands.stream().map(this::of).toList();
    }

    private static String join(List<Phrase> phrases, Binding least, String separator, String ofNone) {
        return phrases.isEmpty()
                ? ofNone
                : phrases.stream().map(phrase -> phrase.as(least)).collect(Collectors.joining(separator));
    }

    @Override
    protected Phrase polynomial(Polynomial node) {
        List<Polynomial.Term> terms = node.terms();
        String text = text(node);
        if (terms.size() > 1) {
            return phrase(node, text, Binding.SUM, List.of());
        }
        return new Phrase(text, text.matches("[\\w.]+") ? Binding.ATOM : Binding.PRODUCT, 0);
    }

    String text(Polynomial polynomial) {
        List<Polynomial.Term> terms = polynomial.terms();
        if (terms.size() <= TERMS_PER_GROUP) {
            return sum(terms);
        }
        List<String> groups = new ArrayList<>();
        for (int k = 0; k < terms.size(); k += TERMS_PER_GROUP) {
            groups.add("(" + sum(terms.subList(k, Math.min(terms.size(), k + TERMS_PER_GROUP))) + ")");
        }
        return String.join(" + ", groups);
    }

    private String sum(List<Polynomial.Term> terms) {
        StringBuilder text = new StringBuilder();
        for (Polynomial.Term term : terms) {
            boolean negative = term.coefficient().signum() < 0;
            text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? "\n - " : "\n + "));
            text.append(product(term.coefficient().abs(), term.monomial()));
        }
        return terms.isEmpty() ? "0" : text.toString();
    }

    private String product(Rational size, Monomial monomial) {
        List<String> factors = new ArrayList<>();
        if (monomial.size() == 0 || !size.equals(Rational.ONE)) {
            factors.add(size.toString());
        }
        for (int k = 0; k < monomial.size(); k++) {
            factors.add(variables.get(monomial.variable(k)) + (monomial.power(k) == 1 ? "" : "^" + monomial.power(k)));
        }
        return String.join("*", factors);
    }

    @Override
    protected Phrase addition(Expression.Addition node) {
        List<Phrase> summands = each(node.summands());
        // Before any summand, "+ -" and "-" mean the same.
        return phrase(node, join(summands, Binding.SUM, "\n + ", "0").replace(" + -", " - "), Binding.SUM, summands);
    }

    @Override
    protected Phrase multiplication(Expression.Multiplication node) {
        List<Phrase> factors = each(node.factors());
        String text = join(factors, Binding.PRODUCT, "*", "1");
        return phrase(
                node, text.startsWith("-1*") ? "-" + text.substring("-1*".length()) : text, Binding.PRODUCT, factors);
    }

    @Override
    protected Phrase division(Expression.Division node) {
        Phrase above = of(node.dividend());
        Phrase below = of(node.divisor());
        return phrase(
                node, above.as(Binding.PRODUCT) + "/" + below.as(Binding.ATOM), Binding.PRODUCT, List.of(above, below));
    }

    @Override
    protected Phrase call(Expression.Call node) {
        Elementary function = node.function();
        Elementary.Kind kind = function.kind();
        boolean twice = SPELT_OUT.contains(kind);
        Phrase u = twice ? named(of(node.argument())) : of(node.argument());
        if (function.points() != null) {
            return phrase(
                    node,
                    "piecewise(%s,\n %s,\n %s)"
                            .formatted(
                                    u.as(Binding.SUM),
                                    function.points().xs(),
                                    function.points().ys()),
                    Binding.ATOM,
                    List.of(u));
        }
        if (!twice && (kind != Elementary.Kind.POWER || function.equals(Elementary.SQRT))) {
            return phrase(node, function.label() + "(" + u.text + ")", Binding.ATOM, List.of(u));
        }
        String text = switch (kind) {
            case SIGNED_POWER ->
                u.as(Binding.PRODUCT) + "*abs(" + u.text + ")"
                        + raisedTo(function.exponent().subtract(Rational.ONE));
            case X_LOG_X -> u.as(Binding.PRODUCT) + "*log(" + u.text + ")";
            case LOGISTIC -> "1/(1 + exp(-%s))".formatted(u.as(Binding.ATOM));
            case ASINH -> "log(%1$s + sqrt(%1$s^2 + 1))".formatted(u.as(Binding.ATOM));
            case LOG_MEAN ->
                "(if %1$s == 0.5 then 0.5 else (2*%1$s - 1)/log(%1$s/(1 - %1$s)))".formatted(u.as(Binding.ATOM));
            default -> u.as(Binding.ATOM) + raisedTo(function.exponent());
        };
        return phrase(node, text, Binding.PRODUCT, List.of(u));
    }

    private String raisedTo(Rational exponent) {
        return exponent.equals(Rational.ONE)
                ? ""
                : "^" + of(Polynomial.constant(exponent)).as(Binding.ATOM);
    }

    @Override
    protected Phrase extreme(Expression.Extreme node) {
        List<Phrase> candidates = each(node.candidates());
        String text = join(candidates, Binding.SUM, ",\n ", "");
        // Of one argument the language would expect a set.
        String name = candidates.size() == 1 ? "" : node.greatest() ? "max" : "min";
        return phrase(node, name + "(" + text + ")", Binding.ATOM, candidates);
    }

    @Override
    protected Phrase choice(Expression.Choice node) {
        return cases(node, of(node.test()), of(node.then()), of(node.otherwise()));
    }

    @Override
    protected Phrase branch(Condition.If node) {
        return cases(node, of(node.test()), of(node.then()), of(node.otherwise()));
    }

    private Phrase cases(Object node, Phrase test, Phrase then, Phrase otherwise) {
        String text = "if " + test.as(Binding.COMPARISON) + "\n then " + then.as(Binding.COMPARISON) + "\n else "
                + otherwise.as(Binding.SUM);
        return phrase(node, text, Binding.CASES, List.of(test, then, otherwise));
    }

    @Override
    protected Phrase comparison(Condition.Comparison node) {
        Phrase body = of(node.body());
        return phrase(
                node, between(node.lower(), body.as(Binding.SUM), node.upper()), Binding.COMPARISON, List.of(body));
    }

    /** With no side it still says that the body is defined. */
    static String between(@Nullable Rational lower, String body, @Nullable Rational upper) {
        if (upper == null) {
            return lower == null ? "0*(" + body + ") <= 0" : body + " >= " + lower;
        }
        return upper.equals(lower)
                ? body + " == " + upper
                : (lower == null ? "" : lower + " <= ") + body + " <= " + upper;
    }

    @Override
    protected Phrase all(Condition.All node) {
        return junction(node, node.parts(), "\n and ", "0 == 0");
    }

    @Override
    protected Phrase any(Condition.Any node) {
        return junction(node, node.parts(), "\n or ", "0 == 1");
    }

    private Phrase junction(Condition node, List<Condition> conditions, String separator, String ofNone) {
        List<Phrase> parts = conditions.stream().map(this::of).toList();
        return phrase(node, join(parts, Binding.COMPARISON, separator, ofNone), Binding.CASES, parts);
    }

    @Override
    protected Phrase not(Condition.Not node) {
        Phrase operand = of(node.operand());
        return phrase(node, "not " + operand.as(Binding.ATOM), Binding.CASES, List.of(operand));
    }
}

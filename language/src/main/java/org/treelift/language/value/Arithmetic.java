package org.treelift.language.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Opaque;
import org.treelift.language.value.Value.Poly;
import org.treelift.language.value.Value.Predicated;
import org.treelift.language.value.Value.Relations;
import org.treelift.language.value.Value.Truth;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** Sums, products and powers of values. A result is a number if it can be, else a polynomial, else a formula. */
public final class Arithmetic {
    /** A fraction up to this long is reduced too quickly to count. */
    private static final int LONG_FRACTION_BITS = 1024;

    /** Reducing a long fraction counts as the square of its length over this many steps. */
    private static final int SQUARED_BITS_PER_STEP = 256;

    /** A shorter sum ends soon, so its coefficients can wait to be checked. */
    private static final int LONG_SUM = 1024;

    private static final String EXPANSION_HINT = "name the inner sum with a variable and an equation";

    private final IntFunction<Variable> variables;
    private final Budget budget;

    public Arithmetic(IntFunction<Variable> variables, Budget budget) {
        this.variables = variables;
        this.budget = budget;
    }

    /** A sum in progress, which takes time n log n in its terms. */
    public final class Total {
        private final Polynomial.Sum terms = new Polynomial.Sum();
        private final List<Formula> formulas = new ArrayList<>();
        private Rational constant = Rational.ZERO;
        private int summands;

        public void add(Value value) {
            if (value instanceof Poly poly) {
                add(poly.polynomial());
            } else if (value instanceof Opaque opaque) {
                formulas.add(opaque.formula());
            } else {
                constant = checked(constant.add(operand(value)));
            }
        }

        private void add(Polynomial polynomial) {
            budget.spend(polynomial.terms().size());
            terms.add(polynomial);
            // Like terms merge unseen, so their coefficients are checked each time the count doubles.
            if (++summands >= LONG_SUM && Integer.bitCount(summands) == 1) {
                checked(terms.build());
            }
            if (terms.size() > 2 * Limits.TERMS) {
                throw tooManyTerms();
            }
        }

        public Value value() {
            Value rest = summands == 0
                    ? new Num(constant)
                    : checked(terms.add(constant, Monomial.ONE).build());
            if (formulas.isEmpty()) {
                return rest;
            }
            formulas.add(
                    formula(
                            rest,
                            "a real variable cannot share a constraint with a function of integers: name the function's value with an integer variable"));
            return new Opaque(Formula.apply(formulas, values -> values.stream().reduce(Rational.ZERO, Rational::add)));
        }
    }

    public Total total() {
        return new Total();
    }

    public Value negate(Value value) {
        if (value instanceof Infinite infinite) {
            return new Infinite(-infinite.sign());
        }
        return multiply(Value.of(-1), value);
    }

    public Value multiply(Value left, Value right) {
        if (left instanceof Opaque || right instanceof Opaque) {
            return apply(
                    List.of(left, right),
                    "name the function's value with an integer variable",
                    values -> Numbers.checked(values.get(0).multiply(values.get(1))));
        }
        if (left instanceof Poly a && right instanceof Poly b) {
            return expand(a.polynomial(), b.polynomial());
        }
        if (left instanceof Poly poly) {
            budget.spend(poly.polynomial().terms().size());
            return checked(poly.polynomial().times(operand(right)));
        }
        return right instanceof Poly
                ? multiply(right, left)
                : new Num(checked(operand(left).multiply(operand(right))));
    }

    private Value expand(Polynomial left, Polynomial right) {
        long count = (long) left.terms().size() * right.terms().size();
        if (count > Limits.TERMS) {
            throw tooManyTerms();
        }
        requireDegree(left.degree() + right.degree());
        budget.spend(count);
        return checked(left.times(right));
    }

    public Value divide(Value dividend, Value divisor) {
        if (divisor.isData()) {
            return multiply(dividend, new Num(Numbers.divide(Rational.ONE, operand(divisor))));
        }
        return apply(
                List.of(dividend, divisor), Rewrites.QUOTIENT, values -> Numbers.divide(values.get(0), values.get(1)));
    }

    public Value power(Value base, Value exponent) {
        if (base instanceof Poly poly
                && exponent instanceof Num num
                && num.value().isInteger()
                && num.value().signum() >= 0) {
            requireDegree(num.value().doubleValue() * poly.polynomial().degree());
            if (poly.polynomial().degree() == 1) {
                // Each coefficient's own power is in the result, so one that is too long fails before the expansion.
                poly.polynomial().terms().forEach(term -> Numbers.power(term.coefficient(), num.value()));
            }
            Value power = num.value().signum() == 0 ? Value.of(1) : base;
            long produced = 0;
            for (long k = num.integer(); k > 1; k--) {
                produced += (long) polynomial(power).terms().size()
                        * poly.polynomial().terms().size();
                if (produced > Limits.TERMS) {
                    throw tooManyTerms();
                }
                power = multiply(power, base);
            }
            return power;
        }
        return apply(
                List.of(base, exponent),
                exponent instanceof Num num && !base.isData() ? Rewrites.ofPower(num.value()) : Rewrites.APPROXIMATION,
                values -> Numbers.power(values.get(0), values.get(1)));
    }

    /** A function of numbers: evaluated now on data, and left to the oracle on integer variables. */
    public Value apply(List<Value> operands, String rewrite, Function<List<Rational>, Rational> function) {
        if (operands.stream().allMatch(Value::isData)) {
            return new Num(
                    function.apply(operands.stream().map(Arithmetic::operand).toList()));
        }
        return new Opaque(Formula.apply(
                operands.stream().map(operand -> formula(operand, rewrite)).toList(), function));
    }

    /** The number as a formula. {@code rewrite} says what to do if it has a real variable. */
    Formula formula(Value value, String rewrite) {
        if (value instanceof Opaque opaque) {
            return opaque.formula();
        }
        Polynomial polynomial = polynomial(value);
        requireIntegers(polynomial, rewrite);
        return Formula.of(polynomial);
    }

    void requireIntegers(Polynomial polynomial, String rewrite) {
        budget.spend(polynomial.terms().size());
        for (int index : polynomial.variables()) {
            if (!variables.apply(index).integer()) {
                throw Code.NOT_POLYNOMIAL.fault(
                        "is not polynomial in the real variable "
                                + variables.apply(index).name(),
                        rewrite);
            }
        }
    }

    /** Whether the polynomial is a whole number at every point, as far as its coefficients show. */
    boolean isWhole(Polynomial polynomial) {
        return polynomial.terms().stream().allMatch(term -> term.coefficient().isInteger())
                && Arrays.stream(polynomial.variables())
                        .allMatch(index -> variables.apply(index).integer());
    }

    public static Polynomial polynomial(Value value) {
        if (value instanceof Opaque) {
            throw Code.NOT_POLYNOMIAL.fault("is not a polynomial", Rewrites.INTEGER_FUNCTION);
        }
        return value instanceof Poly poly ? poly.polynomial() : Polynomial.constant(operand(value));
    }

    private static Rational operand(Value value) {
        if (value instanceof Truth || value instanceof Relations || value instanceof Predicated) {
            throw Code.TYPE_MISMATCH.fault(
                    "expected a number, but this is " + value.describe(),
                    "to count it, write (if condition then 1 else 0)");
        }
        return value.number();
    }

    /** Reducing a fraction takes time quadratic in its length, so a long one counts as many steps. */
    private Rational checked(Rational number) {
        long bits = Numbers.checked(number).bits();
        if (bits > LONG_FRACTION_BITS && !number.isInteger()) {
            budget.spend(bits * bits / SQUARED_BITS_PER_STEP);
        }
        return number;
    }

    private Value checked(Polynomial polynomial) {
        if (polynomial.terms().size() > Limits.TERMS) {
            throw tooManyTerms();
        }
        polynomial.terms().forEach(term -> checked(term.coefficient()));
        return Value.of(polynomial);
    }

    private static void requireDegree(double degree) {
        if (degree > Limits.DEGREE) {
            throw Code.DEGREE_TOO_HIGH.fault(
                    "the degree of this expression passes " + Limits.DEGREE, "check the exponent");
        }
    }

    private static Fault tooManyTerms() {
        return Code.TOO_MANY_TERMS.fault(
                "this expression expands to more than " + Limits.TERMS + " terms", EXPANSION_HINT);
    }
}

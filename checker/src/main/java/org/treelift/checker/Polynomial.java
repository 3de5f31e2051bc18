package org.treelift.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A polynomial as the certificate states it: in the problem's variables, or in the t of some frame. */
final class Polynomial {
    record Term(Value coefficient, Monomial monomial) {}

    final List<Term> terms;
    final Monomial.Pool pool;
    private final @Nullable Box own;

    /** The last expansion, which the next steps mostly need again. */
    private Expansion expansion = new Expansion();

    private @Nullable Box expandedIn;
    private @Nullable Map<Integer, List<Integer>> places;

    /** {@code own} is the frame of its variables; null if they are the problem's. */
    Polynomial(List<Term> terms, @Nullable Box own, Monomial.Pool pool) {
        this.terms = terms;
        this.own = own;
        this.pool = pool;
        for (Term term : terms) {
            for (int j : term.monomial.variables) {
                Refusal.unless(own == null || own.radius(j) > 0, "a variable that is fixed in the frame has no t");
            }
        }
    }

    boolean isPlain() {
        return own == null;
    }

    /** Whether it is plain, and all its variables pass a test. */
    boolean readsOnly(IntPredicate allowed) {
        return isPlain() && places().keySet().stream().allMatch(allowed::test);
    }

    /** For each of its variables, the places of the terms that have it. */
    Map<Integer, List<Integer>> places() {
        if (places == null) {
            places = new HashMap<>();
            for (int k = 0; k < terms.size(); k++) {
                for (int j : terms.get(k).monomial.variables) {
                    places.computeIfAbsent(j, key -> new ArrayList<>()).add(k);
                }
            }
        }
        return places;
    }

    /** Term by term, given the ranges of the problem's variables. */
    Interval enclose(IntFunction<Interval> ranges) {
        Interval sum = Interval.ZERO;
        for (Term term : terms) {
            sum = sum.plus(enclose(term, ranges));
        }
        return sum;
    }

    Interval enclose(Term term, IntFunction<Interval> ranges) {
        return term.monomial.enclose(j -> inOwnFrame(j, ranges.apply(j))).times(term.coefficient.enclosure());
    }

    private Interval inOwnFrame(int j, Interval x) {
        return own == null ? x : x.plus(-own.centre(j)).over(own.radius(j));
    }

    /** In the t of a frame. It holds for the points of that frame. */
    Expansion expand(Box frame) {
        if (frame != expandedIn) {
            expansion = new Expansion();
            expandedIn = frame;
            for (Term term : terms) {
                if (frame == own) {
                    expansion.add(term.coefficient.enclosure(), term.monomial);
                } else if (term.monomial.divisors().isEmpty()) {
                    expansion.add(enclose(term, frame::range), pool.one);
                } else {
                    expand(term, frame);
                }
            }
        }
        return expansion;
    }

    /** Multiplies by one factor a + b·t at a time. The coefficients are in the order of the divisors. */
    private void expand(Term term, Box frame) {
        Monomial monomial = term.monomial;
        Interval[] parts = new Interval[monomial.divisors().size()];
        parts[0] = term.coefficient.enclosure();
        for (int k = 0, stride = 1; k < monomial.variables.length; stride *= monomial.powers[k++] + 1) {
            int j = monomial.variables[k];
            Interval a = inOwnFrame(j, Interval.of(frame.centre(j)));
            Interval b = own == null
                    ? Interval.of(frame.radius(j))
                    : Interval.of(frame.radius(j)).over(own.radius(j));
            for (int power = 1; power <= monomial.powers[k]; power++) {
                for (int d = (power + 1) * stride - 1; d >= 0; d--) {
                    Interval kept = d < power * stride ? parts[d].times(a) : Interval.ZERO;
                    parts[d] = d < stride ? kept : kept.plus(parts[d - stride].times(b));
                }
            }
        }
        for (int d = 0; d < parts.length; d++) {
            expansion.add(parts[d], monomial.divisors().get(d));
        }
    }

    /** Of a plain polynomial, in its own variables. */
    Exact exactly() {
        Refusal.unless(isPlain(), "a polynomial must be in the problem's variables here");
        Exact sum = new Exact();
        terms.forEach(term -> sum.add(term.coefficient.exactly(), term.monomial));
        return sum;
    }

    /** In the t of a frame. */
    Exact exactly(Box frame) {
        Exact sum = new Exact();
        for (Term term : terms) {
            Monomial monomial = term.monomial;
            Refusal.unless(
                    !monomial.divisors().isEmpty(), "the step fails in intervals, and has a term too large to expand");
            Exact product = new Exact().add(Fraction.ONE, pool.one);
            for (int k = 0; k < monomial.variables.length; k++) {
                Exact factor = variable(monomial.variables[k], frame);
                for (int power = 0; power < monomial.powers[k]; power++) {
                    product = product.times(factor);
                }
            }
            sum.add(term.coefficient.exactly(), product);
        }
        return sum;
    }

    private Exact variable(int j, Box frame) {
        Fraction centre = Fraction.of(own == null ? 0 : own.centre(j));
        Fraction radius = Fraction.of(own == null ? 1 : own.radius(j));
        return new Exact()
                .add(Fraction.of(frame.centre(j)).minus(centre).over(radius), pool.one)
                .add(Fraction.of(frame.radius(j)).over(radius), pool.power(j, 1));
    }
}

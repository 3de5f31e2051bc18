package org.treelift.language.elaboration;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Product;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Subscript;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Poly;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** What evaluation has met on its way, for the warnings that the text alone cannot give. */
public final class Observations {
    /** No angle in radians is meant to be so large. */
    private static final int LEAST_DEGREES = 10;

    private static final int FULL_TURN = 360;

    /** Bounds on an angle in degrees are mostly multiples of this. */
    private static final Rational ROUND_DEGREES = Rational.of(15);

    /** Of an angle, in the usual formulas. Any other factor may be the conversion. */
    private static final Set<Rational> MULTIPLES = Set.of(Rational.of(1, 2), Rational.ONE, Rational.of(2));

    private static final Pattern ANGLE = Pattern.compile("(?i)angle|theta|phi|delta|deg|^va\\b");

    private final Map<Indexing, Integer> turns = new HashMap<>();
    private final Map<Attribute, Set<DataTable>> reads = new HashMap<>();
    private final Map<Expression, Boolean> cancels = new LinkedHashMap<>();
    private final Map<Call, String> degrees = new LinkedHashMap<>();

    /** The most turns that one run of a loop has had; −1 if it never ran. */
    public int mostTurns(Indexing indexing) {
        return turns.getOrDefault(indexing, -1);
    }

    /** The tables that an attribute was read from; none if it was never evaluated. */
    public Set<DataTable> tablesRead(Attribute attribute) {
        return reads.getOrDefault(attribute, Set.of());
    }

    /** The sums and comparisons that have lost a term each time. */
    public Set<Expression> cancelling() {
        return Maps.filterValues(cancels, Boolean::booleanValue).keySet();
    }

    /** The calls of sin, cos and tan that seem to get degrees, with the evidence. */
    public Map<Call, String> inDegrees() {
        return degrees;
    }

    void ran(Indexing indexing, int count) {
        if (count > mostTurns(indexing)) {
            turns.put(indexing, count);
        }
    }

    void read(Attribute attribute, DataTable table) {
        reads.computeIfAbsent(attribute, unused -> new HashSet<>()).add(table);
    }

    /** Evaluates the plain terms of a sum or a comparison again, until the first time that no two of them cancel. */
    void watch(Expression whole, Function<Expression, Value> evaluate) {
        Boolean known = cancels.putIfAbsent(whole, false);
        if (known == null ? Summand.isWhole(whole) : known) {
            Map<List<Object>, Rational> totals = new HashMap<>();
            for (Summand summand : Summand.of(whole)) {
                Value value = isPlain(summand.expression()) ? evaluate.apply(summand.expression()) : null;
                if (value != null
                        && Measured.magnitudeOf(value) instanceof Poly poly
                        && poly.polynomial().terms().size() == 1) {
                    Polynomial.Term term = poly.polynomial().terms().get(0);
                    totals.merge(
                            List.of(term.monomial(), Measured.labelOf(value)),
                            summand.negated() ? term.coefficient().negate() : term.coefficient(),
                            Rational::add);
                }
            }
            cancels.put(whole, totals.containsValue(Rational.ZERO));
        }
    }

    /** Quick to evaluate, and with no sum of its own outside its indices. */
    private static boolean isPlain(Expression term) {
        return term instanceof Product product
                ? product.getOperands().stream()
                        .allMatch(factor ->
                                factor instanceof NumberLiteral || factor instanceof Attribute || isPlain(factor))
                : term instanceof Subscript
                        || (term instanceof Reference name
                                && Names.target(name) != null
                                && Names.indexing(Objects.requireNonNull(Names.target(name))) == null);
    }

    private static Stream<Polynomial.Term> terms(Value value) {
        return Measured.magnitudeOf(value) instanceof Poly poly
                ? poly.polynomial().withoutConstant().terms().stream()
                : Stream.empty();
    }

    void angle(Call call, Value argument, List<Variable> variables) {
        if (argument instanceof Num number && isStated(call.getArguments().get(0)) && isDegrees(number.value())) {
            degrees.putIfAbsent(call, "this angle is " + number.value());
        } else if (argument instanceof Poly poly && poly.polynomial().degree() == 1) {
            terms(poly)
                    .filter(term -> MULTIPLES.contains(term.coefficient().abs()))
                    .map(term -> variables.get(term.monomial().variable(0)))
                    .filter(Observations::spansDegrees)
                    .findFirst()
                    .ifPresent(angle -> degrees.putIfAbsent(
                            call, "%s runs from %s to %s".formatted(angle.name(), angle.min(), angle.max())));
        }
    }

    /** The sine of a counter, or of anything computed, is a common source of made-up data. */
    private static boolean isStated(Expression argument) {
        return argument instanceof Reference name
                ? !(Names.target(name) instanceof Binder index && index.getSet() != null)
                : argument instanceof NumberLiteral || argument instanceof Attribute || argument instanceof Subscript;
    }

    private static boolean isDegrees(Rational angle) {
        double size = Math.abs(angle.doubleValue());
        return angle.doubt() == 0 && size >= LEAST_DEGREES && size <= FULL_TURN;
    }

    private static boolean spansDegrees(Variable angle) {
        return !angle.integer()
                && angle.isBounded()
                && isDegrees(angle.min().abs().max(angle.max().abs()))
                && (ANGLE.matcher(angle.name()).find()
                        || Stream.of(angle.min(), angle.max())
                                .allMatch(end -> end.divide(ROUND_DEGREES).isInteger()));
    }
}

package org.treelift.language.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.value.Value.Cases;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Joint;
import org.treelift.language.value.Value.Nonlinear;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Opaque;
import org.treelift.language.value.Value.Poly;
import org.treelift.language.value.Value.Predicated;
import org.treelift.language.value.Value.Relations;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.Value.Truth;
import org.treelift.language.value.Value.Tuple;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/**
 * Comparisons and connectives. A condition stays a list of polynomial relations for as long as it can, because a
 * row can be propagated and split and an oracle cannot.
 */
public final class Logic {
    private static final int SHORT_SET = 16;

    private final Arithmetic arithmetic;
    private final Conditions written;

    private boolean openSets;

    public Logic(Arithmetic arithmetic) {
        this.arithmetic = arithmetic;
        written = new Conditions(arithmetic.shapes());
    }

    /** From now on, conditions are only judged at a point, so they may be strict on real variables. */
    public void allowOpenSets() {
        openSets = true;
    }

    /** The condition as the solver takes it. */
    public Condition form(Value condition) {
        return written.of(condition);
    }

    /** Rows that are named by whole numbers have the order of those. */
    public Value compare(Value left, Relator comparator, Value right) {
        boolean byName =
                (comparator == Relator.EQUAL || comparator == Relator.UNEQUAL) && left.isData() && right.isData();
        return byName ? relate(left, comparator, right) : relate(left.counted(), comparator, right.counted());
    }

    private Value relate(Value left, Relator comparator, Value right) {
        if (left instanceof Num a && right instanceof Num b) {
            return new Truth(comparator.holds(Inexact.compare(a.value(), b.value())));
        }
        if (left instanceof Infinite || right instanceof Infinite) {
            return comparator.holds(Integer.compare(infiniteSign(left), infiniteSign(right)))
                    ? defined(left instanceof Infinite ? right : left)
                    : new Truth(false);
        }
        if (isNumeric(left) && isNumeric(right)) {
            return left instanceof Num
                    ? compareNumeric(right, comparator.mirrored(), left)
                    : compareNumeric(left, comparator, right);
        }
        if (comparator == Relator.EQUAL || comparator == Relator.UNEQUAL) {
            Value same = same(left, right);
            return comparator == Relator.EQUAL ? same : not(same);
        }
        throw (isNumeric(left) ? right : left).mismatch("a number");
    }

    /** What remains of {@code log(x) <= inf}. */
    private Value defined(Value number) {
        return number instanceof Nonlinear nonlinear
                        && arithmetic.shapes().of(nonlinear.expression()).partial()
                ? new Cases(written.measured(new Condition.Comparison(null, nonlinear.expression(), null)))
                : new Truth(true);
    }

    public static boolean isNumeric(Value value) {
        return value instanceof Num || value instanceof Poly || value instanceof Opaque || value instanceof Nonlinear;
    }

    public static boolean isCondition(Value value) {
        return value instanceof Truth
                || value instanceof Relations
                || value instanceof Predicated
                || value instanceof Cases
                || value instanceof Joint;
    }

    private static int infiniteSign(Value value) {
        if (value instanceof Infinite infinite) {
            return infinite.sign();
        }
        if (!isNumeric(value)) {
            throw value.mismatch("a number");
        }
        return 0;
    }

    private Value compareNumeric(Value left, Relator comparator, Value right) {
        if (left instanceof Nonlinear nonlinear && right instanceof Num side) {
            return compareNonlinear(nonlinear, comparator, side.value());
        }
        Arithmetic.Total total = arithmetic.total();
        total.add(left);
        total.add(arithmetic.negate(right));
        Value difference = total.value();
        if (difference instanceof Num num) {
            return new Truth(comparator.holds(Inexact.compare(num.value(), Rational.ZERO)));
        }
        if (openSets && difference instanceof Poly poly && !arithmetic.suitsOracle(poly) && !comparator.holds(0)) {
            return new Cases(written.comparison(poly.polynomial(), comparator, Rational.ZERO));
        }
        if (difference instanceof Poly poly && comparator != Relator.UNEQUAL) {
            Polynomial body = poly.polynomial();
            return new Relations(
                    List.of(comparator.holds(0) ? Relation.of(body, comparator) : strict(body, comparator)));
        }
        if (difference instanceof Nonlinear nonlinear) {
            return compareNonlinear(nonlinear, comparator, Rational.ZERO);
        }
        arithmetic.requireOracle(difference, Rewrites.UNEQUAL);
        Formula<Expression> formula = Arithmetic.formula(difference);
        return new Predicated(Formula.apply(
                List.of(formula),
                values -> Formula.bit(comparator.holds(Inexact.compare(values.get(0), Rational.ZERO))),
                () -> written.comparison(formula.form(), comparator, Rational.ZERO)));
    }

    private Value compareNonlinear(Nonlinear body, Relator comparator, Rational side) {
        if (!comparator.holds(0) && !openSets) {
            Arithmetic.refuse(
                    arithmetic.real(body), comparator == Relator.UNEQUAL ? Rewrites.UNEQUAL : Rewrites.STRICT);
        }
        return new Cases(written.comparison(body.expression(), comparator, side));
    }

    /** Scaled to whole coefficients, a polynomial in integers that is not zero is at least 1 away from it. */
    private Relation strict(Polynomial difference, Relator comparator) {
        arithmetic.requireOracle(new Poly(difference), Rewrites.STRICT);
        if (difference.terms().stream().anyMatch(term -> term.coefficient().doubt() > 0)) {
            return beyondDoubt(difference, comparator);
        }
        Rational scale = Rational.ONE;
        for (Polynomial.Term term : difference.terms()) {
            scale = Numbers.checked(scale.multiply(
                    Rational.of(term.coefficient().multiply(scale).denominator())));
        }
        return comparator == Relator.LESS
                ? Relation.of(difference.times(scale).plus(1), Relator.AT_MOST)
                : Relation.of(difference.times(scale).plus(-1), Relator.AT_LEAST);
    }

    /** On rounded data, the sides differ only if they do so by more than the rounding. The row is then exact, and is not widened. */
    private Relation beyondDoubt(Polynomial difference, Relator comparator) {
        Polynomial.Sum exact = new Polynomial.Sum();
        difference.terms().forEach(term -> exact.add(term.coefficient().withDoubt(0), term.monomial()));
        double doubt = difference.evaluate(arithmetic::reach).doubt();
        boolean less = comparator == Relator.LESS;
        exact.add(Inexact.moved(Rational.ZERO, less ? doubt : -doubt).withDoubt(0), Monomial.ONE);
        return Relation.of(exact.build(), less ? Relator.AT_MOST : Relator.AT_LEAST);
    }

    private Value same(Value left, Value right) {
        if (left instanceof Tuple a
                && right instanceof Tuple b
                && a.elements().size() == b.elements().size()) {
            return all(IntStream.range(0, a.elements().size())
                    .mapToObj(k -> compare(
                            a.elements().get(k), Relator.EQUAL, b.elements().get(k)))
                    .toList());
        }
        if (left instanceof Truth a && right instanceof Truth b) {
            return new Truth(a.equals(b));
        }
        if (isCondition(left) && isCondition(right)) {
            Supplier<Condition> form = () -> {
                Condition second = written.of(right);
                return written.branches(List.of(written.of(left)), List.of(second, written.not(second)));
            };
            if (suitsOracle(left) && suitsOracle(right)) {
                return new Predicated(Formula.apply(
                        List.of(formula(left), formula(right)),
                        values -> Formula.bit(values.get(0).equals(values.get(1))),
                        form));
            }
            return onIntegers(form.get(), Rewrites.EQUIVALENCE);
        }
        requireComparable(left, right);
        requireComparable(right, left);
        return new Truth(left.key().equals(right.key()) && !ValueSet.conflict(left, right));
    }

    /** A comparison that could never hold, as of a vertex with an edge or with a misspelt name, is a slip. */
    private static void requireComparable(Value value, Value other) {
        boolean comparable =
                value instanceof Num || value instanceof Text || (value instanceof Tuple && other instanceof TableRow);
        if (value instanceof TableRow row) {
            DataTable table = row.table();
            if (other instanceof TableRow that) {
                comparable = table == that.table()
                        || (table.kind() != DataTable.Kind.ROW
                                && table.kind() == that.table().kind());
            } else {
                comparable = other.isData() && table.find(other) != null;
            }
        }
        if (!comparable) {
            throw Code.TYPE_MISMATCH.fault(
                    "cannot compare " + value.describe() + " with " + other.describe(),
                    "both sides must come from the same set");
        }
    }

    public Value member(Value element, ValueSet set) {
        if (element.isData()) {
            if (set.find(element) != null) {
                return new Truth(true);
            }
            requireSameKind(element, set);
            return new Truth(false);
        }
        if (set instanceof ValueSet.Interval range
                && element instanceof Poly poly
                && arithmetic.isWhole(poly.polynomial())) {
            return all(List.of(
                    compare(element, Relator.AT_LEAST, Value.of(range.first())),
                    compare(element, Relator.AT_MOST, Value.of(range.last()))));
        }
        return any(set.elements().stream()
                .map(each -> compare(element, Relator.EQUAL, each))
                .toList());
    }

    private static void requireSameKind(Value element, ValueSet set) {
        if (set instanceof ValueSet.Interval || set.size() == 0) {
            return;
        }
        Value sample = set.get(0);
        if (element instanceof TableRow) {
            // A short set was probably typed out, and may hold a misspelt name or a parameter that hides a row.
            (set.size() <= SHORT_SET ? set.elements() : List.of(sample))
                    .forEach(each -> requireComparable(element, each));
        } else if (arity(element) != arity(sample)) {
            throw element.mismatch("something like " + sample.label());
        }
    }

    private static int arity(Value value) {
        if (value instanceof TableRow row) {
            return row.parts().size();
        }
        return value instanceof Tuple tuple ? tuple.elements().size() : 1;
    }

    public Value not(Value condition) {
        if (condition instanceof Truth truth) {
            return new Truth(!truth.value());
        }
        if (!suitsOracle(condition)) {
            return onIntegers(written.not(written.of(condition)), Rewrites.NEGATION);
        }
        Formula<Condition> formula = formula(condition);
        if (condition instanceof Relations relations && relations.all().size() == 1) {
            Relation only = relations.all().get(0);
            if (only.lower() == null && only.upper() != null) {
                return compare(new Poly(only.body()), Relator.GREATER, new Num(only.upper()));
            }
            if (only.upper() == null && only.lower() != null) {
                return compare(new Poly(only.body()), Relator.LESS, new Num(only.lower()));
            }
        }
        return new Predicated(Formula.apply(
                List.of(formula), values -> Rational.ONE.subtract(values.get(0)), () -> written.not(formula.form())));
    }

    private Value onIntegers(Condition condition, String rewrite) {
        Arithmetic.refuse(openSets ? null : arithmetic.shapes().of(condition).real(), rewrite);
        return new Cases(condition);
    }

    public Value all(List<Value> conditions) {
        return junction(conditions, false);
    }

    public Value any(List<Value> conditions) {
        return junction(conditions, true);
    }

    /** "Or" if {@code decisive} is true, else "and". */
    public Value junction(List<Value> conditions, boolean decisive) {
        List<Value> open = new ArrayList<>();
        for (Value condition : conditions) {
            if (!(requireCondition(condition) instanceof Truth truth)) {
                open.add(condition);
            } else if (truth.value() == decisive) {
                return truth;
            }
        }
        if (open.size() <= 1) {
            return open.isEmpty() ? new Truth(!decisive) : open.get(0);
        }
        if (!decisive && open.stream().allMatch(Relations.class::isInstance)) {
            return joined(open);
        }
        if (open.stream().allMatch(this::suitsOracle)) {
            return new Predicated(Formula.junction(
                    open.stream().map(this::formula).toList(),
                    decisive,
                    () -> written.guarded(written.each(open), decisive)));
        }
        return decisive ? new Cases(written.junction(written.each(open), true)) : joint(open);
    }

    private Value joint(List<Value> conditions) {
        List<Value> parts = new ArrayList<>();
        for (Value condition : conditions) {
            for (Value part : condition instanceof Joint joint ? joint.parts() : List.of(condition)) {
                Value range = parts.isEmpty() ? null : range(parts.get(parts.size() - 1), part);
                if (range == null) {
                    parts.add(part);
                } else {
                    parts.set(parts.size() - 1, range);
                }
            }
            requireFew(parts.size());
        }
        return parts.size() == 1 ? parts.get(0) : new Joint(parts);
    }

    /** Both conditions as one, or null if they do not bound one expression from opposite sides. */
    @SuppressWarnings("ReferenceEquality") // Comparing by value would walk a shared subtree once for each use.
    private @Nullable Value range(Value first, Value second) {
        if (first instanceof Cases left
                && left.condition() instanceof Condition.Comparison a
                && second instanceof Cases right
                && right.condition() instanceof Condition.Comparison b
                && a.body() == b.body()) {
            if (a.upper() == null && b.lower() == null) {
                return new Cases(written.measured(new Condition.Comparison(a.lower(), a.body(), b.upper())));
            }
            if (a.lower() == null && b.upper() == null) {
                return new Cases(written.measured(new Condition.Comparison(b.lower(), a.body(), a.upper())));
            }
        }
        return null;
    }

    private static void requireFew(int comparisons) {
        if (comparisons > Limits.SET_SIZE) {
            throw Code.TOO_MANY_TERMS.fault("this condition joins more than " + Limits.SET_SIZE + " comparisons", "");
        }
    }

    private static Relations joined(List<Value> conditions) {
        List<Relation> joined = new ArrayList<>();
        for (Value condition : conditions) {
            for (Relation relation : ((Relations) condition).all()) {
                Relation merged =
                        joined.isEmpty() ? null : joined.get(joined.size() - 1).merged(relation);
                if (merged == null) {
                    joined.add(relation);
                } else {
                    joined.set(joined.size() - 1, merged);
                }
            }
            requireFew(joined.size());
        }
        return new Relations(joined);
    }

    /** A conditional whose conditions have variables. It has one more branch than conditions. */
    public Value choice(List<Value> conditions, List<Value> branches) {
        boolean onIntegers = conditions.stream().allMatch(this::suitsOracle);
        if (isCondition(branches.get(0))) {
            Supplier<Condition> form = () -> written.branches(written.each(conditions), written.each(branches));
            return onIntegers && branches.stream().allMatch(this::suitsOracle)
                    ? new Predicated(Formula.choice(formulas(conditions), formulas(branches), form))
                    : new Cases(form.get());
        }
        Supplier<Expression> form = () -> written.choice(
                written.each(conditions),
                branches.stream().map(Arithmetic::expression).toList());
        return onIntegers && branches.stream().allMatch(arithmetic::suitsOracle)
                ? new Opaque(Formula.choice(
                        formulas(conditions),
                        branches.stream().map(Arithmetic::formula).toList(),
                        form))
                : arithmetic.nonlinear(form.get());
    }

    /** Whether a list of rows is a positive semidefinite matrix. */
    public Value semidefinite(Value matrix) {
        if (!(matrix instanceof Sequence rows)) {
            throw matrix.mismatch("a square matrix such as [[a, b], [b, c]]");
        }
        int order = rows.elements().size();
        List<Value> entries = new ArrayList<>();
        for (Value row : rows.elements()) {
            if (!(row instanceof Sequence list) || list.elements().size() != order) {
                throw row.mismatch("each row of this square matrix to be a list of " + order);
            }
            entries.addAll(list.elements());
        }
        Value bit = arithmetic.applyToIntegers(
                "psd", entries, values -> Formula.bit(Semidefinite.test(order, values)), Rewrites.SEMIDEFINITE);
        return bit instanceof Opaque opaque
                ? new Predicated(Formula.apply(List.of(opaque.formula()), values -> values.get(0), () -> {
                    throw Arithmetic.oracleOnly("psd", Rewrites.INTEGER_CONDITION);
                }))
                : new Truth(bit.number().signum() != 0);
    }

    public static Value requireCondition(Value value) {
        if (!isCondition(value)) {
            throw Code.TYPE_MISMATCH.fault(
                    "expected a true-or-false condition, but this is " + value.describe(),
                    "compare it with something, using <=, >= or ==");
        }
        return value;
    }

    private boolean suitsOracle(Value condition) {
        if (requireCondition(condition) instanceof Relations relations) {
            return relations.all().stream().allMatch(relation -> arithmetic.suitsOracle(new Poly(relation.body())));
        }
        return condition instanceof Predicated || condition instanceof Truth;
    }

    private List<Formula<Condition>> formulas(List<Value> conditions) {
        return conditions.stream().map(this::formula).toList();
    }

    /** For a condition that {@link #suitsOracle}. */
    private Formula<Condition> formula(Value condition) {
        if (condition instanceof Relations relations) {
            return Formula.junction(
                    relations.all().stream().map(Formula::of).toList(), false, () -> written.of(relations));
        }
        return condition instanceof Predicated predicated ? predicated.formula() : Formula.of(condition.truth());
    }
}

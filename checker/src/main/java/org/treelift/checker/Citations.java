package org.treelift.checker;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The constraints of the problem and the facts that steps have added, by number. It reads what cites them. */
final class Citations {
    private static final int MAX_FACTORS = 16;

    private enum Kind {
        LOWER,
        UPPER,
        PLUS,
        MINUS,
        EVEN,
        SQUARE,
        POSITIVE,
        MATRIX,
        DECLARED
    }

    /** It holds at the points in question of a goal that lie in a box. */
    private record Fact(Constraint constraint, Goal goal, Box box) {
        boolean holdsIn(Case current) {
            return current.goal.isWithin(goal) && (box == goal.box || box.nextNarrower(current.box, 0) < 0);
        }
    }

    private final Input input;
    private final Problem problem;
    private final List<Constraint> given;
    private final Supplier<Case> current;
    private final Map<Integer, Fact> facts = new HashMap<>();
    private final Kind[] kinds = Kind.values();

    Citations(Input input, Problem problem, Supplier<Case> current) {
        this.input = input;
        this.problem = problem;
        given = problem.constraints();
        this.current = current;
    }

    void add(int number, Constraint constraint, Goal goal, Box box) {
        Refusal.unless(number >= given.size(), "a fact has the number of a constraint");
        Refusal.unless(
                facts.putIfAbsent(number, new Fact(constraint, goal, box)) == null, "the number of a fact is in use");
    }

    /** Wherever it lies. */
    Cover cover(int number) {
        Fact fact = facts.get(number);
        if (fact != null && fact.constraint instanceof Cover cover) {
            return cover;
        }
        throw new Refusal("there is no such cover");
    }

    void keepOnly(Set<Integer> numbers) {
        facts.forEach((number, fact) -> {
            if (!numbers.contains(number) && fact.constraint instanceof Cover cover) {
                cover.forget();
            }
        });
        facts.keySet().retainAll(numbers);
    }

    /** Reads a number, and returns what it stands for, provided that it holds in the current case. */
    <T extends Constraint> T cite(Class<T> kind) {
        return cite(input.count(), kind);
    }

    <T extends Constraint> T cite(int number, Class<T> kind) {
        Fact fact = facts.get(number);
        if (number >= given.size() && (fact == null || !fact.holdsIn(current.get()))) {
            throw new Refusal("fact " + number + " is not known to hold here");
        }
        Constraint constraint = fact == null ? given.get(number) : fact.constraint;
        Refusal.unless(kind.isInstance(constraint), "it cites a fact of another kind");
        return kind.cast(constraint);
    }

    Sum sum() {
        return new Sum(input.list(() -> {
            Sum.Product product = new Sum.Product(input.number(), input.list(this::factor));
            Refusal.unless(product.factors().size() <= MAX_FACTORS, "a product has too many factors");
            return product;
        }));
    }

    private Factor factor() {
        Case here = current.get();
        Kind kind = input.oneOf(kinds, false);
        return switch (kind) {
            case LOWER, UPPER -> {
                Constraint.Row row = cite(Constraint.Row.class);
                int sign = kind == Kind.LOWER ? 1 : -1;
                yield new Factor.Slack(row.body(), sign, row.side(sign));
            }
            case PLUS, MINUS, EVEN -> {
                Factor.Wall wall = new Factor.Wall(
                        kind == Kind.EVEN ? 0 : 1, kind == Kind.MINUS ? -1 : 1, input.monomial(), input.pool.one);
                Interval range = wall.monomial().enclose(here.frame::scaled).times(wall.sign());
                Refusal.unless(range.lower() >= -wall.constant(), "a factor of the frame may be negative");
                yield wall;
            }
            case SQUARE -> new Factor.Square(input.polynomial(here.frame));
            case POSITIVE -> {
                Polynomial polynomial = input.plain();
                Refusal.unless(polynomial.enclose(here.box::range).lower() >= 0, "a factor may be negative");
                yield new Factor.Slack(polynomial, 1, Value.ZERO);
            }
            case DECLARED -> {
                int j = input.below(problem.variables().size());
                int sign = input.sign();
                Polynomial x = new Polynomial(
                        List.of(new Polynomial.Term(Value.ONE, input.pool.power(j, 1))), null, input.pool);
                Problem.Variable variable = problem.variables().get(j);
                yield new Factor.Slack(x, sign, sign > 0 ? variable.lower() : variable.upper());
            }
            case MATRIX -> {
                Matrix matrix = cite(Matrix.class);
                yield new Factor.Slack(matrix.along(input.list(() -> vector(2 * matrix.size()))), 1, Value.ZERO);
            }
        };
    }

    private double[] vector(int length) {
        double[] vector = new double[length];
        Arrays.setAll(vector, k -> input.finite());
        return vector;
    }
}

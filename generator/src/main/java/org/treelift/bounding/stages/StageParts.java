package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.lift.splitting.Split;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.tables.Bag;

/** Deals the constraints and the terms of a problem out to the stages of a {@link Chain}. */
final class StageParts {
    private final Problem given;
    private final List<Variable> variables;
    private final List<Split.Link> links = new ArrayList<>();
    private final Box ranges;
    private final List<List<Constraint>> constraints;

    /** For each variable of the given problem, the first and the last stage that holds it. */
    private final int[] firsts;

    private final int[] lasts;

    StageParts(Problem given, int stages) {
        this.given = given;
        variables = new ArrayList<>(given.variables());
        ranges = Box.of(variables);
        constraints =
                Stream.<List<Constraint>>generate(ArrayList::new).limit(stages).toList();
        firsts = new int[variables.size()];
        lasts = new int[variables.size()];
        Arrays.fill(firsts, stages);
        Arrays.fill(lasts, -1);
    }

    /** Notes that a stage holds these variables. All of that comes before {@link #addAsRunningSum}. */
    void read(int stage, int[] scope) {
        for (int j : scope) {
            firsts[j] = Math.min(firsts[j], stage);
            lasts[j] = Math.max(lasts[j], stage);
        }
    }

    void add(int stage, Constraint constraint) {
        constraints.get(stage).add(constraint);
    }

    /** Each stage adds its terms to a new variable, and the last one checks the sides. */
    void addAsRunningSum(Row row) {
        List<Polynomial> shares = shares(row.body());
        Polynomial sum = Polynomial.ZERO;
        Interval range = new Interval();
        for (int t = 0; t < shares.size() - 1; t++) {
            Interval added = Interval.of(shares.get(t), ranges);
            // A checker adds each term to the sum so far.
            double room = Rounding.error(2.0 * shares.get(t).terms().size() + 2, Math.max(-range.lower, range.upper));
            range.set(
                    Rounding.addDown(range.lower, added.lower - room), Rounding.addUp(range.upper, added.upper + room));
            Polynomial next = Polynomial.variable(variables.size());
            links.add(new Split.Link(variables.size(), sum.plus(shares.get(t))));
            variables.add(new Variable(
                    row.name(), false, Rational.exactly(range.lower), Rational.exactly(range.upper), row.origin()));
            add(
                    t,
                    new Row(
                            row.name(),
                            Rational.ZERO,
                            sum.plus(shares.get(t)).minus(next),
                            Rational.ZERO,
                            row.origin()));
            sum = next;
        }
        add(shares.size() - 1, row.withBody(sum.plus(shares.get(shares.size() - 1))));
    }

    /** Each term goes to the first stage that holds all its variables. */
    private List<Polynomial> shares(Polynomial body) {
        List<Polynomial.Sum> sums =
                Stream.generate(Polynomial.Sum::new).limit(constraints.size()).toList();
        for (Polynomial.Term term : body.terms()) {
            int stage = Arrays.stream(term.monomial().variables())
                    .filter(j -> lasts[j] >= 0)
                    .map(j -> firsts[j])
                    .max()
                    .orElse(0);
            sums.get(stage).add(term.coefficient(), term.monomial());
        }
        return sums.stream().map(Polynomial.Sum::build).toList();
    }

    Chain chain() {
        Problem whole = given.withVariables(variables)
                .withConstraints(constraints.stream().flatMap(List::stream).toList());
        List<Polynomial> costs = shares(given.objective().minimand());
        List<Set<Integer>> held =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(costs.size()).toList();
        IntStream.range(0, firsts.length)
                .forEach(j -> IntStream.rangeClosed(firsts[j], lasts[j])
                        .forEach(t -> held.get(t).add(j)));
        List<Bag> bags = new ArrayList<>();
        for (int t = 0; t < costs.size(); t++) {
            Set<Integer> own = held.get(t);
            Stream.concat(
                            constraints.get(t).stream().map(Constraint::scope),
                            Stream.of(costs.get(t).variables()))
                    .flatMapToInt(Arrays::stream)
                    .forEach(own::add);
            bags.add(Bag.of(
                    whole, own.stream().mapToInt(Integer::intValue).toArray(), constraints.get(t), costs.get(t)));
        }
        return new Chain(new Split(whole, links, List.of(), new int[0]), bags);
    }
}

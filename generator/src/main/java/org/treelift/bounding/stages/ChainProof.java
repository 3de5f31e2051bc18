package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.treelift.lift.splitting.Split;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.proof.Claim;
import org.treelift.proof.Defined;
import org.treelift.proof.Form;
import org.treelift.proof.Ledger;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Log;
import org.treelift.proof.Terms;

/** The part of a certificate that ties the stages of a {@link Sweep} to the cost of the whole problem. */
final class ChainProof {
    private final Ledger.View view;
    private final List<StageProof> stages;

    /** The case of the search's one tuple. */
    private final int whole;

    /** The cost of all stages, and the fact that the objective less that is zero. */
    private final Defined total;

    private final int link;
    private double ceiling = Double.POSITIVE_INFINITY;

    /** The stages have their first arcs. */
    ChainProof(Ledger.View given, Split split, List<Stage> chain) {
        view = given.defining(split.links().stream().map(Split.Link::definition).toList());
        whole = view.ledger().number;
        proveSums(split);
        Polynomial objective = split.problem().objective().body();
        stages = chain.stream().map(stage -> stage.prove(view)).toList();
        Log log = view.log();
        int last = stages.size() - 1;
        for (int step = 0; step <= last; step++) {
            defineOnward(log, Side.BEFORE, last - step, last - step + 1);
            defineOnward(log, Side.AFTER, step, step - 1);
        }
        total = stages.get(0).onward[Side.BEFORE.index];
        link = log.visit(whole).sum(Rational.ZERO, log.plain().plus(objective).plus(-1, total), Rational.ZERO, sign -> {
            Terms terms = log.terms();
            stages.forEach(stage ->
                    terms.plus(sign, stage.cost().fact()).plus(sign, stage.onward[Side.BEFORE.index].fact()));
            return terms;
        });
        IntStream.rangeClosed(0, last).forEach(t -> proveTotal(log, t));
        log.flush();
        IntStream.rangeClosed(0, last)
                .forEach(t -> stages.get(t).open(chain.get(t).arcs.get(0), whole));
    }

    /** Gives each running sum its range, and proves the rows that the last ones stand in. */
    private void proveSums(Split split) {
        int first = split.modelVariables();
        Log log = view.visit(whole);
        List<Row> definitions = new ArrayList<>();
        for (Split.Link sum : split.links()) {
            int j = first + definitions.size();
            definitions.add(Lemmas.zero(sum.definition().minus(Polynomial.variable(j))));
            Box range = Box.of(List.of(split.problem().variable(j)));
            log.slab(
                    log.premise(definitions.get(j - first)).number(),
                    log.moves().add(j, 1, range.lower()[0]).add(j, -1, range.upper()[0]));
        }
        log.flush();
        Lemmas lemmas = view.lemmas();
        for (Row row : split.problem().rows()) {
            if (!lemmas.has(row)) {
                List<Row> used = new ArrayList<>();
                for (int j = last(row.body());
                        j >= first;
                        j = last(split.links().get(j - first).definition())) {
                    used.add(definitions.get(j - first));
                }
                lemmas.less(row, used);
            }
        }
    }

    private static int last(Polynomial sum) {
        return Arrays.stream(sum.variables()).max().orElse(-1);
    }

    private Form plusOnward(Form form, double coefficient, Side side, int t) {
        return t < 0 || t == stages.size() ? form : form.plus(coefficient, stages.get(t).onward[side.index]);
    }

    private void defineOnward(Log log, Side side, int t, int next) {
        stages.get(t).onward[side.index] =
                log.define(plusOnward(log.plain().plus(1, stages.get(t).cost()), 1, side, next));
    }

    private void proveTotal(Log log, int t) {
        StageProof stage = stages.get(t);
        Form rest = log.plain().plus(1, total).plus(-1, stage.cost());
        Terms terms = log.terms().plus(-1, stage.onward[Side.BEFORE.index].fact());
        if (t > 0) {
            terms.plus(1, stages.get(t - 1).total)
                    .plus(1, stages.get(t - 1).onward[Side.AFTER.index].fact());
        }
        stage.total = log.sum(
                new Claim(plusOnward(plusOnward(rest, -1, Side.AFTER, t - 1), -1, Side.BEFORE, t + 1), 0), terms);
    }

    void limit(double most) {
        if (most < ceiling) {
            ceiling = most;
            Log log = view.visit(whole);
            int fact = log.sum(
                    new Claim(log.plain().plus(-1, total), -most),
                    log.terms().plus(-1, log.limit(most)).plus(1, link));
            stages.forEach(stage -> stage.ceiling = fact);
            log.flush();
        }
    }

    /** By the arcs of stage t. */
    void bound(int t, double least) {
        Log log = view.log();
        int fact = stages.get(t).least(log, total, least);
        log.visit(whole).bound(least, log.terms().plus(1, link).plus(1, fact));
        log.flush();
    }

    /** Stage t has no arc left. */
    void refute(int t) {
        Log log = view.visit(whole);
        log.spread(stages.get(t).cover);
        log.flush();
    }

    void list(IntConsumer cases, IntConsumer facts) {
        facts.accept(link);
        stages.forEach(stage -> stage.list(cases, facts));
    }
}

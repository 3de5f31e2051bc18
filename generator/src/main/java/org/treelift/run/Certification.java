package org.treelift.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.format.text.AtomicFiles;
import org.treelift.local.Incumbent;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Rounding;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.flattening.Completion;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.presolve.ranges.Ranges;
import org.treelift.problem.Method;
import org.treelift.problem.Options;
import org.treelift.problem.Problem;
import org.treelift.problem.Source;
import org.treelift.problem.Variable;
import org.treelift.proof.Certificate;
import org.treelift.search.Goal;
import org.treelift.search.SearchLoop;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.solution.Verification;
import org.treelift.strategy.Brief;
import org.treelift.tables.Guarantee;

/**
 * From a model to its answer and a certificate of that answer's bound. It leaves out every step that the format has no rule for.
 * Only bounds that the model lacks may still come from such steps, and the certificate then lists them as assumptions.
 */
public final class Certification {
    /** The operations of the search for a first point, whose cost may bound the variables. */
    private static final long FIRST_EFFORT = 20_000_000;

    /** That cost is raised by this share, since the point is feasible only within a tolerance. */
    private static final double ROOM = 1e-2;

    /** Where nothing suggests a missing bound, it is assumed this many times as far out as the best point. */
    private static final double REACH = 1e3;

    private final Problem flat;
    private final CompilerSettings settings;
    private final double gap;
    private final Certificate certificate;
    private final Runnable commit;
    private final RootBox root;

    /** The flat problem, with finite bounds once it has them. */
    private volatile Problem declared;

    private final List<Diagnostic> notes = new ArrayList<>();
    private boolean searched;

    private Certification(Problem flat, CompilerSettings given, Certificate certificate, Runnable commit) {
        this.flat = flat;
        declared = flat;
        this.certificate = certificate;
        this.commit = commit;
        Double named = given.options().over(flat.options()).gap();
        gap = named != null ? named : flat.isDiscrete() ? Verdict.LEAST_GAP : Request.DEFAULT_GAP;
        settings = given.with(new Options(Method.CELLS, null, null, gap), given.parts())
                .reporting(this::finish);
        if (!given.refines(flat) || given.decomposition() != null) {
            notes.add(Diagnostic.warning(
                    "certificate-refines",
                    Origin.NONE,
                    "a certificate needs a search to a gap, so "
                            + (given.refines(flat) ? "the given decomposition" : "the fixed resolution")
                            + " is not used",
                    "give --gap to choose that gap"));
        }
        root = new RootBox(flat, certificate);
    }

    /** The problem that a certificate for this model states. */
    public static Problem flat(Problem model) {
        Preparation.requireValid(model);
        Problem flat = model.isPolynomial() && model.isDiscrete()
                ? model
                : Flattening.factored(model, Box.of(model.variables()));
        // A derived bound is not the model's own, which matters to its duals.
        return flat.source() != null || Ranges.areFinite(flat)
                ? flat
                : flat.withSource(new Source(model, List.of(), List.of()));
    }

    /** Throws as {@link Solve#run} does. The file is written for an infeasible model too, and else stays as it was. */
    public static Answer run(Problem model, CompilerSettings settings, boolean polish, Path file) {
        try (AtomicFiles files = new AtomicFiles()) {
            return Refutation.explaining(model, settings, remembering -> {
                Problem flat = flat(remembering);
                try (OutputStream out = files.open(file)) {
                    Certification run = new Certification(flat, settings, new Certificate(flat, out), files::commit);
                    return run.finish(Solve.answer(run.find(), model, run.settings, polish));
                } catch (IOException e) {
                    throw AtomicFiles.failure(file, e);
                } catch (UncheckedIOException e) {
                    throw AtomicFiles.failure(file, Objects.requireNonNull(e.getCause()));
                }
            });
        }
    }

    private Finding find() {
        settings.lastResort().accept(() -> finding(null, List.of()).answer());
        Finding found = root.isEmpty() || root.isFinite() ? search(flat) : withMissingBounds();
        if (found.bound() == Double.POSITIVE_INFINITY) {
            certificate.finish(null);
            commit.run();
            throw new Infeasible();
        }
        return found;
    }

    private Finding withMissingBounds() {
        BooleanSupplier stop = settings.budget().stop();
        try {
            Problem implied = Ranges.implied(flat, stop);
            Problem bounded = Ranges.areFinite(implied) ? implied : Ranges.sufficient(implied, stop);
            Finding found = Ranges.areFinite(bounded)
                    ? within(withFirstPoint(bounded))
                    : new OpenRanges(bounded, settings).search(this::within);
            if (searched) {
                return finding(found.known(), found.warnings());
            }
            return Double.isFinite(found.bound())
                    ? around(found.known(), found.bound()).with(found.warnings())
                    : finding(found.known(), found.warnings());
        } catch (Infeasible e) {
            return searched ? finding(null, List.of()) : around(null, Double.POSITIVE_INFINITY);
        }
    }

    private Problem withFirstPoint(Problem bounded) {
        Incumbent.Point best = new Trials(gap, settings.split(), settings.budget())
                .search(bounded, FIRST_EFFORT, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                .best();
        return startingAt(bounded, best == null ? null : best.coordinates());
    }

    private static Problem startingAt(Problem problem, double @Nullable [] point) {
        return point == null
                ? problem
                : problem.withStart(
                        IntStream.range(0, point.length).boxed().collect(Collectors.toMap(j -> j, j -> point[j])));
    }

    /** For a bound that has been found without a box. Only up to that is it true that no better point lies beyond this one. */
    private Finding around(double @Nullable [] point, double bound) {
        root.cap(bound);
        Box box = Box.empty(flat.variables().size());
        for (int j = 0; j < box.size(); j++) {
            Variable variable = flat.variable(j);
            double size = Stream.of(variable.lower(), variable.upper())
                    .filter(Objects::nonNull)
                    .mapToDouble(end -> end.abs().roundedUp())
                    .reduce(point == null ? REACH : Math.max(1, Math.abs(point[j])), Math::max);
            box.set(j, -REACH * Math.ceil(size), REACH * Math.ceil(size));
        }
        return within(box, startingAt(flat, point));
    }

    /** The problem has finite bounds that hold an optimum, and perhaps a feasible start. */
    private Finding within(Problem bounded) {
        return within(Box.of(bounded.variables()), bounded);
    }

    private Finding within(Box box, Problem started) {
        if (started.start().size() == box.size()) {
            Verification start = Verification.of(
                    flat,
                    IntStream.range(0, box.size())
                            .mapToDouble(j -> started.start().getOrDefault(j, 0.0))
                            .toArray());
            double cost = flat.objective().sense().orient(start.objective());
            if (start.isFeasible() && Double.isFinite(cost)) {
                root.limit(cost + Math.max(ROOM, 2 * gap) * Math.max(1, Math.abs(cost)));
            }
        }
        root.assume(box);
        return search(started);
    }

    /** In the root's box, from the start of a problem. */
    private Finding search(Problem started) {
        searched = true;
        Problem presolved = root.isEmpty()
                ? null
                : ProvedPresolve.of(flat, root, certificate, settings.budget().stop())
                        .orElse(null);
        if (presolved == null) {
            return finding(null, List.of());
        }
        declared = root.completed().withStart(started.start());

        Goal goal = new Goal(gap, settings.split(), null, settings.listener());
        SearchLoop loop = Brief.loop(
                declared,
                Rescaling.byPowersOfTwo(declared, presolved),
                goal,
                settings.parts().strategies(),
                settings.budget(),
                certificate);
        settings.lastResort().accept(() -> loop.answer(Method.CELLS));
        loop.run(search -> search.tuples() >= settings.maxColumns() || loop.proven() >= root.cap());
        List<Diagnostic> warnings =
                loop.warnings().isEmpty() ? loop.openGap().stream().toList() : loop.warnings();
        loop.dropSearches();
        return finding(loop.guarantee(false).incumbent(), warnings);
    }

    private Verdict verdict(double @Nullable [] point, double proven) {
        double cost = point == null
                ? Double.POSITIVE_INFINITY
                : flat.objective().sense().orient(Verification.of(flat, point).objective());
        double bound = Math.min(proven, cost);
        boolean closed = Ranges.areFinite(declared)
                && Double.isFinite(cost)
                && cost - bound <= gap * Math.max(1, Math.abs(cost));
        return new Verdict(declared, Method.CELLS, new Guarantee.Refined(gap, point, closed), bound);
    }

    private Finding finding(double @Nullable [] point, List<Diagnostic> warnings) {
        Verdict verdict = verdict(point, certificate.bound());
        if (verdict.bound() > Rounding.HUGE / 2 && Double.isFinite(verdict.bound())) {
            throw Verdict.overflow(flat.objective());
        }
        return new Finding(verdict, point, warnings);
    }

    /** Ends the file with an answer's point. The answer gets the file's bound, if it has claimed more. Any thread may call it. */
    private synchronized Answer finish(Answer answer) {
        double[] point = null;
        if (!answer.values().isEmpty()) {
            double[] own = answer.values().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            point = new Completion(flat).of(Arrays.copyOf(own, flat.variables().size()));
        }
        double proven = certificate.finish(point);
        commit.run();
        Double claimed = answer.bound();
        Answer kept = claimed == null || answer.sense().orient(claimed) <= proven
                ? answer
                : verdict(point, proven).onBest(null).with(answer.warnings());
        return root.assumed() == 0
                ? kept.with(notes)
                : kept.with(notes)
                        .with(
                                List.of(
                                        Diagnostic.note(
                                                "certificate-assumes",
                                                Origin.NONE,
                                                "the certificate takes " + root.assumed()
                                                        + " of the bounds that the model lacks for granted; declare them, and it will assume nothing")));
    }
}

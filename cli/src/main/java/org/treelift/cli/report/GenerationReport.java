package org.treelift.cli.report;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.Generation;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.tables.Guarantee;

/** What {@code generate} prints: the files, their size, and what their optimum means. */
public final class GenerationReport {
    public static final List<String> KEYS = List.of(
            "sense",
            "method",
            "anyObjective",
            "lpBound",
            "provenRows",
            "width",
            "bags",
            "columns",
            "rows",
            "nonzeros",
            "files");

    private GenerationReport() {}

    /** {@code cause} is reported only if the gap was not met. */
    public static Report of(Generation generation, Limit cause) {
        Limit limit = generation.status() == Status.LIMIT ? cause : null;
        return new Report(
                Outcome.of(generation.status()),
                summary(generation, limit).toString(),
                json(generation, limit),
                generation.warnings());
    }

    private static JsonObject json(Generation generation, @Nullable Limit limit) {
        boolean hasTables = generation.width() >= 0;
        JsonObject json = new JsonObject();
        Json.describeRun(json, generation.sense(), generation.method(), generation.guarantee());
        json.addProperty("anyObjective", generation.anyObjective());
        json.add("bound", Json.number(generation.bound()));
        json.add("lpBound", Json.number(generation.lpBound()));
        json.add("lpBoundWithoutProvenRows", Json.number(generation.lpBoundWithoutProvenRows()));
        json.addProperty("provenRows", generation.provenRows());
        json.add("objective", Json.number(generation.objective()));
        json.add("gap", Json.number(generation.gap()));
        json.addProperty("limit", limit == null ? null : Json.word(limit));
        json.addProperty("width", hasTables ? generation.width() : null);
        json.addProperty("bags", hasTables ? generation.bags() : null);
        json.addProperty("columns", generation.columns());
        json.addProperty("rows", generation.rows());
        json.addProperty("nonzeros", generation.nonzeros());
        JsonObject files = new JsonObject();
        files.addProperty("gb", Objects.toString(generation.gb(), null));
        files.addProperty("lp", Objects.toString(generation.lp(), null));
        files.addProperty("basis", Objects.toString(generation.basis(), null));
        files.addProperty("map", generation.map().toString());
        json.add("files", files);
        return json;
    }

    private static Summary summary(Generation generation, @Nullable Limit limit) {
        Path lp = generation.lp();
        Path gb = generation.gb();
        boolean pieces = generation.method() == Method.PIECES;
        String kin = pieces && !(generation.guarantee() instanceof Guarantee.Exact)
                ? ": a piecewise-linear relaxation" + (lp == null ? "" : ", at least as tight")
                : lp == null ? "" : " with the same optimum";
        Summary summary = new Summary()
                .add("Status", Outcome.of(generation.status()).status)
                .addLimit(limit)
                .add(
                        "Wrote",
                        (lp == null ? "" : lp + " (linear program)\n")
                                + (gb == null ? "" : gb + " (mixed-integer program" + kin + ")\n")
                                + (generation.basis() == null
                                        ? ""
                                        : generation.basis() + " (optimal basis of the LP)\n")
                                + generation.map() + " (for decode)")
                .add(
                        "Size",
                        Summary.count(generation.columns(), "column") + ", " + Summary.count(generation.rows(), "row")
                                + ", " + Summary.count(generation.nonzeros(), "nonzero"));
        if (generation.width() >= 0) {
            summary.add(
                    "Width",
                    generation.width() + ", in " + Summary.count(generation.bags(), "bag")
                            + (generation.guarantee() instanceof Guarantee.Refined
                                    ? " (refinement may merge the bags that explain shows)"
                                    : ""));
        }
        summary.addMethod(generation.method(), generation.guarantee());
        if (generation.bound() != null) {
            summary.addBound(generation.sense(), generation.bound());
        }
        addStrength(summary, generation);
        if (generation.objective() != null) {
            summary.add("Objective", Summary.number(generation.objective()) + " (the best feasible point found)");
        }
        if (generation.gap() != null) {
            summary.add("Gap", Summary.rough(generation.gap()));
        }
        summary.add(
                "Guarantee",
                pieces ? promiseOfPieces(generation, limit == null) : promise(generation.guarantee(), limit == null));
        if (generation.sense() == Objective.Sense.MAXIMIZE) {
            summary.add("Sign", "The model maximizes and the files minimize: a solver prints the negated value.");
        }
        return summary.add(
                "Next",
                "Solve " + (lp != null ? lp : gb) + ", then run: treelift decode " + shellWord(generation.map())
                        + " SOLUTION");
    }

    /** An exact LP needs no figure beside the bound. */
    private static void addStrength(Summary summary, Generation generation) {
        Objective.Sense sense = generation.sense();
        Double bound = generation.lpBound();
        if (bound != null && !(generation.guarantee() instanceof Guarantee.Exact)) {
            summary.add(
                    "LP bound",
                    Summary.bound(sense, bound) + " (proven from the file's rows: its optimum is no "
                            + Summary.beyond(sense) + ")");
        }
        if (generation.provenRows() > 0) {
            Double alone = generation.lpBoundWithoutProvenRows();
            summary.add(
                    "Proven",
                    Summary.count(generation.provenRows(), "row")
                            + ", named _proven, that a solver takes on Treelift's word."
                            + (alone == null ? "" : "\nThe other rows prove " + Summary.bound(sense, alone) + ".")
                            + "\n--no-proven-rows writes those alone; --method pieces refines them without a limit on effort.");
        }
    }

    /** The path as one word that neither a POSIX shell nor the option parser reads anything into. */
    private static String shellWord(Path path) {
        return ShellWords.quoted((path.toString().startsWith("-") ? Path.of(".").resolve(path) : path).toString());
    }

    private static String promiseOfPieces(Generation generation, boolean complete) {
        Guarantee guarantee = generation.guarantee();
        String optimum = "The written optimum is exactly the model's.";
        if (guarantee instanceof Guarantee.Scaled) {
            optimum = "The written optimum bounds the model's.\n"
                    + "The bound above is that of the pieces' boxes alone; the solver's is usually far better.";
        } else if (guarantee instanceof Guarantee.Refined) {
            optimum = reach(complete);
        }
        return optimum
                + (generation.anyObjective()
                        ? "\nValid for any objective: change costs or add rows on the named columns, and it is still a bound."
                        : "\nThis holds for this objective only, since some bounds were derived from it.");
    }

    private static String reach(boolean complete) {
        return complete
                ? "The written optimum is a bound within the gap."
                : "A limit came first: the written optimum is a bound, but not proven within the gap.";
    }

    private static String promise(Guarantee guarantee, boolean complete) {
        if (guarantee instanceof Guarantee.Scaled scaled) {
            String allowance = scaled.allowance() == 0
                    ? ""
                    : ", less a rounding allowance of " + Summary.number(scaled.allowance()) + ",";
            return "The written optimum" + allowance + " bounds the model's.\n"
                    + "A decoded point's scaled violation is at most epsilon.\nYou may change costs. Rows that you add keep the optimum a bound, but a decoded point may violate them.";
        }
        if (guarantee instanceof Guarantee.Refined) {
            return reach(complete) + "\nThe files only record Treelift's own bound and point, for this objective only."
                    + "\nUse --method pieces to confirm the bound, add rows or change costs.";
        }
        return "The written optimum is exactly the model's, also if you change the costs.";
    }
}

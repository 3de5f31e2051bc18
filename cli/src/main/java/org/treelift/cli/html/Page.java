package org.treelift.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.CaseResult;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.explain.Explanation;
import org.treelift.explain.PieceSurvey;
import org.treelift.format.LoadedModel;
import org.treelift.language.data.Cases;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;

/** Puts the sections together. Equal input gives an equal page. */
public final class Page {
    private static final String TITLE = " · Treelift";
    private static final int MAX_DIAGNOSTICS = 50;

    private final Markup page = new Markup();

    private Page(String name, Invocation invocation) {
        String css = resource("page.css");
        // The section keeps the page well-formed as XML.
        String script = "//<![CDATA[\n" + resource("page.js") + "//]]>";
        String policy = "default-src 'none'; style-src " + hash(css) + "; script-src " + hash(script);
        page.open("html", "lang", "en")
                .open("head")
                .empty("meta", "charset", "utf-8")
                .empty("meta", "http-equiv", "Content-Security-Policy", "content", policy)
                .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .element("title", name + TITLE)
                .verbatim("style", css)
                .verbatim("script", script, "type", "module")
                .close()
                .open("body")
                .open("main")
                .element("h1", name);
        invocation.write(page);
    }

    /** Whether a file that starts so is a page of Treelift's, of any release. */
    public static boolean isOwn(String start) {
        return start.startsWith("<!DOCTYPE html>") && start.contains(TITLE + "</title>");
    }

    public static String explaining(Invocation invocation, LoadedModel model, Explanation explanation) {
        Problem problem = Objects.requireNonNull(model.problem());
        return new Page(problem.name(), invocation)
                .structure(explanation, new ProblemGraph(problem, model.legend(), explanation), true)
                .finish();
    }

    /**
     * The page of {@link #explaining}, under the answer and the way to it.
     *
     * @param verdict what may be claimed for the answer, as the terminal shows it
     * @param explanation null if a limit left no time or room for it
     */
    public static String solving(
            Invocation invocation,
            LoadedModel model,
            Answer answer,
            String verdict,
            Rounds rounds,
            @Nullable Explanation explanation) {
        Problem problem = Objects.requireNonNull(model.problem());
        Page result = new Page(problem.name(), invocation);
        result.headline(answer).element("pre", verdict);
        result.list(Stream.concat(model.diagnostics().stream(), answer.warnings().stream())
                .toList());
        ProblemGraph graph = new ProblemGraph(problem, model.legend(), explanation);
        if (!answer.values().isEmpty()) {
            SolutionSection.write(result.page, Results.of(problem, answer, model.legend()), graph);
        }
        rounds.write(result.page);
        result.page.element("h2", "Structure");
        if (explanation == null) {
            result.page.element(
                    "p", "The bags and sizes were not worked out; treelift explain gives them or says why.");
            graph.write(result.page);
            return result.finish();
        }
        return result.structure(explanation, graph, false).finish();
    }

    /**
     * Of a run without an answer.
     *
     * @param model null if it could not be read
     * @param conflict the constraints that cannot hold together, if that is the cause
     */
    public static String failing(
            Invocation invocation, @Nullable LoadedModel model, Report report, List<String> conflict) {
        Problem problem = model == null ? null : model.problem();
        Page result = new Page(
                problem == null ? String.valueOf(invocation.file().getFileName()) : problem.name(), invocation);
        result.page.open("dl");
        result.figure("Status", report.outcome().status);
        result.page.close();
        result.list(report.diagnostics());
        if (model != null && problem != null && !conflict.isEmpty()) {
            ConflictSection.write(
                    result.page,
                    problem.model(),
                    model.legend(),
                    conflict,
                    new ProblemGraph(problem, model.legend(), null));
        }
        return result.finish();
    }

    public static String sweeping(String name, Invocation invocation, Cases cases, List<CaseResult> results) {
        Page result = new Page(name, invocation);
        result.page.open("dl");
        results.stream()
                .collect(Collectors.groupingBy(CaseResult::status, TreeMap::new, Collectors.counting()))
                .forEach((status, count) -> result.figure(status, Numbers.count((double) count)));
        new SweepSection(cases, results).write(result.page.close());
        return result.finish();
    }

    private void list(List<Diagnostic> diagnostics) {
        diagnostics.stream()
                .limit(MAX_DIAGNOSTICS)
                .forEach(diagnostic -> page.element(
                        "p",
                        diagnostic.toString(),
                        "class",
                        "message " + diagnostic.severity().name().toLowerCase(Locale.ROOT)));
    }

    private Markup headline(Answer answer) {
        page.open("dl");
        figure("Status", answer.status().name().toLowerCase(Locale.ROOT));
        if (answer.objective() != null) {
            figure("Objective", Numbers.rounded(answer.objective(), 10));
        }
        if (answer.gap() != null) {
            figure("Gap", answer.gap() < Verdict.LEAST_GAP ? "0" : Numbers.rounded(answer.gap(), 3));
        }
        return page.close();
    }

    /** {@code alone} if no answer stands above it, whose reader would take a word on time for one on the search. */
    private Page structure(Explanation explanation, ProblemGraph graph, boolean alone) {
        Explanation.Widths widths = explanation.widths();
        page.open("dl");
        figure("Width", Numbers.count(widths.split()));
        if (widths.splitRows() > 0) {
            figure("Before splitting", (widths.unsplitSearched() ? "" : "≥ ") + Numbers.count(widths.unsplit()));
        }
        if (widths.network() != null) {
            figure("Network width", Numbers.count(widths.network()));
        }
        figure("Bags", Numbers.count(explanation.bags().size()));
        PieceSurvey pieces = explanation.pieces();
        if (pieces != null && pieces.built()) {
            figure("Pieces", Numbers.count((double) pieces.count()));
        }
        if (explanation.size().exact() || !explanation.refinesPieces()) {
            figure(
                    explanation.size().exact() ? "Columns" : "Columns at most",
                    Numbers.count(explanation.size().columns()));
        }
        page.close();
        if (explanation.gap() != null) {
            String what = explanation.refinesPieces()
                    ? ". The width, the bags and their tuples are for ε = "
                    : ", and the size of that LP cannot be predicted. These figures are for ε = ";
            page.element(
                    "p",
                    "This model is refined to a gap of " + Numbers.rounded(explanation.gap(), 3) + what
                            + Explanation.STAND_IN_EPSILON + ".");
        }
        if (explanation.cutShort()) {
            page.element(
                    "p",
                    alone
                            ? "The time limit came first: the width may be above the LP's, and counts may be missing."
                            : "This is a quick look. treelift explain may find a smaller width, and more counts.");
        }
        graph.write(page);
        new BagSection(explanation).write(page);
        SizeSection.write(page, explanation);
        if (pieces != null) {
            PieceSection.write(page, pieces);
        }
        return this;
    }

    private void figure(String name, String value) {
        page.open("div").element("dt", name).element("dd", value).close();
    }

    private String finish() {
        return "<!DOCTYPE html>\n" + page.close().close().close() + "\n";
    }

    private static String hash(String code) {
        return "'sha256-"
                + Base64.getEncoder()
                        .encodeToString(Hashing.sha256().hashString(code, UTF_8).asBytes()) + "'";
    }

    /** A browser hashes it after it has made every line end a line feed. */
    private static String resource(String name) {
        try {
            return IOUtils.toString(Objects.requireNonNull(Page.class.getResource(name)), UTF_8)
                    .replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

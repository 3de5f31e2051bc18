package org.treelift.cli;

import java.util.List;
import org.treelift.Settings;
import org.treelift.Solver;
import org.treelift.Treelift;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Go from a model to its answer in one step.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift solve ring.npo -D n=100 --gap 1e-3",
            "  treelift solve pooling.pip --solver highs --json"
        })
final class SolveCommand implements Action {
    @Mixin
    ModelArgument model;

    @Mixin
    SettingsFlags flags;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "builtin (default), or highs, cbc, clp, glpk or scip from the PATH.")
    Solver solver = Solver.BUILTIN;

    @Option(names = "--no-polish", description = "Report the decoded point as it is, without local improvement.")
    boolean noPolish;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        Settings settings = flags.settings(context.interrupted()).withPolish(!noPolish);
        Problem problem = model.load(context.console());
        Answer answer = Treelift.solve(problem, settings, solver);
        return PowerFlowReport.extend(AnswerReport.of(answer), problem, answer);
    }

    @Override
    public List<String> keys() {
        return AnswerReport.KEYS;
    }
}

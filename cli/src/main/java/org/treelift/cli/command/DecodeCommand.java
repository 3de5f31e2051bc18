package org.treelift.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.treelift.cli.report.AnswerReport;
import org.treelift.cli.report.PowerFlowReport;
import org.treelift.cli.report.Report;
import org.treelift.format.map.MapReader;
import org.treelift.lift.decoding.Codebook;
import org.treelift.lift.decoding.Decoder;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description = "Turn a solver's solution into the model's variables, and verify it.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  treelift generate ring.npo -o out",
            "  cbc out/ring.lp.mps solve solu out/ring.sol",
            "  treelift decode out/ring.map.json out/ring.sol"
        })
final class DecodeCommand implements Action {
    @Parameters(index = "0", paramLabel = "MAP", description = "The .map.json file that generate wrote.")
    Path map;

    @Parameters(
            index = "1",
            paramLabel = "SOLUTION",
            description = "A solution of either program, from HiGHS, CBC, CLP, GLPK, SCIP, Gurobi, CPLEX or lp_solve.")
    Path solution;

    @Option(names = "--no-polish", description = "Report the decoded point as it is, without local improvement.")
    boolean noPolish;

    @Mixin
    TableFlags tables;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        Codebook codebook = MapReader.read(map);
        Answer answer = Decoder.decodeWithDuals(codebook, solution, !noPolish, context.interrupted());
        Problem model = codebook.problem().model();
        return tables.write(
                PowerFlowReport.extend(AnswerReport.of(answer, model.annotations(), null), model, answer),
                model,
                answer);
    }

    @Override
    public List<String> keys() {
        return AnswerReport.KEYS;
    }
}

package org.treelift.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.Output;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Write NAME.lp.mps, NAME.gb.mps and NAME.map.json for your own solver.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift generate ring.npo -o out --epsilon 0.05",
            "  treelift generate cut.pip --emit lp --format lp --gzip"
        })
final class GenerateCommand implements Action {
    enum Program {
        GB,
        LP
    }

    @Mixin
    ModelArgument model;

    @Mixin
    SettingsFlags flags;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where to write (default: the current folder).")
    Path directory = Path.of("");

    @Option(
            names = "--emit",
            split = ",",
            paramLabel = "gb,lp",
            hideParamSyntax = true,
            description = "Which programs to write (default: both).")
    @Nullable
    List<Program> emit;

    @Option(names = "--format", paramLabel = "mps|lp", description = "Free MPS (default) or CPLEX LP.")
    Output.Format format = Output.Format.MPS;

    @Option(
            names = "--formulation",
            paramLabel = "marginal|subset",
            description = "The paper's LP (32), the default, or its (27).")
    Output.Formulation formulation = Output.Formulation.MARGINAL;

    @Option(names = "--gzip", description = "Compress the programs.")
    boolean gzip;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        Settings settings = flags.settings(context.interrupted());
        Problem problem = model.load(context.console());
        Output output = Output.to(directory, model.stem())
                .withEmit(emits(Program.GB), emits(Program.LP))
                .withFormat(format)
                .withFormulation(formulation)
                .withGzip(gzip);
        return GenerationReport.of(Treelift.generate(problem, settings, output));
    }

    private boolean emits(Program program) {
        return emit == null || emit.isEmpty() || emit.contains(program);
    }

    @Override
    public List<String> keys() {
        return GenerationReport.KEYS;
    }
}

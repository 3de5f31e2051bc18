package org.treelift.cli.command;

import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The list of commands. */
@Command(
        name = "treelift",
        description = "Turns nonlinear models on networks that are nearly trees into linear programs with guarantees.",
        subcommands = {
            SolveCommand.class,
            SweepCommand.class,
            GenerateCommand.class,
            DecodeCommand.class,
            VerifyCommand.class,
            ExplainCommand.class,
            CheckCommand.class,
            TestCommand.class,
            FormatCommand.class,
            ConvertCommand.class,
            DecomposeCommand.class,
            LspCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class
        },
        versionProvider = RootCommand.Version.class,
        resourceBundle = "org.treelift.cli.command.HelpVariables",
        synopsisSubcommandLabel = "COMMAND",
        modelTransformer = RootCommand.SpacedValues.class,
        footer = {
            "",
            "Examples:",
            "  treelift solve examples/example5/example5.npo --gap 1e-6",
            "  treelift generate examples/knapsack/knapsack.npo -o out",
            "  treelift solve --help",
            "",
            "Exit codes: 0 done, 1 invalid input, 2 wrong usage, 3 infeasible, 4 stopped by a limit, 5 unbounded,",
            "6 an assertion on the answer fails.",
            "Pyomo, JuMP and AMPL call 'treelift STUB -AMPL [key=value...]'; 'treelift -=' lists the keys.",
            "For a first model of your own, read docs/tutorial.md."
        })
public final class RootCommand {
    @Mixin
    CommonFlags common;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Makes the help show flags as the examples write them: {@code -D NAME=VALUE}, not {@code -D=NAME=VALUE}. */
    static final class SpacedValues implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec root) {
            for (CommandLine command : root.subcommands().values()) {
                command.getHelpSectionMap()
                        .put(
                                UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                                help -> help.optionList().replaceAll("(?m)^( +(-\\w, )?-[-\\w]+)=", "$1 "));
            }
            return root;
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {text()};
        }

        static String text() {
            String version = Version.class.getPackage().getImplementationVersion();
            return "treelift " + Objects.requireNonNullElse(version, "(unpackaged)");
        }
    }
}

package org.treelift.cli;

import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The list of commands. */
@Command(
        name = "treelift",
        description = "Turns polynomial models on networks that are nearly trees into linear programs with guarantees.",
        subcommands = {
            SolveCommand.class,
            GenerateCommand.class,
            DecodeCommand.class,
            ExplainCommand.class,
            CheckCommand.class,
            FormatCommand.class,
            ConvertCommand.class,
            DecomposeCommand.class,
            LspCommand.class,
            CommandLine.HelpCommand.class
        },
        versionProvider = RootCommand.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Example:",
            "  treelift solve examples/example5/example5.npo",
            "",
            "Exit codes: 0 done, 1 invalid input, 2 wrong usage, 3 infeasible, 4 stopped by a limit."
        })
final class RootCommand {
    @Mixin
    CommonFlags common;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Version.class.getPackage().getImplementationVersion();
            return new String[] {"treelift " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}

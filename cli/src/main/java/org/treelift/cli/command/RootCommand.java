package org.treelift.cli.command;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The list of commands. */
@Command(
        name = "treelift",
        description = "Turns nonlinear models on networks that are nearly trees into linear programs with guarantees.",
        versionProvider = RootCommand.Version.class,
        resourceBundle = "org.treelift.cli.command.HelpVariables",
        synopsisSubcommandLabel = "COMMAND",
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
    private static final List<String> NAMES = List.of(
            "solve",
            "sweep",
            "generate",
            "decode",
            "verify",
            "explain",
            "check",
            "test",
            "format",
            "convert",
            "decompose",
            "lsp",
            "completion",
            "help");
    private static final List<String> ABOUT_OTHERS = List.of("completion", "help");

    @Mixin
    CommonFlags common;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Reading a command's annotations takes as long as solving a small model, so a line that names its command gets only that. */
    public static CommandLine parser(List<String> args) {
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        String first = args.isEmpty() ? "" : args.get(0);
        List<String> wanted = NAMES.contains(first) && !ABOUT_OTHERS.contains(first) ? List.of(first) : NAMES;
        CommandLine root = new CommandLine(new RootCommand());
        wanted.forEach(name -> root.addSubcommand(withSpacedValues(new CommandLine(command(name)))));
        return root;
    }

    private static Object command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "sweep" -> new SweepCommand();
            case "generate" -> new GenerateCommand();
            case "decode" -> new DecodeCommand();
            case "verify" -> new VerifyCommand();
            case "explain" -> new ExplainCommand();
            case "check" -> new CheckCommand();
            case "test" -> new TestCommand();
            case "format" -> new FormatCommand();
            case "convert" -> new ConvertCommand();
            case "decompose" -> new DecomposeCommand();
            case "lsp" -> new LspCommand();
            case "completion" -> new CompletionCommand();
            default -> new CommandLine.HelpCommand();
        };
    }

    /** Makes the help show flags as the examples write them: {@code -D NAME=VALUE}, not {@code -D=NAME=VALUE}. */
    private static CommandLine withSpacedValues(CommandLine command) {
        command.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        help -> help.optionList().replaceAll("(?m)^( +(-\\w, )?-[-\\w]+)=", "$1 "));
        return command;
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

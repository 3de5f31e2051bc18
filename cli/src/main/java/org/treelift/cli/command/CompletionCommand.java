package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {"", "Example, for ~/.bashrc or ~/.zshrc:", "  source <(treelift completion)"})
final class CompletionCommand implements Action {
    @Spec
    CommandSpec command;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        String script = AutoComplete.bash("treelift", command.root().commandLine())
                .lines()
                .map(CompletionCommand::withLowerCaseValues)
                .collect(Collectors.joining("\n", "", "\n"));
        JsonObject json = new JsonObject();
        json.addProperty("text", script);
        return new Report(Outcome.WRITTEN, script, json, List.of());
    }

    /** Picocli offers an enum's constants, where the manual writes {@code --method grid}. */
    private static String withLowerCaseValues(String line) {
        int values = line.indexOf("_option_args=(");
        return values < 0
                ? line
                : line.substring(0, values) + line.substring(values).toLowerCase(Locale.ROOT);
    }

    @Override
    public List<String> keys() {
        return List.of("text");
    }
}

package org.treelift.cli.command;

import picocli.CommandLine.Option;

/** The flags that every command takes. They are declared here for the parser and the help; {@code Main} reads them. */
final class CommonFlags {
    @Option(names = "--json", description = "Print one JSON object, whatever the outcome.")
    boolean json;

    @Option(names = "--debug", description = "Print a stack trace on failure.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}

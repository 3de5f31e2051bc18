package org.treelift.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.treelift.cli.process.Interruption;
import org.treelift.cli.process.Thrashing;

/** The commands that Java watches to make its cache: it keeps the classes that they load, and from 25 on their lambdas too. */
public final class Training {

    /** A word with a slash is a file among the examples, and OUT is a folder for what is written. */
    private static final List<String> FOR_NL = List.of(
            "OUT/pooling -AMPL",
            "check pyomo/pooling.nl",
            "solve pyomo/pooling.nl",
            "solve pyomo/reactors.nl --json --gap 0.3 --time-limit 2",
            "solve meshed_grid/meshed_grid.m --json --time-limit 2");

    private static final List<String> FOR_ALL = List.of(
            "--version",
            "check water/water.npo",
            "format --check water/water.npo",
            "solve fixed_charge/fixed_charge.npo",
            "solve water/water.npo --json --time-limit 1",
            "solve gas/gas.npo --time-limit 1",
            "solve meshed_grid/meshed_grid.m --json --time-limit 2",
            "generate example5/example5.npo -o OUT --gap 1e-2 --time-limit 1");

    private Training() {}

    /** The arguments are "nl" or "all", and the folder of the examples. */
    public static void main(String[] args) throws IOException {
        Locale.setDefault(Locale.ROOT);
        Path examples = Path.of(args[1]);
        Path out = Files.createTempDirectory("treelift");
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        try {
            Files.copy(examples.resolve("pyomo/pooling.nl"), out.resolve("pooling.nl"));
            for (String line : args[0].equals("nl") ? FOR_NL : FOR_ALL) {
                List<String> words = Stream.of(line.split(" ", -1))
                        .map(word -> word.startsWith("OUT")
                                ? out + word.substring("OUT".length())
                                : word.contains("/") ? examples.resolve(word).toString() : word)
                        .toList();
                Main.run(words, nowhere, nowhere, Interruption.install(), Thrashing::watch);
            }
        } finally {
            PathUtils.deleteDirectory(out);
        }
        // Ending so loads classes too.
        System.exit(0);
    }
}

package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.cli.command.RootCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Follows the manual as a reader would. CONTRIBUTING.md lists the tags of the fences. */
class ManualTest {
    private static final Pattern LINE = Pattern.compile("(.*?) *(?:# exit code (\\d+)|#.*)?");

    @TempDir
    static Path folder;

    private static Terminal terminal;

    @BeforeAll
    static void openTerminal() throws IOException {
        terminal = new Terminal(folder);
    }

    @AfterAll
    static void closeTerminal() {
        terminal.close();
    }

    static List<ManualPage> followedPages() throws IOException {
        List<ManualPage> pages = ManualPage.under("examples");
        pages.removeIf(page -> page.blocks().isEmpty());
        pages.add(ManualPage.read("README.md"));
        for (String name : List.of(
                "tutorial",
                "water-tutorial",
                "sweeps",
                "commands",
                "language",
                "sharing",
                "units",
                "solvers",
                "lp",
                "ci",
                "html",
                "ampl")) {
            pages.add(ManualPage.read("docs/" + name + ".md"));
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("followedPages")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theCommandsAndModelsOfAPageWorkAsShown(ManualPage page) throws Exception {
        PathUtils.cleanDirectory(folder);
        PathUtils.copyDirectory(Outside.ROOT.resolve("examples"), folder.resolve("examples"));
        // What the pages call the reader's own files.
        PathUtils.copyDirectory(Outside.ROOT.resolve("examples/knapsack"), folder.resolve("models"));
        Files.copy(Outside.EXAMPLE5, folder.resolve("model.npo"));

        String printed = "";
        boolean ran = false;
        for (ManualPage.Block block : page.blocks()) {
            if (block.tag().contains(" file=")) {
                Files.writeString(folder.resolve(block.tag().replaceFirst(".* file=", "")), block.body());
            } else if (block.tag().equals("npo")) {
                Files.writeString(folder.resolve("shown.npo"), block.body());
                terminal.type("treelift check --strict shown.npo").expect(0);
                ran = true;
            } else if (block.tag().equals("sh")) {
                printed = run(block);
                ran = true;
            } else if (block.tag().equals("text output")) {
                block.assertShownIn(printed);
            }
        }
        assertTrue(ran, page + " has nothing to run");
    }

    private static String run(ManualPage.Block block) throws IOException, InterruptedException {
        StringBuilder printed = new StringBuilder();
        for (String line : block.body().lines().toList()) {
            Matcher parts = LINE.matcher(line);
            assertTrue(parts.matches());
            // That command is what runs this test.
            if (!parts.group(1).equals("mvn verify")) {
                Run run = terminal.type(parts.group(1));
                int expected = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
                assertEquals(expected, run.exitCode(), line + "\n" + run.out() + run.err());
                printed.append(run.out()).append(run.err());
            }
        }
        return printed.toString();
    }

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<ManualPage> pages = ManualPage.under("docs");
        pages.addAll(ManualPage.under("examples"));
        pages.addAll(List.of(ManualPage.read("README.md"), ManualPage.read("CONTRIBUTING.md")));
        List<String> broken = new ArrayList<>();
        for (ManualPage page : pages) {
            for (String link : page.relativeLinks()) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (parts.length == 2
                                && !ManualPage.read(target.toString()).anchors().contains(parts[1]))) {
                    broken.add(page + ": " + link);
                }
            }
        }
        assertEquals(List.of(), broken);
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        List<String> links = ManualPage.read("README.md").relativeLinks();
        for (ManualPage page : ManualPage.under("docs")) {
            assertTrue(links.contains("docs/" + page.file().getFileName()), page.toString());
        }
    }

    @Test
    void everyCommandAndFlagIsInTheManual() throws IOException {
        String manual = ManualPage.read("docs/commands.md").text()
                + ManualPage.read("docs/ci.md").text();
        CommandLine root = RootCommand.parser(List.of());
        List<String> names = new ArrayList<>(root.getSubcommands().keySet());
        List<OptionSpec> flags = new ArrayList<>(root.getCommandSpec().options());
        root.getSubcommands()
                .values()
                .forEach(command -> flags.addAll(command.getCommandSpec().options()));
        flags.removeIf(OptionSpec::hidden);
        flags.forEach(flag -> names.addAll(List.of(flag.names())));
        names.removeIf(name ->
                Pattern.compile("[`\\[ ]" + name + "[`\\] ]").matcher(manual).find());
        assertEquals(List.of(), names);
    }

    @Test
    void theExamplesInEachCommandsHelpParse() {
        for (String name : RootCommand.parser(List.of()).getSubcommands().keySet()) {
            String help = Run.treelift(name.equals("help") ? "" : name, "--help")
                    .expect(0)
                    .out();
            List<String> examples = Pattern.compile("(?m)(?:^  |<\\()treelift ([^>)\\n]*)")
                    .matcher(help)
                    .results()
                    .map(example -> example.group(1))
                    .toList();
            assertFalse(examples.isEmpty(), help);
            assertFalse(help.contains("-D="), help);
            examples.forEach(example -> RootCommand.parser(List.of())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(Run.words(example).toArray(String[]::new)));
        }
    }
}

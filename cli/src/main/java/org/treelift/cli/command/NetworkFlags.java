package org.treelift.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.process.Console;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.gas.GasNetwork;
import org.treelift.format.npo.GasModelWriter;
import org.treelift.format.npo.Template;
import org.treelift.format.npo.WaterModelWriter;
import org.treelift.format.text.TextFile;
import org.treelift.format.water.InpReader;
import org.treelift.format.water.WaterNetwork;
import org.treelift.format.water.WaterNetwork.Study;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of {@code convert} for the networks of EPANET and GasLib, which are no problems until a study is chosen. */
final class NetworkFlags {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--study",
            paramLabel = "flow|design|schedule",
            description = "What to ask of an EPANET network (default: flow).")
    @Nullable
    Study study;

    @Option(
            names = "--sizes",
            paramLabel = "FILE",
            description = "For a design: a table of pipes with a name, a diameter and a price per metre.")
    @Nullable
    Path sizes;

    @Option(
            names = "--scenario",
            paramLabel = "PATH",
            description = "For GasLib: a .scn file, or a folder of them (default: the one with the network's name).")
    @Nullable
    Path scenario;

    @Option(
            names = "--result",
            paramLabel = "FILE",
            description = "For --to inp: the output of solve --json on a design or a schedule.")
    @Nullable
    Path result;

    private static boolean is(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    static boolean isNetwork(Path file) {
        return is(file, "inp") || is(file, "net");
    }

    /** Refuses a flag that would have no effect, and the lack of one that is needed. */
    void check(ModelArgument model, ConvertCommand.Target target) {
        boolean water = is(model.file, "inp");
        boolean back = target == ConvertCommand.Target.INP;
        require(
                !isNetwork(model.file) || (target != ConvertCommand.Target.PIP && model.overrides.isEmpty()),
                "Convert a network --to npo first, and use --to pip or -D on that model");
        require(back == (result != null) && (water || !back), "--to inp, --result and an .inp file go together");
        require(
                study == null || water || (study == Study.FLOW && is(model.file, "net")),
                "--study is for an .inp file; a .net file has only flow");
        require(back || (study == Study.DESIGN) == (sizes != null), "--study design and --sizes go together");
        require(scenario == null || is(model.file, "net"), "--scenario is for a .net file");
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(command.commandLine(), otherwise);
        }
    }

    Template.Written write(Path source, String stem, Console console) throws IOException {
        if (is(source, "net")) {
            GasNetwork network = new GasNetwork(source);
            Map<String, Map<String, GasNetwork.Limits>> nominations = new LinkedHashMap<>();
            for (Path file : scenarios(source)) {
                String name = FilenameUtils.getBaseName(file.toString()).replaceAll("[\"\\\\\\p{Cc}]", "_");
                require(
                        nominations.put(name, network.nomination(file)) == null,
                        "Two nominations have the name " + name);
            }
            console.diagnose(network.warnings());
            return GasModelWriter.write(network, nominations, stem);
        }
        WaterNetwork network = InpReader.read(source, Objects.requireNonNullElse(study, Study.FLOW));
        console.diagnose(network.warnings);
        return WaterModelWriter.write(network, stem, sizes == null ? "" : TextFile.read(sizes));
    }

    private List<Path> scenarios(Path network) throws IOException {
        Path path = scenario == null ? Path.of(FilenameUtils.removeExtension(network.toString()) + ".scn") : scenario;
        try (Stream<Path> files = Files.isDirectory(path)
                ? Files.list(path).filter(file -> is(file, "scn"))
                : Stream.of(path).filter(Files::exists)) {
            List<Path> found = files.sorted().toList();
            if (found.isEmpty()) {
                throw TreeliftException.invalid(
                        "missing-file",
                        Origin.ofFile(path.toString()),
                        "there is no nomination at " + path,
                        "name a .scn file or a folder of them with --scenario");
            }
            return found;
        }
    }
}

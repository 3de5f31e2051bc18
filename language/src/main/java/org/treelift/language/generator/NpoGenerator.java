package org.treelift.language.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.treelift.Output;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Problem;

/** Writes the same files as the command line does, under the model's own options. */
public class NpoGenerator extends AbstractGenerator {
    /** Throws {@link TreeliftException}, and writes nothing, if the model is invalid, infeasible or too large. */
    @Override
    public void doGenerate(Resource resource, IFileSystemAccess2 files, IGeneratorContext context) {
        CancelIndicator cancel = Objects.requireNonNullElse(context.getCancelIndicator(), CancelIndicator.NullImpl);
        Analysis analysis = Analysis.of((XtextResource) resource, cancel::isCanceled);
        Problem problem = analysis.problem();
        if (problem == null) {
            throw new TreeliftException(
                    Status.INVALID,
                    analysis.loaded()
                            .diagnosticsOfRun(
                                    Path.of(URI.decode(resource.getURI().lastSegment()))));
        }
        String stem = URI.decode(resource.getURI().trimFileExtension().lastSegment());
        try {
            generate(problem, Settings.defaults().withCancellation(cancel::isCanceled), stem, files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The library streams to a folder and Xtext takes input streams, so the files pass through a temporary one. */
    private static void generate(Problem problem, Settings settings, String stem, IFileSystemAccess2 files)
            throws IOException {
        Path folder = Files.createTempDirectory("treelift");
        try {
            Output output = Output.to(folder, stem);
            Treelift.generate(problem, settings, output);
            for (Path file : List.of(output.gbFile(), output.lpFile(), output.mapFile())) {
                try (InputStream content = Files.newInputStream(file)) {
                    files.generateFile(file.getFileName().toString(), content);
                }
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}

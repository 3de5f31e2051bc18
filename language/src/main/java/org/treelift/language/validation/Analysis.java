package org.treelift.language.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.format.Legend;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Elaboration;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoFactory;
import org.treelift.language.npo.Table;
import org.treelift.language.syntax.DeepStack;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.syntax.SyntaxErrors;
import org.treelift.language.value.Budget;
import org.treelift.presolve.Inspection;
import org.treelift.problem.Problem;

/**
 * All that is known about a model once it is checked. The editor, the command line and the generator all get it
 * from {@link #of}, so they cannot disagree.
 *
 * @param problem null if any diagnostic is an error
 * @param dataFiles the CSV files that the model names, each with the first table that reads it
 */
public record Analysis(
        @Nullable Problem problem, List<Diagnostic> diagnostics, Map<Path, Table> dataFiles, Legend legend) {
    /** Of a model that has no problem, for these reasons. */
    public static Analysis failed(List<Diagnostic> diagnostics) {
        return new Analysis(null, diagnostics, Map.of(), Legend.NONE);
    }

    /** Analyses a resource under its own path, with no overrides. */
    public static Analysis of(XtextResource resource, BooleanSupplier cancelled) {
        URI uri = resource.getURI();
        return of(
                resource,
                uri.isFile() ? uri.toFileString() : Objects.requireNonNullElse(uri.lastSegment(), "model.npo"),
                Map.of(),
                cancelled);
    }

    /**
     * Analyses a resource that was read from {@code file}.
     *
     * @throws CancellationException soon after {@code cancelled}, which is polled from another thread, turns true
     */
    public static Analysis of(
            XtextResource resource, String file, Map<String, String> overrides, BooleanSupplier cancelled) {
        try {
            return DeepStack.call(
                    "treelift-analysis", () -> run(resource, new Source(file), overrides, new Budget(cancelled)));
        } catch (OutOfMemoryError e) {
            Diagnostic failure = Code.MODEL_TOO_LARGE.at(
                    Origin.ofFile(file),
                    "the expanded model does not fit in memory",
                    "give Java more with -Xmx, or use smaller sets");
            return failed(List.of(failure));
        }
    }

    private static Analysis run(XtextResource resource, Source source, Map<String, String> overrides, Budget budget) {
        IParseResult parsed = resource.getParseResult();
        if (parsed.hasSyntaxErrors()) {
            return failed(SyntaxErrors.of(parsed, resource.getParser(), Keywords.of(resource), source));
        }
        Findings findings = new Findings(source.file());
        Model model = parsed.getRootASTElement() instanceof Model root ? root : NpoFactory.eINSTANCE.createModel();
        Catalog catalog = new Catalog(source, findings);
        new DeclarationCheck(source, findings).run(model);
        Elaboration elaboration = new Elaboration(model, source, catalog, findings, budget);
        Problem problem = elaboration.run(overrides);
        Legend legend = problem == null ? Legend.NONE : elaboration.legend();
        new UsageCheck(source, findings, catalog, budget).run(model);
        new KindCheck(source, findings).run(model);
        if (problem != null && !findings.hasErrors()) {
            Inspection.of(problem).forEach(findings::add);
        }
        if (problem != null && !findings.hasErrors()) {
            Inspection.warnings(problem).forEach(findings::add);
        }
        return new Analysis(findings.hasErrors() ? null : problem, findings.sorted(), catalog.files(), legend);
    }
}

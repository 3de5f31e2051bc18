package org.treelift.language.validation;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.format.Legend;
import org.treelift.format.LoadedModel;
import org.treelift.language.advice.DataAdvice;
import org.treelift.language.advice.DuplicateAdvice;
import org.treelift.language.advice.EmptyAdvice;
import org.treelift.language.advice.IndexAdvice;
import org.treelift.language.advice.Silence;
import org.treelift.language.advice.TermAdvice;
import org.treelift.language.advice.VariableAdvice;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Elaboration;
import org.treelift.language.elaboration.Observations;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoFactory;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Names;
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
 * @param problem null if any diagnostic is an error, or the file only holds declarations and has no header
 * @param files the other files that the model reads, present or not
 */
public record Analysis(@Nullable Problem problem, List<Diagnostic> diagnostics, Map<Path, Link> files, Legend legend) {
    /**
     * What leads from a model to another file.
     *
     * @param mention in the model itself: a table's path, or an import
     * @param name to call the file by
     * @param data whether it holds a table, and not declarations
     */
    public record Link(Origin mention, String name, boolean data) {}

    public LoadedModel loaded() {
        return new LoadedModel(
                problem,
                diagnostics,
                legend,
                List.copyOf(Maps.filterValues(files, link -> !link.data).keySet()));
    }

    /** The link to the file of a finding that is not in the model itself. */
    public Optional<Link> linkTo(Origin place) {
        return files.entrySet().stream()
                .filter(file -> file.getKey().toString().equals(place.file()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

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
        Imports.of(model).errors(source).forEach(findings::add);
        if (findings.hasErrors()) {
            return new Analysis(null, findings.sorted(), links(model, source, catalog), Legend.NONE);
        }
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
            Observations seen = elaboration.observations();
            new IndexAdvice(source, findings, seen).run(model);
            new TermAdvice(source, findings, seen).run(model);
            new DataAdvice(source, findings, catalog, seen).run(model);
            new EmptyAdvice(source, findings, seen).run(model, problem);
            new DuplicateAdvice(source, findings).run(model, problem);
            new VariableAdvice(source, findings).run(model, problem);
        }
        Silence silence = new Silence(model, source);
        return new Analysis(
                findings.hasErrors() || model.getName() == null ? null : problem,
                findings.sorted().stream()
                        .filter(found -> !silence.covers(found))
                        .toList(),
                links(model, source, catalog),
                legend);
    }

    private static Map<Path, Link> links(Model model, Source source, Catalog catalog) {
        Map<Path, Link> links = new LinkedHashMap<>();
        Map<Path, Import> imports = Imports.of(model).files(source);
        imports.forEach((file, entry) ->
                links.put(file, new Link(source.of(entry), String.valueOf(file.getFileName()), false)));
        catalog.files().forEach((file, table) -> {
            Import entry = Imported.holds(table) ? imports.get(Path.of(source.fileOf(table))) : null;
            links.put(
                    file,
                    new Link(
                            entry != null ? source.of(entry) : source.of(table, Names.fileFeature(table)),
                            catalog.pathOf(table),
                            true));
        });
        return links;
    }
}

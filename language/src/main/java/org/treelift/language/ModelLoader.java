package org.treelift.language;

import com.google.common.base.Suppliers;
import com.google.inject.Injector;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.scoping.Texts;
import org.treelift.language.services.NpoGrammarAccess;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.syntax.SyntaxErrors;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Problem;

/** Reads {@code .npo} files. The first loader starts Xtext, which takes a moment; any loader then reads many files. */
public final class ModelLoader {
    private static final Supplier<Injector> XTEXT =
            Suppliers.memoize(() -> new NpoStandaloneSetup().createInjectorAndDoEMFRegistration());

    private final Injector injector = XTEXT.get();

    /**
     * The outcome of reading one file.
     *
     * @param problem null if any diagnostic is an error
     */
    public record Loaded(@Nullable Problem problem, List<Diagnostic> diagnostics) {
        public Loaded {
            diagnostics = List.copyOf(diagnostics);
        }
    }

    public ModelLoader() {}

    /**
     * Parses, checks and elaborates a model. Bad input gives diagnostics, never an exception.
     *
     * @param overrides new values of scalar parameters, by name
     */
    public Loaded load(Path file, Map<String, String> overrides) {
        LoadedModel model = analyse(file, overrides).loaded();
        return new Loaded(model.problem(), model.diagnosticsOfRun(file));
    }

    Analysis analyse(Path file, Map<String, String> overrides) {
        try {
            return Analysis.of(parse(file, TextFile.read(file)), file.toString(), overrides, () -> false);
        } catch (TreeliftException e) {
            return Analysis.failed(e.diagnostics());
        } catch (OutOfMemoryError e) {
            return Analysis.failed(List.of(Code.MODEL_TOO_LARGE.at(
                    Origin.ofFile(file.toString()),
                    "the model's text does not fit in memory",
                    "move its data to CSV files")));
        }
    }

    /**
     * What keeps {@code text}, the contents of {@code file}, from being parsed.
     *
     * @hidden
     */
    public List<Diagnostic> syntaxErrors(Path file, String text) {
        return SyntaxErrors.of(
                syntax(text),
                injector.getInstance(IParser.class),
                injector.getInstance(Keywords.class),
                new Source(file.toString()));
    }

    /**
     * The syntax tree alone, with no resource around it.
     *
     * @hidden
     */
    public IParseResult syntax(String text) {
        return injector.getInstance(IParser.class).parse(new StringReader(text));
    }

    /**
     * The rules that the nodes of {@link #syntax} refer to.
     *
     * @hidden
     */
    public NpoGrammarAccess grammar() {
        return injector.getInstance(NpoGrammarAccess.class);
    }

    /**
     * Parses {@code text} as the contents of {@code file}, whatever its extension, and checks nothing else.
     *
     * @hidden
     */
    public XtextResource parse(Path file, String text) {
        return Texts.ON_DISK.parse(
                injector.getInstance(IResourceFactory.class),
                URI.createFileURI(file.toAbsolutePath().toString()),
                text);
    }
}

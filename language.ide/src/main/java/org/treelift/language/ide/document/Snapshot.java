package org.treelift.language.ide.document;

import com.google.common.base.Suppliers;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.scoping.Texts;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.validation.Analysis;

/** One version of an open model with its analysis. Whatever else a request needs is worked out on first use. */
public final class Snapshot {
    private final XtextResource resource;
    private final Texts texts;
    private final Supplier<Analysis> analysis;
    private final Keywords keywords;
    private final String text;
    private final Lines lines;
    private final boolean wellFormed;
    private final Supplier<List<Token>> tokens;
    private final Supplier<List<StatementSpan>> statements;
    private final Supplier<String> soundText = Suppliers.memoize(this::withoutBrokenStatements);
    private final Supplier<Tree> tree;

    public Snapshot(XtextResource resource, Analysis analysis) {
        this(resource, () -> analysis);
    }

    private Snapshot(XtextResource resource, Supplier<Analysis> analysis) {
        this.resource = resource;
        this.analysis = Suppliers.memoize(analysis::get);
        texts = Texts.of(resource);
        keywords = Keywords.of(resource);
        INode root = resource.getParseResult().getRootNode();
        EObject model = resource.getParseResult().getRootASTElement();
        text = root.getText();
        lines = new Lines(text);
        wellFormed = !resource.getParseResult().hasSyntaxErrors();
        tokens = Suppliers.memoize(() -> Token.of(root));
        statements = Suppliers.memoize(() -> StatementSpan.split(code(), lines, keywords));
        tree = Suppliers.memoize(() -> wellFormed ? new Tree(model, source()) : treeOf(soundText()));
    }

    public Analysis analysis() {
        return analysis.get();
    }

    public Keywords keywords() {
        return keywords;
    }

    public String text() {
        return text;
    }

    public Lines lines() {
        return lines;
    }

    public boolean isWellFormed() {
        return wellFormed;
    }

    /** Comments included. */
    public List<Token> tokens() {
        return tokens.get();
    }

    /** The tokens that are not comments. */
    public List<Token> code() {
        return tokens().stream().filter(token -> !token.isComment()).toList();
    }

    public List<StatementSpan> statements() {
        return statements.get();
    }

    /** The text with spaces for each statement that does not parse, so that the others keep their offsets. */
    public String soundText() {
        return wellFormed ? text : soundText.get();
    }

    /** The statements that parse. */
    public Tree tree() {
        return tree.get();
    }

    public Optional<Mention> mentionAt(Position position) {
        int offset = lines.offset(position);
        return tree().mentions().stream()
                .filter(mention -> mention.start() <= offset && offset <= mention.end())
                .reduce((touching, under) -> under);
    }

    public Range range(Mention mention) {
        return lines.range(mention.start(), mention.end());
    }

    /** Whether the model imports this file or reads data from it, by any path. */
    public boolean reads(String file) {
        Path changed = Source.canonical(Path.of(file));
        return analysis().files().keySet().stream()
                .anyMatch(path -> Source.canonical(path).equals(changed));
    }

    /** The existing data file that the model names so. */
    public Optional<Path> dataFile(String name) {
        return analysis().files().entrySet().stream()
                .filter(file -> file.getValue().data()
                        && file.getValue().name().equals(name)
                        && Files.isRegularFile(file.getKey()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Canonical. A buffer that has no file yet gets a made-up one. */
    public Path path() {
        return Source.canonical(Path.of(source().file()));
    }

    Source source() {
        URI uri = resource.getURI();
        return new Source(uri.isFile() ? uri.toFileString() : "model.npo");
    }

    public Tree treeOf(String other) {
        return new Tree(parse(resource.getURI(), other, texts).getParseResult().getRootASTElement(), source());
    }

    /** The model as its file has it now; empty if that cannot be read. */
    public Optional<Snapshot> saved(BooleanSupplier cancelled) {
        try {
            XtextResource saved = parse(resource.getURI(), TextFile.read(Path.of(source().file())), texts);
            return Optional.of(new Snapshot(saved, Analysis.of(saved, cancelled)));
        } catch (TreeliftException | CancellationException e) {
            return Optional.empty();
        }
    }

    public boolean parses(String other) {
        return !resource.getParser().parse(new StringReader(other)).hasSyntaxErrors();
    }

    /** Another model, or another version of this one, which is analysed only if that is asked for. */
    public Snapshot other(Path file, String contents, Texts imported, BooleanSupplier cancelled) {
        XtextResource other =
                parse(file.equals(path()) ? resource.getURI() : URI.createFileURI(file.toString()), contents, imported);
        return new Snapshot(other, () -> Analysis.of(other, cancelled));
    }

    private XtextResource parse(URI uri, String contents, Texts imported) {
        return imported.parse(resource.getResourceServiceProvider().get(IResourceFactory.class), uri, contents);
    }

    private String withoutBrokenStatements() {
        char[] sound = text.toCharArray();
        for (StatementSpan span : statements()) {
            if (!parses(text.substring(span.start(), span.end()))) {
                Arrays.fill(sound, span.start(), span.end(), ' ');
            }
        }
        return new String(sound);
    }
}

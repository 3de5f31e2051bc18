package org.treelift.language.ide.document;

import com.google.common.base.Suppliers;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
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
import org.eclipse.xtext.resource.XtextResourceSet;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.validation.Analysis;

/** One version of an open model with its analysis. Whatever else a request needs is worked out on first use. */
public final class Snapshot {
    private final XtextResource resource;
    private final Analysis analysis;
    private final Keywords keywords;
    private final String text;
    private final Lines lines;
    private final boolean wellFormed;
    private final Supplier<List<Token>> tokens;
    private final Supplier<List<StatementSpan>> statements;
    private final Supplier<String> soundText = Suppliers.memoize(this::withoutBrokenStatements);
    private final Supplier<Tree> tree;

    public Snapshot(XtextResource resource, Analysis analysis) {
        this.resource = resource;
        this.analysis = analysis;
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
        return analysis;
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

    /** Whether the model names this data file, by any path. */
    public boolean reads(String file) {
        Path changed = canonical(Path.of(file));
        return analysis.dataFiles().keySet().stream()
                .anyMatch(path -> canonical(path).equals(changed));
    }

    /** The existing data file that the model names so. */
    public Optional<Path> dataFile(String name) {
        File named = new File(name.replace('\\', '/'));
        File beside = named.isAbsolute() ? named : new File(new File(source().file()).getParentFile(), named.getPath());
        return analysis.dataFiles().keySet().stream()
                .filter(path -> path.toFile().equals(beside) && Files.isRegularFile(path))
                .findFirst();
    }

    private static Path canonical(Path path) {
        try {
            return path.toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    Source source() {
        URI uri = resource.getURI();
        return new Source(uri.isFile() ? uri.toFileString() : "model.npo");
    }

    public Tree treeOf(String other) {
        return treeOf(parse(other));
    }

    public Tree treeOf(XtextResource other) {
        return new Tree(other.getParseResult().getRootASTElement(), source());
    }

    /** The model as its file has it now; empty if that cannot be read. */
    public Optional<Snapshot> saved(BooleanSupplier cancelled) {
        try {
            XtextResource saved = parse(TextFile.read(Path.of(source().file())));
            return Optional.of(new Snapshot(saved, Analysis.of(saved, cancelled)));
        } catch (TreeliftException | CancellationException e) {
            return Optional.empty();
        }
    }

    public boolean parses(String other) {
        return !resource.getParser().parse(new StringReader(other)).hasSyntaxErrors();
    }

    /** Reads another text as if it stood in this model's file. */
    public XtextResource parse(String other) {
        XtextResource parsed = (XtextResource) resource.getResourceServiceProvider()
                .get(IResourceFactory.class)
                .createResource(resource.getURI());
        new XtextResourceSet().getResources().add(parsed);
        try {
            parsed.load(
                    new ByteArrayInputStream(other.getBytes(StandardCharsets.UTF_8)),
                    Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parsed;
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

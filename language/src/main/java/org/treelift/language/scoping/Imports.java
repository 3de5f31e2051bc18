package org.treelift.language.scoping;

import com.google.common.collect.Iterables;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Model;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.syntax.SyntaxErrors;

/**
 * The files that a model imports, each read once. Every model has trees of its own for them, so an edit to a shared file
 * cannot change a tree that another model's check still reads.
 */
public final class Imports extends AdapterImpl {
    /** An import that has failed. It is put into words once the name of the model's file is known. */
    private interface Failure {
        List<Diagnostic> describe(Source source);
    }

    private final Model root;
    private final Texts texts;

    /** By canonical path, or by the name of a library. Null for a file that has a fault. */
    private final Map<Object, @Nullable Model> loaded = new HashMap<>();

    /** The files being read, outermost first, with their names. */
    private final Map<Object, String> open = new LinkedHashMap<>();

    private final Map<Import, Model> targets = new HashMap<>();
    private final Map<Model, List<Model>> visible = new HashMap<>();
    private final Map<String, Import> entries = new LinkedHashMap<>();
    private final Map<Model, Import> entryOfFile = new HashMap<>();
    private final List<Failure> failures = new ArrayList<>();

    private Imports(Model root) {
        this.root = root;
        texts = root.eResource() == null ? Texts.ON_DISK : Texts.of(root.eResource());
    }

    /** Those of the model that this file is, or was read for. */
    public static Imports of(Model file) {
        Imports known = Iterables.getFirst(Iterables.filter(file.eAdapters(), Imports.class), null);
        if (known != null) {
            return known;
        }
        Imports imports = new Imports(file);
        Path path = imports.location();
        imports.follow(file, Source.canonical(path), String.valueOf(path.getFileName()), null);
        return imports;
    }

    /** A file, after all that it imports directly or through others. */
    public static List<Model> visibleFrom(Model file) {
        return of(file).visible.getOrDefault(file, List.of(file));
    }

    /** The model's own import that a part has come by. Null if it is written in the model. */
    public static @Nullable Import entryOf(EObject part) {
        Model file = EcoreUtil2.getContainerOfType(part, Model.class);
        return of(file).entryOfFile.get(file);
    }

    /** The model that a part is in, or was imported for. */
    public static Model modelOf(EObject part) {
        return of(EcoreUtil2.getContainerOfType(part, Model.class)).root;
    }

    /** Null if the import has failed. */
    public @Nullable Model target(Import statement) {
        return targets.get(statement);
    }

    /** The name of each imported file that is not bundled, present or not, with the model's import that leads to it. */
    public Map<Path, Import> files(Source source) {
        Map<Path, Import> files = new LinkedHashMap<>();
        entries.forEach((path, entry) -> files.put(Path.of(source.beside(path)), entry));
        return files;
    }

    public boolean hasFailed() {
        return !failures.isEmpty();
    }

    public List<Diagnostic> errors(Source source) {
        return failures.stream()
                .flatMap(failure -> failure.describe(source).stream())
                .toList();
    }

    private Path location() {
        Resource resource = root.eResource();
        return Path.of(
                resource != null && resource.getURI().isFile()
                        ? resource.getURI().toFileString()
                        : "model.npo");
    }

    /** {@code path} leads to the file from the model's folder, and {@code entry} is the model's import that it is read for. */
    private void follow(Model file, Object key, String path, @Nullable Import entry) {
        file.eAdapters().add(this);
        open.put(key, path);
        if (entry != null) {
            entryOfFile.put(file, entry);
        }
        Set<Model> reached = new LinkedHashSet<>();
        for (Import statement : Iterables.filter(file.getStatements(), Import.class)) {
            try {
                Model target = statement.getFile() != null
                        ? read(statement, path, entry == null ? statement : entry)
                        : bundled(statement, entry == null ? statement : entry);
                if (target != null) {
                    targets.put(statement, target);
                    reached.addAll(visibleFrom(target));
                }
            } catch (Fault fault) {
                failures.add(source -> List.of(fault.at(source.of(statement)).diagnostic()));
            }
        }
        reached.add(file);
        visible.put(file, List.copyOf(reached));
        open.remove(key);
    }

    private @Nullable Model bundled(Import statement, Import entry) {
        String name = Objects.requireNonNullElse(statement.getLibrary(), "");
        if (!Library.NAMES.contains(name)) {
            throw Code.UNKNOWN_LIBRARY.fault(
                    "there is no library '" + name + "'",
                    Spelling.hint(
                            name,
                            Library.NAMES,
                            "the libraries are " + String.join(", ", Library.NAMES)
                                    + "; a file's name goes in double quotes"));
        }
        if (!loaded.containsKey(name)) {
            String file = Library.fileName(name);
            Model library = (Model) parse(URI.createURI("treelift:/" + file), Library.text(name))
                    .getParseResult()
                    .getRootASTElement();
            Imported.mark(library, file, true);
            loaded.put(name, library);
            follow(library, name, file, entry);
        }
        return loaded.get(name);
    }

    private @Nullable Model read(Import statement, String importer, Import entry) {
        String path = resolve(importer, statement.getFile());
        Path file = location().resolveSibling(path);
        Path key = Source.canonical(file);
        if (open.containsKey(key)) {
            throw cycle(key);
        }
        if (loaded.containsKey(key)) {
            return loaded.get(key);
        }
        if (loaded.size() >= Limits.IMPORTS) {
            throw Code.MODEL_TOO_LARGE.fault("the model imports more than " + Limits.IMPORTS + " files", "");
        }
        entries.putIfAbsent(path, entry);
        Model model = parse(statement, file, path);
        loaded.put(key, model);
        if (model != null) {
            Imported.mark(model, path, false);
            follow(model, key, path, entry);
        }
        return model;
    }

    private static String resolve(String importer, String written) {
        try {
            return Path.of(importer).resolveSibling(written.replace('\\', '/')).toString();
        } catch (InvalidPathException e) {
            throw Code.MISSING_FILE.fault("this is not a usable path: " + e.getReason(), "");
        }
    }

    private Fault cycle(Path key) {
        List<String> names = open.keySet().stream()
                .dropWhile(each -> !each.equals(key))
                .map(open::get)
                .toList();
        return Code.CIRCULAR_IMPORT.fault(
                "the imports form a cycle: " + String.join(" -> ", names) + " -> " + names.get(0),
                "move what both need to a file of its own");
    }

    private @Nullable Model parse(Import statement, Path file, String path) {
        if (!texts.has(file)) {
            String hint = Library.NAMES.contains(statement.getFile())
                    ? "a bundled library takes no quotes"
                    : "the path is relative to the file that imports it";
            failures.add(source -> List.of(
                    Code.MISSING_FILE.at(source.of(statement), "there is no file " + source.beside(path), hint)));
            return null;
        }
        try {
            XtextResource resource =
                    parse(URI.createFileURI(file.toAbsolutePath().normalize().toString()), texts.read(file));
            IParseResult parsed = resource.getParseResult();
            if (!parsed.hasSyntaxErrors()) {
                return parsed.getRootASTElement() instanceof Model model ? model : null;
            }
            failures.add(source -> SyntaxErrors.of(
                    parsed, resource.getParser(), Keywords.of(resource), new Source(source.beside(path))));
        } catch (TreeliftException e) {
            Diagnostic cause = e.diagnostics().get(0);
            failures.add(source -> List.of(Diagnostic.error(
                    cause.code(),
                    new Origin(source.beside(path), cause.origin().line(), 0, 0),
                    cause.message(),
                    cause.hint())));
        }
        return null;
    }

    private XtextResource parse(URI uri, String text) {
        return texts.parse(
                ((XtextResource) root.eResource()).getResourceServiceProvider().get(IResourceFactory.class), uri, text);
    }
}

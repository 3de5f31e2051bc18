package org.treelift.language.ide.document;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.language.NpoFormat;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Model;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Texts;
import org.treelift.language.syntax.NameConverters;

/** The files around the open models: their unsaved texts, their URIs, and which of them import which. */
public final class Workspace {
    /** Around a file that lies in no folder of the editor's, importers are looked for only this deep. */
    private static final int NEARBY = 2;

    private final Map<Path, String> edited = new ConcurrentHashMap<>();
    private final Map<Path, String> spellings = new ConcurrentHashMap<>();
    private final LibraryFiles library = new LibraryFiles();
    private volatile List<Path> folders = List.of();

    /** Always the latest. */
    public Texts texts() {
        return new Texts(edited);
    }

    public void setFolders(List<Path> paths) {
        folders = paths.stream().map(Source::canonical).toList();
    }

    public void edited(Path file, String uri, String text) {
        edited.put(Source.canonical(file), text);
        spellings.put(Source.canonical(file), uri);
    }

    public void closed(Path file) {
        edited.remove(Source.canonical(file));
        spellings.remove(Source.canonical(file));
    }

    public void dispose() {
        library.delete();
    }

    /** As the editor spells it, if the file is open. */
    public String uri(Path file) {
        return spellings.getOrDefault(
                Source.canonical(file),
                file.toAbsolutePath().normalize().toUri().toString());
    }

    public boolean isBundled(Path file) {
        return library.holds(file);
    }

    /** The canonical path of the file that holds a part of a model. */
    public Path fileOf(Snapshot model, EObject part) {
        String name = model.source().fileOf(part);
        return Imported.isBundled(part)
                ? library.file(name)
                : Imported.holds(part) ? Source.canonical(Path.of(name)) : model.path();
    }

    public Occurrence.Place place(Snapshot model, EObject declaration) {
        return new Occurrence.Place(
                fileOf(model, declaration), NodeModelUtils.getNode(declaration).getOffset());
    }

    /** The mentions in a model and in all that it imports, that have this name and a declaration. */
    public List<Occurrence> occurrences(Snapshot model, String name) {
        List<Occurrence> found = new ArrayList<>();
        for (Model file : Imports.visibleFrom(model.tree().model())) {
            List<Mention> mentions = model.tree().mentions(file).stream()
                    .filter(mention -> !mention.targets().isEmpty()
                            && NameConverters.composed(mention.name()).equals(NameConverters.composed(name)))
                    .toList();
            if (!mentions.isEmpty()) {
                Path path = fileOf(model, file);
                Lines lines = Lines.of(file);
                mentions.forEach(mention -> found.add(new Occurrence(
                        new Occurrence.Place(path, mention.start()),
                        mention.end(),
                        lines.range(mention.start(), mention.end()),
                        mention.declares(),
                        mention.targets().stream()
                                .map(target -> place(model, target))
                                .collect(Collectors.toSet()))));
            }
        }
        return found;
    }

    /** The model, and every other that can see the declarations of a mention in it, open or not. */
    public List<Snapshot> readers(Snapshot model, Mention mention, BooleanSupplier cancelled) {
        List<Snapshot> readers = new ArrayList<>(List.of(model));
        Set<Path> declaring = mention.targets().stream()
                .filter(target -> !(target instanceof Binder))
                .map(target -> fileOf(model, target))
                .collect(Collectors.toSet());
        for (Path file : declaring.isEmpty() ? Set.<Path>of() : candidates(model.path(), cancelled)) {
            Snapshot other =
                    file.equals(model.path()) || cancelled.getAsBoolean() ? null : importer(model, file, cancelled);
            if (other != null
                    && Imports.visibleFrom(other.tree().model()).stream()
                            .anyMatch(part -> declaring.contains(fileOf(other, part)))) {
                readers.add(other);
            }
        }
        return readers;
    }

    /** Null for a file that cannot be read, or plainly imports nothing. */
    private @Nullable Snapshot importer(Snapshot model, Path file, BooleanSupplier cancelled) {
        try {
            String text = texts().read(file);
            return text.contains(model.keywords().importWord) ? model.other(file, text, texts(), cancelled) : null;
        } catch (TreeliftException e) {
            return null;
        }
    }

    private Set<Path> candidates(Path model, BooleanSupplier cancelled) {
        Set<Path> files = new TreeSet<>(edited.keySet());
        folders.forEach(folder -> search(folder, Integer.MAX_VALUE, files, cancelled));
        if (model.getParent() != null && folders.stream().noneMatch(model::startsWith)) {
            search(model.getParent(), NEARBY, files, cancelled);
        }
        return files;
    }

    /** As {@code check} does, it leaves out hidden entries and links to folders. */
    private static void search(Path folder, int depth, Set<Path> files, BooleanSupplier cancelled) {
        File[] entries =
                depth == 0 || cancelled.getAsBoolean() ? null : folder.toFile().listFiles();
        for (File entry : Objects.requireNonNullElse(entries, new File[0])) {
            String name = entry.getName();
            if (name.startsWith(".") || name.equals("node_modules")) {
                continue;
            }
            if (Files.isDirectory(entry.toPath(), LinkOption.NOFOLLOW_LINKS)) {
                search(entry.toPath(), depth - 1, files, cancelled);
            } else if (entry.isFile() && name.endsWith("." + NpoFormat.EXTENSION)) {
                files.add(Source.canonical(entry.toPath()));
            }
        }
    }
}

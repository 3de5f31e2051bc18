package org.treelift.language.scoping;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Source;

/** Where imported files are read from. An editor has newer texts than the disk. */
public record Texts(Map<Path, String> edited) {
    public static final Texts ON_DISK = new Texts(Map.of());

    /** Those that a resource was loaded with. */
    public static Texts of(Resource resource) {
        ResourceSet resources = resource.getResourceSet();
        return resources != null && resources.getLoadOptions().get(Texts.class) instanceof Texts texts
                ? texts
                : ON_DISK;
    }

    public XtextResourceSet resourceSet() {
        XtextResourceSet resources = new XtextResourceSet();
        resources.getLoadOptions().put(Texts.class, this);
        return resources;
    }

    boolean has(Path file) {
        return edited.containsKey(Source.canonical(file)) || Files.isRegularFile(file);
    }

    /** Throws what {@link TextFile#read} does. */
    public String read(Path file) {
        String text = edited.get(Source.canonical(file));
        return text != null ? text : TextFile.read(file);
    }

    /** These texts, with others in the place of some. Its keys are canonical paths. */
    public Texts with(Map<Path, String> others) {
        Map<Path, String> all = new HashMap<>(edited);
        all.putAll(others);
        return new Texts(all);
    }

    /** Parses {@code text} as the contents of {@code uri}, whatever its extension. */
    public XtextResource parse(IResourceFactory factory, URI uri, String text) {
        XtextResource resource = (XtextResource) factory.createResource(uri);
        resourceSet().getResources().add(resource);
        try {
            resource.load(
                    new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                    Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return resource;
    }
}

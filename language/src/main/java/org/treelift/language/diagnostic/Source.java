package org.treelift.language.diagnostic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.util.LineAndColumn;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;

/** A model's file: turns its syntax, and that of the files it imports, into places and quotations. */
public record Source(String file) {
    private static final int MAX_QUOTED = 60;

    /** The name of a declaration, or the whole of anything else. */
    public Origin of(EObject object) {
        return of(object, object.eClass().getEStructuralFeature("name"));
    }

    public Origin of(EObject object, @Nullable EStructuralFeature feature) {
        List<INode> nodes = feature == null ? List.of() : NodeModelUtils.findNodesForFeature(object, feature);
        return of(nodes.isEmpty() ? NodeModelUtils.getNode(object) : nodes.get(0));
    }

    /** The places of a list's items. */
    public List<Origin> each(EObject object, EStructuralFeature feature) {
        return NodeModelUtils.findNodesForFeature(object, feature).stream()
                .map(this::of)
                .toList();
    }

    /** The node, as far as the end of its first line. */
    public Origin of(INode node) {
        String text = node.getRootNode().getText();
        int start = Math.min(node.getOffset(), text.length());
        int limit = Math.min(start + node.getLength(), text.length());
        int end = start;
        while (end < limit && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        LineAndColumn place = NodeModelUtils.getLineAndColumn(node, start);
        EObject root = node.getRootNode().getSemanticElement();
        return new Origin(
                root == null ? file : fileOf(root), place.getLine(), place.getColumn(), Math.max(1, end - start));
    }

    /** Such as "line 3", with the file if {@code reader} stands in another. */
    public String line(EObject part, EObject reader) {
        Origin place = of(part);
        return "line " + place.line() + (place.file().equals(fileOf(reader)) ? "" : " of " + place.file());
    }

    /** The file in which a part is written. */
    public String fileOf(EObject part) {
        Imported imported = Imported.of(part);
        return imported == null ? file : imported.name(this);
    }

    /** The file at a path from this one's folder. Its name is tidied unless a link makes that another file. */
    public String beside(String path) {
        Path joined = Path.of(file).resolveSibling(path);
        return (canonical(joined).equals(canonical(joined.normalize())) ? joined.normalize() : joined).toString();
    }

    /** One name for all the paths to a file, which need not exist. */
    public static Path canonical(Path path) {
        try {
            return path.toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** Whether a place lies in the text of a part. */
    public boolean encloses(EObject part, Origin place) {
        INode node = NodeModelUtils.getNode(part);
        Origin start = of(node);
        LineAndColumn end = NodeModelUtils.getLineAndColumn(node, node.getEndOffset());
        return start.file().equals(place.file())
                && (place.line() > start.line() || (place.line() == start.line() && place.column() >= start.column()))
                && (place.line() < end.getLine()
                        || (place.line() == end.getLine() && place.column() < end.getColumn()));
    }

    /** As written, without comments and on one line. */
    public static String text(EObject object) {
        return NodeModelUtils.getTokenText(NodeModelUtils.getNode(object));
    }

    public static String quote(EObject object) {
        String text = text(object);
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }
}

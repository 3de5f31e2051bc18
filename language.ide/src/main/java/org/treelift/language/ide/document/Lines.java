package org.treelift.language.ide.document;

import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.diagnostic.Origin;

/** Converts between offsets and an editor's positions. Both count UTF-16 units. */
public final class Lines {
    private static final Pattern BREAK = Pattern.compile("\\r\\n?|\\n");

    private final String text;
    private final int[] starts;

    Lines(String text) {
        this.text = text;
        starts = IntStream.concat(IntStream.of(0), BREAK.matcher(text).results().mapToInt(MatchResult::end))
                .toArray();
    }

    /** Of the file that holds a part. */
    public static Lines of(EObject part) {
        return new Lines(NodeModelUtils.getNode(part).getRootNode().getText());
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public Position position(int offset) {
        int line = line(offset);
        return new Position(line, offset - starts[line]);
    }

    /** A position past the end of its line, or of the text, means that end. */
    public int offset(Position position) {
        int line = Math.max(position.getLine(), 0);
        return line >= starts.length
                ? text.length()
                : starts[line] + Math.min(Math.max(position.getCharacter(), 0), end(line) - starts[line]);
    }

    /** Where a line ends, before its break. */
    public int end(int line) {
        int end = line + 1 < starts.length ? starts[line + 1] : text.length();
        while (end > starts[line] && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return end;
    }

    public Range range(int start, int end) {
        return new Range(position(start), position(end));
    }

    public Range range(INode node) {
        return range(node.getOffset(), node.getEndOffset());
    }

    /** A finding without a column covers its line, and one without a line the first. */
    public Range range(Origin origin) {
        int start = offset(new Position(origin.line() - 1, origin.column() - 1));
        int end = end(line(start));
        return range(start, origin.column() == 0 ? end : Math.min(start + origin.length(), end));
    }
}

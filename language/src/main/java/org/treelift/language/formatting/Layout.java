package org.treelift.language.formatting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.language.formatting.Token.Role;

/** Puts tokens on the lines that their author chose, and indents each line from the one where its bracket opened. */
final class Layout {
    static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

    private final List<Line> lines = new ArrayList<>();

    /** For each open bracket and unfinished statement, the line where it began. */
    private final Deque<Line> open = new ArrayDeque<>();

    private boolean betweenStatements = true;

    private Layout() {}

    /** The text, without a last line end. */
    static String of(List<Token> tokens) {
        Layout layout = new Layout();
        for (int k = 0; k < tokens.size(); k++) {
            layout.place(tokens, k);
        }
        layout.tighten();
        StringBuilder out = new StringBuilder();
        layout.lines.forEach(line -> line.appendTo(out));
        return out.toString();
    }

    private void place(List<Token> tokens, int index) {
        Token token = tokens.get(index);
        if (index == 0 || token.startsLine()) {
            boolean nested = !token.closes() && token.role() != Role.OPEN_BLOCK;
            lines.add(new Line(index == 0 ? "" : breaks(token), token, kind(token), open.peek(), nested));
        } else {
            lines.get(lines.size() - 1).add(token, Token.isSpaced(tokens, index));
        }
        if (token.role() != Role.COMMENT) {
            track(token, lines.get(lines.size() - 1));
        }
    }

    /** At most one blank line. */
    private static String breaks(Token token) {
        return LINE_END.matcher(token.gap())
                .results()
                .limit(2)
                .map(MatchResult::group)
                .collect(Collectors.joining());
    }

    private Line.Kind kind(Token token) {
        if (token.role() == Role.COMMENT && betweenStatements) {
            return Line.Kind.COMMENT;
        }
        return betweenStatements || token.closes() || token.role() == Role.OPEN_BLOCK
                ? Line.Kind.FIXED
                : Line.Kind.CONTINUATION;
    }

    /** A block takes the place of the statement that it ends, so its rows are indented from that statement. */
    private void track(Token token, Line line) {
        boolean ends = token.text().equals(";");
        if (betweenStatements && !ends && !token.closes()) {
            open.push(line);
        }
        if (token.role() == Role.OPEN) {
            open.push(line);
        } else if (token.closes() || (ends && !betweenStatements)) {
            open.pop();
        }
        betweenStatements = ends || token.role() == Role.OPEN_BLOCK || token.role() == Role.CLOSE_BLOCK;
    }

    /** Space only shrinks, so this ends; and it ends where a second formatting finds nothing to change. */
    private void tighten() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int k = 0; k < lines.size(); k++) {
                changed |= lines.get(k).tighten(line(k - 1), line(k + 1));
            }
        }
    }

    private @Nullable Line line(int index) {
        return index >= 0 && index < lines.size() ? lines.get(index) : null;
    }
}

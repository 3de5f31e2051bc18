package org.treelift.language.formatting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.language.formatting.Token.Role;

/** One line of output. It starts with all of the author's padding, and sheds what lines up with nothing. */
final class Line {
    private static final int INDENT = 2;

    /** Why a line may stand further right than its nesting asks. */
    enum Kind {
        /** Never: it starts a statement or a row, or closes a bracket. */
        FIXED,
        /** To go on with a comment that began beside the code above. */
        COMMENT,
        /** To line up with any token above or below. */
        CONTINUATION
    }

    private static final class Placed {
        final Token token;
        int space;
        int column;

        Placed(Token token, int space) {
            this.token = token;
            this.space = space;
        }

        int end() {
            return column + token.text().length();
        }
    }

    private final String breaks;
    private final Kind kind;
    private final @Nullable Line anchor;
    private final boolean nested;
    private final List<Placed> tokens = new ArrayList<>();

    /**
     * Starts a line with its first token.
     *
     * @param breaks the line ends before it
     * @param anchor the line that its indentation is counted from
     * @param nested whether it stands one level inside the anchor
     */
    Line(String breaks, Token first, Kind kind, @Nullable Line anchor, boolean nested) {
        this.breaks = breaks;
        this.kind = kind;
        this.anchor = anchor;
        this.nested = nested;
        tokens.add(new Placed(first, kind == Kind.FIXED ? leastIndent() : Math.max(leastIndent(), first.space())));
        tokens.get(0).column = tokens.get(0).space;
    }

    void add(Token token, boolean spaced) {
        Placed placed = new Placed(token, spaced ? Math.max(1, token.space()) : 0);
        placed.column = tokens.get(tokens.size() - 1).end() + placed.space;
        tokens.add(placed);
    }

    private int leastIndent() {
        return anchor == null ? 0 : anchor.tokens.get(0).space + (nested ? INDENT : 0);
    }

    /** Drops the padding that aligns nothing with a neighbouring line, and tells whether there was any. */
    boolean tighten(@Nullable Line above, @Nullable Line below) {
        boolean changed = false;
        int end = 0;
        for (int k = 0; k < tokens.size(); k++) {
            Placed placed = tokens.get(k);
            int least = k == 0 ? leastIndent() : 1;
            placed.column = end + placed.space;
            if (placed.space > least && !isAligned(placed, k == 0, above, below)) {
                placed.space = least;
                placed.column = end + least;
                changed = true;
            }
            end = placed.end();
        }
        return changed;
    }

    private boolean isAligned(Placed placed, boolean first, @Nullable Line above, @Nullable Line below) {
        if (first && kind != Kind.CONTINUATION) {
            return kind == Kind.COMMENT && above != null && above.linesUpWith(placed, false);
        }
        return (above != null && above.linesUpWith(placed, first))
                || (below != null && below.linesUpWith(placed, first));
    }

    /** Numbers may also line up at their right ends. */
    private boolean linesUpWith(Placed other, boolean anyToken) {
        Placed start = lastFrom(other.column);
        Placed end = lastFrom(other.end() - 1);
        return (start.column == other.column && (anyToken || areAlike(start.token, other.token)))
                || (end.end() == other.end() && end.token.role() == Role.NUMERAL && other.token.role() == Role.NUMERAL);
    }

    private static boolean areAlike(Token a, Token b) {
        return a.text().equals(b.text())
                || (a.role() == Role.COMMENT && b.role() == Role.COMMENT)
                || (startsValue(a) && startsValue(b));
    }

    private static boolean startsValue(Token token) {
        return switch (token.role()) {
            case OPERAND, NUMERAL, SIGN, OPEN -> true;
            default -> false;
        };
    }

    /** The last token that starts at or before the column, or else the first. */
    private Placed lastFrom(int column) {
        int low = 0;
        for (int high = tokens.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (tokens.get(middle).column <= column) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return tokens.get(low);
    }

    void appendTo(StringBuilder out) {
        out.append(breaks);
        tokens.forEach(placed -> out.append(" ".repeat(placed.space)).append(placed.token.text()));
    }
}

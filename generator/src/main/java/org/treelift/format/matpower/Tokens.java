package org.treelift.format.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** A cursor over the words of a MATLAB program. Comments and continuations count as spaces. */
final class Tokens {
    enum Kind {
        NUMBER,
        NAME,
        TEXT,
        SYMBOL,
        END
    }

    /** {@code spaced} tells whether a space comes before it, which separates the entries of a matrix. */
    record Token(Kind kind, String text, boolean spaced, Origin origin) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    private static final Pattern WORD = Pattern.compile(
            "(?<number>(?:\\d++(?:\\.(?![*/^]|\\.\\.)\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)"
                    + "|(?<name>[A-Za-z]\\w*+)|(?<text>(?:'[^']*+')++|(?:\"[^\"]*+\")++)|\\.[*/^]|.",
            Pattern.DOTALL);

    private final List<Token> tokens = new ArrayList<>();
    private int next;

    Tokens(String text, String file) {
        String[] lines = text.split("\n", -1);
        int openComments = 0;
        for (int k = 0; k < lines.length; k++) {
            String bare = lines[k].strip();
            if (bare.equals("%{")) {
                openComments++;
            } else if (openComments == 0) {
                scan(lines[k], file, k + 1);
            } else if (bare.equals("%}")) {
                openComments--;
            }
        }
        Origin end = new Origin(file, lines.length, 0, 0);
        if (openComments > 0) {
            throw refusal(end, "a %{ comment is never closed");
        }
        tokens.add(new Token(Kind.END, "", true, end));
    }

    private void scan(String line, String file, int number) {
        Matcher word = WORD.matcher(line);
        boolean spaced = true;
        for (int at = 0; at < line.length() && line.charAt(at) != '%'; ) {
            if (line.startsWith("...", at)) {
                return;
            }
            if (Character.isWhitespace(line.charAt(at))
                    || !word.region(at, line.length()).lookingAt()) {
                spaced = true;
                at++;
                continue;
            }
            tokens.add(new Token(kind(word), word.group(), spaced, new Origin(file, number, at + 1, word.end() - at)));
            spaced = false;
            at = word.end();
        }
        tokens.add(new Token(Kind.SYMBOL, "\n", true, new Origin(file, number, 0, 0)));
    }

    private static Kind kind(Matcher word) {
        if (word.start("number") >= 0) {
            return Kind.NUMBER;
        }
        if (word.start("name") >= 0) {
            return Kind.NAME;
        }
        return word.start("text") >= 0 ? Kind.TEXT : Kind.SYMBOL;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(next + ahead, tokens.size() - 1));
    }

    Token take() {
        Token token = peek();
        next++;
        return token;
    }

    boolean skip(String symbol) {
        boolean found = peek().is(symbol);
        next += found ? 1 : 0;
        return found;
    }

    void expect(String symbol) {
        if (!skip(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    Token name() {
        if (peek().kind() != Kind.NAME) {
            throw unexpected("a name");
        }
        return take();
    }

    TreeliftException unexpected(String wanted) {
        Token token = peek();
        String found = token.is("\n") ? "the end of the line" : "'" + token.text() + "'";
        return refusal(
                token.origin(),
                "expected " + wanted + ", but found " + (token.kind() == Kind.END ? "the end of the file" : found));
    }

    static TreeliftException refusal(Origin origin, String reason) {
        return TreeliftException.invalid(
                "unsupported-statement",
                origin,
                "cannot evaluate this statement: " + reason,
                "correct it, or run the file in MATPOWER and write plain tables with savecase");
    }
}

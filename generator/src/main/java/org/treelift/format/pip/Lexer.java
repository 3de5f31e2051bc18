package org.treelift.format.pip;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.pip.Token.Kind;

/**
 * Cuts a PIP file into tokens, with one of look-ahead. Names are narrower than in CPLEX LP, where {@code x/2} and
 * {@code (x} are names: in a polynomial those are mistakes far more often than not.
 */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+");
    private static final Pattern TWO_WORDS = Pattern.compile(
            "(?:subject\\h+to|such\\h+that|lazy\\h+constraints|user\\h+cuts)\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern COLON = Pattern.compile("\\h*+:");
    private static final Pattern LINE_END = Pattern.compile("\\h*+(?:\\n|\\\\|\\z)");
    private static final Pattern RELATION = Pattern.compile("<=|=<|>=|=>|==|[<>=]");

    private final String text;
    private final String file;
    private int position;
    private int line = 1;
    private int lineStart;
    private Origin last;
    private Token next;

    Lexer(String text, String file) {
        this.text = text;
        this.file = file;
        this.last = Origin.ofFile(file);
        this.next = scan();
    }

    Token peek() {
        return next;
    }

    Token take() {
        Token taken = next;
        next = scan();
        return taken;
    }

    boolean skip(Kind kind) {
        boolean present = next.is(kind);
        if (present) {
            take();
        }
        return present;
    }

    private Token scan() {
        skipBlanks();
        int start = position;
        if (start == text.length()) {
            Origin after = new Origin(file, last.line(), last.column() + last.length(), 1);
            return new Token(Kind.END_OF_FILE, "", after, true);
        }
        char first = text.charAt(start);
        if (Character.isLetter(first) || first == '_') {
            return word(start);
        }
        int operator = "+-*^".indexOf(first);
        if (operator >= 0) {
            position++;
            return token(new Kind[] {Kind.PLUS, Kind.MINUS, Kind.TIMES, Kind.POWER}[operator], start);
        }
        if (consume(NUMBER)) {
            return token(Kind.NUMBER, start);
        }
        if (consume(RELATION)) {
            String sign = text.substring(start, position);
            return token(sign.contains("<") ? Kind.AT_MOST : sign.contains(">") ? Kind.AT_LEAST : Kind.EQUAL, start);
        }
        position++;
        throw error(start, "unexpected character " + describe(text.codePointAt(start)), hintFor(first));
    }

    private void skipBlanks() {
        for (boolean comment = false; position < text.length(); position++) {
            char c = text.charAt(position);
            if (c == '\n') {
                line++;
                lineStart = position + 1;
                comment = false;
            } else if (c == '\\') {
                comment = true;
            } else if (!comment && !Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
                return;
            }
        }
    }

    private Token word(int start) {
        boolean twoWords = consume(TWO_WORDS);
        if (!twoWords) {
            skipName(start);
        }
        String written = Normalizer.normalize(text.substring(start, position), Normalizer.Form.NFC);
        String word = twoWords ? written.replaceAll("\\h+", " ") : written;
        boolean keyword = Section.openedBy(word) != null;
        if (consume(COLON)) {
            if (keyword && at(LINE_END).lookingAt()) {
                throw error(start, "a section's heading takes no colon", "write '" + word + "'");
            }
            return token(Kind.LABEL, start, word);
        }
        if (keyword) {
            if (last.line() == line) {
                throw error(
                        start,
                        "'" + word + "' is a reserved word",
                        "start a section on a new line, or give the variable another name");
            }
            return token(Kind.SECTION, start, word);
        }
        if (word.equalsIgnoreCase("nan")) {
            throw error(start, "NaN is not a number", "check the program that wrote this file");
        }
        boolean infinite = word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
        return token(infinite ? Kind.INFINITY : Kind.NAME, start, word);
    }

    private void skipName(int start) {
        int depth = 0;
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            if ("([{".indexOf(c) >= 0) {
                depth++;
            } else if (depth > 0 && ")]}".indexOf(c) >= 0) {
                depth--;
            } else if (!Character.isLetterOrDigit(c)
                    && Character.getType(c) != Character.NON_SPACING_MARK
                    && (depth > 0 ? "_.#$@%&!?~|'\",;/" : "_.#$@%&!?~|'").indexOf(c) < 0) {
                break;
            }
        }
        if (depth > 0) {
            throw error(start, "this name has a bracket that it does not close", hintFor('('));
        }
    }

    private Matcher at(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length());
    }

    private boolean consume(Pattern pattern) {
        Matcher matcher = at(pattern);
        boolean found = matcher.lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private Token token(Kind kind, int start) {
        return token(kind, start, text.substring(start, position));
    }

    private Token token(Kind kind, int start, String content) {
        boolean startsLine = last.line() < line;
        last = new Origin(file, line, start - lineStart + 1, content.length());
        return new Token(kind, content, last, startsLine);
    }

    private TreeliftException error(int start, String message, String hint) {
        return TreeliftException.invalid(
                "pip-syntax", new Origin(file, line, start - lineStart + 1, position - start), message, hint);
    }

    private static String describe(int c) {
        return c > ' ' && c < 127 ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
    }

    private static String hintFor(char c) {
        return switch (c) {
            case '(', ')', '[', ']' -> "PIP has no brackets or functions: expand the polynomial, as in 3 x^2 y";
            case '/' -> "PIP has no division: write a decimal coefficient";
            case ',' -> "write numbers with a decimal point and no thousands separator";
            case '#' -> "a comment starts with a backslash";
            default -> "";
        };
    }
}

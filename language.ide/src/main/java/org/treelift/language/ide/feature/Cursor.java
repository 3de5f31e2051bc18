package org.treelift.language.ide.feature;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.StatementSpan;
import org.treelift.language.ide.document.Token;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.value.Aggregator;

/** The place of a completion. A stand-in word is put there, and the parser says what kind of word it would be. */
final class Cursor {
    static final String STAND_IN = "__cursor";

    /** What may be missing just after the word, in a statement that is otherwise whole. */
    private static final List<String> SEQUELS = List.of("", ";", " = 0", " = 0;", " -> a", " -> a;");

    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");

    private final Snapshot snapshot;
    private final int offset;
    private final int start;
    private final int end;
    private final @Nullable StatementSpan statement;

    Cursor(Snapshot snapshot, Position position) {
        this.snapshot = snapshot;
        String text = snapshot.text();
        offset = snapshot.lines().offset(position);
        int first = offset;
        while (first > 0 && isWordPart(text.charAt(first - 1))) {
            first--;
        }
        int last = offset;
        while (last < text.length() && isWordPart(text.charAt(last))) {
            last++;
        }
        start = first;
        end = last;
        statement = snapshot.statements().stream()
                .filter(span -> span.start() < start)
                .reduce((earlier, later) -> later)
                .filter(span -> start < span.end() || !span.finished())
                .orElse(null);
    }

    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }

    /** The part of the word that is typed already. */
    String typed() {
        return snapshot.text().substring(start, offset);
    }

    Range replaced() {
        return snapshot.lines().range(start, offset);
    }

    /** The statement's tokens before the word. */
    List<Token> before() {
        return statement == null
                ? List.of()
                : statement.tokens().stream()
                        .filter(token -> token.start() < start)
                        .toList();
    }

    /** Whether it is in a comment, a quotation or a decimal number, where nothing is offered. */
    boolean isInLiteral() {
        String text = snapshot.text();
        return (start > 1 && text.charAt(start - 1) == '.' && endsNumber(start - 1))
                || snapshot.tokens().stream().anyMatch(this::isInside);
    }

    private boolean endsNumber(int dot) {
        return snapshot.tokens().stream()
                .anyMatch(token ->
                        token.end() == dot && Character.isDigit(token.text().charAt(0)));
    }

    private boolean isInside(Token token) {
        boolean quotation = token.text().startsWith("\"");
        boolean toLineEnd =
                token.text().startsWith("//") || (quotation && token.unquoted().equals(token.text()));
        int limit = toLineEnd ? snapshot.lines().end(snapshot.lines().line(token.start())) + 1 : token.end();
        return (quotation || token.isComment()) && token.start() < offset && offset < limit;
    }

    /** Whether a new index is being named. The statement is seldom whole by then, so the parser cannot tell. */
    boolean namesIndex() {
        List<Token> before = before();
        if (before.isEmpty()
                || !Set.of("(", "[", "{", ",")
                        .contains(before.get(before.size() - 1).text())) {
            return false;
        }
        if (snapshot.code().stream()
                .filter(token -> token.start() >= end)
                .limit(1)
                .anyMatch(next -> next.is(snapshot.keywords().in))) {
            return true;
        }
        int depth = 0;
        for (int k = before.size() - 1; k > 0; k--) {
            depth += CLOSERS.containsValue(before.get(k).text())
                    ? 1
                    : CLOSERS.containsKey(before.get(k).text()) ? -1 : 0;
            if (depth < 0) {
                // The other two are also functions.
                return before.get(k).is("(")
                        && Aggregator.named(before.get(k - 1).text())
                                .filter(word -> word != Aggregator.MIN && word != Aggregator.MAX)
                                .isPresent();
            }
        }
        return false;
    }

    /** The model with the stand-in at the cursor. Its statement comes last, where an error harms no other. */
    Tree tree() {
        StatementSpan own = Objects.requireNonNull(statement);
        String text = snapshot.text();
        String sound = snapshot.soundText();
        int after = Math.max(end, own.end());
        String head = text.substring(own.start(), start) + STAND_IN;
        String mended = SEQUELS.stream()
                .map(sequel -> head + sequel + text.substring(end, after))
                .filter(snapshot::parses)
                .findFirst()
                .orElseGet(() -> head + closers());
        return snapshot.treeOf(sound.substring(0, own.start()) + sound.substring(after) + "\n" + mended);
    }

    private String closers() {
        Deque<String> open = new ArrayDeque<>();
        for (Token token : before()) {
            String closer = CLOSERS.get(token.text());
            if (closer != null) {
                open.push(closer);
            } else if (token.text().equals(open.peek())) {
                open.pop();
            }
        }
        return String.join("", open) + ";";
    }
}

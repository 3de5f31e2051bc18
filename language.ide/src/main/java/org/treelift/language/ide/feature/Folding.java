package org.treelift.language.ide.feature;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.treelift.language.ide.document.Lines;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.StatementSpan;
import org.treelift.language.ide.document.Token;

/** Folds statements, braces and comments that span lines. It reads only tokens, so a syntax error moves no fold. */
public final class Folding {
    private final Snapshot snapshot;
    private final Map<Integer, FoldingRange> byFirstLine = new TreeMap<>();

    private Folding(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public static List<FoldingRange> of(Snapshot snapshot) {
        Folding folding = new Folding(snapshot);
        snapshot.statements().forEach(folding::statement);
        folding.comments();
        return List.copyOf(folding.byFirstLine.values());
    }

    private void statement(StatementSpan statement) {
        add(statement.start(), statement.end(), FoldingRangeKind.Region);
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : statement.tokens()) {
            if (token.is("{")) {
                open.push(token);
            } else if (token.is("}") && !open.isEmpty()) {
                add(open.pop().start(), token.end(), FoldingRangeKind.Region);
            }
        }
    }

    private void comments() {
        Lines lines = snapshot.lines();
        Token first = null;
        int lastLine = -1;
        for (Token token : snapshot.tokens()) {
            int line = lines.line(token.start());
            if (!token.isComment() || line == lastLine) {
                first = null;
            } else {
                first = first == null || line > lastLine + 1 ? token : first;
                byFirstLine.remove(lines.line(first.start()));
                add(first.start(), token.end(), FoldingRangeKind.Comment);
            }
            lastLine = lines.line(token.end());
        }
    }

    private void add(int start, int end, String kind) {
        FoldingRange range =
                new FoldingRange(snapshot.lines().line(start), snapshot.lines().line(end));
        range.setKind(kind);
        if (range.getEndLine() > range.getStartLine()) {
            byFirstLine.putIfAbsent(range.getStartLine(), range);
        }
    }
}

package org.treelift.language.syntax;

import com.google.common.base.CharMatcher;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;

/**
 * Collects a model's syntax errors. The parser recovers inside a statement, but gives up at a word that starts none, so
 * it is started again at the next statement.
 */
public final class SyntaxErrors {
    /** Each new start parses the whole length again, and together they may cover this many characters. */
    private static final int MAX_CHARACTERS = 500_000;

    private static final int MAX_STARTS = 50;

    private SyntaxErrors() {}

    public static List<Diagnostic> of(IParseResult first, IParser parser, Keywords keywords, Source source) {
        Findings findings = new Findings(source.file());
        String text = first.getRootNode().getText();
        int resume = report(first, keywords, source, findings);
        for (int starts = 1;
                resume >= 0 && starts < MAX_STARTS && (long) starts * text.length() <= MAX_CHARACTERS;
                starts++) {
            // Spaces in place of what was read keep every line and column.
            String rest =
                    CharMatcher.noneOf("\r\n").replaceFrom(text.substring(0, resume), ' ') + text.substring(resume);
            resume = report(parser.parse(new StringReader(rest)), keywords, source, findings);
        }
        return findings.sorted();
    }

    /** Returns the offset to start again from, or −1. */
    private static int report(IParseResult parsed, Keywords keywords, Source source, Findings findings) {
        // After its first error on a line the parser is guessing, so the rest of that line's are left out.
        Set<Integer> lines = new HashSet<>();
        int resume = -1;
        for (INode node : parsed.getSyntaxErrors()) {
            SyntaxErrorMessage error = node.getSyntaxErrorMessage();
            Origin origin = source.of(node);
            if (lines.add(origin.line())) {
                String[] data = error.getIssueData();
                findings.add(Diagnostic.error(
                        error.getIssueCode(),
                        origin,
                        error.getMessage(),
                        data == null || data.length == 0 ? "" : data[0]));
            }
            if (SyntaxMessages.endsParsing(error)) {
                resume = nextStatement(parsed.getRootNode(), node.getOffset(), keywords);
            }
        }
        return resume;
    }

    private static int nextStatement(INode root, int after, Keywords keywords) {
        boolean startsLine = false;
        for (ILeafNode leaf : root.getLeafNodes()) {
            if (leaf.getOffset() > after && startsLine && keywords.statements().contains(leaf.getText())) {
                return leaf.getOffset();
            }
            String text = leaf.getText();
            // A line comment holds its own line end.
            startsLine = text.isBlank() ? startsLine || text.contains("\n") : text.startsWith("//");
        }
        return -1;
    }
}

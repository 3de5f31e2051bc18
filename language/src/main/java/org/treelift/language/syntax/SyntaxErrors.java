package org.treelift.language.syntax;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Streams;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;

/**
 * Collects a model's syntax errors. After one the parser may lose its way, so it is started again: with the
 * {@link Omission} mended, or else at the next statement.
 */
public final class SyntaxErrors {
    /** Each new start parses the whole length again, and together they may cover this many characters. */
    private static final int MAX_CHARACTERS = 500_000;

    private static final int MAX_STARTS = 50;

    private SyntaxErrors() {}

    public static List<Diagnostic> of(IParseResult first, IParser parser, Keywords keywords, Source source) {
        Findings findings = new Findings(source.file());
        IParseResult parsed = first;
        for (int starts = 1; parsed.hasSyntaxErrors(); starts++) {
            INode root = parsed.getRootNode();
            String text = root.getText();
            boolean last = starts >= MAX_STARTS || (long) starts * text.length() > MAX_CHARACTERS;
            int error = firstOffset(parsed);
            Optional<ILeafNode> quotation = openQuotation(root, nextStatement(root, error, keywords));
            int next = nextStatement(root, quotation.map(INode::getOffset).orElse(error), keywords);
            Optional<Omission> omission = last || quotation.isPresent()
                    ? Optional.empty()
                    : Omission.near(error, root, parser, keywords, source);
            quotation
                    .map(leaf -> Code.SYNTAX_ERROR.at(
                            source.of(leaf), "this quotation is not closed", "add '\"' on the same line"))
                    .or(() -> omission.map(Omission::diagnostic))
                    .ifPresentOrElse(
                            findings::add, () -> report(root, last ? Integer.MAX_VALUE : next, source, findings));
            if (last || (omission.isEmpty() && next == Integer.MAX_VALUE)) {
                break;
            }
            // Spaces in place of what was read keep every line and column.
            parsed = parser.parse(new StringReader(omission.map(Omission::mended)
                    .orElseGet(() -> CharMatcher.noneOf("\r\n").replaceFrom(text.substring(0, next), ' ')
                            + text.substring(next))));
        }
        return findings.sorted();
    }

    /** The largest int if there is no error. */
    static int firstOffset(IParseResult parsed) {
        return Streams.stream(parsed.getSyntaxErrors())
                .mapToInt(INode::getOffset)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** It swallows the rest of its line, so whatever else the parser says of its statement is a guess. */
    private static Optional<ILeafNode> openQuotation(INode root, int end) {
        return Streams.stream(root.getLeafNodes())
                .filter(leaf -> leaf.getOffset() < end
                        && leaf.getText().startsWith("\"")
                        && leaf.getText().indexOf('"', 1) < 0)
                .findFirst();
    }

    private static void report(INode root, int end, Source source, Findings findings) {
        // After its first error on a line the parser is guessing, so the rest of that line's are left out.
        Set<Integer> lines = new HashSet<>();
        for (INode node : root.getAsTreeIterable()) {
            SyntaxErrorMessage error = node.getSyntaxErrorMessage();
            if (error != null && node.getOffset() < end && lines.add(node.getStartLine())) {
                String[] data = error.getIssueData();
                findings.add(Diagnostic.error(
                        error.getIssueCode(),
                        source.of(node),
                        error.getMessage(),
                        data == null || data.length == 0 ? "" : data[0]));
            }
        }
    }

    /** The largest int if there is none. */
    private static int nextStatement(INode root, int after, Keywords keywords) {
        boolean startsLine = false;
        for (ILeafNode leaf : root.getLeafNodes()) {
            if (leaf.getOffset() > after && startsLine && keywords.statements().contains(leaf.getText())) {
                return leaf.getOffset();
            }
            String text = leaf.getText();
            // A line comment and an open quotation hold their own line end.
            startsLine =
                    text.isBlank() ? startsLine || text.contains("\n") : text.endsWith("\n") || text.endsWith("\r");
        }
        return Integer.MAX_VALUE;
    }
}

package org.treelift.language.syntax;

import com.google.common.collect.Streams;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParser;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Source;

/**
 * A sign that was left out, found by putting it in and parsing again. The parser itself stops only at a later word.
 *
 * @param mended the text with the sign, which moves no line
 */
record Omission(Diagnostic diagnostic, String mended) {
    /** The parser may stop this many tokens away from the gap. */
    private static final int REACH = 2;

    /** With the right sign, at least this many tokens after it can be read. */
    private static final int READ_ON = 2;

    /** What is missing at the first error, which lies at this offset. */
    static Optional<Omission> near(int error, INode root, IParser parser, Keywords keywords, Source source) {
        String text = root.getText();
        List<ILeafNode> code =
                Streams.stream(root.getLeafNodes()).filter(Omission::isCode).toList();
        int at =
                (int) code.stream().filter(leaf -> leaf.getEndOffset() <= error).count();
        for (int k = Math.min(at + REACH, code.size()); k > Math.max(0, at - REACH - 1); k--) {
            ILeafNode before = code.get(k - 1);
            int gap = before.getEndOffset();
            boolean ends = k == code.size()
                    || code.get(k).getStartLine() > before.getEndLine()
                    || code.get(k).getText().equals("}")
                    || keywords.statements().contains(code.get(k).getText());
            int goal = k + READ_ON < code.size()
                    ? Math.max(error + 1, code.get(k + READ_ON).getOffset())
                    : Integer.MAX_VALUE - 1;
            for (String sign : ends ? List.of(";", "}") : List.<String>of()) {
                String mended = text.substring(0, gap) + sign + text.substring(gap);
                if (SyntaxErrors.firstOffset(parser.parse(new StringReader(mended))) > goal) {
                    return Optional.of(new Omission(describe(sign, code.subList(0, k), source), mended));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isCode(ILeafNode leaf) {
        return !leaf.getText().isBlank()
                && !leaf.getText().startsWith("//")
                && !leaf.getText().startsWith("/*");
    }

    private static Diagnostic describe(String sign, List<ILeafNode> before, Source source) {
        ILeafNode last = before.get(before.size() - 1);
        if (sign.equals(";")) {
            return Code.SYNTAX_ERROR.at(
                    source.of(last),
                    "';' is missing after '" + last.getText() + "'",
                    "each statement, and each row of a table, ends with ';'");
        }
        Deque<ILeafNode> open = new ArrayDeque<>();
        for (ILeafNode leaf : before) {
            if (leaf.getText().equals("{")) {
                open.push(leaf);
            } else if (leaf.getText().equals("}")) {
                open.poll();
            }
        }
        return Code.SYNTAX_ERROR.at(
                source.of(last),
                last.getText().equals("}")
                        ? "another '}' is missing after this one"
                        : "'}' is missing after '" + last.getText() + "'",
                open.isEmpty() ? "" : "the '{' on line " + open.element().getStartLine() + " is still open");
    }
}

package org.treelift.language.syntax;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenStream;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;

/** Says what is wrong in the user's terms, and knows the slips that other languages teach. The hint is the issue's data. */
public class SyntaxMessages extends SyntaxErrorMessageProvider {
    /** Tokens searched for the start of a statement, so that many errors in a long one do not take quadratic time. */
    private static final int MAX_LOOK_BACK = 1000;

    private static final String A_STATEMENT = "a statement";

    /** The first tokens of "subject to", "subj to" and "s.t.". */
    private static final Set<String> AMPL_CONSTRAINTS = Set.of("subject", "subj", "s");

    private static final Map<String, String> SLIPS = Map.ofEntries(
            Map.entry("=", "write '==' to compare"),
            Map.entry("=<", "write '<='"),
            Map.entry("=>", "write '>=' to compare, or 'not a or b' if a implies b"),
            Map.entry("&", "write 'and'"),
            Map.entry("|", "write 'or'"),
            Map.entry("!", "write 'not', or '!=' to compare"),
            Map.entry("#", "a comment starts with '//'"),
            Map.entry("%", "write mod(a, b)"),
            Map.entry("'", "put text in double quotes"),
            Map.entry("\u2264", "write '<='"),
            Map.entry("\u2265", "write '>='"),
            Map.entry("\u2212", "write the minus sign as '-'"));

    private final Keywords keywords;

    @Inject
    SyntaxMessages(Keywords keywords) {
        this.keywords = keywords;
    }

    static SyntaxErrorMessage of(Code code, String message, String hint) {
        return new SyntaxErrorMessage(message, code.id(), new String[] {hint});
    }

    @Override
    public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
        RecognitionException cause = context.getRecognitionException();
        if (cause == null || cause.token == null) {
            return of(
                    Code.SYNTAX_ERROR,
                    "this cannot be read",
                    "close any comment or quotation, and put '*' between a number and a name");
        }
        Token token = cause.token;
        String found = token.getType() == Token.EOF ? "the end of the file" : "'" + token.getText() + "'";
        String expected = expected(cause, context.getTokenNames());
        Before before = Before.of(cause, keywords);
        String hint = before.inPath()
                ? "write a file name in double quotes, or the name of a parameter that holds one, and then ';'"
                : hint(before.statement(), before.token(), sign(token, cause), expected);
        String message =
                expected.isEmpty() ? "did not expect " + found + " here" : "expected " + expected + " before " + found;
        return of(Code.SYNTAX_ERROR, message, hint);
    }

    /** The token's text. The lexer cuts {@code =<} and {@code =>} in two, but neither is a slip for {@code ==}. */
    private static String sign(Token token, RecognitionException cause) {
        if (token.getType() == Token.EOF) {
            return "";
        }
        int next = token.getTokenIndex() + 1;
        if (token.getText().equals("=") && cause.input instanceof TokenStream tokens && next < tokens.size()) {
            String pair = "=" + tokens.get(next).getText();
            return SLIPS.containsKey(pair) ? pair : "=";
        }
        return token.getText();
    }

    private String expected(RecognitionException cause, String[] names) {
        if (!(cause instanceof MismatchedTokenException mismatch) || mismatch.expecting >= names.length) {
            return "";
        }
        if (mismatch.expecting == Token.EOF) {
            return A_STATEMENT;
        }
        String name = names[mismatch.expecting];
        return name.startsWith("'") ? name : "";
    }

    /**
     * What precedes the error.
     *
     * @param statement the last word that starts a statement
     * @param token the last token that is not a space or a comment
     * @param inPath whether a table's {@code from} is one of the last two such tokens
     */
    private record Before(String statement, String token, boolean inPath) {
        static Before of(RecognitionException cause, Keywords keywords) {
            List<String> seen = new ArrayList<>();
            String statement = "";
            if (cause.input instanceof TokenStream tokens) {
                int at = cause.token.getType() == Token.EOF ? tokens.size() : cause.token.getTokenIndex();
                int first = Math.max(0, at - MAX_LOOK_BACK);
                for (int k = Math.min(at, tokens.size()) - 1; k >= first && statement.isEmpty(); k--) {
                    if (tokens.get(k).getChannel() != Token.HIDDEN_CHANNEL) {
                        String text = tokens.get(k).getText();
                        seen.add(text);
                        statement = keywords.statements().contains(text) ? text : "";
                    }
                }
            }
            int from = seen.indexOf(keywords.from);
            boolean inPath = (statement.equals(keywords.table) || statement.equals(keywords.network))
                    && (from == 0 || (from == 1 && keywords.isName(seen.get(0))));
            return new Before(statement, seen.isEmpty() ? "" : seen.get(0), inPath);
        }
    }

    private String hint(String statement, String before, String found, String expected) {
        if (before.equals("*") && found.equals("*")) {
            return "write '^' for a power";
        }
        if (expected.equals(A_STATEMENT) && AMPL_CONSTRAINTS.contains(found)) {
            return "write 'constraint name: ...;'";
        }
        if (statement.equals(keywords.importWord)) {
            return "write import \"file.npo\"; for a file, or import water; for a bundled library";
        }
        if (before.equals(keywords.unit) || before.equals(keywords.sheet) || before.equals(keywords.message)) {
            return "put the " + before + " in double quotes";
        }
        if (found.equals(keywords.unit)) {
            return "a unit follows a value or a variable's bounds; inside an expression write (5 unit \"kW\")";
        }
        if (statement.equals(keywords.variable) && (found.equals(">=") || found.equals("<="))) {
            return "a variable's bounds are written 'in [lo, hi]'";
        }
        if (statement.equals(keywords.variable)
                && (before.equals(keywords.start)
                        || Set.of(":", "=", "default", keywords.start, keywords.in)
                                .contains(found))) {
            return "a starting value comes last, as in 'var x in [0, 1] start = 0.5;'";
        }
        if (Set.of("intersect", "intersection", "setdiff", "minus", "\\", "\u222A", "\u2229")
                .contains(found)) {
            return "the operators on sets are union, inter and diff";
        }
        if ((statement.equals(keywords.variable) || statement.equals(keywords.param))
                && found.equals("{")
                && before.matches("[\\p{L}_].*")) {
            return "indices go in square brackets";
        }
        if (expected.equals(A_STATEMENT) && !found.equals("#")) {
            return Spelling.hint(
                    found,
                    keywords.statements(),
                    "a statement starts with " + String.join(", ", new TreeSet<>(keywords.statements())));
        }
        if (keywords.statements().contains(found) || (found.isEmpty() && expected.equals("';'"))) {
            return "end the statement before it with ';'";
        }
        if (before.equals(keywords.minimize)
                || before.equals(keywords.maximize)
                || before.equals(keywords.constraint)
                || before.equals(keywords.assertWord)) {
            return "a name comes first, as in '" + before + " cost: ...;'";
        }
        if (before.matches("[0-9].*|\\)") && found.matches("[\\p{L}_(].*")) {
            return "write '*' between factors";
        }
        if (found.equals("->") && !statement.equals(keywords.network)) {
            return "an edge's name goes in double quotes, as in flow[\"a->b\"]";
        }
        return SLIPS.getOrDefault(found, "");
    }
}

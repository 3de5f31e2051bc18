package org.treelift.language.syntax;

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
    private static final Set<String> STATEMENTS =
            Set.of("param", "set", "let", "var", "minimize", "maximize", "constraint", "option", "network", "table");

    private static final Map<String, String> SLIPS = Map.of(
            "=", "write '==' to compare",
            "&", "write 'and'",
            "|", "write 'or'",
            "!", "write 'not', or '!=' to compare",
            "#", "a comment starts with '//'",
            "%", "write mod(a, b)",
            "'", "put text in double quotes",
            "\u2264", "write '<='",
            "\u2265", "write '>='",
            "\u2212", "write the minus sign as '-'");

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
        String hint = hint(before(cause), token.getType() == Token.EOF ? "" : token.getText(), expected);
        String message =
                expected.isEmpty() ? "did not expect " + found + " here" : "expected " + expected + " before " + found;
        return of(Code.SYNTAX_ERROR, message, hint);
    }

    private static String expected(RecognitionException cause, String[] names) {
        if (!(cause instanceof MismatchedTokenException mismatch) || mismatch.expecting >= names.length) {
            return "";
        }
        if (mismatch.expecting == Token.EOF) {
            return "a statement";
        }
        String name = names[mismatch.expecting];
        return name.startsWith("'") ? name : name.equals("RULE_STRING") ? "a file name in double quotes" : "";
    }

    /** The text of the last token before the error that is not a space or a comment. */
    private static String before(RecognitionException cause) {
        if (cause.input instanceof TokenStream tokens) {
            int at = cause.token.getType() == Token.EOF ? tokens.size() : cause.token.getTokenIndex();
            for (int k = Math.min(at, tokens.size()) - 1; k >= 0; k--) {
                if (tokens.get(k).getChannel() != Token.HIDDEN_CHANNEL) {
                    return tokens.get(k).getText();
                }
            }
        }
        return "";
    }

    private static String hint(String before, String found, String expected) {
        if (before.equals("*") && found.equals("*")) {
            return "write '^' for a power";
        }
        if (expected.equals("a statement")) {
            return Spelling.hint(
                    found, STATEMENTS, "a statement starts with " + String.join(", ", new TreeSet<>(STATEMENTS)));
        }
        if (STATEMENTS.contains(found) || (found.isEmpty() && expected.equals("';'"))) {
            return "end the statement before it with ';'";
        }
        if (before.equals("minimize") || before.equals("maximize") || before.equals("constraint")) {
            return "a name comes first, as in '" + before + " cost: ...;'";
        }
        if (before.matches("[0-9].*|\\)") && found.matches("[\\p{L}_(].*")) {
            return "write '*' between factors";
        }
        if (found.startsWith("\"") && !found.matches("\".*\"")) {
            return "close the quotation on its line";
        }
        return SLIPS.getOrDefault(found, "");
    }
}

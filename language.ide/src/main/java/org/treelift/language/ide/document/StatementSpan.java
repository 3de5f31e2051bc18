package org.treelift.language.ide.document;

import java.util.ArrayList;
import java.util.List;
import org.treelift.language.syntax.Keywords;

/** The tokens of one statement, found without the parser, which loses its way after a half-typed one. */
public record StatementSpan(List<Token> tokens, boolean finished) {
    static List<StatementSpan> split(List<Token> code, Lines lines, Keywords keywords) {
        List<StatementSpan> statements = new ArrayList<>();
        int first = 0;
        int depth = 0;
        for (int k = 0; k < code.size(); k++) {
            Token token = code.get(k);
            depth += token.is("{") || token.is("(") ? 1 : token.is("}") || token.is(")") ? -1 : 0;
            boolean data =
                    code.get(first).is(keywords.network) || code.get(first).is(keywords.table);
            boolean beforeSemicolon = k + 1 < code.size() && code.get(k + 1).is(";");
            boolean finished =
                    data ? depth <= 0 && (token.is(";") || (token.is("}") && !beforeSemicolon)) : token.is(";");
            if (finished || k + 1 == code.size() || opens(code, k + 1, lines, keywords)) {
                statements.add(new StatementSpan(code.subList(first, k + 1), finished));
                first = k + 1;
                depth = 0;
            }
        }
        return statements;
    }

    /** The keywords may be names too, but not at the start of a line and before another name. */
    private static boolean opens(List<Token> code, int k, Lines lines, Keywords keywords) {
        Token token = code.get(k);
        String next = k + 1 < code.size() ? code.get(k + 1).text() : "";
        boolean opener = token.is(keywords.model) || keywords.statements().contains(token.text());
        return (token.is(keywords.network)
                        ? next.equals("{")
                        : opener && (keywords.isName(next) || (token.is(keywords.importWord) && next.startsWith("\""))))
                && lines.line(token.start()) > lines.line(code.get(k - 1).start());
    }

    public int start() {
        return tokens.get(0).start();
    }

    public int end() {
        return tokens.get(tokens.size() - 1).end();
    }
}

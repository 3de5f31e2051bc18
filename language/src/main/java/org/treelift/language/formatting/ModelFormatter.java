package org.treelift.language.formatting;

import java.util.List;
import java.util.regex.Matcher;
import org.eclipse.xtext.parser.IParseResult;
import org.treelift.language.ModelLoader;

/**
 * Sets the indentation of a model and the spaces between its tokens. Comments, line breaks, single blank lines and
 * columns that the author lined up all stay, and so do the kind of each line end and a byte-order mark.
 */
public final class ModelFormatter {
    private static final String MARK = "\uFEFF";

    private ModelFormatter() {}

    /** The formatted text, or {@code text} itself if it has syntax errors. */
    public static String format(String text) {
        String mark = text.startsWith(MARK) ? MARK : "";
        String source = text.substring(mark.length());
        ModelLoader loader = new ModelLoader();
        // The lexer does not end a comment at a carriage return alone.
        IParseResult parsed = loader.syntax(source.replaceAll("\\r(?!\\n)", "\n"));
        if (parsed.hasSyntaxErrors()) {
            return text;
        }
        List<Token> tokens = Token.under(parsed.getRootNode(), source, loader.grammar());
        return tokens.isEmpty() ? mark : mark + Layout.of(tokens) + lineEnd(text);
    }

    private static String lineEnd(String text) {
        Matcher first = Layout.LINE_END.matcher(text);
        return first.find() ? first.group() : "\n";
    }
}

package org.treelift.language.ide.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;

/** A word, a sign or a comment, as the language's lexer cut it. */
public record Token(String text, int start) {
    private static final Pattern SPACE = Pattern.compile("[\\s\\u00A0\\uFEFF]*");

    public static List<Token> of(INode root) {
        List<Token> tokens = new ArrayList<>();
        for (ILeafNode leaf : root.getLeafNodes()) {
            String text = leaf.getText();
            if (!SPACE.matcher(text).matches()) {
                tokens.add(new Token(text.stripTrailing(), leaf.getTotalOffset()));
            }
        }
        return tokens;
    }

    public int end() {
        return start + text.length();
    }

    public boolean is(String other) {
        return text.equals(other);
    }

    public boolean isComment() {
        return text.startsWith("//") || text.startsWith("/*");
    }

    public String unquoted() {
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }
}

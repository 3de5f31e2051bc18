package org.treelift.language.ide.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.language.ide.document.Lines;
import org.treelift.language.ide.document.Token;

/** Finds the comments of a declaration, in whichever file it stands. */
record Comments(List<Token> tokens, Lines lines) {
    /** Those on the lines just above it, and the one that ends its last line. */
    static String on(EObject declaration) {
        INode node = NodeModelUtils.getNode(declaration);
        return new Comments(Token.of(node.getRootNode()), Lines.of(declaration)).around(node);
    }

    private String around(INode node) {
        int first = indexAt(node.getOffset());
        int above = first;
        while (above > 0 && standsAbove(above - 1)) {
            above--;
        }
        List<Token> comments = new ArrayList<>(tokens.subList(above, first));
        int next = indexAt(node.getEndOffset());
        next += next < tokens.size() && tokens.get(next).is(",") ? 1 : 0;
        if (next < tokens.size() && tokens.get(next).isComment() && breaksBefore(next) == 0) {
            comments.add(tokens.get(next));
        }
        return comments.stream()
                .map(token -> token.text()
                        .replaceAll("^//+|^/\\*+|\\*+/$|(?m)^[ \\t]*\\*(?!/)", "")
                        .strip())
                .collect(Collectors.joining("\n"));
    }

    private boolean standsAbove(int index) {
        return tokens.get(index).isComment() && breaksBefore(index + 1) <= 1 && breaksBefore(index) > 0;
    }

    private int breaksBefore(int index) {
        return index == 0 || index == tokens.size()
                ? Integer.MAX_VALUE
                : lines.line(tokens.get(index).start())
                        - lines.line(tokens.get(index - 1).end());
    }

    private int indexAt(int offset) {
        return (int) tokens.stream().takeWhile(token -> token.start() < offset).count();
    }
}

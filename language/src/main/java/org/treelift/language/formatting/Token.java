package org.treelift.language.formatting;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.treelift.language.npo.Range;
import org.treelift.language.npo.Subscript;
import org.treelift.language.services.NpoGrammarAccess;

/**
 * A token or a comment.
 *
 * @param gap the white space that the author put before it
 */
record Token(String text, Role role, String gap) {
    /** What a token does, as far as that decides the space around it. */
    enum Role {
        COMMENT,
        /** A name or a text. */
        OPERAND,
        /** A number, or the digits or the point in one. */
        NUMERAL,
        /** A keyword, or an operator that always has spaces. */
        SPACED,
        /** An operator that never has spaces. */
        TIGHT,
        /** An operator that authors write both ways, to show what binds first. */
        FREE,
        SIGN,
        SEPARATOR,
        /** The comma in {@code x[i,j]}. */
        INDEX_COMMA,
        OPEN,
        CLOSE,
        /** The parenthesis between an aggregate's indices and its body. */
        CLOSE_INDICES,
        OPEN_BLOCK,
        CLOSE_BLOCK
    }

    /** The tokens of {@code source}, which {@code root} matches character for character but for its line ends. */
    static List<Token> under(INode root, String source, NpoGrammarAccess grammar) {
        List<Token> tokens = new ArrayList<>();
        int end = 0;
        for (ILeafNode leaf : root.getLeafNodes()) {
            if (!grammar.getWSRule().equals(leaf.getGrammarElement())) {
                // A line comment holds its own line end.
                String text = source.substring(leaf.getTotalOffset(), leaf.getTotalEndOffset())
                        .stripTrailing();
                tokens.add(new Token(text, role(leaf, grammar), source.substring(end, leaf.getTotalOffset())));
                end = leaf.getTotalOffset() + text.length();
            }
        }
        return tokens;
    }

    private static Role role(ILeafNode leaf, NpoGrammarAccess grammar) {
        if (leaf.isHidden()) {
            return Role.COMMENT;
        }
        AbstractRule rule = GrammarUtil.containingRule(leaf.getGrammarElement());
        if (rule.equals(grammar.getNumberRule())) {
            return Role.NUMERAL;
        }
        if (!(leaf.getGrammarElement() instanceof Keyword)
                || rule.equals(grammar.getNameRule())
                || rule.equals(grammar.getWordRule())) {
            return Role.OPERAND;
        }
        return switch (leaf.getText()) {
            case "(", "[" -> Role.OPEN;
            case ")", "]" -> rule.equals(grammar.getUnaryRule()) ? Role.CLOSE_INDICES : Role.CLOSE;
            case "{" -> hasBlock(rule, grammar) ? Role.OPEN_BLOCK : Role.OPEN;
            case "}" -> hasBlock(rule, grammar) ? Role.CLOSE_BLOCK : Role.CLOSE;
            case "," -> rule.equals(grammar.getPostfixRule()) ? Role.INDEX_COMMA : Role.SEPARATOR;
            case ";", ":" -> Role.SEPARATOR;
            case "^", ".", ".." -> Role.TIGHT;
            case "*", "/" -> Role.FREE;
            case "+", "-" ->
                rule.equals(grammar.getUnaryRule()) ? Role.SIGN : isInIndex(leaf) ? Role.FREE : Role.SPACED;
            default -> Role.SPACED;
        };
    }

    private static boolean hasBlock(AbstractRule rule, NpoGrammarAccess grammar) {
        return List.of(
                        grammar.getNetworkRule(),
                        grammar.getTableRule(),
                        grammar.getVerticesRule(),
                        grammar.getEdgesRule())
                .contains(rule);
    }

    private static boolean isInIndex(ILeafNode leaf) {
        for (EObject each = leaf.getSemanticElement(); each != null; each = each.eContainer()) {
            if (each instanceof Subscript || each instanceof Range) {
                return true;
            }
        }
        return false;
    }

    boolean closes() {
        return role == Role.CLOSE || role == Role.CLOSE_INDICES || role == Role.CLOSE_BLOCK;
    }

    boolean startsLine() {
        return gap.indexOf('\n') >= 0 || gap.indexOf('\r') >= 0;
    }

    /** The width of the author's space since the last token or line end, where a tab counts as four. */
    int space() {
        String last = gap.substring(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1);
        return last.replace("\t", "    ").length();
    }

    /** Whether a space belongs before the token at {@code index}, which is not the first of its line. */
    static boolean isSpaced(List<Token> tokens, int index) {
        Token left = tokens.get(index - 1);
        Token right = tokens.get(index);
        if (left.role == Role.COMMENT || right.role == Role.COMMENT) {
            return right.role == Role.COMMENT || !(right.role == Role.SEPARATOR || right.role == Role.CLOSE);
        }
        if (left.role == Role.FREE || right.role == Role.FREE) {
            int operator = left.role == Role.FREE ? index - 1 : index;
            return !tokens.get(operator).gap.isEmpty()
                    || !tokens.get(operator + 1).gap.isEmpty()
                    || tokens.get(operator - 1).role == Role.COMMENT
                    || tokens.get(operator + 1).role == Role.COMMENT;
        }
        if (left.role == Role.INDEX_COMMA
                || (left.role == Role.NUMERAL && (right.role == Role.NUMERAL || right.text.equals(".")))) {
            return !right.gap.isEmpty();
        }
        return switch (right.role) {
            case SEPARATOR, INDEX_COMMA, CLOSE, CLOSE_INDICES, TIGHT -> false;
            case CLOSE_BLOCK -> left.role != Role.OPEN_BLOCK;
            case OPEN -> left.wantsSpaceAfter() && left.role != Role.OPERAND && left.role != Role.CLOSE;
            default -> left.wantsSpaceAfter();
        };
    }

    private boolean wantsSpaceAfter() {
        return role != Role.OPEN && role != Role.SIGN && role != Role.TIGHT;
    }
}

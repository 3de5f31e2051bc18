package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.Signed;
import org.treelift.language.npo.Sum;

/** A term of a sum, or of either side of a comparison, with the sign that it has in the whole. */
public record Summand(Expression expression, boolean negated) {
    /** Of a sum or a comparison of two sides, through parentheses and signs. */
    public static List<Summand> of(Expression whole) {
        List<Summand> terms = new ArrayList<>();
        if (whole instanceof Comparison comparison) {
            collect(comparison.getOperands().get(0), false, terms);
            collect(comparison.getOperands().get(1), true, terms);
        } else {
            collect(whole, false, terms);
        }
        return terms;
    }

    /** Whether it is a sum or a comparison of two sides, and no part of a larger one. */
    public static boolean isWhole(Expression expression) {
        EObject parent = expression.eContainer();
        while (parent instanceof Signed || isBracket(parent)) {
            parent = parent.eContainer();
        }
        return isPair(expression) || (expression instanceof Sum && !(parent instanceof Sum || isPair(parent)));
    }

    private static boolean isPair(EObject part) {
        return part instanceof Comparison comparison && comparison.getOperands().size() == 2;
    }

    private static boolean isBracket(EObject part) {
        return part instanceof Group group && group.getElements().size() == 1 && group.getUnit() == null;
    }

    private static void collect(Expression part, boolean negated, List<Summand> terms) {
        if (part instanceof Sum sum) {
            for (int k = 0; k < sum.getOperands().size(); k++) {
                collect(
                        sum.getOperands().get(k),
                        negated != (k > 0 && sum.getOperators().get(k - 1).equals("-")),
                        terms);
            }
        } else if (part instanceof Signed signed) {
            collect(signed.getOperand(), negated != signed.getSign().equals("-"), terms);
        } else if (isBracket(part)) {
            collect(((Group) part).getElements().get(0), negated, terms);
        } else {
            terms.add(new Summand(part, negated));
        }
    }
}

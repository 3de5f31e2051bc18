package org.treelift.language.advice;

import com.google.common.base.CharMatcher;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Observations;
import org.treelift.language.elaboration.Summand;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Power;
import org.treelift.language.npo.Product;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Signed;
import org.treelift.language.npo.Statement;
import org.treelift.language.scoping.Names;

/** Arithmetic that does not say what it looks like. */
public record TermAdvice(Source source, Findings findings, Observations observations) {
    private static final String CANCEL_HINT = "check its indices and its sign, or remove both";

    public void run(Model model) {

        Set<EObject> reported = new HashSet<>();
        for (Expression expression : Names.parts(model, Expression.class)) {
            if (expression instanceof Product product) {
                checkRoots(product);
            } else if (expression instanceof Comparison chain
                    && chain.getOperands().size() > 2) {
                checkChain(chain);
            } else if (Summand.isWhole(expression) && hasTwins(expression)) {
                reported.add(statement(expression));
            }
        }
        observations.cancelling().stream()
                .filter(expression -> !Imported.isBundled(expression) && reported.add(statement(expression)))
                .forEach(expression -> findings.add(
                        Code.TERMS_CANCEL.at(source.of(expression), "two terms here always cancel", CANCEL_HINT)));
        observations
                .inDegrees()
                .forEach((call, evidence) -> findings.add(Code.ANGLE_IN_DEGREES.at(
                        source.of(call.getArguments().get(0)),
                        Names.of(call) + " takes radians, but " + evidence,
                        "if these are degrees, declare them with unit \"deg\", or multiply by pi/180")));
    }

    private static EObject statement(Expression expression) {
        return EcoreUtil2.getContainerOfType(expression, Statement.class);
    }

    /** Reports the first term that is written twice. */
    private boolean hasTwins(Expression whole) {
        Map<String, Summand> seen = new HashMap<>();
        for (Summand term : Summand.of(whole)) {
            Summand earlier =
                    seen.putIfAbsent(CharMatcher.whitespace().removeFrom(Source.text(term.expression())), term);
            if (earlier != null
                    && !EcoreUtil2.eAllOfType(term.expression(), Reference.class)
                            .isEmpty()) {
                String text = Source.quote(term.expression());
                findings.add(
                        earlier.negated() == term.negated()
                                ? Code.REPEATED_TERM.at(
                                        source.of(term.expression()),
                                        text + " counts twice",
                                        "check its indices and its sign, or write 2*")
                                : Code.TERMS_CANCEL.at(
                                        source.of(term.expression()),
                                        text + " is here twice, and cancels",
                                        CANCEL_HINT));
                return true;
            }
        }
        return false;
    }

    private void checkChain(Comparison chain) {
        List<String> operators = chain.getOperators();
        if (operators.stream().anyMatch(sign -> sign.startsWith("<"))
                && operators.stream().anyMatch(sign -> sign.startsWith(">"))) {
            findings.add(Code.MIXED_CHAIN.at(
                    source.of(chain),
                    "this chain of comparisons changes its direction",
                    "a range is written lo <= x <= hi; join others with 'and'"));
        }
    }

    /** Nobody writes a first power, so x^1/2 is meant as a root. */
    private void checkRoots(Product product) {
        for (int k = 0; k < product.getOperators().size(); k++) {
            if (product.getOperators().get(k).equals("/")
                    && unsigned(product.getOperands().get(k)) instanceof Power power
                    && unsigned(power.getExponent()) instanceof NumberLiteral one
                    && one.getText().equals("1")) {
                Origin first = source.of(power.getExponent());
                Origin last =
                        source.of(NodeModelUtils.getNode(product.getOperands().get(k + 1)));
                int length =
                        first.line() == last.line() ? last.column() + last.length() - first.column() : first.length();
                findings.add(Code.ROOT_WITHOUT_PARENTHESES.at(
                        new Origin(first.file(), first.line(), first.column(), length),
                        "'^' binds tighter than '/', so this divides " + Source.quote(power) + " by "
                                + Source.quote(product.getOperands().get(k + 1)),
                        "for a root, put the exponent in parentheses"));
            }
        }
    }

    private static Expression unsigned(Expression expression) {
        return expression instanceof Signed signed ? signed.getOperand() : expression;
    }
}

package org.treelift.bounding.cut;

import java.util.ArrayList;
import java.util.List;
import org.treelift.bounding.frame.Products;
import org.treelift.budget.Rule;
import org.treelift.numeric.interval.Expansion;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** The families of cuts in use. They find the convex parts of a problem, which tangents bound better than envelopes. */
public final class CutFamilies {
    private CutFamilies() {}

    /** Whether a side of the row is a rotated cone. */
    public static boolean isCone(Problem problem, Row row) {
        List<CutSeparator> found = new ArrayList<>();
        if (row.body().degree() == 2) {
            show(row, List.of(new ConeCuts(problem, OffSwitches.NONE)), found);
        }
        return !found.isEmpty();
    }

    /**
     * May add monomials to {@code products}.
     *
     * @param cones rows besides the problem's, of which only the tangents are wanted
     */
    public static List<CutSeparator> separators(Problem problem, List<Row> cones, Products products) {
        OffSwitches switches = OffSwitches.of(problem);
        CutFamily tangents = unlessOff(Rule.CONE_CUTS, new ConeCuts(problem, switches));
        List<CutFamily> families = List.of(
                unlessOff(Rule.QUADRATIC_FORM_CUTS, new QuadraticFormCuts(products)),
                tangents,
                unlessOff(Rule.HYPERBOLA_CUTS, new HyperbolaCuts(problem, switches)),
                unlessOff(Rule.SQUARE_CUTS, new SquareCuts(problem, products)),
                unlessOff(Rule.PERSPECTIVE_CUTS, new PerspectiveCuts(switches)),
                unlessOff(Rule.ROW_PRODUCT_CUTS, new RowProductCuts(products)));
        List<CutSeparator> found = new ArrayList<>();
        families.forEach(family -> family.inObjective(problem.objective().minimand(), found));
        problem.rows().forEach(row -> show(row, families, found));
        cones.forEach(row -> show(row, List.of(tangents), found));
        for (int number = 0; number < products.count(); number++) {
            if (Expansion.isSquare(products.monomial(number))) {
                Monomial root = root(products.monomial(number));
                for (CutFamily family : families) {
                    family.inSquare(number, root, found);
                }
            }
        }
        FlowNetwork.of(problem, switches)
                .filter(network -> Rule.CUT_SET_CUTS.isOn())
                .map(CutSetCuts::new)
                .ifPresent(found::add);
        problem.applications().forEach(application -> found.add(new CurveCuts(application)));
        return found;
    }

    private static CutFamily unlessOff(Rule rule, CutFamily family) {
        return rule.isOn() ? family : new CutFamily() {};
    }

    private static void show(Row row, List<CutFamily> families, List<CutSeparator> found) {
        Rational upper = row.upper();
        Rational lower = row.lower();
        if (upper != null) {
            families.forEach(family -> family.inInequality(row.body(), upper, found));
        }
        if (lower != null) {
            Polynomial negated = row.body().negate();
            families.forEach(family -> family.inInequality(negated, lower.negate(), found));
        }
    }

    private static Monomial root(Monomial square) {
        Monomial root = Monomial.ONE;
        for (int k = 0; k < square.size(); k++) {
            root = root.times(Monomial.of(square.variable(k), square.power(k) / 2));
        }
        return root;
    }
}

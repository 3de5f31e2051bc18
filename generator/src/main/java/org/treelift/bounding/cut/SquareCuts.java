package org.treelift.bounding.cut;

import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.problem.Monomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.proof.Log;

/** Tangents of squares. */
record SquareCuts(Problem problem, Products products) implements CutFamily {
    @Override
    public void inSquare(int number, Monomial root, List<CutSeparator> found) {
        boolean integer =
                root.degree() == 1 && problem.variable(root.variable(0)).integer();
        found.add(new Square(products.number(root), number, integer));
    }

    /** (z − a)² ≥ 0, where {@code square} is z². For an integer z, (z − k)(z − k − 1) ≥ 0 is stronger. */
    private record Square(int root, int square, boolean integer) implements CutSeparator {
        @Override
        public void separate(Frame frame) {
            double z = frame.value(root);
            double a = z;
            double b = z;
            if (frame.columns[square] >= 0 && integer) {
                double below = Math.floor(frame.x(root));
                a = (below - frame.centres[root]) / frame.radii[root];
                b = (below + 1 - frame.centres[root]) / frame.radii[root];
            }
            if (frame.columns[square] >= 0 && frame.value(square) - (a + b) * z + a * b < -DEPTH) {
                frame.entry(square, 1);
                frame.entry(root, -(a + b));
                frame.rows.finish(-a * b, Double.POSITIVE_INFINITY);
                prove(frame, a);
            }
        }

        /** With h as the distance from the nearer of k and k + 1, the product is h² + h on either side. */
        private void prove(Frame frame, double a) {
            double k = integer ? Math.floor(frame.x(root)) : 0;
            frame.prove((log, claim) -> {
                if (!integer) {
                    return log.sum(
                            claim,
                            log.terms()
                                    .times(1, 1)
                                    .square(log.centred()
                                            .plus(1, frame.monomial(root))
                                            .plus(-a)));
                }
                Rational scale = Rational.exactly(frame.radii[root]).pow(-2);
                Log.Half half = new Log.Half(scale, scale, log.terms());
                return log.round(claim, log.plain().plus(1, root).plus(-k), half, half);
            });
        }
    }
}

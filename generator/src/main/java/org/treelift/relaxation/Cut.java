package org.treelift.relaxation;

import java.util.List;
import org.treelift.interval.FloatPolynomial;
import org.treelift.interval.Rounding;

/** A convex set that holds every feasible point, and so gives a tangent wherever the LP's solution leaves it. */
sealed interface Cut {
    /** How far a solution must be outside, relative to the box, to be worth a row. */
    double DEPTH = 1e-7;

    /** Adds a row if it cuts the solution off. */
    void separate(Frame frame);

    /** (z − a)² ≥ 0, where {@code square} is z². For an integer z, (z − k)(z − k − 1) ≥ 0 is stronger. */
    record Square(int root, int square, boolean integer) implements Cut {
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
            }
        }
    }

    /** x² ≥ 2a·x − a²·z, for an x that is zero unless the binary z is 1: the perspective of a tangent. */
    record Perspective(int x, int square, int z) implements Cut {
        @Override
        public void separate(Frame frame) {
            double centre = frame.centres[x];
            double radius = frame.radii[x];
            double on = frame.x(z);
            double a = Math.min(frame.x(x) / on, centre + radius);
            double lifted = centre * centre + radius * (2 * centre * frame.value(x) + radius * frame.value(square));
            if (frame.columns[z] >= 0
                    && on > DEPTH
                    && lifted - 2 * a * frame.x(x) + a * a * on < -DEPTH * radius * radius) {
                frame.entry(square, radius * radius);
                frame.entry(x, 2 * (centre - a) * radius);
                frame.entry(z, a * a * frame.radii[z]);
                double error = Rounding.error(16, centre * centre + a * a);
                frame.rows.finish(
                        centre * (2 * a - centre) - a * a * frame.centres[z] - error, Double.POSITIVE_INFINITY);
            }
        }
    }

    /** The cuts of a row {@code body ≤ most}, which are of use only while the solution violates it. */
    record OfRow(FloatPolynomial body, double most, List<Cut> cuts) implements Cut {
        @Override
        public void separate(Frame frame) {
            if (body.value(frame.point) > most) {
                cuts.forEach(cut -> cut.separate(frame));
            }
        }
    }

    /** (v·t − a)² ≥ 0, for a direction v in which a quadratic form is convex. {@code products[i][k]} is t_i·t_k. */
    record Direction(int[] variables, double[] weights, int[][] products) implements Cut {
        @Override
        public void separate(Frame frame) {
            double[] v = new double[variables.length];
            double length = 0;
            double a = 0;
            double square = 0;
            for (int i = 0; i < v.length; i++) {
                v[i] = weights[i] * frame.radii[variables[i]];
                length += Math.abs(v[i]);
                a += v[i] * frame.value(variables[i]);
                for (int k = 0; k <= i; k++) {
                    square += (k < i ? 2 : 1) * v[i] * v[k] * frame.value(products[i][k]);
                }
            }
            if (square - a * a < -DEPTH * length * length) {
                for (int i = 0; i < v.length; i++) {
                    frame.entry(variables[i], -2 * a * v[i]);
                    for (int k = 0; k <= i; k++) {
                        frame.entry(products[i][k], (k < i ? 2 : 1) * v[i] * v[k]);
                    }
                }
                frame.rows.finish(-a * a, Double.POSITIVE_INFINITY);
            }
        }
    }

    /**
     * The rotated cone Σ aᵢxᵢ² ≤ y·z, with y, z ≥ 0. Dividing Σ aᵢ(xᵢ − wᵢy)² ≥ 0 by y gives, for any w, the tangent
     * z + (Σ aᵢwᵢ²)·y − 2 Σ aᵢwᵢxᵢ ≥ 0.
     */
    record Cone(int[] variables, double[] weights, int y, int z) implements Cut {
        @Override
        public void separate(Frame frame) {
            double squares = 0;
            for (int i = 0; i < variables.length; i++) {
                squares += weights[i] * frame.x(variables[i]) * frame.x(variables[i]);
            }
            if (frame.x(y) > 0 && squares - frame.x(y) * frame.x(z) > 1e-9 * squares + 1e-14) {
                addTangent(frame, squares / (frame.x(y) * frame.x(y)));
            }
        }

        private void addTangent(Frame frame, double slope) {
            double constant = frame.centres[z] + slope * frame.centres[y];
            double magnitude = Math.abs(constant) + slope * frame.radii[y];
            for (int i = 0; i < variables.length; i++) {
                int j = variables[i];
                double coefficient = -2 * weights[i] * (frame.x(j) / frame.x(y));
                constant += coefficient * frame.centres[j];
                magnitude += Math.abs(coefficient) * (Math.abs(frame.centres[j]) + frame.radii[j]);
                frame.entry(j, coefficient * frame.radii[j]);
            }
            frame.entry(y, slope * frame.radii[y]);
            frame.entry(z, frame.radii[z]);
            frame.rows.finish(
                    -constant - Rounding.error(2.0 * variables.length + 16, magnitude), Double.POSITIVE_INFINITY);
        }
    }
}

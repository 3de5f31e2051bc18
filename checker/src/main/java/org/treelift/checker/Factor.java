package org.treelift.checker;

/** A polynomial that is never negative at the points in question. */
interface Factor {
    Expansion expand(Box frame);

    Exact exactly(Box frame);

    /** {@code sign·(body − side)}, for a side of a row. */
    record Slack(Polynomial body, int sign, Value side) implements Factor {
        public Slack {
            Refusal.unless(side.isFinite(), "it cites a side that the row lacks");
        }

        @Override
        public Expansion expand(Box frame) {
            return new Expansion()
                    .add(side.enclosure().times(-sign), body.pool.one)
                    .add(Interval.of(sign), body.expand(frame));
        }

        @Override
        public Exact exactly(Box frame) {
            return new Exact()
                    .add(
                            Fraction.of(sign),
                            body.exactly(frame).add(side.exactly().negate(), body.pool.one));
        }
    }

    /** {@code constant + sign·monomial}, in the t of the frame that it is expanded in. */
    record Wall(int constant, int sign, Monomial monomial, Monomial one) implements Factor {
        @Override
        public Expansion expand(Box frame) {
            return new Expansion().add(Interval.of(constant), one).add(Interval.of(sign), monomial);
        }

        @Override
        public Exact exactly(Box frame) {
            return new Exact().add(Fraction.of(constant), one).add(Fraction.of(sign), monomial);
        }
    }

    record Square(Polynomial root) implements Factor {
        @Override
        public Expansion expand(Box frame) {
            return root.expand(frame).times(root.expand(frame));
        }

        @Override
        public Exact exactly(Box frame) {
            Exact exact = root.exactly(frame);
            return exact.times(exact);
        }
    }
}

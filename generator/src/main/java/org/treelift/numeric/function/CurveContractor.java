package org.treelift.numeric.function;

import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Contractor;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Application;

/** Narrows the result of an application to the values of its argument, and the argument to where those are taken. */
final class CurveContractor implements Contractor {
    /** A library function costs about as much as this many terms. */
    private static final int TERMS = 6;

    /** A checker must see that the values beyond a new end miss the result, and do not merely touch it. */
    private static final double LEAST_ROOM = 1e-100;

    private final Application application;
    private final Curve curve;
    private final boolean checked;
    private final int[] scope;
    private final Interval values = new Interval();

    CurveContractor(Application application, boolean checked) {
        this.checked = checked;
        this.application = application;
        curve = Curves.of(application.function());
        scope = application.scope();
    }

    @Override
    public int[] scope() {
        return scope;
    }

    @Override
    public int terms() {
        return TERMS;
    }

    @Override
    public boolean load(Box box) {
        curve.enclose(box.lower()[application.argument()], box.upper()[application.argument()], values);
        if (checked && !values.isEmpty()) {
            values.set(values.lower - room(values.lower, box), values.upper + room(values.upper, box));
        }
        values.intersect(box.lower()[application.result()], box.upper()[application.result()]);
        return !values.isEmpty();
    }

    private double room(double value, Box box) {
        int x = application.argument();
        return Contractors.room(application.function(), value, Math.max(-box.lower()[x], box.upper()[x]));
    }

    @Override
    public boolean isRedundant() {
        return false;
    }

    @Override
    public void narrow(int k, Box box, Interval x) {
        if (scope[k] == application.result()) {
            x.intersect(values.lower, values.upper);
        } else if (checked) {
            curve.invert(
                    values.lower - room(values.lower, box) - LEAST_ROOM,
                    values.upper + room(values.upper, box) + LEAST_ROOM,
                    x);
        } else {
            curve.invert(values.lower, values.upper, x);
        }
    }
}

package org.treelift.language.value;

import java.util.List;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.Rational;

/** Evaluates {@code piecewise(x, xs, ys)}. */
public record Piecewise(Arithmetic arithmetic, Measures measures) {
    public Value of(Value argument, Value across, Value up, Origin origin) {
        CommonUnit ofX = new CommonUnit(measures);
        CommonUnit ofY = new CommonUnit(measures);
        Value x = ofX.take(argument);
        BrokenLine line = line(numbers(across, ofX), numbers(up, ofY));
        ofX.requireClear();
        Elementary function = Elementary.piecewise(line);
        return ofY.of(arithmetic.apply(
                List.of(x), at -> value(line, at.get(0)), at -> new Expression.Call(function, at.get(0), origin)));
    }

    private static List<Rational> numbers(Value list, CommonUnit unit) {
        if (!(list instanceof Value.Sequence sequence)) {
            throw list.mismatch("a list such as [0, 10, 50], or a column such as Tariff.tons");
        }
        return unit.takeAll(sequence.elements()).stream().map(Value::number).toList();
    }

    private static BrokenLine line(List<Rational> xs, List<Rational> ys) {
        if (xs.size() != ys.size() || xs.size() < 2) {
            throw Code.BAD_POINTS.fault(
                    "the lists of piecewise have " + xs.size() + " and " + ys.size() + " numbers",
                    "give both coordinates of two or more points");
        }
        for (int k = 1; k < xs.size(); k++) {
            int order = Inexact.compare(xs.get(k - 1), xs.get(k));
            if (order >= 0) {
                throw Code.BAD_POINTS.fault(
                        "the points of piecewise must run from left to right, but " + xs.get(k) + " follows "
                                + xs.get(k - 1),
                        order > 0 ? "sort them" : "a jump needs 'if'");
            }
        }
        return new BrokenLine(xs, ys);
    }

    private static Rational value(BrokenLine line, Rational x) {
        if (Inexact.compare(x, line.from()) < 0 || Inexact.compare(x, line.to()) > 0) {
            throw Code.UNDEFINED_VALUE.fault(
                    "piecewise of " + x + " is undefined: its points run from " + line.from() + " to " + line.to(),
                    "add a point");
        }
        return line.at(x);
    }
}

package org.treelift.presolve.flattening;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.problem.Application;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Source;

/** Gives the variables that others define their values, one after another. */
public final class Completion {
    private final List<Consumer<double[]>> steps = new ArrayList<>();
    private final BitSet defined = new BitSet();

    /** Each polynomial reads only variables that are given, or come before it. */
    public Completion(Collection<Map.Entry<Integer, Polynomial>> definitions) {
        for (Map.Entry<Integer, Polynomial> definition : definitions) {
            FloatPolynomial value = new FloatPolynomial(definition.getValue());
            defined.set(definition.getKey());
            steps.add(point -> point[definition.getKey()] = value.preciseValue(point));
        }
    }

    /** For the auxiliary variables of a flat problem. Those that choose a case keep their values. */
    public Completion(Problem flat) {
        Source source = flat.source();
        if (source != null) {
            source.margins().forEach(defined::set);
            source.margins()
                    .forEach(j ->
                            steps.add(point -> point[j] = flat.variable(j).max().doubleValue()));
            source.definitions().forEach(definition -> definition.visitFlat(this::add, oracle -> {}, this::add));
        }
    }

    private void add(Row row) {
        int[] scope = row.scope();
        int j = scope[scope.length - 1];
        defined.set(j);
        FloatPolynomial residual = new FloatPolynomial(row.residual());
        FloatPolynomial slope =
                new FloatPolynomial(Objects.requireNonNull(row.body().gradient().get(j)));
        steps.add(point -> {
            double before = point[j];
            point[j] = 0;
            set(point, j, -residual.preciseValue(point) / slope.preciseValue(point), before);
        });
    }

    private void add(Application application) {
        Curve curve = Curves.of(application.function());
        int j = application.result();
        defined.set(j);
        steps.add(point -> set(point, j, curve.value(point[application.argument()]), point[j]));
    }

    private static void set(double[] point, int j, double value, double otherwise) {
        point[j] = Double.isFinite(value) ? value + 0.0 : otherwise;
    }

    /** The variables that it gives values. To be read only. */
    public BitSet defined() {
        return defined;
    }

    /** Whether there is nothing to complete. */
    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** The point has a coordinate for every variable. One whose definition is undefined there stays. */
    public double[] of(double[] point) {
        double[] complete = point.clone();
        apply(complete);
        return complete;
    }

    /** The same, in place. */
    public void apply(double[] point) {
        steps.forEach(step -> step.accept(point));
    }
}

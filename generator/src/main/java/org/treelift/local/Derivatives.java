package org.treelift.local;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.treelift.interval.FloatPolynomial;
import org.treelift.problem.Polynomial;

/** The values and the first and second derivatives of some polynomials, each as a sparse list of entries. */
final class Derivatives {
    /** The derivative of polynomial {@code function} by {@code first}, and then by {@code second} unless that is −1. */
    record Entry(int function, int first, int second, FloatPolynomial value) {}

    final FloatPolynomial[] functions;
    final Entry[] gradients;
    /** Only those with {@code second ≤ first}. */
    final Entry[] hessians;

    final long terms;

    Derivatives(List<Polynomial> polynomials) {
        functions = polynomials.stream().map(FloatPolynomial::new).toArray(FloatPolynomial[]::new);
        List<Entry> firsts = new ArrayList<>();
        List<Entry> seconds = new ArrayList<>();
        for (int index = 0; index < functions.length; index++) {
            int function = index;
            polynomials.get(index).gradient().forEach((first, slope) -> {
                firsts.add(new Entry(function, first, -1, new FloatPolynomial(slope)));
                slope.gradient()
                        .headMap(first, true)
                        .forEach((second, curvature) ->
                                seconds.add(new Entry(function, first, second, new FloatPolynomial(curvature))));
            });
        }
        gradients = firsts.toArray(Entry[]::new);
        hessians = seconds.toArray(Entry[]::new);
        terms = Stream.concat(firsts.stream(), seconds.stream())
                .mapToLong(entry -> entry.value.terms())
                .sum();
    }
}

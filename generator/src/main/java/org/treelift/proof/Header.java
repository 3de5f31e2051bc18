package org.treelift.proof;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Application;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Objective;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

/** The first part of a certificate, which states its flat problem. */
public final class Header {
    private static final String MAGIC = "treelift certificate";
    private static final int FORMAT = 1;

    /** An oracle on more points is left out, which only relaxes the problem. */
    private static final double MAX_POINTS = 100_000;

    /** In the order of their codes. */
    private enum Kind {
        ROW,
        APPLICATION,
        TUPLES
    }

    private Header() {}

    /** Those that the header lists, in its order. */
    static List<Constraint> constraints(Problem flat) {
        return flat.constraints().stream()
                .filter(constraint -> constraint.matchFlat(
                        row -> true, oracle -> points(oracle, flat) <= MAX_POINTS, application -> true))
                .toList();
    }

    private static double points(OracleConstraint oracle, Problem flat) {
        Box box = Box.of(Arrays.stream(oracle.scope()).mapToObj(flat::variable).toList());
        return IntStream.range(0, box.size())
                .mapToDouble(k -> Math.max(0, box.width(k) + 1))
                .reduce(1, (a, b) -> a * b);
    }

    static Bytes of(Problem flat) {
        Units units = Units.same(flat.variables().size());
        Bytes out = new Bytes().text(MAGIC).count(FORMAT).count(flat.variables().size());
        flat.variables()
                .forEach(v ->
                        out.text(v.name()).flag(v.integer()).side(v.lower(), 1).side(v.upper(), -1));
        out.flag(flat.objective().sense() == Objective.Sense.MAXIMIZE);
        new Form(units, false).plus(flat.objective().minimand()).writePlain(out);
        List<Constraint> constraints = constraints(flat);
        out.count(constraints.size());
        for (Constraint constraint : constraints) {
            constraint.visitFlat(
                    row -> {
                        new Form(units, false)
                                .plus(row.body())
                                .writePlain(out.code(Kind.ROW).text(row.name()).side(row.lower(), 1));
                        out.side(row.upper(), -1);
                    },
                    oracle -> tuples(oracle, flat, out.code(Kind.TUPLES).text(oracle.name())),
                    application ->
                            application(application, out.code(Kind.APPLICATION).text(application.name())));
        }
        return out;
    }

    private static void application(Application application, Bytes out) {
        Elementary function = application.function();
        BrokenLine line = function.points();
        List<Rational> parameters = line != null
                ? IntStream.rangeClosed(0, line.segments())
                        .boxed()
                        .flatMap(k -> Stream.of(line.xs().get(k), line.ys().get(k)))
                        .toList()
                : function.exponent().equals(Rational.ONE) ? List.of() : List.of(function.exponent());
        out.count(application.result())
                .text(function.kind().name().toLowerCase(Locale.ROOT))
                .count(parameters.size());
        parameters.forEach(out::number);
        out.count(application.argument());
    }

    private static void tuples(OracleConstraint oracle, Problem flat, Bytes out) {
        List<long[]> points = List.of(new long[0]);
        for (int j : oracle.scope()) {
            long first = flat.variable(j).min().ceil().longValueExact();
            long last = flat.variable(j).max().floor().longValueExact();
            points = points.stream()
                    .flatMap(point -> LongStream.rangeClosed(first, last)
                            .mapToObj(value -> LongStream.concat(Arrays.stream(point), LongStream.of(value))
                                    .toArray()))
                    .toList();
        }
        List<long[]> accepted = points.stream().filter(oracle.oracle()::accepts).toList();
        out.counts(oracle.scope()).count(accepted.size());
        for (long[] point : accepted) {
            out.count(point.length);
            Arrays.stream(point).forEach(value -> out.real((double) value));
        }
    }

    /** Whether the content of a certificate begins with this problem. */
    public static boolean begins(InputStream content, Problem flat) throws IOException {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        of(flat).writeTo(expected);
        return Arrays.equals(expected.toByteArray(), content.readNBytes(expected.size()));
    }
}

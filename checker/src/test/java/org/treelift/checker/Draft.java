package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a certificate as docs/certificate-format.md specifies it. A number is an Integer, a Double or a text such as "1/3". A
 * polynomial is a text such as "2 x^2 y - 1/3", which starts with "t:" if it is in the t of the frame.
 */
final class Draft {
    static final double INF = Double.POSITIVE_INFINITY;

    /** Something that writes itself. */
    interface Part {
        void write(Draft draft);
    }

    private final List<String> names = new ArrayList<>();
    private final List<Part> variables = new ArrayList<>();
    private final List<Part> constraints = new ArrayList<>();
    private final List<Part> steps = new ArrayList<>();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private boolean maximizes;
    private String cost = "";

    Draft real(String name, Object lower, Object upper) {
        return variable(name, 0, lower, upper);
    }

    Draft integer(String name, Object lower, Object upper) {
        return variable(name, 1, lower, upper);
    }

    private Draft variable(String name, int integer, Object lower, Object upper) {
        names.add(name);
        variables.add(all(text(name), count(integer), number(lower), number(upper)));
        return this;
    }

    Draft minimize(String objective) {
        cost = objective;
        return this;
    }

    Draft maximizeNegated(String negatedObjective) {
        maximizes = true;
        return minimize(negatedObjective);
    }

    Draft row(Object lower, String body, Object upper) {
        return constraint(0, number(lower), plain(body), number(upper));
    }

    Draft apply(String result, String function, String argument, Object... parameters) {
        return constraint(
                1,
                name(result),
                text(function),
                list(Arrays.stream(parameters).map(Draft::number).toList()),
                name(argument));
    }

    Draft tuples(List<String> scope, double[]... tuples) {
        return constraint(
                2,
                list(scope.stream().map(Draft::name).toList()),
                list(Arrays.stream(tuples).map(Draft::doubles).toList()));
    }

    private Draft constraint(int kind, Part... fields) {
        constraints.add(all(count(kind), text("c" + constraints.size()), all(fields)));
        return this;
    }

    Draft step(int code, Part... fields) {
        steps.add(all(count(code), all(fields)));
        return this;
    }

    Draft end(Object claim) {
        return step(0, number(claim));
    }

    Draft visit(int number) {
        return step(1, count(number));
    }

    Draft frame() {
        return step(2);
    }

    Draft split(String variable, double at, int fresh) {
        return step(3, name(variable), bits(at), count(fresh));
    }

    Draft open(int number, String goal) {
        return step(4, count(number), polynomial(goal));
    }

    Draft limit(int fact, double most) {
        return step(5, count(fact), bits(most));
    }

    Draft close(int goal, int fact, Object claim) {
        return step(6, count(goal), count(fact), number(claim));
    }

    Draft keep(List<Integer> cases, List<Integer> facts) {
        return step(
                7,
                list(cases.stream().map(Draft::count).toList()),
                list(facts.stream().map(Draft::count).toList()));
    }

    /** With a sum for each finite side. */
    Draft derive(int fact, Object lower, String body, Object upper, Part... sums) {
        return step(8, count(fact), number(lower), polynomial(body), number(upper), all(sums));
    }

    Draft bound(Object least, Part... products) {
        return step(9, number(least), sum(products));
    }

    Draft narrow(Part sum, Part... moves) {
        return step(10, sum, list(List.of(moves)));
    }

    Draft slab(int constraint, Part... moves) {
        return step(11, count(constraint), list(List.of(moves)));
    }

    /** The halves are for form ≥ 1 and for form ≤ 0. */
    Draft round(int fact, Object lower, String body, String form, Part above, Part below) {
        return step(12, count(fact), number(lower), polynomial(body), plain(form), above, below);
    }

    Draft curve(int fact, int application, int sign, double slope, double least, double hint) {
        return step(13, count(fact), count(application), sign(sign), bits(slope), bits(least), bits(hint));
    }

    Draft cone(int fact, int row, int sign, String y, double p, String z, double q, String rest) {
        return step(14, count(fact), count(row), sign(sign), name(y), bits(p), name(z), bits(q), plain(rest));
    }

    Draft gram(int fact, int size, List<String> entries, Part... explanations) {
        return step(
                15,
                count(fact),
                count(size - 1),
                all(entries.stream().map(Draft::plain).toArray(Part[]::new)),
                all(explanations));
    }

    Draft table(String... order) {
        return table(List.of(order));
    }

    Draft table(List<String> order, Part... derived) {
        return step(16, list(order.stream().map(Draft::name).toList()), list(List.of(derived)));
    }

    Draft assume(Part move) {
        return step(17, move);
    }

    Draft point(double... values) {
        return step(18, doubles(values));
    }

    /** The name is only for this draft. */
    Draft define(int fact, String name, String definition) {
        names.add(name);
        return step(19, count(fact), plain(definition));
    }

    Draft copy(int fresh) {
        return step(20, count(fresh));
    }

    Draft cover(int fact) {
        return step(21, count(fact));
    }

    Draft part(int fact, int cover, String variable, double from, double to) {
        return step(22, count(fact), count(cover), name(variable), bits(from), bits(to));
    }

    Draft spread(int cover, Part... parts) {
        return step(23, count(cover), list(List.of(parts)));
    }

    Draft hull(int cover, List<Integer> cases, Part... moves) {
        return step(
                24,
                count(cover),
                list(List.of(moves)),
                list(cases.stream().map(Draft::count).toList()));
    }

    Draft gather(int fact, int cover, Object lower, String body, Part... members) {
        return step(25, count(fact), count(cover), number(lower), plain(body), list(List.of(members)));
    }

    Draft fork(int fact, int cover) {
        return step(26, count(fact), count(cover));
    }

    Draft own(int fresh, int cover) {
        return step(27, count(fresh), count(cover));
    }

    /** For TABLE: a variable, and the constraint that gives it. */
    static Part derived(String variable, int constraint) {
        return all(name(variable), count(constraint));
    }

    /** For SPREAD: a member, and the number of the part in it. */
    static Part into(int member, int fresh) {
        return all(count(member), count(fresh));
    }

    /** For GATHER: a member, and the sum for it. */
    static Part in(int member, Part... products) {
        return all(count(member), sum(products));
    }

    static Part declared(String variable, int sign) {
        return all(count(8), name(variable), sign(sign));
    }

    static Part atLeast(String variable, double end) {
        return all(name(variable), sign(1), bits(end));
    }

    static Part atMost(String variable, double end) {
        return all(name(variable), sign(-1), bits(end));
    }

    static Part sum(Part... products) {
        return list(List.of(products));
    }

    static Part times(Object multiplier, Part... factors) {
        return all(number(multiplier), list(List.of(factors)));
    }

    static Part half(Object linear, Object square, Part... products) {
        return all(number(linear), number(square), sum(products));
    }

    static Part because(int row, int sign, String multiple) {
        return list(List.of(all(count(row), sign(sign), plain(multiple))));
    }

    static Part lower(int row) {
        return all(count(0), count(row));
    }

    static Part upper(int row) {
        return all(count(1), count(row));
    }

    static Part plus(String monomial) {
        return all(count(2), monomial(monomial));
    }

    static Part minus(String monomial) {
        return all(count(3), monomial(monomial));
    }

    static Part even(String monomial) {
        return all(count(4), monomial(monomial));
    }

    static Part square(String root) {
        return all(count(5), polynomial(root));
    }

    static Part positive(String polynomial) {
        return all(count(6), plain(polynomial));
    }

    static Part matrix(int fact, double... vector) {
        return all(
                count(7),
                count(fact),
                count(1),
                all(Arrays.stream(vector).mapToObj(Draft::bits).toArray(Part[]::new)));
    }

    static Part all(Part... parts) {
        return draft -> Arrays.stream(parts).forEach(part -> part.write(draft));
    }

    static Part count(int value) {
        return draft -> {
            int rest = value;
            for (; (rest & ~0x7f) != 0; rest >>>= 7) {
                draft.out.write((rest & 0x7f) | 0x80);
            }
            draft.out.write(rest);
        };
    }

    private static Part list(List<Part> parts) {
        return all(count(parts.size()), all(parts.toArray(Part[]::new)));
    }

    private static Part doubles(double[] values) {
        return list(Arrays.stream(values).mapToObj(Draft::bits).toList());
    }

    private static Part sign(int sign) {
        return count(sign > 0 ? 0 : 1);
    }

    private static Part name(String variable) {
        return draft -> {
            assertTrue(draft.names.contains(variable), variable);
            count(draft.names.indexOf(variable)).write(draft);
        };
    }

    private static Part bits(double x) {
        return draft -> draft.out.writeBytes(ByteBuffer.allocate(8).putDouble(x).array());
    }

    private static Part counted(byte[] bytes) {
        return all(count(bytes.length), draft -> draft.out.writeBytes(bytes));
    }

    private static Part text(String text) {
        return counted(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Part number(Object value) {
        if (value instanceof Integer whole) {
            return count(whole >= 0 ? 2 * whole + 2 : 1 - 2 * whole);
        }
        if (value instanceof String text && text.contains("/")) {
            String[] parts = text.split("/", 2);
            return all(
                    count(1),
                    counted(new BigInteger(parts[0]).toByteArray()),
                    counted(new BigInteger(parts[1]).toByteArray()));
        }
        return all(count(0), bits(Double.parseDouble(value.toString())));
    }

    private static Part monomial(String text) {
        List<Part> factors = new ArrayList<>();
        for (String factor : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            String[] parts = (factor + "^1").split("\\^", -1);
            factors.add(all(name(parts[0]), count(Integer.parseInt(parts[1]))));
        }
        return list(factors);
    }

    private static Part polynomial(String text) {
        return text.startsWith("t:") ? all(count(1), plain(text.substring(2).trim())) : all(count(0), plain(text));
    }

    private static Part plain(String text) {
        List<Part> terms = new ArrayList<>();
        for (String term :
                text.isEmpty() ? new String[0] : text.replace(" - ", " + -").split(" \\+ ", -1)) {
            String[] parts = (term.replaceFirst("^(-?)(?=\\p{L})", "$1" + "1 ") + " ").split(" ", 2);
            terms.add(all(number(parts[0]), monomial(parts[1].trim())));
        }
        return list(terms);
    }

    /** Before compression. */
    byte[] content() {
        out.reset();
        all(
                        text("treelift certificate"),
                        count(1),
                        list(variables),
                        count(maximizes ? 1 : 0),
                        plain(cost),
                        list(constraints))
                .write(this);
        steps.forEach(step -> step.write(this));
        return out.toByteArray();
    }

    static byte[] zipped(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Result check(byte[] file) {
        return Checker.check(new ByteArrayInputStream(file), null, null);
    }

    Problem problem() {
        return Problem.read(new Input(new ByteArrayInputStream(content()), null));
    }

    Result check() {
        return check(zipped(content()));
    }

    /** The bound that the steps so far show. */
    double shown() {
        return end(-INF).check().bound();
    }

    /** The last step must be the one that is refused, and for this reason. */
    void refused(String reason) {
        String place = "step " + steps.size();
        String message = assertThrows(Refusal.class, this::shown).getMessage();
        assertTrue(
                (message.startsWith(place + " ") || message.startsWith(place + ":")) && message.contains(reason),
                message);
    }
}

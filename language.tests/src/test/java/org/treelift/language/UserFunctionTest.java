package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Problem;

class UserFunctionTest {
    private static final String DATA = """
            table Hours(price) { mon: price = 3; tue: price = 5; wed: price = 4; }
            set Odd = {7, 3, 9}; set Dear = {t in Hours where t.price > 3};
            function twice(x) = 2*x;
            function fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2);
            function total(rows) = sum(r in rows) r.price;
            function cheap(limit) = {t in Hours where t.price <= limit};
            function before(e) = prev(e);
            function floor(x) = 42;
            param twice = 10;
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            twice(twice)                                        | 20
            fib(12)                                             | 144
            total(cheap(4))                                     | 7
            floor(1.5)                                          | 42
            sum(x in 1..3) twice(x + 1)                         | 18
            first(Odd) + last(Odd)*10                           | 97
            last(Hours).price                                   | 4
            prev(wed).price                                     | 5
            next(next(first(Odd)))                              | 9
            ord(3, Odd)                                         | 2
            sum(k in Odd) k*ord(k)                              | 40
            sum(k in Odd where k != first(Odd)) before(k)       | 10
            sum(t in Dear) ord(t)                               | 3
            sum(t in Dear) prev(t, Hours).price                 | 8
            max(Hours.price) + card(Hours.price)                | 8
            piecewise(4, [0, 3, 9], [1, 7, 4])                  | 6.5
            """)
    void aCallHasTheValueWorkedOutByHand(String expression, String expected) {
        assertEquals(expected, new Models(folder).value(DATA, expression));
    }

    @Test
    void aFunctionOfVariablesGivesTheRowsOfItsBody() {
        Models models = new Models(folder);
        String variables = "var x[1..2] in [-3, 3]; ";
        Function<String, List<String>> rows = text -> models.problem(variables + text).rows().stream()
                .map(row -> row.lower() + " " + row.body() + " " + row.upper())
                .toList();
        assertEquals(
                rows.apply("constraint c: 1 <= (x[1] + 1)^2 - x[2] <= 2;"),
                rows.apply(
                        "function sq(a) = a^2; function within(v, lo) = lo <= v <= 2*lo; constraint c: within(sq(x[1] + 1) - x[2], 1);"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            function f(a) = 1/a; function g(b) = f(b - 1); param p[i in 1..2] = g(i);  | division-by-zero    | g(i)      | in f at
            function f(a) = a.price; param p = f(2);                                   | type-mismatch       | f(2)      | (for a = 2)
            import water; param p = hazen_williams(1, 1, 0, 100);                      | division-by-zero    | hazen_williams(1, 1, 0, 100) | water.npo
            function f(a) = a + b; param p = f(2);                                     | unknown-name        | b         | nothing is called
            param q = 1/0; function f(a) = a + q; param p = f(2);                      | division-by-zero    | 1/0       | division
            function f(a) = f(a); param p = f(2);                                      | recursion-too-deep  | f(2)      | in f at
            function f(a) = a; param p = f(1, 2);                                      | argument-count      | f(1, 2)   | takes 1 argument
            function f(a, a) = a; param p = f(1, 2);                                   | duplicate-name      | a         | already
            function f(a) = a + i; param p = sum(i in 1..2) f(i);                      | unknown-name        | i         | nothing is called
            param p[i in 1..3] = prev(i);                                              | index-outside-set   | prev(i)   | nothing comes before 1
            param p = prev(3);                                                         | argument-count      | prev(3)   | no order
            param p = first(3..1);                                                     | undefined-value     | first(3..1) | empty
            param p = piecewise(5, [0, 1], [0, 1]);                                    | undefined-value     | piecewise(5, [0, 1], [0, 1]) | from 0 to 1
            """)
    void anErrorStandsWhereItsCauseIs(String statements, String code, String place, String words) {
        Diagnostic error = new Models(folder).errors(statements).get(0);
        assertEquals(List.of(code, place), List.of(error.code(), Models.marked(statements, error)));
        assertTrue(error.message().contains(words), error.message());
    }

    @Test
    void theNewWordsTakeNoNameAway() {
        String names = "first last prev next ord piecewise unit function import assert message sheet";
        for (String name : Splitter.on(' ').split(names)) {
            Problem problem = new Models(folder)
                    .problem(
                            "table T(N = 2) { N; } var N in [0, T[N].N] start = 1; minimize N: sum(i in 1..2) N; constraint N: N >= 1;"
                                    .replace("N", name));
            assertEquals(
                    name + " 2",
                    problem.variable(0).name() + " " + problem.variable(0).max());
        }
    }
}

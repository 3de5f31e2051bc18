package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

class UnitTest {
    @TempDir
    Path folder;

    /** The factors follow from the legal definitions of the inch and the pound, and from the prefixes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | km         | m          | 1000
            1    | mi         | km         | 1.609344
            1    | gal        | L          | 3.785411784
            1    | cfs        | m³/s       | 0.028316846592
            36   | m3/h       | l/s        | 10
            1    | kWh        | MJ         | 3.6
            1    | hp         | W          | 745.69987158227022
            1    | atm        | hPa        | 1013.25
            4    | bar^2      | Pa**2      | 40000000000
            120  | €/MWh      | cEUR/kWh   | 12
            1    | kJ/(kg·K)  | J/g/K      | 1
            1    | kV^2/ohm   | MVA        | 1
            2.5  | %          | ppm        | 25000
            1    | yr         | h          | 8760
            1    | µm         | m          | 0.000001
            3    | {box}/d    | {box}/week | 21
            212  | °F         | degC       | 100
            20   | degC       | K          | 293.15
            9    | delta_degF | K          | 5
            """)
    void aConversionIsExact(String number, String from, String to, String expected) {
        String value =
                new Models(folder).value("param p = %s unit \"%s\";".formatted(number, from), "p unit \"" + to + "\"");
        assertEquals(Rational.parse(expected), Rational.parse(value));
    }

    private static final String DECLARED =
            "param p = 3 unit \"kW\"; param e = 2 unit \"kWh\"; param t = 30 unit \"min\"; param big = 1 unit \"MW\";"
                    + " param price = 50 unit \"EUR/MWh\"; param hot = 70 unit \"degC\"; param cold = 40 unit \"degC\"; param dt = 5 unit \"K\";"
                    + " param loss = 5 unit \"%\"; param turn = 30 unit \"deg\"; param q = 2 unit \"L/s\"; param area = 4 unit \"m2\"; ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            e + p*t                                   | 3.5   | kWh
            price*p*t                                 | 0.075 | EUR
            p + 1                                     | 4     | kW
            max(p, big)                               | 1000  | kW
            p/big                                     | 0.003 |
            (1 - loss)*p                              | 2.85  | kW
            sin(3*turn)                               | 1     |
            sqrt(area)                                | 2     | m
            hot - cold                                | 30    | delta_degC
            hot + dt                                  | 75    | degC
            (hot - cold unit "K")                     | 30    | K
            (q*t/area unit "m")                       | 0.9   | m
            price*sum(i in 1..0) e + (1 unit "EUR")   | 1     | EUR
            prod(i in 1..2) area                      | 16    | m^4
            piecewise(big, ([0, 2000] unit "kW"), ([0, 8] unit "EUR")) | 4 | EUR
            if p in {0, big, 3} then 1 else 0         | 1     |
            """)
    void aResultHasItsValueAndItsUnit(String expression, String value, String unit) {
        Models models = new Models(folder);
        assertEquals(value, models.value(DECLARED, expression));
        assertEquals(
                unit == null ? "" : unit,
                models.problem(DECLARED + "report r = " + expression + ";")
                        .annotations()
                        .unitOf("r"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            report r = e + 0.9*p - e;                                | 0.9*p
            constraint c: p <= e;                                    | p <= e
            report r = p unit "kWh";                                 | p
            report r = (1 unit "EUR") + (1 unit "USD");              | (1 unit "USD")
            report r = p + (1 unit "pu");                            | (1 unit "pu")
            report r = p + p/big;                                    | p/big
            constraint c: p + big <= 500;                            | p + big <= 500
            constraint c: p + 5 <= big;                              | p + 5 <= big
            constraint c: q*t/area <= 2;                             | q*t/area <= 2
            constraint c: loss <= 10;                                | loss <= 10
            report r = loss + 2;                                     | loss + 2
            report r = hot - dt;                                     | dt
            constraint c: hot - 20 >= dt;                            | hot - 20 >= dt
            report r = exp(p);                                       | exp(p)
            var x[1..t] binary;                                      | t
            var x in [0, e] unit "kW";                               | e
            import water; report r = circle_area(p);                 | p
            """)
    void whatDoesNotFitOrIsUnclearIsAnErrorAtItsPlace(String statement, String place) {
        Diagnostic error = new Models(folder).errors(DECLARED + statement).get(0);
        assertEquals(
                List.of("unit-mismatch", place),
                List.of(error.code(), Models.marked(DECLARED + statement, error)),
                error.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "kwh", "barg", "mt", "kJ/kg K", "m^", "(m", "m^(1/0)", "2 m", "m//s"})
    void aTextThatIsNoUnitIsRefused(String unit) {
        assertEquals(
                "unknown-unit",
                new Models(folder)
                        .errors("param p = 1 unit \"" + unit + "\";")
                        .get(0)
                        .code());
    }

    @Test
    void anyChoiceOfUnitsGivesTheValueThatDoublesInSiGive() {
        Map<String, Double> lengths = Map.of("m", 1.0, "km", 1e3, "mm", 1e-3, "ft", 0.3048);
        Map<String, Double> flows = Map.of("m3/s", 1.0, "L/s", 1e-3, "m3/h", 1 / 3600.0, "gpm", 3.785411784e-3 / 60);
        Random random = new Random(3);
        for (int trial = 0; trial < 30; trial++) {
            double[] si = new double[4];
            StringBuilder text = new StringBuilder("import water; ");
            for (int k = 0; k < si.length; k++) {
                Map<String, Double> kind = k == 0 ? flows : lengths;
                String unit = kind.keySet().stream().sorted().toList().get(random.nextInt(4));
                int number = 1 + random.nextInt(90);
                si[k] = number * kind.get(unit);
                text.append("param v%d = %d unit \"%s\"; ".formatted(k, number, unit));
            }
            double expected = 10.667 * si[1] * Math.pow(si[0] / 110, 1.852) / Math.pow(si[2], 4.871)
                    + si[3]
                    + Math.sqrt(si[1] * si[2]) * Math.pow(si[3] / si[1], 0.3);
            String value = new Models(folder)
                    .value(text.toString(), "hazen_williams(v0, v1, v2, 110) + v3 + v1^0.2*sqrt(v2)*v3^0.3 unit \"m\"");
            assertEquals(1, Rational.parse(value).doubleValue() / expected, 1e-12, text.toString());
        }
    }

    @Test
    void aHeaderAndAnOverrideAreReadIntoTheDeclaredUnit() {
        Models models =
                new Models(folder).with("t.csv", "Survey\nname;Length (km);d [mm];cp (kJ/(kg K))\na;1,5;250;4\n");
        String text =
                "model m; table T(length unit \"m\", d = 1 unit \"m\", cp unit \"J/(kg*K)\", rise unit \"ft\" = 10) from \"t.csv\";"
                        + " param spare = 2*a.rise; var x in [0, a.length + a.d + spare] unit \"m\"; report c = a.cp;";
        Problem problem = Models.valid(models.loadWhole(text, Map.of("spare", "100")));
        assertEquals("1530.73", problem.variable(0).max().toString());
        assertEquals(Map.of("x", "m", "c", "J/(kg*K)"), problem.annotations().units());
        assertEquals(
                "unit-mismatch",
                models.errors("table T(d unit \"kg\" = 0) from \"t.csv\";")
                        .get(0)
                        .code());
        assertEquals(
                "missing-column",
                models.errors("table T(d) from \"t.csv\";").get(0).code());
    }
}

package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class AssertionsTest {
    /** The optimum is x = 3, y = 0 and k = 2, at a cost of 5. */
    private static final String MODEL = """
            model m;
            var x in [0, 9] unit "kW"; var y in [0, 9] unit "kW"; var k integer in [0, 5];
            report both = x + y;
            minimize cost: (x + 7*y)*(1 unit "EUR/kW") + k*(1 unit "EUR");
            constraint area: (x + y)^2 >= 9;
            constraint count: k >= 2;
            """;

    @TempDir
    Path folder;

    private Path model(String name, String statements) throws IOException {
        return Files.writeString(folder.resolve(name), MODEL + statements);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost == 5                               | 0
            x == (3000 unit "W") and y == 0         | 0
            x > 0 and not (y > 0) and x != y        | 0
            if k == 2 then both < 4 else both > 4   | 0
            cost <= 4.999                           | 6
            y > 0                                   | 6
            x != 3                                  | 6
            k in {1, 3}                             | 6
            log(k - 2) <= 9                         | 6
            0*x >= 1                                | 6
            card(1..3) == 4                         | 1
            x <= (1 unit "kWh")                     | 1
            """)
    void theExitCodeSaysWhetherAnAssertionHolds(String condition, int code) throws IOException {
        Run run = treelift("solve --json", model("m.npo", "assert a: " + condition + ";"))
                .expect(code);
        assertEquals(code == 1 ? "invalid" : "optimal", run.status());
    }

    @Test
    void aFailureNamesItsIndexItsMessageAndItsNumbers() throws IOException {
        Run run = treelift("solve", model("m.npo", "assert small[i in 1..4]: both <= i/2 message \"too much\";"))
                .expect(6);
        assertTrue(
                run.err()
                        .contains(
                                "m.npo:7:8: error[assertion-failed]: the assertion small[1] does not hold, nor do 3 more: too much"),
                run.err());
        assertTrue(run.err().contains("'both' is 3 kW, and 'i/2' is 0.5"), run.err());
        assertTrue(run.out().contains("x = 3 kW\n") && run.out().contains("Objective  5 EUR"), run.out());
    }

    @Test
    void aNameOfBothTheObjectiveAndAParameterIsRefused() throws IOException {
        assertEquals(
                "duplicate-name",
                treelift("check --json", model("m.npo", "param cost = 1; assert a: cost <= 2;"))
                        .expect(1)
                        .firstError()
                        .get("code")
                        .getAsString());
    }

    @Test
    void testReportsEachModelAndAssertionAsJunit() throws Exception {
        model("good.npo", "import \"part.npo\"; assert fine: cost < limit;");
        Files.writeString(
                folder.resolve("part.npo"), "param limit = 6; var spare in [0, 1]; constraint some: spare >= 0.5;");
        model("bad.npo", "assert data: 1 < 2; assert dear: cost < 5 message \"a < b & c\";");
        model("none.npo", "constraint no: x*y >= 60 and x + y <= 15; assert never: cost > 0;");
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(
                        treelift("test --format junit", folder).expect(1).out())));
        XPath path = XPathFactory.newInstance().newXPath();
        assertEquals("11 2 1", path.evaluate("concat(/*/@tests, ' ', /*/@failures, ' ', /*/@skipped)", xml));
        assertEquals(
                "the assertion dear does not hold: a < b & c",
                path.evaluate("//testcase[@name='assert dear']/failure/@message", xml));
        assertEquals("infeasible", path.evaluate("//testcase[@name='solve']/failure/@type", xml));
        assertTrue(treelift("test --format github", folder)
                .expect(1)
                .out()
                .contains("bad.npo,line=7,col=28,endColumn=31,title=assertion-failed::"));
        assertEquals(
                "valid",
                treelift("test --json", folder.resolve("good.npo")).expect(0).status());
        treelift("check --strict --format junit", folder).expect(0);
    }

    @Test
    void aModelThatIsNotSolvedInTimeFailsItsTest() {
        Run run = treelift("test --json --time-limit 0.2 --gap 1e-9 -D n=3000", Outside.ROOT.resolve("examples/ring"))
                .expect(1);
        assertTrue(
                Set.of("not-solved", "time-limit")
                        .contains(run.firstError().get("code").getAsString()),
                run.out());
    }
}

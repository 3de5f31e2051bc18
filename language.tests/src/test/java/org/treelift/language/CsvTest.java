package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Problem;

class CsvTest {
    private static final String MODEL = "table T(p, q = 7) from \"t.csv\"; var x[t in T] in [t.p, t.q];";

    @TempDir
    Path folder;

    private static String bounds(Problem problem) {
        return problem.variables().stream()
                .map(x -> x.name() + x.lower() + ".." + x.upper())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,p,q\nZürich,1.5,\nb,-2,1234.5\n",
                "\uFEFFid , Q ,note, P\r\nZu\u0308rich,,\"two\r\nlines\",1.5\r\n\r\n,,,\r\nb,\"1,234.5\",,\u22122",
                "name;p;q\nZürich;1,5\nb;-2;1.234,5\n",
                "sep=|\nname|p|q\n\"Zürich\"|15e-1|\nb|-2|1234.500\n",
                "Plants, as of May\n\nname\tp\tq\nZürich\t1,500\t\nb\t-2\t1234,5\n",
                "q,p,Name\n,1.5,Zürich\n1234.5,-2,b\n",
                ",name,p,q\n0,Zürich,1.5,\n1,b,-2,1234.5\n",
                ",,,\n,id,p,q\n,Zürich,1.5,\n,b,-2,1234.5\n",
                "name;p;q\nZürich;1,5;\nb;-2;1 234,500\n",
                "name;p;q\nZürich;1.5;\nb;-2;1’234.50\n",
                "Plants;;\nid;p;q\nZürich;1.5;\nb;-2;1234.5\n"
            })
    void everydayFormsReadAlike(String csv) {
        assertEquals(
                "x[Zürich]1.5..7 x[b]-2..1234.5",
                bounds(new Models(folder).with("t.csv", csv).problem(MODEL)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "windows-1252"})
    void otherEncodingsReadAlike(String charset) throws IOException {
        assertEquals(
                "x[é]1..7",
                bounds(new Models(folder)
                        .with("t.csv", "name,p\né,1\n".getBytes(charset))
                        .problem(MODEL)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,p/a,1//a,2 | duplicate-name:4
            name,p,note/a,NaN,"x/y"/b,oops, | bad-number:2 bad-number:4
            name,p/a, | missing-value:2
            name,p/,1 | missing-value:2
            name,q/a,1 | missing-column:1
            name,p,p/a,1,2 | duplicate-name:1
            name,p/a,"1,234" | ambiguous-number:2
            name;p/a;1.234 | ambiguous-number:2
            name,p/a,1,5 | bad-csv:2
            name,p/a,1/"b,2 | bad-csv:3
            name,p/a,1/Total,1 | footer-row:3
            name,p,q (MW)/a,1,2 | similar-column:1
            name,p/a,"1,234"/b,0.5 | ambiguous-number:2
            name,p/a,1.234/b,"0,5" | ambiguous-number:2
            name,p/a,"1,234 567" | bad-number:2
            name;p/a;1/b,2 | bad-csv:3 missing-value:3
            name,p/a,1/Ìîñêâà,1 | garbled-text:3
            """)
    void aBadCellIsReportedAtItsOwnLine(String csv, String expected) {
        List<Diagnostic> found = new Models(folder)
                .with("t.csv", csv.replace('/', '\n')).load(MODEL).diagnostics().stream()
                        .filter(each -> each.origin().file().endsWith("t.csv"))
                        .toList();
        assertEquals(
                expected,
                found.stream()
                        .map(each -> each.code() + ":" + each.origin().line())
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"name\tp\tq\na\t1.250\t2.500,5\n", "name,p,q\na,\"1,250\",\"2,500.5\"\n"})
    void aMarkThatGroupsThousandsInOneCellDoesSoInAll(String csv) {
        assertEquals(
                "x[a]1250..2500.5", bounds(new Models(folder).with("t.csv", csv).problem(MODEL)));
    }

    private List<String> findings(String csv, String model) {
        return new Models(folder)
                .with("t.csv", csv).load(model).diagnostics().stream()
                        .map(each -> each.code() + ":" + each.origin().line())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource({"oil, Gas", "oil, gas.", "oil, ｇａｓ", "brown coal, Brown  Coal"})
    void aTextThatNearlyEqualsAnotherIsPointedOut(String first, String second) {
        String model = "table T(fuel: text) from \"t.csv\"; var x[T] binary;"
                + " minimize f: sum(t in T where t.fuel != \"gas\") x[t];";
        String csv = "name,fuel\na," + first + "\nb,gas\nc,";
        assertEquals(List.of(), findings(csv + first, model));
        assertEquals(List.of("similar-text:4"), findings(csv + second, model));
    }

    @Test
    void aFileWithoutAHeaderDoesNotLoseItsFirstRowInSilence() {
        assertEquals(
                List.of("header-row:1"),
                findings("a,3\nb,4\n", "table T(p = 1) from \"t.csv\"; var x[t in T] in [0, t.p]; minimize f: x[b];"));
    }

    @Test
    void twoSpellingsOfAnAccentAreOneName() {
        assertEquals(List.of("duplicate-name:3"), findings("name,p\né,1\ne\u0301,2\n", MODEL));
    }

    @Test
    void anUnknownEdgeEndIsAnError() {
        List<Diagnostic> errors = new Models(folder)
                .with("e.csv", "From,To\nhub,port\nhub,prot\n")
                .errors("network { vertices V { hub; port; } edges E from \"e.csv\"; } var x[E] binary;");
        assertEquals(
                List.of(Diagnostic.error(
                        "unknown-row",
                        new Origin(folder.resolve("e.csv").toString(), 3, 0, 0),
                        "there is no vertex 'prot'",
                        "did you mean 'port'?")),
                errors);
    }

    /** Work is counted by the polls for cancellation, which come every few thousand steps. */
    private int work(int size) {
        Random random = new Random(size);
        int[] ends = random.ints(size, 0, size).toArray();
        new Models(folder)
                .with(
                        "v.csv",
                        IntStream.range(0, size).mapToObj(k -> "v" + k).collect(Collectors.joining("\n", "name\n", "")))
                .with(
                        "e.csv",
                        IntStream.range(0, size)
                                .mapToObj(k -> "v" + k + ",v" + ends[k])
                                .collect(Collectors.joining("\n", "from,to\n", "")));
        String text = """
                model m; network { vertices V from "v.csv"; edges E from "e.csv"; } var x[E] binary;
                constraint filtered[v in V]: sum(e in E where 1 < 2 and (e.from == v or v == e.to)) x[e] <= 1;
                constraint direct[v in V]: sum(e in incident(v)) x[e] <= 1;
                """;
        int[] polls = {0};
        Problem problem = Analysis.of(new ModelLoader().parse(folder.resolve("m.npo"), text), () -> ++polls[0] < 0)
                .problem();
        for (int v = 0; v < size; v += 97) {
            int vertex = v;
            int[] expected = IntStream.range(0, size)
                    .filter(k -> k == vertex || ends[k] == vertex)
                    .toArray();
            assertArrayEquals(expected, problem.constraints().get(v).scope());
            assertArrayEquals(expected, problem.constraints().get(size + v).scope());
        }
        return polls[0];
    }

    @Test
    void aFilteredSumTakesWorkLinearInTheData() {
        assertTrue(work(8_000) < 5 * work(2_000));
    }
}

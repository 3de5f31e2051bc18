package org.treelift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The pages are also XML, so an XML parser judges what in them is an element and what is text. */
class HtmlPageTest {
    private static final Path ROADS = Path.of("../examples/fixed_charge/fixed_charge.npo");
    private static final Path EXAMPLE5 = Path.of("../examples/example5/example5.npo");

    @TempDir
    Path folder;

    private Path page() {
        return folder.resolve("page.html");
    }

    private Path model(String text) throws Exception {
        return Files.writeString(folder.resolve("m.npo"), text);
    }

    private List<String> select(String path) throws Exception {
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(page().toFile());
        NodeList nodes =
                (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> nodes.item(k).getTextContent())
                .toList();
    }

    @Test
    void explainDrawsEveryVertexEdgeAndBag() throws Exception {
        Run run = treelift("explain", ROADS, "--json --html", page()).expect(0);
        assertEquals(
                Files.readAllLines(ROADS.resolveSibling("sites.csv")).size() - 1,
                select("//*[@id='network']//circle").size());
        assertEquals(
                Files.readAllLines(ROADS.resolveSibling("roads.csv")).size() - 1,
                select("//*[@id='network']//path").size());
        assertEquals(run.number("bags"), select("//*[@id='bags']//circle").size());
        assertEquals(run.number("bags") - 1, select("//*[@id='bags']//path").size());
        assertEquals(
                run.number("width") + 1,
                select("(//*[@id='bags']//table)[1]/tr[td]").size());
        assertEquals(page().toString(), run.json().get("html").getAsString());
    }

    @Test
    void theStripsShowThePiecesAndLeaveGapsWhereNothingIsFeasible() throws Exception {
        Path model =
                model("model m; var x in [-4, 4]; var n integer in [0, 1]; minimize f: x + n; constraint c: x^2 >= 5;");
        treelift("explain --method pieces --bits 3", model, "--html", page()).expect(0);
        assertEquals(List.of("x", "-4", "4"), select("//*[@id='pieces']//text"));
        // Of eight cells, the outer two at each end are feasible: a quarter of a strip that is 580 wide.
        assertEquals(List.of("x: pieces of 1", "x: pieces of 1"), select("//*[@id='pieces']//rect"));
        assertEquals(List.of("145.0", "145.0"), select("//*[@id='pieces']//rect/@width"));
        treelift("explain --method cells --bits 3", model, "--html", page()).expect(0);
        assertEquals(List.of(), select("//*[@id='pieces']"));
    }

    @Test
    void withoutANetworkTheIntersectionGraphIsDrawnAndSizeIsChartedAgainstEpsilon() throws Exception {
        Path model = model("model m; var x[1..3] in [0, 1]; minimize f: x[1]*x[2]; constraint c: x[2]*x[3] >= 0.1;");
        treelift("explain", model, "--html", page()).expect(0);
        assertEquals(List.of("Intersection graph"), select("//*[@id='network']/h2"));
        assertEquals(2, select("//*[@id='network']//path").size());
        assertEquals(List.of("0.2", "0.1", "0.05", "0.01"), select("//*[@id='size']//td[1]"));
        assertEquals(4, select("//*[@id='size']//circle").size());
    }

    @Test
    void parallelEdgesAndLoopsEachShowTheirOwnValue() throws Exception {
        Path model = model("""
                model m;
                network { vertices V { a; b; } edges E(c) { a -> b: c = 1; a -> b: c = 2; b -> a: c = 3; a -> a: c = 4; } }
                var f[e in E] integer in [0, e.c];
                maximize total: sum(e in E) f[e];
                """);
        treelift("solve", model, "--html", page()).expect(0);
        assertEquals(
                List.of("f[a->b] = 1", "f[a->b#2] = 2", "f[b->a] = 3", "f[a->a] = 4"),
                select("//*[@id='solution']//g[path]/title"));
        assertEquals(
                4, select("//*[@id='solution']//path/@d").stream().distinct().count());
    }

    @Test
    void aRefinementIsChartedAndEqualRunsGiveEqualPages() throws Exception {
        treelift("solve", EXAMPLE5, "--gap 1e-6 --threads 1 --html", page()).expect(0);
        assertEquals(List.of("bound", "incumbent"), select("//*[@id='rounds']//*[@class='keys']/span"));
        assertEquals(
                List.of("line1", "line0"), select("(//*[@id='rounds']//svg)[1]/g[svg/polyline/@points!='']/@class"));
        String first = Files.readString(page());
        treelift("solve", EXAMPLE5, "--gap 1e-6 --threads 2 --html", page()).expect(0);
        assertEquals(first.replace("--threads 1", "--threads 2"), Files.readString(page()));
    }

    @Test
    void hostileNamesStayText() throws Exception {
        List<String> names = List.of(
                "<script>alert(1)</script>",
                "\" onload=\"alert(1)",
                "</title></svg><img src=x>",
                "&lt; ]]> <!-- '",
                "𝕏".repeat(40));
        StringBuilder csv = new StringBuilder("name\n");
        names.forEach(name -> csv.append('"').append(name.replace("\"", "\"\"")).append("\"\n"));
        Files.writeString(folder.resolve("v.csv"), csv);
        Path model =
                model("model m; network { vertices V from \"v.csv\"; } var x[V] binary; maximize f: sum(v in V) x[v];");
        treelift("solve", model, "--html", page()).expect(0);
        assertEquals(
                names.stream().sorted().toList(),
                select("//*[@id='network']//g[circle]/title").stream().sorted().toList());
        assertEquals(List.of(), select("//body//script | //img | //@onload | //@src | //@href | //comment()"));
    }

    @Test
    void theContentPolicyAllowsOnlyThePagesStyleSheetAndScript() throws Exception {
        treelift("explain", ROADS, "--html", page()).expect(0);
        assertEquals(
                List.of("default-src 'none'; style-src " + hashOf("style") + "; script-src " + hashOf("script")),
                select("//meta[@http-equiv='Content-Security-Policy']/@content"));
    }

    /** Of the text as a browser reads it, to which the marks of a CDATA section are text too. */
    private String hashOf(String tag) throws Exception {
        String code = Files.readString(page()).replaceFirst("(?s).*?<" + tag + "[^>]*>(.*?)</" + tag + ">.*", "$1");
        return "'sha256-"
                + Base64.getEncoder()
                        .encodeToString(MessageDigest.getInstance("SHA-256").digest(code.getBytes(UTF_8))) + "'";
    }

    @Test
    void aModelWithoutVariablesGetsAPage() throws Exception {
        treelift("solve", model("model bare;"), "--html", page()).expect(0);
        assertEquals(List.of("bare"), select("//h1"));
    }

    @Test
    void aPageThatCannotBeWrittenDoesNotCostTheAnswer() {
        Run run = treelift("solve", ROADS, "--html", folder).expect(1);
        assertTrue(run.out().contains("Objective"), run.out());
        assertTrue(run.err().contains("cannot-write"), run.err());
    }

    @Test
    void aFailedRunReplacesNoFileButAPage() throws Exception {
        Files.writeString(page(), "earlier");
        treelift("explain", model("model m; var"), "--html", page()).expect(1);
        assertEquals("earlier", Files.readString(page()));
        Path model = model("model m; var x binary;");
        treelift("explain", model, "--html", model).expect(1);
        assertFalse(Files.readString(model).contains("html"));
    }

    @Test
    void aFailedRunReplacesTheEarlierPageWithItsErrors() throws Exception {
        treelift("solve", ROADS, "--html", page()).expect(0);
        treelift("solve", model("model m; var x binary; minimize f: y;"), "--html", page())
                .expect(1);
        assertEquals(1, select("//dd").size());
        assertTrue(select("//p[@class='message error']").get(0).contains("nothing is called 'y'"));
    }

    /** The limits fall before the model is read, within the search, and around its end, when the page is drawn. */
    @Test
    void wheneverTheLimitPassesThePageIsThatOfTheRun() throws Exception {
        Path ring = Path.of("../examples/ring/ring.npo");
        treelift("solve -D n=30", ring).expect(0);
        long start = System.nanoTime();
        treelift("solve -D n=30", ring).expect(0);
        double seconds = (System.nanoTime() - start) / 1e9;
        for (double share : List.of(1e-6, 0.3, 0.9, 1.1, 1.5)) {
            treelift("solve", ROADS, "--html", page()).expect(0);
            Run run = treelift("solve --json -D n=30 --time-limit " + share * seconds, ring, "--html", page());
            assertEquals(run.status(), select("//dd").get(0));
            assertEquals(List.of("ring.npo", "n = 30"), select("//*[@class='source']/span"));
        }
    }

    @Test
    void aStopAtTheEndOfTheSearchLeavesAnOptimalPageWithoutItsStructure() throws Exception {
        // The tables are written after the search, and before the page.
        Path tables = folder.resolve("tables");
        StringWriter out = new StringWriter();
        int code = Main.run(
                Run.words("solve", ROADS, "--csv", tables, "--html", page()),
                new PrintWriter(out),
                new PrintWriter(out),
                () -> Files.exists(tables));
        assertEquals(0, code, out.toString());
        assertEquals(List.of("optimal", "91.5", "0"), select("//dd"));
        assertEquals(List.of(), select("//*[@id='bags']"));
        assertFalse(Files.readString(page()).contains("time limit"));
    }
}

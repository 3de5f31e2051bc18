package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exchanges workbooks with openpyxl and LibreOffice. */
class WorkbookTest {
    private static final Path SCRIPTS = Path.of("src/test/resources/workbooks").toAbsolutePath();
    private static final String MODEL = """
            model m;
            table Plants(region: text, most unit "kW", price, loss unit "%%") from %s;
            table Days(need) from %s;
            var make[p in Plants, Days] in [0, p.most];
            report north = sum(p in Plants, d in Days where p.region == "north") make[p, d];
            minimize cost: sum(p in Plants, d in Days) p.price*make[p, d];
            constraint meet[d in Days]: sum(p in Plants) (1 - p.loss)*make[p, d] >= d.need;
            """;

    @TempDir
    static Path folder;

    private static Path twin;

    @BeforeAll
    static void writeWorkbooks() throws Exception {
        python("write.py");
        office("xlsx --outdir office formula.xlsx broken.xlsx");
        Files.writeString(
                folder.resolve("plants.csv"),
                "name,region,most (kW),price,loss\n\"=SUM(1,2)\",north,100,1.234,5\n7,north,250,3,10\nSüd,south,400,2.5,2\n");
        Files.writeString(folder.resolve("days.csv"), "day,need\n2026-03-01,300\n2026-03-02 13:30,600\n");
        twin = Files.writeString(folder.resolve("twin.npo"), MODEL.formatted("\"plants.csv\"", "\"days.csv\""));
    }

    private static String python(String script, Object... arguments) throws Exception {
        Outside.installed(Path.of("/usr/lib/python3/dist-packages/openpyxl"));
        return Outside.execute(
                        folder,
                        Lists.asList("/usr/bin/python3 -X utf8", SCRIPTS.resolve(script), arguments)
                                .toArray())
                .expect(0)
                .out();
    }

    private static void office(String conversion) throws Exception {
        Outside.execute(
                        folder,
                        Outside.solver("soffice"),
                        "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                        "--headless --convert-to",
                        conversion)
                .expect(0);
    }

    private static Run solve(String book) throws IOException {
        String file = '"' + book + '"';
        return treelift(
                "solve --json",
                Files.writeString(folder.resolve("m.npo"), MODEL.formatted(file + " sheet \"plants\"", file)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.xlsx", "office/formula.xlsx"})
    void aWorkbookGivesTheAnswerOfItsTwin(String book) throws IOException {
        assertEquals(
                treelift("solve --json", twin).expect(0).json(),
                solve(book).expect(0).json());
    }

    @ParameterizedTest
    @CsvSource({
        "formula.xlsx, has no stored value", "office/broken.xlsx, holds the error #DIV/0!",
                "word.xlsx, is not a number",
        "unclear.xlsx, thousands separator", "date.xlsx, 2026-05-02", "merged.xlsx, is merged"
    })
    void aCellThatCannotBeReadIsNamed(String book, String words) throws IOException {
        JsonObject error = solve(book).expect(1).firstError();
        String message = error.get("message").getAsString();
        assertTrue(message.startsWith("Plants!E7: ") && message.contains(words), message);
        assertEquals(folder.resolve(book).toString(), error.get("file").getAsString());
    }

    @Test
    void bothProgramsReadTheResultsAndFindNoFormula() throws Exception {
        Run run = treelift("solve --json --xlsx", folder.resolve("out.xlsx"), twin)
                .expect(0);
        office("xlsx --outdir office out.xlsx");
        for (String book : List.of("out.xlsx", "office/out.xlsx")) {
            String cells = python("read.py", book);
            assertTrue(
                    cells.contains("make|s:index1|s:index2|s:value (kW)\nmake|s:=SUM(1,2)|s:2026-03-01|n:100"), cells);
            assertTrue(cells.contains("make|n:7|") && cells.contains("make|s:Süd|") && !cells.contains("|f:"), cells);
            Matcher objective =
                    Pattern.compile("Summary\\|s:objective \\(kW\\)\\|n:(.*)").matcher(cells);
            assertTrue(objective.find(), cells);
            assertEquals(run.number("objective"), Double.parseDouble(objective.group(1)), 1e-9);
        }
    }

    @Test
    void theResultsNeverReplaceTheWorkbookThatWasRead() throws IOException {
        solve("plain.xlsx").expect(0);
        byte[] before = Files.readAllBytes(folder.resolve("plain.xlsx"));
        treelift("solve --xlsx", folder.resolve("plain.xlsx"), folder.resolve("m.npo"))
                .expect(1);
        assertArrayEquals(before, Files.readAllBytes(folder.resolve("plain.xlsx")));
    }

    @Test
    void aBombIsRefusedWhetherOrNotItAdmitsItsSize() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[16 << 20]);
        }
        ByteBuffer bomb = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(folder.resolve("bomb.xlsx"), bomb.array());
        assertTrue(solve("bomb.xlsx").expect(1).out().contains("200 times its size"));
        // The size in the central directory, whose offset the last record gives.
        Files.write(
                folder.resolve("bomb.xlsx"),
                bomb.putInt(bomb.getInt(bomb.limit() - 6) + 24, 1000).array());
        assertTrue(solve("bomb.xlsx").expect(1).out().contains("does not match its size"));
    }

    @Test
    void aDamagedWorkbookGivesAnErrorOrTheSameAnswer() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("plain.xlsx"));
        double optimum = solve("plain.xlsx").number("objective");
        Random random = new Random(5);
        for (int trial = 0; trial < 40; trial++) {
            byte[] bytes = trial % 8 == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length)) : whole.clone();
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(folder.resolve("damaged.xlsx"), bytes);
            Run run = solve("damaged.xlsx");
            if (run.exitCode() == 0) {
                assertEquals(optimum, run.number("objective"));
            } else {
                assertEquals(
                        "bad-workbook", run.expect(1).firstError().get("code").getAsString());
            }
        }
    }
}

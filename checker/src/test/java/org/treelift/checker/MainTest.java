package org.treelift.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.plus;
import static org.treelift.checker.Draft.square;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program, and files that are damaged. */
class MainTest {
    @TempDir
    Path folder;

    private static Draft small() {
        return new Draft().real("x", 0, "7/2").minimize("x").row(1, "x", INF);
    }

    private String file(Draft draft) throws IOException {
        return Files.write(folder.resolve("proof"), Draft.zipped(draft.content()))
                .toString();
    }

    private static String run(int code, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(code, Main.run(List.of(arguments), new PrintStream(out, true, UTF_8)), () -> out.toString(UTF_8));
        return out.toString(UTF_8).replace("\r", "");
    }

    @Test
    void itSaysWhatIsVerified() throws IOException {
        assertEquals(
                "verified: no feasible point has an objective below 1.0\npoint: objective 0.75, violation 0.25\n",
                run(0, file(small().bound(1, times(1, lower(0))).point(0.75).end(1))));
        assertEquals(
                "verified: no feasible point has an objective above 3.5\n",
                run(0, file(small().maximizeNegated("-x").bound(-3.5).end(-3.5))));
        assertEquals(
                "verified: no point is feasible\n",
                run(0, file(small().row(4, "x", INF).slab(1).end(INF))));
        assertTrue(run(0, file(small().assume(atLeast("x", 2)).end(-INF))).contains("assumed: x >= 2.0\n"));
    }

    @Test
    void itNamesTheStepThatFails() throws IOException {
        assertEquals(
                "refused: step 2 (BOUND): the sum does not give the bound\n",
                run(1, file(small().frame().bound(1).end(1))));
    }

    @Test
    void badArgumentsHaveTheirOwnCode() throws IOException {
        assertTrue(run(2).startsWith("usage:"));
        assertTrue(run(2, "--help").startsWith("usage:"));
        assertTrue(run(2, "a", "b", "c").startsWith("usage:"));
        assertTrue(run(2, folder.resolve("absent").toString()).startsWith("cannot read"));
        assertTrue(run(2, file(small().end(-INF)), folder.resolve("absent.pip").toString())
                .startsWith("cannot read"));
    }

    @Test
    void theCertificateMustBeForThePipFile() throws IOException {
        String proof = file(small().end(-INF));
        String text = "Minimize\n x\nSubject To\n x >= 1\nBounds\n x <= 3.5\nEnd\n";
        run(0, proof, Files.writeString(folder.resolve("same.pip"), text).toString());
        run(
                1,
                proof,
                Files.writeString(folder.resolve("other.pip"), text.replace(">= 1", ">= 0"))
                        .toString());
    }

    @Test
    void theDumpHasALineForEachStep() throws IOException {
        assertEquals(
                """
                 treelift certificate 1 1
                VARIABLE x 0 0.0 7/2
                COST 0 1 1.0 x0 1
                ROW c0 1.0 1 1.0 x0 Infinity
                BOUND 1.0 1 1.0 1 LOWER 0
                END 1.0
                verified: no feasible point has an objective below 1.0
                """, run(0, "--text", file(small().bound(1, times(1, lower(0))).end(1))));
    }

    @Test
    void aFileMustBeWholeAndOfThisFormat() {
        byte[] content = small().bound(0).end(0).content();
        byte[] zipped = Draft.zipped(content);
        assertThrows(Refusal.class, () -> Draft.check(content));
        assertThrows(Refusal.class, () -> Draft.check(Draft.zipped(Arrays.copyOf(content, content.length + 1))));
        for (int length = 0; length < content.length; length++) {
            byte[] cut = Draft.zipped(Arrays.copyOf(content, length));
            assertThrows(Refusal.class, () -> Draft.check(cut));
        }
        for (int length = 0; length < zipped.length; length++) {
            byte[] cut = Arrays.copyOf(zipped, length);
            assertThrows(Refusal.class, () -> Draft.check(cut));
        }
        content[21] = 2;
        assertTrue(assertThrows(Refusal.class, () -> Draft.check(Draft.zipped(content)))
                .getMessage()
                .contains("format 2"));
    }

    @Test
    void codesAndCountsStayInRange() {
        small().step(99).refused("a code is unknown");
        small().step(1, Draft.count(-1)).refused("too large");
        small().step(3, Draft.count(1)).refused("out of its range");
        small().open(1, "x^1000001").refused("a power is too high");
        assertThrows(Refusal.class, new Draft().real("x", INF, INF)::shown);
    }

    @Test
    void damagedStepsNeitherCrashNorProveTooMuch() {
        // The optimum is 2, at x = 0, y = 1 and n = 1.
        Draft draft = new Draft()
                .real("x", -1, 2)
                .real("y", 0, 9)
                .integer("n", 0, 3)
                .minimize("y - x + n")
                .apply("y", "exp", "x")
                .row(1, "2 n", INF);
        int start = draft.content().length;
        draft.define(6, "d", "x + n").copy(7).visit(7).cover(7).split("n", 1, 8);
        draft.part(8, 7, "n", 0, 1).own(9, 8).fork(9, 8).hull(9, List.of(9), Draft.atMost("n", 1));
        draft.spread(8, Draft.into(9, 10)).table(List.of("n"), Draft.derived("y", 0), Draft.derived("d", 6));
        draft.gather(10, 7, 0, "n", Draft.in(7), Draft.in(8, times(1, Draft.declared("n", 1))))
                .visit(0);
        draft.slab(1, atLeast("n", 1))
                .curve(2, 0, 1, 1, 1, 0)
                .limit(3, 5)
                .open(1, "n")
                .table("n")
                .close(1, 4, 1)
                .visit(0);
        draft.derive(5, -9, "t: x", INF, sum(times(1, square("x")), times(1, plus("x"))))
                .split("n", 1, 2);
        draft.bound(2, times(1, lower(2)), times(1, lower(4)))
                .keep(List.of(2), List.of(2))
                .visit(2)
                .frame();
        draft.narrow(sum(times(1, lower(2))), atLeast("y", 0))
                .bound(3, times(1, lower(2)))
                .point(0, 1, 1)
                .end(2);
        assertEquals(2, draft.check().bound());
        byte[] whole = draft.content();
        Random random = new Random(6);
        for (int trial = 0; trial < 3000; trial++) {
            byte[] content = whole.clone();
            int first = trial % 3 == 0 ? 22 : start;
            for (int k = 0; k <= trial % 2; k++) {
                content[random.nextInt(first, content.length)] = (byte) random.nextInt(random.nextBoolean() ? 28 : 256);
            }
            Result result;
            try {
                result = Draft.check(Draft.zipped(content));
            } catch (Refusal refusal) {
                continue;
            }
            assertTrue(
                    first < start
                            || result.bound() <= 2
                            || !result.assumptions().isEmpty(),
                    "trial " + trial);
        }
    }

    @Test
    void theCheckerStaysSmallEnoughToRead() throws IOException {
        int lines = 0;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines += Files.readAllLines(file).size();
            }
        }
        assertTrue(lines > 0 && lines < 3500, lines + " lines");
    }
}

package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.checker.Checker;
import org.treelift.checker.Refusal;
import org.treelift.checker.Result;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Elementary;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;
import org.treelift.testing.RandomChains;

/** Certificates as the solver writes them, and as they are after damage. */
class CertificatesTest {
    private static final int MUTATIONS = Integer.getInteger("treelift.mutations", 400);

    @TempDir
    Path folder;

    private record Known(Problem problem, double optimum) {}

    /** Each needs other rules: envelopes and narrowing, lines of functions, roundings, and cones. */
    private static List<Known> known() {
        ProblemBuilder product = Problem.builder("product");
        Polynomial x = product.real("x", 0.1, 10);
        Polynomial y = product.real("y", 0.1, 10);
        product.atLeast("area", x.times(y), 2).minimize(x.plus(y));

        ProblemBuilder wave = Problem.builder("wave");
        Polynomial angle = wave.real("angle", 0, 9);
        wave.minimize(angle.apply(Elementary.SIN).plus(angle.times(2).apply(Elementary.COS)));

        ProblemBuilder whole = Problem.builder("whole");
        Polynomial a = whole.integer("a", 0, 20);
        Polynomial b = whole.integer("b", 0, 20);
        Polynomial rest = whole.real("rest", 0, 50);
        whole.atLeast("need", a.times(7).plus(b.times(5)).plus(rest), 23)
                .minimize(a.times(6.5).plus(b.times(4.9)).plus(rest.times(3)));

        ProblemBuilder disc = Problem.builder("disc");
        Polynomial u = disc.real("u", -3, 3);
        Polynomial v = disc.real("v", -3, 3);
        Polynomial r = disc.real("r", 0, 2);
        disc.atMost("cone", u.pow(2).plus(v.pow(2)).minus(r.pow(2)), 0)
                .minimize(u.times(3).plus(v.times(4)).plus(r));

        // 3·7 and a rest of 2 cost 25.5, and 2·7 + 2·5 only 22.8, and sin + cos 2x is least where the sine is −1.
        return List.of(
                new Known(product.build(), 2 * Math.sqrt(2)),
                new Known(wave.build(), -2),
                new Known(whole.build(), 22.8),
                new Known(disc.build(), -8));
    }

    private static byte[] zipped(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] mutated(byte[] content, Random random) {
        int at = random.nextInt(content.length);
        int span = Math.min(1 + random.nextInt(40), content.length - at);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(content, 0, at);
        int next = switch (random.nextInt(5)) {
            case 0 -> at + span;
            case 1 -> {
                out.write(content, at, span);
                yield at;
            }
            default -> {
                out.write(random.nextBoolean() ? content[at] ^ 1 << random.nextInt(8) : content[at] + 1);
                yield at + 1;
            }
        };
        out.write(content, next, content.length - next);
        return out.toByteArray();
    }

    @Test
    void noMutationProvesMoreThanTheOptimum() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        int verified = 0;
        for (Known known : known()) {
            Certified.Run run = Certified.run(
                    known.problem, Settings.defaults().withGap(1e-8).withThreads(1));
            assertEquals(known.optimum, run.bound(), 1e-6, known.problem.name());
            byte[] content = new GZIPInputStream(new ByteArrayInputStream(run.file())).readAllBytes();
            for (int k = 0; k < MUTATIONS; k++) {
                byte[] file = zipped(mutated(content, random));
                try {
                    Result result = Checker.check(new ByteArrayInputStream(file), null, null);
                    if (result.assumptions().isEmpty()
                            && Treelift.isCertificateOf(known.problem, new ByteArrayInputStream(file))) {
                        verified++;
                        assertTrue(
                                result.bound() <= known.optimum,
                                known.problem.name() + ", mutation " + k + ": " + result.bound());
                    }
                } catch (Refusal refusal) {
                    refused++;
                }
            }
        }
        assertTrue(
                refused > 2 * MUTATIONS && verified > MUTATIONS / 20,
                refused + " were refused, and " + verified + " verified");
    }

    @Test
    void theCheckerEvaluatesThePointForItself() {
        Certified.Run run = Certified.run(known().get(0).problem, Settings.defaults());
        assertEquals(run.answer().objective(), run.result().point().objective(), 1e-12);
        assertTrue(run.result().point().violation() < 1e-6);
    }

    @Test
    void aRunThatIsStoppedAtAnyStepLeavesACertificate() {
        for (Known known : known()) {
            for (int most = 0; most < 300; most += 1 + most / 3) {
                AtomicInteger left = new AtomicInteger(most);
                Settings settings =
                        Settings.defaults().withGap(1e-9).withCancellation(() -> left.decrementAndGet() < 0);
                assertTrue(Certified.run(known.problem, settings).bound() <= known.optimum);
            }
        }
    }

    @Test
    void aRunThatIsEndedFromOutsideLeavesACertificateOfTheAnswerThatItGives() throws IOException {
        Path file = folder.resolve("early.cert");
        AtomicReference<Supplier<Answer>> lastResort = new AtomicReference<>();
        AtomicReference<Answer> early = new AtomicReference<>();
        RandomChains chain = new RandomChains(RandomChains.Kind.TWO_STATES, 6, 1);
        Answer late = Treelift.solve(
                chain.problem(),
                Settings.defaults()
                        .withCertificate(file)
                        .withLastResort(lastResort::set)
                        .withListener(round -> early.updateAndGet(
                                first -> first == null ? lastResort.get().get() : first)));
        double proved = Checker.check(new ByteArrayInputStream(Files.readAllBytes(file)), null, null)
                .bound();
        assertEquals(proved, early.get().bound(), 1e-12);
        assertTrue(proved < chain.optimum() - 1e-3 && late.bound() <= proved, late.bound() + " after " + proved);
    }

    @Test
    void aBoundThatTheCostImpliesIsNoAssumption() {
        ProblemBuilder model = Problem.builder("free");
        Polynomial x = model.real("x", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Certified.Run run =
                Certified.run(model.minimize(x.pow(2).minus(x.times(3))).build(), Settings.defaults());
        assertEquals(List.of(), run.result().assumptions());
        assertEquals(-2.25, run.bound(), 1e-3);
    }

    @Test
    void aBoundThatOnlySomeOptimumKeepsIsListed() {
        ProblemBuilder model = Problem.builder("slack");
        Polynomial x = model.real("x", 1, 2);
        Polynomial spare = model.real("spare", 0, Double.POSITIVE_INFINITY);
        Certified.Run run = Certified.run(
                model.atLeast("enough", spare.minus(x.pow(2)), 0).minimize(x).build(), Settings.defaults());
        assertEquals(1, run.result().assumptions().size());
        assertTrue(run.result().assumptions().get(0).startsWith("spare <= "));
        assertTrue(run.answer().warns("certificate-assumes"));
    }

    @Test
    void aFailedRunLeavesAnEarlierFileAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("old.cert"), "old");
        ProblemBuilder model = Problem.builder("unbounded");
        Problem problem =
                model.minimize(model.real("x", Double.NEGATIVE_INFINITY, 0)).build();
        assertEquals(
                Status.UNBOUNDED,
                assertThrows(
                                TreeliftException.class,
                                () -> Treelift.solve(
                                        problem, Settings.defaults().withCertificate(file)))
                        .status());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }
}

package org.treelift.format.map;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.treelift.lift.decoding.Codebook;
import org.treelift.lift.formulation.BitLayout;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.problem.Source;
import org.treelift.tables.Guarantee;

/** Reads a map, and refuses one that is damaged or of a later format. */
public final class MapReader {
    private final MapInput in;
    private final Origin origin;
    private boolean recognised;

    private MapReader(MapInput in, Origin origin) {
        this.in = in;
        this.origin = origin;
    }

    public static Codebook read(Path file) {
        Origin origin = Origin.ofFile(file.toString());
        try (Reader reader = TextFile.open(file)) {
            long size = Files.isRegularFile(file) ? Files.size(file) : TextFile.MAX_BYTES;
            return new MapReader(new MapInput(reader, size), origin).whole();
        } catch (IOException e) {
            throw TreeliftException.invalid(
                    "unreadable-file", origin, "cannot read " + file + ": " + e.getMessage(), "");
        }
    }

    private Codebook whole() {
        try {
            return in.object(this::content);
        } catch (Damage e) {
            throw damaged(e.getMessage() + ", at " + in.place());
        } catch (IOException
                | IllegalStateException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw recognised ? damaged("it is cut off or malformed at " + in.place()) : notAMap();
        }
    }

    private Codebook content() throws IOException {
        long version = header();
        Problem flat = in.key("problem").object(() -> ProblemReader.readFlat(in, version));
        Problem problem =
                version < MapWriter.WITH_EXPRESSIONS || in.key("source").absent()
                        ? flat
                        : flat.withSource(in.object(() -> ProblemReader.readSource(in, flat)));
        if (version >= MapWriter.WITH_ANNOTATIONS) {
            problem = annotated(problem);
        }
        List<String> columns = in.key("columns").list(in::text);
        Method method = Method.valueOf(in.key("method").text().toUpperCase(Locale.ROOT));
        Guarantee guarantee = in.key("guarantee").object(() -> GuaranteeSection.read(in));
        double bound = in.key("bound").real();
        List<BitLayout> layouts = in.key("grid").absent() ? null : in.list(() -> in.object(this::layout));
        LiftSection tables = in.key("tables").absent() ? null : in.object(() -> LiftSection.read(in));
        String fingerprint = in.fingerprint();
        if (!in.key("fingerprint").text().equals(fingerprint)) {
            throw damaged("its content does not match its fingerprint");
        }
        return new Codebook(
                problem,
                columns,
                method,
                guarantee,
                bound,
                layouts,
                tables == null ? null : tables.join(),
                fingerprint);
    }

    private Problem annotated(Problem flat) throws IOException {
        Problem model = flat.model()
                .withAnnotations(in.key("annotations")
                        .object(() -> AnnotationSection.read(
                                in, flat.model().variables().size())));
        Source source = flat.source();
        return source == null ? model : flat.withSource(new Source(model, source.definitions(), source.margins()));
    }

    /** Returns the version. */
    private long header() throws IOException {
        if (!in.key("format").text().equals(MapWriter.FORMAT)) {
            throw notAMap();
        }
        recognised = true;
        long version = in.key("version").integer();
        if (version > MapWriter.VERSION) {
            throw TreeliftException.invalid(
                    "newer-map",
                    origin,
                    "the map has format version " + version + ", and this Treelift reads up to " + MapWriter.VERSION,
                    "decode it with the release that wrote it");
        }
        return version;
    }

    private BitLayout layout() throws IOException {
        return new BitLayout(
                in.key("offset").rational(),
                in.key("step").rational(),
                in.key("top").integer());
    }

    private TreeliftException notAMap() {
        return TreeliftException.invalid(
                "not-a-map",
                origin,
                "this is not a Treelift map, or its keys have been reordered",
                "give NAME.map.json as generate wrote it, then the solution");
    }

    private TreeliftException damaged(String reason) {
        return TreeliftException.invalid(
                "damaged-map",
                origin,
                "the map is damaged: " + reason,
                "run generate again; equal input gives the same map");
    }
}

package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run says when it leaves the gap open, and the LPs of models that the search does not close by pieces. */
class OpenGapTest {
    @TempDir
    Path folder;

    /** Points that cannot be told apart need many tuples, and a limit on those stops it at the same place each time. */
    @Test
    void theNoteNamesWhatTheBoundGetsWrongAndWhatWouldHelp() throws IOException {
        Path model = Files.writeString(folder.resolve("spread.npo"), """
        model spread;
        set T = 1..14;
        var x[T] in [0, 1];
        var y[T] in [0, 1];
        var room in [0, 2];
        maximize least: room;
        constraint apart[s in T, t in T where s < t]: (x[s] - x[t])^2 + (y[s] - y[t])^2 >= room;
        """);
        Run run = Run.treelift("solve --json --max-columns 5", model).expect(4);
        assertTrue(
                run.err().contains("spread.npo:7:12: note[open-gap]: the bound comes from a point that breaks apart["),
                run.err());
        assertTrue(
                run.err().contains("tighter bounds on x, y") || run.err().contains("tighter bounds on y, x"),
                run.err());
        String gap = run.err().replaceAll("(?s).*--gap ([0-9.]+), which is met.*", "$1");
        assertFalse(Run.treelift("solve --json --max-columns 5 --gap " + gap, model)
                .expect(0)
                .err()
                .contains("open-gap"));
    }

    private void assertPiecesMeetTheGap(Path model, double optimum) {
        Run run = Run.treelift("generate --json --gap 1e-2 --no-proven-rows --emit lp", model, "-o", folder)
                .expect(0);
        assertEquals("written", run.status());
        assertTrue(run.number("lpBound") >= 0.99 * optimum && run.number("lpBound") <= optimum, run.out());
        assertTrue(run.number("bags") > 1 && run.number("columns") < 300_000, run.out());
    }

    @Test
    void costTablesBecomePiecesThatMeetTheGap() {
        assertPiecesMeetTheGap(Outside.shared("data/jobs/stock/stock.npo"), 381616.0899);
    }

    @Test
    void soDoTheStagesOfAPumpSchedule() {
        assertPiecesMeetTheGap(Outside.shared("data/jobs/pump/pump.npo"), 108.8933637);
    }
}

package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server of its own, with an empty model open. */
abstract class ServerTest {
    static final String SUPPLY = """
            model supply;
            network {
              vertices Towns(demand = 0) { works; north: demand = 2; "Old Mill"; }
              edges Pipes(capacity, cost = 1) {
                works -> north: capacity = 4;
                north -> "Old Mill": capacity = 2, cost = 3;
              }
            }
            table Wells(town: Towns, cost) { deep: town = works, cost = 5; }
            // What a pipe carries,
            // in tonnes.
            var flow[p in Pipes] in [0, p.capacity];
            var draw[Towns] integer in [0, 3];
            param scale = 2*3; // of the loss
            minimize loss: sum(p in Pipes) scale*p.cost*flow[p] + sum(w in Wells) w.cost*draw[w.town];
            constraint balance[t in Towns]:
              sum(p in entering(t)) flow[p] - sum(p in leaving(t)) flow[p] + draw[t] == t.demand;
            """;

    @TempDir
    Path folder;

    Editor editor;

    @BeforeEach
    void start() throws IOException {
        editor = new Editor(folder);
        editor.open(folder.resolve("m.npo"), "");
    }

    @AfterEach
    void stop() throws IOException {
        editor.close();
    }

    /** Types the supply model, with the cursor where it is in this excerpt. */
    void pointAt(String excerpt) {
        String plain = excerpt.replace("‸", "");
        int at = SUPPLY.indexOf(plain);
        assertEquals(List.of(), editor.type(SUPPLY.substring(0, at) + excerpt + SUPPLY.substring(at + plain.length())));
    }
}

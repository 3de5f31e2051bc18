package org.treelift.cli.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.Progress;
import org.treelift.decomposition.Graph;

class DrawingTest {
    private static Graph path(int vertices) {
        return Graph.ofCliques(
                vertices,
                IntStream.range(1, vertices).mapToObj(k -> new int[] {k - 1, k}).toList());
    }

    private static double distance(Points points, int i, int j) {
        return Math.hypot(points.x()[i] - points.x()[j], points.y()[i] - points.y()[j]);
    }

    private static void assertApart(Points points, double least) {
        for (int i = 0; i < points.x().length; i++) {
            for (int j = 0; j < i; j++) {
                assertTrue(distance(points, i, j) >= least);
            }
        }
    }

    @Test
    void aGridIsDrawnAsAGrid() {
        List<int[]> edges = new ArrayList<>();
        for (int k = 0; k < 30; k++) {
            edges.add(new int[] {k, k + 6});
            edges.add(new int[] {k + k / 5, k + k / 5 + 1});
        }
        Points points = Layout.of(Graph.ofCliques(36, edges));
        edges.forEach(edge -> assertEquals(1.2, distance(points, edge[0], edge[1]), 0.3));
        assertApart(points, 0.9);
    }

    @Test
    void aPathOfAThousandVerticesIsWoundToFillThePicture() {
        Points points = Layout.of(path(1000));
        assertEquals(Points.ASPECT, points.width() / points.height(), 0.7);
        IntStream.range(1, 1000).forEach(k -> assertEquals(1, distance(points, k - 1, k), 0.6));
        assertApart(points, 0.4);
    }

    @Test
    void componentsDoNotOverlap() {
        assertApart(Layout.of(Graph.ofCliques(40, List.of(new int[] {0, 1, 2}, new int[] {3, 4}))), 0.9);
    }

    @Test
    void ofAHugeGraphThePartAroundTheFocusIsKept() {
        Excerpt excerpt = Excerpt.of(path(100_000), new int[] {50_000});
        assertTrue(excerpt.shows(49_300, 50_000, 50_700));
        assertFalse(excerpt.shows(0));
        assertEquals(" Only 1,500 of the 100,000 bags are drawn.", excerpt.omission("bags"));
    }

    @Test
    void aLongRefinementIsThinnedEvenlyAndKeepsItsEnds() {
        Rounds rounds = new Rounds();
        IntStream.range(0, 100_000).forEach(k -> rounds.accept(new Progress(k, 0, null, null, 1)));
        List<Progress> kept = rounds.all();
        assertEquals(783, kept.size());
        IntStream.range(0, 782).forEach(k -> assertEquals(128L * k, kept.get(k).round()));
        assertEquals(99_999, kept.get(782).round());
    }

    @Test
    void labelsForOnePlaceAreAllKeptAndCoverNoOther() {
        Labels labels = new Labels();
        IntStream.range(0, 30).forEach(k -> labels.add(List.of("label " + k), "", 0, 0, 5, -1));
        List<Labels.Area> areas = labels.areas();
        assertEquals(30, areas.size());
        areas.forEach(area ->
                assertEquals(List.of(area), areas.stream().filter(area::meets).toList()));
    }

    @Test
    void charactersThatSteerTextAreReplaced() {
        String name = "a" + (char) 0 + (char) 0x202E + (char) 0xD800 + "<\"";
        assertEquals(
                "<p id=\"a???&lt;&quot;\">a???&lt;&quot;</p>",
                new Markup().element("p", name, "id", name).toString());
    }
}

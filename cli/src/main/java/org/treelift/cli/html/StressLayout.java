package org.treelift.cli.html;

import java.util.Arrays;
import java.util.Random;

/**
 * Places a connected graph so that distances in the plane are close to those in the graph, by stochastic gradient
 * descent on the stress Σ (‖pᵢ − pⱼ‖ − dᵢⱼ)² / dᵢⱼ² (Zheng, Pawar and Goodman, 2018). The cost is quadratic in the
 * number of vertices. The seed is fixed and the arithmetic strict, so equal graphs get equal pictures.
 */
final class StressLayout {
    private static final int SWEEPS = 30;
    private static final double LAST_STEP = 0.05;

    private final int[][] distances;
    private final double[] x;
    private final double[] y;
    private final Random random = new Random(1);

    private StressLayout(int[][] neighbours) {
        distances = new int[neighbours.length][];
        Arrays.setAll(distances, source -> distancesFrom(source, neighbours));
        x = random.doubles(neighbours.length).toArray();
        y = random.doubles(neighbours.length).toArray();
    }

    /** An edge gets a length of about 1. */
    static Points place(int[][] neighbours) {
        StressLayout stress = new StressLayout(neighbours);
        int diameter = Arrays.stream(stress.distances)
                .flatMapToInt(Arrays::stream)
                .max()
                .orElse(0);
        double first = Math.max(1, (double) diameter * diameter);
        int[] pairs = stress.shuffledPairs();
        int sweeps = neighbours.length < 200 ? 10 * SWEEPS : SWEEPS;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double step = first * StrictMath.pow(LAST_STEP / first, sweep / (sweeps - 1.0));
            // Starting elsewhere is nearly as good as shuffling again, and far cheaper.
            int start = stress.random.nextInt(pairs.length + 1);
            for (int k = 0; k < pairs.length; k++) {
                int pair = pairs[(start + k) % pairs.length];
                stress.relax(pair >> 16, pair & 0xFFFF, step);
            }
        }
        return new Points(stress.x, stress.y);
    }

    private static int[] distancesFrom(int source, int[][] neighbours) {
        int[] distance = new int[neighbours.length];
        Arrays.fill(distance, -1);
        distance[source] = 0;
        int[] queue = new int[neighbours.length];
        queue[0] = source;
        int size = 1;
        for (int head = 0; head < size; head++) {
            for (int next : neighbours[queue[head]]) {
                if (distance[next] < 0) {
                    distance[next] = distance[queue[head]] + 1;
                    queue[size++] = next;
                }
            }
        }
        return distance;
    }

    private int[] shuffledPairs() {
        int[] pairs = new int[x.length * (x.length - 1) / 2];
        int size = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                int other = random.nextInt(size + 1);
                pairs[size++] = pairs[other];
                pairs[other] = i << 16 | j;
            }
        }
        return pairs;
    }

    private void relax(int i, int j, double step) {
        double wanted = distances[i][j];
        double dx = x[i] - x[j];
        double dy = y[i] - y[j];
        double actual = Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double share = Math.min(1, step / (wanted * wanted)) * (actual - wanted) / (2 * actual);
        x[i] -= share * dx;
        y[i] -= share * dy;
        x[j] += share * dx;
        y[j] += share * dy;
    }
}

package org.treelift.decomposition;

import java.util.Arrays;

/** A binary heap of vertices whose keys can change. Equal keys go by a second key, and then by vertex number. */
final class VertexQueue {
    private final int[] heap;
    private final int[] place;
    private final double[] keys;
    private final double[] ties;
    private int size;

    VertexQueue(int vertices) {
        heap = new int[vertices];
        place = new int[vertices];
        keys = new double[vertices];
        ties = new double[vertices];
        Arrays.fill(place, -1);
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean holds(int vertex) {
        return place[vertex] >= 0;
    }

    int first() {
        return heap[0];
    }

    double key(int vertex) {
        return keys[vertex];
    }

    void put(int vertex, double key, double tie) {
        keys[vertex] = key;
        ties[vertex] = tie;
        settle(vertex, holds(vertex) ? place[vertex] : size++);
    }

    void remove(int vertex) {
        int last = heap[--size];
        if (last != vertex) {
            settle(last, place[vertex]);
        }
        place[vertex] = -1;
    }

    private void settle(int vertex, int hole) {
        int at = hole;
        while (at > 0 && precedes(vertex, heap[(at - 1) / 2])) {
            set(at, heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
                child++;
            }
            if (!precedes(heap[child], vertex)) {
                break;
            }
            set(at, heap[child]);
            at = child;
        }
        set(at, vertex);
    }

    private void set(int at, int vertex) {
        heap[at] = vertex;
        place[vertex] = at;
    }

    private boolean precedes(int first, int second) {
        if (keys[first] != keys[second]) {
            return keys[first] < keys[second];
        }
        return ties[first] != ties[second] ? ties[first] < ties[second] : first < second;
    }
}

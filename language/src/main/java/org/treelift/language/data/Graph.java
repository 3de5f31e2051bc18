package org.treelift.language.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Network;

/** The declared network, with the edges at each vertex listed so that a graph function takes constant time. */
public final class Graph {
    private static final class Vertex {
        final int number;
        final TableRow row;
        final List<TableRow> leaving = new ArrayList<>();
        final List<TableRow> entering = new ArrayList<>();
        final List<TableRow> incident = new ArrayList<>();
        final List<TableRow> neighbors = new ArrayList<>();

        Vertex(int number, TableRow row) {
            this.number = number;
            this.row = row;
        }
    }

    private final List<Vertex> vertices = new ArrayList<>();
    private final Map<String, Vertex> vertexByName = new LinkedHashMap<>();
    private final Map<String, Network.Edge> edges = new LinkedHashMap<>();
    private final Map<String, Integer> parallel = new HashMap<>();
    private final Set<Long> adjacent = new HashSet<>();
    private final IdentityHashMap<List<TableRow>, ValueSet> sets = new IdentityHashMap<>();

    TableRow addVertex(DataTable table, String name) {
        if (vertexByName.containsKey(name)) {
            throw Code.DUPLICATE_NAME.fault(
                    "there is already a vertex '" + name + "'", "give each vertex a name of its own");
        }
        Vertex vertex = new Vertex(vertices.size(), table.add(name));
        vertices.add(vertex);
        vertexByName.put(name, vertex);
        return vertex.row;
    }

    /** An edge with an empty name is named after its ends. */
    TableRow addEdge(DataTable table, String ownName, String from, String to) {
        Vertex tail = vertex(from);
        Vertex head = vertex(to);
        String name = ownName.isEmpty() ? nextName(from + "->" + to) : ownName;
        if (edges.putIfAbsent(name, new Network.Edge(name, tail.number, head.number)) != null) {
            throw Code.DUPLICATE_NAME.fault(
                    "there is already an edge '" + name + "'", "give each edge a name of its own");
        }
        TableRow edge = table.add(name);
        tail.leaving.add(edge);
        head.entering.add(edge);
        tail.incident.add(edge);
        if (head != tail) {
            head.incident.add(edge);
            if (adjacent.add(pair(tail.number, head.number))) {
                tail.neighbors.add(head.row);
                head.neighbors.add(tail.row);
            }
        }
        return edge;
    }

    private String nextName(String ends) {
        int count = parallel.merge(ends, 1, Integer::sum);
        return count == 1 ? ends : ends + "#" + count;
    }

    /** Multiplying by an odd number keeps pairs distinct, and stops the two halves from cancelling in the hash. */
    private static long pair(int u, int v) {
        return (((long) Math.min(u, v) << 32) | Math.max(u, v)) * 0x9E3779B97F4A7C15L;
    }

    private Vertex vertex(String name) {
        Vertex vertex = vertexByName.get(name);
        if (vertex == null) {
            throw name.isEmpty()
                    ? Code.MISSING_VALUE.fault("this edge lacks an end", "fill in both 'from' and 'to'")
                    : Code.UNKNOWN_ROW.fault(
                            "there is no vertex '" + name + "'",
                            Spelling.hint(name, vertexByName.keySet(), "add it to the vertices"));
        }
        return vertex;
    }

    private Vertex vertex(Value value) {
        boolean named = value instanceof TableRow row
                ? row.table().kind() == DataTable.Kind.VERTEX
                : value instanceof Num || value instanceof Text;
        if (!named) {
            throw value.mismatch("a vertex");
        }
        return vertex(value.label());
    }

    private Network.Edge edge(TableRow edge) {
        return Objects.requireNonNull(edges.get(edge.label()));
    }

    TableRow from(TableRow edge) {
        return vertices.get(edge(edge).from()).row;
    }

    TableRow to(TableRow edge) {
        return vertices.get(edge(edge).to()).row;
    }

    public @Nullable TableRow named(String name) {
        Vertex vertex = vertexByName.get(name);
        return vertex == null ? null : vertex.row;
    }

    public Value apply(Builtin function, Value argument) {
        Vertex vertex = vertex(argument);
        return switch (function) {
            case LEAVING -> set(vertex.leaving);
            case ENTERING -> set(vertex.entering);
            case INCIDENT -> set(vertex.incident);
            case NEIGHBORS -> set(vertex.neighbors);
            case DEGREE -> Value.of(vertex.incident.size());
            default -> throw new IllegalArgumentException(function.id() + " takes no vertex");
        };
    }

    /** A long list keeps one set, and with it the index for membership tests. */
    private ValueSet set(List<TableRow> rows) {
        return rows.size() <= 8 ? new ValueSet.Listed(rows) : sets.computeIfAbsent(rows, ValueSet.Listed::new);
    }

    /** The vertex itself, or the two ends of an edge. */
    public IntStream verticesOf(Value place) {
        if (place instanceof TableRow row && row.table().kind() == DataTable.Kind.EDGE) {
            return IntStream.of(edge(row).from(), edge(row).to());
        }
        return IntStream.of(vertex(place).number);
    }

    public boolean joins(int u, int v) {
        return u == v || adjacent.contains(pair(u, v));
    }

    /** Whether these distinct, ascending vertices are connected by edges among themselves. */
    public boolean connects(int[] members) {
        if (members.length <= 2) {
            return members.length < 2 || joins(members[0], members[1]);
        }
        Set<Integer> reached = new HashSet<>(Set.of(members[0]));
        Deque<Integer> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (TableRow neighbor : vertices.get(open.pop()).neighbors) {
                int number = vertex(neighbor).number;
                if (Arrays.binarySearch(members, number) >= 0 && reached.add(number)) {
                    open.push(number);
                }
            }
        }
        return reached.size() == members.length;
    }

    public String name(int vertex) {
        return vertices.get(vertex).row.label();
    }

    public Network network(List<int[]> owners) {
        return vertices.isEmpty()
                ? Network.NONE
                : new Network(List.copyOf(vertexByName.keySet()), List.copyOf(edges.values()), owners);
    }
}

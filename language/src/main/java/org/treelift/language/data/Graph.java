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
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Network;

/** The declared network, with the edges at each vertex listed so that a graph function takes constant time. */
public final class Graph {
    /** A list this short is searched rather than indexed. */
    private static final int SHORT = 8;

    private static final class Vertex {
        final int number;
        final TableRow row;
        final List<TableRow> leaving = new ArrayList<>(2);
        final List<TableRow> entering = new ArrayList<>(2);
        final List<TableRow> incident = new ArrayList<>(4);
        /** Listed on first use: most models never ask. */
        @Nullable
        ValueSet neighbors;

        Vertex(int number, TableRow row) {
            this.number = number;
            this.row = row;
        }
    }

    private final List<Vertex> vertices = new ArrayList<>();
    private final Map<String, Vertex> vertexByName = new LinkedHashMap<>();
    private final Map<String, Network.Edge> edges = new LinkedHashMap<>();

    /** How many edges are named after these ends, unless that is just the one in {@link #edges}. */
    private final Map<String, Integer> parallel = new HashMap<>();

    private final Map<DataTable, List<Network.Edge>> edgesByRow = new HashMap<>();
    private final IdentityHashMap<List<TableRow>, ValueSet> sets = new IdentityHashMap<>();

    TableRow addVertex(DataTable table, String name) {
        if (vertexByName.containsKey(name)) {
            throw Code.DUPLICATE_NAME.fault(
                    "there is already a vertex '" + name + "'", "give each vertex a name of its own");
        }
        Vertex vertex = new Vertex(vertices.size(), table.add(List.of(name), position -> ""));
        vertices.add(vertex);
        vertexByName.put(name, vertex);
        return vertex.row;
    }

    /** An edge with an empty name is named after its ends. */
    TableRow addEdge(DataTable table, String ownName, String from, String to) {
        Vertex tail = vertex(from);
        Vertex head = vertex(to);
        String name = ownName.isEmpty() ? nextName(from + "->" + to) : ownName;
        if (ownName.contains("->")) {
            parallel.put(ownName, 0);
        }
        Network.Edge ends = new Network.Edge(name, tail.number, head.number);
        if (edges.putIfAbsent(name, ends) != null) {
            throw Code.DUPLICATE_NAME.fault(
                    "there is already an edge '" + name + "'", "give each edge a name of its own");
        }
        TableRow edge = table.add(List.of(name), position -> "");
        edgesByRow.computeIfAbsent(table, unused -> new ArrayList<>()).add(ends);
        tail.leaving.add(edge);
        head.entering.add(edge);
        tail.incident.add(edge);
        if (head != tail) {
            head.incident.add(edge);
            tail.neighbors = null;
            head.neighbors = null;
        }
        return edge;
    }

    private String nextName(String ends) {
        int count = edges.containsKey(ends) ? parallel.compute(ends, (key, known) -> known == null ? 2 : known + 1) : 1;
        return count == 1 ? ends : ends + "#" + count;
    }

    private ValueSet neighbors(Vertex vertex) {
        if (vertex.neighbors == null) {
            vertex.neighbors = new ValueSet.Listed(vertex.incident.stream()
                    .map(edge -> vertices.get(across(edge, vertex)).row)
                    .filter(row -> row != vertex.row)
                    .distinct()
                    .toList());
        }
        return vertex.neighbors;
    }

    private int across(TableRow row, Vertex vertex) {
        Network.Edge edge = edge(row);
        return edge.from() == vertex.number ? edge.to() : edge.from();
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
        return Objects.requireNonNull(edgesByRow.get(edge.table())).get(edge.position());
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

    public ValueSet leaving(Value vertex) {
        return set(vertex(vertex).leaving);
    }

    public ValueSet entering(Value vertex) {
        return set(vertex(vertex).entering);
    }

    public ValueSet incident(Value vertex) {
        return set(vertex(vertex).incident);
    }

    public ValueSet neighbors(Value vertex) {
        return neighbors(vertex(vertex));
    }

    public int degree(Value vertex) {
        return vertex(vertex).incident.size();
    }

    /** A long list keeps one set, and with it the index for membership tests. */
    private ValueSet set(List<TableRow> rows) {
        return rows.size() <= SHORT ? new ValueSet.Listed(rows) : sets.computeIfAbsent(rows, ValueSet.Listed::new);
    }

    /** The vertices among the places and the ends of the edges among them, distinct and ascending. */
    public int[] verticesOf(List<Value> places) {
        int[] found = new int[2 * places.size()];
        int size = 0;
        for (Value place : places) {
            if (place instanceof TableRow row && row.table().kind() == DataTable.Kind.EDGE) {
                found[size++] = edge(row).from();
                found[size++] = edge(row).to();
            } else {
                found[size++] = vertex(place).number;
            }
        }
        Arrays.sort(found, 0, size);
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (kept == 0 || found[k] != found[kept - 1]) {
                found[kept++] = found[k];
            }
        }
        return kept == found.length ? found : Arrays.copyOf(found, kept);
    }

    public boolean joins(int u, int v) {
        Vertex vertex = vertices.get(u);
        if (vertex.incident.size() > SHORT) {
            return u == v || neighbors(vertex).find(vertices.get(v).row) != null;
        }
        for (TableRow edge : vertex.incident) {
            if (across(edge, vertex) == v) {
                return true;
            }
        }
        return u == v;
    }

    /** Whether these distinct, ascending vertices are connected by edges among themselves. */
    public boolean connects(int[] members) {
        if (members.length <= 2) {
            return members.length < 2 || joins(members[0], members[1]);
        }
        Set<Integer> reached = new HashSet<>(Set.of(members[0]));
        Deque<Integer> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (Value neighbor : neighbors(vertices.get(open.pop())).elements()) {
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

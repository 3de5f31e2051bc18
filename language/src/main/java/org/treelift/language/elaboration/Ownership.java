package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.data.Graph;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.SetLiteral;
import org.treelift.language.value.Budget;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Variable;

/** Which vertices each variable belongs to, and the two ways in which a model can stray from its network. */
final class Ownership {
    /** More vertices than this would make a message hard to read. */
    private static final int VERTICES_SHOWN = 6;

    private static final int[] NOBODY = new int[0];
    private static final String CONSEQUENCE = "the model is valid, but the network's width no longer bounds the LP";

    private final Evaluator evaluator;
    private final Catalog catalog;
    private final Findings findings;
    private final Budget budget;
    private final List<int[]> owners = new ArrayList<>();

    Ownership(Evaluator evaluator, Catalog catalog, Findings findings, Budget budget) {
        this.evaluator = evaluator;
        this.catalog = catalog;
        this.findings = findings;
        this.budget = budget;
    }

    List<int[]> all() {
        return owners;
    }

    /** The vertices that {@code at} names, or without it those among the indices. */
    int[] owners(@Nullable Expression at, Bindings bindings) {
        if (at == null) {
            List<Value> indices = new ArrayList<>(bindings.values());
            indices.removeIf(
                    index -> !(index instanceof TableRow row) || row.table().kind() == DataTable.Kind.ROW);
            return vertices(indices);
        }
        List<Value> places = new ArrayList<>();
        for (Expression each : at instanceof SetLiteral set ? set.getElements() : List.of(at)) {
            Value value = evaluator.vertex(each, bindings);
            places.addAll(value instanceof ValueSet set ? set.elements() : List.of(value));
        }
        try {
            return vertices(places);
        } catch (Fault fault) {
            throw evaluator.place(fault, at, bindings);
        }
    }

    private int[] vertices(List<Value> places) {
        if (places.isEmpty()) {
            return NOBODY;
        }
        budget.spend(places.size());
        return catalog.graph().verticesOf(places);
    }

    void assign(int index, Variable variable, int[] vertices) {
        while (owners.size() <= index) {
            owners.add(NOBODY);
        }
        owners.set(index, vertices);
        if (vertices.length > 1 && !catalog.graph().connects(vertices)) {
            findings.add(Code.OWNERS_NOT_CONNECTED.at(
                    variable.origin(),
                    variable.name() + " is shared by " + names(vertices) + ", which are not connected",
                    CONSEQUENCE));
        }
    }

    /** Warns of the first monomial with two variables whose vertices are neither shared nor adjacent. */
    void check(Polynomial polynomial, Origin origin, List<Variable> variables) {
        for (Polynomial.Term term : polynomial.terms()) {
            Monomial monomial = term.monomial();
            for (int i = 1; i < monomial.size(); i++) {
                int[] mine = of(monomial.variable(i));
                for (int j = 0; j < i && mine.length > 0; j++) {
                    int[] theirs = of(monomial.variable(j));
                    if (theirs.length > 0 && !touch(mine, theirs)) {
                        String text =
                                monomial.toString(index -> variables.get(index).name());
                        findings.add(Code.MONOMIAL_OFF_NETWORK.at(
                                origin,
                                text + " joins " + names(theirs) + " and " + names(mine)
                                        + ", which have no edge between them",
                                CONSEQUENCE));
                        return;
                    }
                }
            }
        }
    }

    private int[] of(int variable) {
        return variable < owners.size() ? owners.get(variable) : NOBODY;
    }

    private boolean touch(int[] first, int[] second) {
        if (first.length > second.length) {
            return touch(second, first);
        }
        Graph graph = catalog.graph();
        return Arrays.stream(first).anyMatch(u -> Arrays.binarySearch(second, u) >= 0)
                || Arrays.stream(first).anyMatch(u -> Arrays.stream(second).anyMatch(v -> graph.joins(u, v)));
    }

    private String names(int[] vertices) {
        String names = Arrays.stream(vertices)
                .limit(VERTICES_SHOWN)
                .mapToObj(catalog.graph()::name)
                .collect(Collectors.joining(", "));
        return vertices.length == 1 ? names : "{" + names + (vertices.length > VERTICES_SHOWN ? ", ...}" : "}");
    }
}

package org.treelift.presolve.semidefinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.problem.Application;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Source;
import org.treelift.problem.Variable;

/**
 * Relaxes a problem with terms v·v′·cos(θ − θ′) and v·v′·sin(θ − θ′), as power flow in polar form has them. Those are the parts
 * of the entries of u·uᴴ with u = v·exp(iθ), which is positive semidefinite. Each entry in a bag of the network gets variables of
 * its own, after the problem's.
 */
public final class PolarForm {

    /** A step of the conic method takes about the sixth power of a bag's size. */
    private static final int MAX_BAG = 16;

    /** Definitions are followed this deep. */
    private static final int MAX_DEPTH = 4;

    /** Two angles, the lower number first. */
    private record Pair(int first, int second) {}

    /** A variable that is {@code sign} times the sine of first − second, or for a sign of 0 its cosine. */
    private record Wave(Pair pair, int sign) {}

    private final Problem flat;
    private final Map<Integer, Polynomial> parts = new HashMap<>();
    private final Map<Integer, Wave> waves = new HashMap<>();

    /** For each angle, the magnitudes that all its terms have, and in the end its own. */
    private final Map<Integer, Set<Integer>> magnitudes = new TreeMap<>();

    private final Set<Pair> branches = new LinkedHashSet<>();
    private final List<Variable> variables;
    private final Map<Pair, Integer> entries = new HashMap<>();

    private PolarForm(Problem flat) {
        this.flat = flat;
        variables = new ArrayList<>(flat.variables());
    }

    /** Of a flat problem with finite ranges. Empty unless it has such terms, and each angle has one magnitude in them. */
    public static Optional<SemidefiniteForm> of(Problem flat) {
        Source source = flat.source();
        if (source == null) {
            return Optional.empty();
        }
        PolarForm form = new PolarForm(flat);
        source.definitions().forEach(definition -> definition.visitFlat(form::addPart, oracle -> {}, form::addWave));
        if (form.waves.isEmpty()) {
            return Optional.empty();
        }
        Set<Constraint> definitions = Set.copyOf(source.definitions());
        List<Row> rows = flat.rows().stream()
                .filter(row -> !definitions.contains(row))
                .map(row -> row.withBody(form.expanded(row.body())))
                .toList();
        rows.forEach(row -> row.body().terms().forEach(term -> form.note(term.monomial())));
        return form.matchMagnitudes() ? form.relaxed(rows) : Optional.empty();
    }

    private void addPart(Row definition) {
        int[] scope = definition.scope();
        int j = scope[scope.length - 1];
        Polynomial value = Polynomial.variable(j).minus(definition.residual());
        if (value.degree(variable -> variable == j) == 0) {
            parts.put(j, value);
        }
    }

    private void addWave(Application application) {
        Elementary.Kind kind = application.function().kind();
        Polynomial angle = parts.getOrDefault(application.argument(), Polynomial.ZERO);
        int[] ends = angle.variables();
        if ((kind == Elementary.Kind.SIN || kind == Elementary.Kind.COS) && ends.length == 2) {
            Pair pair = new Pair(ends[0], ends[1]);
            int sign = angle.equals(difference(pair)) ? 1 : angle.negate().equals(difference(pair)) ? -1 : 0;
            if (sign != 0) {
                waves.put(application.result(), new Wave(pair, kind == Elementary.Kind.COS ? 0 : sign));
            }
        }
    }

    private static Polynomial difference(Pair pair) {
        return Polynomial.variable(pair.first).minus(Polynomial.variable(pair.second));
    }

    /** Without the names that flattening gave to its parts. */
    private Polynomial expanded(Polynomial body) {
        Polynomial result = body;
        for (int depth = 0;
                depth < MAX_DEPTH && result.degree(parts::containsKey) > 0 && result.degree() <= MAX_DEPTH;
                depth++) {
            result = result.substitute(j -> parts.getOrDefault(j, Polynomial.variable(j)));
        }
        return result;
    }

    private int[] realsOf(Monomial monomial) {
        return Arrays.stream(monomial.variables())
                .filter(j -> !waves.containsKey(j) && !flat.variable(j).integer())
                .toArray();
    }

    /** Null unless it is one wave times two real variables, and any integers. */
    private @Nullable Wave waveOf(Monomial monomial) {
        boolean fits = monomial.degree(waves::containsKey) == 1
                && realsOf(monomial).length == 2
                && monomial.degree(j -> !flat.variable(j).integer()) == 3;
        return fits
                ? Arrays.stream(monomial.variables())
                        .mapToObj(waves::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()
                : null;
    }

    private void note(Monomial monomial) {
        Wave wave = waveOf(monomial);
        if (wave != null) {
            List<Integer> own = Arrays.stream(realsOf(monomial)).boxed().toList();
            branches.add(wave.pair);
            Stream.of(wave.pair.first, wave.pair.second)
                    .forEach(angle -> magnitudes
                            .computeIfAbsent(angle, key -> new TreeSet<>(own))
                            .retainAll(own));
        }
    }

    /** An angle with one neighbour has both their magnitudes so far. */
    private boolean matchMagnitudes() {
        Set<Integer> taken = new HashSet<>();
        magnitudes.values().stream().filter(own -> own.size() == 1).forEach(taken::addAll);
        for (Set<Integer> own : magnitudes.values()) {
            if (own.size() > 1) {
                own.retainAll(
                        own.stream().filter(j -> !taken.contains(j)).limit(1).toList());
                taken.addAll(own);
            }
        }
        return taken.size() == magnitudes.size()
                && !taken.isEmpty()
                && magnitudes.values().stream().noneMatch(Set::isEmpty);
    }

    private int magnitude(int angle) {
        return Objects.requireNonNull(magnitudes.get(angle)).iterator().next();
    }

    private Optional<SemidefiniteForm> relaxed(List<Row> rows) {
        Graph graph = Graph.ofCliques(
                flat.variables().size(),
                branches.stream()
                        .map(pair -> new int[] {pair.first, pair.second})
                        .toList());
        TreeDecomposition tree =
                TreeDecomposition.ofNarrowOrder(graph, OrderSearch.smallWidth(graph, OrderSearch.Effort.QUICK));
        if (tree.width() >= MAX_BAG) {
            return Optional.empty();
        }
        List<GramMatrix> matrices = Arrays.stream(tree.bags())
                .map(bag -> Arrays.stream(bag)
                        .filter(magnitudes::containsKey)
                        .sorted()
                        .toArray())
                .filter(bag -> bag.length > 1)
                .map(this::matrix)
                .toList();
        Map<Integer, Integer> squares = new HashMap<>();
        magnitudes.keySet().forEach(angle -> squares.put(magnitude(angle), entry(new Pair(angle, angle))));
        List<Constraint> kept = new ArrayList<>();
        for (Row row : rows) {
            Polynomial.Sum sum = new Polynomial.Sum();
            row.body()
                    .terms()
                    .forEach(term -> sum.add(lifted(term.monomial(), squares).times(term.coefficient())));
            kept.add(row.withBody(sum.build()));
        }
        // What only ties the magnitudes and the angles to each other says nothing of the entries.
        kept.removeIf(
                row -> Arrays.stream(row.scope()).allMatch(j -> squares.containsKey(j) || magnitudes.containsKey(j)));
        Problem problem = flat.withSource(null).withVariables(variables).withConstraints(kept);
        return Optional.of(SemidefiniteForm.of(problem, matrices, row -> false));
    }

    private GramMatrix matrix(int[] angles) {
        List<GramMatrix.Entry> upper = new ArrayList<>();
        for (int i = 0; i < angles.length; i++) {
            for (int k = i; k < angles.length; k++) {
                int real = entry(new Pair(angles[i], angles[k]));
                upper.add(new GramMatrix.Entry(
                        i, k, Polynomial.variable(real), i == k ? Polynomial.ZERO : Polynomial.variable(real + 1)));
            }
        }
        return new GramMatrix(angles.length, upper);
    }

    /** The variable for the real part. Off the diagonal, the next is for the imaginary part. */
    private int entry(Pair pair) {
        return entries.computeIfAbsent(pair, key -> {
            Variable one = flat.variable(magnitude(pair.first));
            Variable other = flat.variable(magnitude(pair.second));
            Rational most = one.max()
                    .max(one.min().negate())
                    .multiply(other.max().max(other.min().negate()));
            int first = variables.size();
            if (pair.first == pair.second) {
                Rational least = one.min().max(one.max().negate()).max(Rational.ZERO);
                variables.add(new Variable("", false, least.pow(2), most, one.origin()));
            } else {
                variables.addAll(Collections.nCopies(2, new Variable("", false, most.negate(), most, one.origin())));
            }
            return first;
        });
    }

    private Polynomial lifted(Monomial monomial, Map<Integer, Integer> squares) {
        Wave wave = waveOf(monomial);
        int[] reals = realsOf(monomial);
        Monomial rest = monomial;
        if (wave != null
                && Arrays.equals(
                        reals,
                        IntStream.of(wave.pair.first, wave.pair.second)
                                .map(this::magnitude)
                                .sorted()
                                .toArray())) {
            for (int j : monomial.variables()) {
                rest = flat.variable(j).integer() ? rest : rest.dividedBy(j);
            }
            int part = entry(wave.pair) + Math.abs(wave.sign);
            return Polynomial.of(Rational.of(wave.sign == 0 ? 1 : wave.sign), rest.times(Monomial.of(part)));
        }
        Integer square = reals.length == 1 && monomial.degree(j -> j == reals[0]) == 2 ? squares.get(reals[0]) : null;
        return Polynomial.of(
                Rational.ONE,
                square == null
                        ? monomial
                        : monomial.dividedBy(reals[0]).dividedBy(reals[0]).times(Monomial.of(square)));
    }
}

package org.treelift.presolve.semidefinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.flattening.Completion;
import org.treelift.presolve.semidefinite.PhasorProducts.Group;
import org.treelift.presolve.semidefinite.PhasorProducts.Phasor;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Lemmas;

/**
 * A problem with {@link PhasorProducts}, in the smaller forms that suit a bound and a local solver. They only leave out
 * constraints, so they hold every feasible point whatever the problem is.
 */
public final class HermitianForm {
    /** A phasor z = U·conj(U − V), as the row |U|² − 2·Re z + |z|²/|U|² = |V|² shows. {@code far} is the variable for |V|². */
    record Difference(Phasor z, int far, Row row) {}

    private final Problem problem;
    private final List<Group> groups;
    private final List<Difference> differences = new ArrayList<>();
    /** The variables that name a product of two different phasors. */
    private final BitSet mixed = new BitSet();
    /** What linear equations say that those are. */
    private final Map<Integer, Polynomial> definitions = new HashMap<>();
    /** The nonlinear rows that read them. */
    private final Set<Constraint> ofProducts = identitySet();
    /** The rows of squares and differences that others seem to imply. */
    private final Set<Constraint> repeated = identitySet();

    /** Empty unless some product of two different phasors has a name, and the matrices stand for all equations of that shape. */
    public static Optional<HermitianForm> of(Problem problem) {
        List<Group> groups = PhasorProducts.of(problem);
        return groups.stream().allMatch(group -> group.products().isEmpty())
                ? Optional.empty()
                : Optional.of(new HermitianForm(problem, groups)).filter(HermitianForm::isWhole);
    }

    private HermitianForm(Problem problem, List<Group> groups) {
        this.problem = problem.withSource(null).withStart(Map.of()).withReported(List.of());
        this.groups = groups;
        groups.stream()
                .flatMap(group -> group.products().stream())
                .flatMap(product -> Stream.of(product.real(), product.imaginary()))
                .forEach(quotient -> mixed.set(quotient.variable()));
        Map<Integer, List<Phasor>> bySquare =
                phasors().collect(Collectors.groupingBy(z -> z.square().variable()));
        List<Row> others = new ArrayList<>();
        for (Row row : problem.rows()) {
            boolean ofMixed = reads(row, mixed);
            if (ofMixed && row.body().degree() > 1) {
                ofProducts.add(row);
            } else if (row.isThin() && row.body().degree() == 1) {
                if (ofMixed) {
                    define(row);
                } else {
                    Arrays.stream(row.scope())
                            .boxed()
                            .flatMap(j -> bySquare.getOrDefault(j, List.of()).stream())
                            .flatMap(z -> difference(z, row).stream())
                            .findFirst()
                            .ifPresentOrElse(differences::add, () -> others.add(row));
                }
            }
        }
        findRepeated(others);
    }

    private boolean isWhole() {
        return problem.rows().stream()
                .filter(row -> row.isEquation() && row.body().terms().size() == 3)
                .filter(row -> row.body().terms().stream()
                        .allMatch(term ->
                                term.monomial().size() == 2 && term.monomial().degree() == 2))
                .allMatch(ofProducts::contains);
    }

    private static Set<Constraint> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    static boolean reads(Constraint constraint, BitSet variables) {
        return Arrays.stream(constraint.scope()).anyMatch(variables::get);
    }

    private Stream<Phasor> phasors() {
        return groups.stream().flatMap(group -> group.phasors().stream());
    }

    private void define(Row row) {
        List<Polynomial.Term> named = row.body().terms().stream()
                .filter(term -> mixed.get(term.monomial().variable(0)))
                .toList();
        if (named.size() == 1 && row.isEquation()) {
            int j = named.get(0).monomial().variable(0);
            definitions.putIfAbsent(
                    j,
                    Polynomial.variable(j)
                            .minus(row.residual()
                                    .times(Rational.ONE.divide(named.get(0).coefficient()))));
        }
    }

    private static Optional<Difference> difference(Phasor z, Row row) {
        Polynomial near = Polynomial.variable(z.w())
                .minus(z.real().times(2))
                .plus(z.square().value());
        return Stream.of(row.residual(), row.residual().negate())
                .map(near::minus)
                .filter(far -> far.variables().length == 1 && far.equals(Polynomial.variable(far.variables()[0])))
                .map(far -> new Difference(z, far.variables()[0], row))
                .findFirst();
    }

    /** A lone phasor that is tied to a difference, as a branch's flow is to its voltages, repeats its square; a tied square repeats its row. */
    private void findRepeated(List<Row> equations) {
        BitSet imaginary = new BitSet();
        differences.forEach(difference -> imaginary.set(difference.z.im()));
        BitSet tied = new BitSet();
        BitSet used = new BitSet();
        for (Row row : equations) {
            Arrays.stream(row.scope()).forEach(used::set);
            if (reads(row, imaginary)) {
                Arrays.stream(row.scope()).filter(j -> !imaginary.get(j)).forEach(tied::set);
            }
        }
        groups.stream()
                .filter(group -> group.products().isEmpty())
                .map(group -> group.phasors().get(0))
                .filter(z -> !imaginary.get(z.im()) && (tied.get(z.re()) || tied.get(z.im())))
                .forEach(z -> repeated.add(z.square().row()));
        differences.stream()
                .filter(difference -> used.get(difference.z.square().variable()))
                .forEach(difference -> repeated.add(difference.row));
    }

    /** Without the equations of the products, but for those that are {@code kept}. */
    private Problem without(Set<Constraint> kept) {
        return problem.withConstraints(problem.constraints().stream()
                .filter(constraint -> kept.contains(constraint)
                        || !(repeated.contains(constraint) || ofProducts.contains(constraint)))
                .toList());
    }

    /** Matrices stand for the equations of the products. One whose squares have all their values has rank one, so those equations hold. */
    public SemidefiniteForm relaxed() {
        Replacement replacement = new Replacement(definitions);
        List<GramMatrix> matrices = groups.stream()
                .filter(group ->
                        !repeated.contains(group.phasors().get(0).square().row()))
                .map(group -> group.matrix().map(replacement::in))
                .toList();
        Set<Polynomial> squares = phasors().map(z -> z.square().row().body()).collect(Collectors.toSet());
        return SemidefiniteForm.of(
                replacement.in(without(Set.of())), GramMatrix.maximal(matrices), row -> squares.contains(row.body()));
    }

    /** Whether {@link #relaxed} keeps the objective as it is. */
    public boolean keepsObjective() {
        return problem.objective().body().degree(definitions::containsKey) == 0;
    }

    /** Proves each row as {@link #relaxed} has it, and each that a matrix rests on. The lemmas are in the model's units. */
    public void prove(Lemmas lemmas, Box box) {
        Replacement replacement = new Replacement(definitions);
        for (Row row : problem.rows()) {
            Row replaced = row.withBody(replacement.in(row.body()));
            if (!replaced.body().isConstant() && !replaced.equals(row)) {
                lemmas.substituted(replaced, row, definitions, box);
            }
        }
    }

    /**
     * With one equation for each independent loop: the angle from a group's first phasor to each other. The rest follow
     * from those nearby, and would only make the equations singular.
     */
    public Problem independent() {
        Set<Constraint> kept = identitySet();
        groups.stream()
                .flatMap(group -> group.products().stream())
                .filter(product -> product.first() == 0)
                .forEach(product -> kept.add(product.imaginary().row()));
        return without(kept);
    }

    /** The same without the variables that name products, which {@link #completed} gives their values. */
    public Problem compact() {
        return new Replacement(definitions).in(independent());
    }

    public double[] completed(double[] point) {
        return new Completion(definitions.entrySet()).of(point);
    }

    /** A point with its phasors multiplied by a factor, and their squares to match. A factor of 0 gives a flat start. */
    public double[] scaled(double[] point, double factor) {
        double[] start = point.clone();
        phasors().forEach(z -> {
            start[z.re()] = factor * point[z.re()];
            start[z.im()] = factor * point[z.im()];
            start[z.square().variable()] = (start[z.re()] * start[z.re()] + start[z.im()] * start[z.im()])
                    / point[z.w()]
                    / z.square().coefficient();
        });
        return start;
    }

    /** Empty unless the phasors with products are all differences of voltages. */
    public Optional<VoltageForm> inVoltages() {
        Set<Phasor> known = differences.stream().map(Difference::z).collect(Collectors.toSet());
        boolean all =
                groups.stream().allMatch(group -> group.products().isEmpty() || known.containsAll(group.phasors()));
        List<Variable> variables = new ArrayList<>(problem.variables());
        // The equations keep a square from being negative, and a bound that says so again would be degenerate.
        phasors()
                .map(z -> z.square().variable())
                .filter(j -> problem.variable(j).min().signum() == 0)
                .forEach(j -> variables.set(
                        j,
                        problem.variable(j)
                                .within(
                                        problem.variable(j).max().negate(),
                                        problem.variable(j).max())));
        return all
                ? Optional.of(new VoltageForm(
                        new Replacement(definitions).in(without(Set.of()).withVariables(variables)), differences))
                : Optional.empty();
    }
}

package org.treelift.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.treelift.discretization.pieces.Piece;
import org.treelift.discretization.pieces.Pieces;
import org.treelift.formulation.LinearProgram.Domain;
import org.treelift.formulation.LinearProgram.Relation;
import org.treelift.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;
import org.treelift.tables.Lift;
import org.treelift.tables.Separator;

/**
 * The program of {@code pieces}: first a column for each model variable, then a weight for each piece, bag by bag, then
 * the pieces' own columns. Neighbouring bags agree, in each region of their separator, on the weight and on the first
 * moment of each shared variable. With binary weights it is the GB file.
 */
final class PieceColumns {
    /** A named column's entry in its link stays between these powers of two, whatever its unit. */
    private static final int MAX_LINK_EXPONENT = 24;

    /** Receives a piece's share of one variable: {@code lower·weight + width·copy}. The copy is −1 without a width. */
    @FunctionalInterface
    private interface Share {
        void accept(int piece, double lower, double width, int weight, int copy);
    }

    private final Problem model;
    private final Lift lift;
    private final Pieces pieces;
    private final ProgramBuilder program;
    private final StoredMatrix matrix;
    private final int[] firstWeights;

    /** By bag and piece, the column that follows the weight. */
    private final int[][] firstCopies;

    PieceColumns(Problem model, Lift lift, Pieces pieces, ProgramBuilder program) {
        this.model = model;
        this.lift = lift;
        this.pieces = pieces;
        this.program = program;
        matrix = new StoredMatrix(program, Long.MAX_VALUE);
        firstWeights = new int[lift.bags()];
        firstCopies = new int[lift.bags()][];
    }

    void add(Naming naming, boolean binary) {
        int[] homes = homes();
        addNamedColumns(naming, homes, binary);
        for (int bag = 0; bag < lift.bags(); bag++) {
            Domain domain = binary && pieces.selectable() ? Domain.BINARY : Domain.NONNEGATIVE;
            firstWeights[bag] = matrix.columns(Naming.TUPLE + bag + "_", of(bag).size(), domain);
        }
        NamedRows.add(model, naming, matrix);
        IntStream.range(0, lift.bags()).forEach(this::addPieces);
        int sum = program.row("_sum0", Relation.EQUAL, 1);
        IntStream.range(0, of(0).size()).forEach(piece -> matrix.enter(sum, firstWeights[0] + piece, 1));
        IntStream.range(1, lift.bags()).forEach(this::addAgreement);
        IntStream.range(0, homes.length).filter(j -> homes[j] >= 0).forEach(j -> addLink(j, homes[j]));
    }

    private List<Piece> of(int bag) {
        return pieces.ofBags().get(bag);
    }

    /** For each variable of the model, the bag with the fewest pieces that holds it; −1 for a fixed one in none. */
    private int[] homes() {
        int[] homes = new int[model.variables().size()];
        Arrays.fill(homes, -1);
        for (int bag = 0; bag < lift.bags(); bag++) {
            for (int j : pieces.variables()[bag]) {
                if (j < homes.length
                        && (homes[j] < 0 || of(bag).size() < of(homes[j]).size())) {
                    homes[j] = bag;
                }
            }
        }
        return homes;
    }

    private void addNamedColumns(Naming naming, int[] homes, boolean binary) {
        List<String> names = naming.columnsOf(model);
        Rational[] costs = Pieces.linearCosts(model);
        for (int j = 0; j < homes.length; j++) {
            Variable variable = model.variable(j);
            Rational fixed = pieces.rescaling().problem().variable(j).min();
            double value = pieces.rescaling().inNewUnits(j).evaluate(k -> fixed).doubleValue();
            Domain domain = homes[j] < 0
                    ? new Domain(value, value, false)
                    : new Domain(
                            variable.min().roundedDown(), variable.max().roundedUp(), binary && variable.integer());
            matrix.setCost(matrix.column(names.get(j), domain), costs[j].doubleValue());
        }
    }

    private void addPieces(int bag) {
        List<Piece> all = of(bag);
        int column = matrix.columns(
                "_x" + bag + "_",
                all.stream().mapToInt(piece -> piece.size() - 1).sum(),
                Domain.NONNEGATIVE);
        int bound = program.rows(
                "_u" + bag + "_", all.stream().mapToInt(Piece::bounded).sum(), Relation.AT_MOST, 0);
        int row = program.rows(
                "_r" + bag + "_", all.stream().mapToInt(Piece::rows).sum(), Relation.AT_LEAST, -Piece.SLACK);
        firstCopies[bag] = new int[all.size()];
        for (int index = 0; index < all.size(); index++) {
            Piece piece = all.get(index);
            int weight = firstWeights[bag] + index;
            int first = column;
            IntUnaryOperator place = own -> own == 0 ? weight : first + own - 1;
            firstCopies[bag][index] = first;
            for (int own = 0; own < piece.size(); own++) {
                matrix.setCost(place.applyAsInt(own), piece.costs()[own]);
            }
            for (int own = 1; own <= piece.bounded(); own++, bound++) {
                matrix.enter(bound, place.applyAsInt(own), 1);
                matrix.enter(bound, weight, -1);
            }
            for (int r = 0; r < piece.rows(); r++, row++) {
                for (int e = piece.starts()[r]; e < piece.starts()[r + 1]; e++) {
                    matrix.enter(row, place.applyAsInt(piece.columns()[e]), piece.values()[e]);
                }
            }
            column += piece.size() - 1;
        }
    }

    private void addAgreement(int bag) {
        int parent = lift.parent(bag);
        Separator separator = lift.separator(bag);
        int first = program.balances("_s" + bag + "_", separator.keys());
        IntStream.range(0, of(bag).size())
                .forEach(k -> matrix.enter(first + separator.childKeys()[k], firstWeights[bag] + k, 1));
        IntStream.range(0, of(parent).size())
                .forEach(k -> matrix.enter(first + separator.parentKeys()[k], firstWeights[parent] + k, -1));
        for (int j : pieces.variables()[bag]) {
            if (Arrays.binarySearch(pieces.variables()[parent], j) >= 0) {
                addMoments(bag, j);
            }
        }
    }

    /** Each is taken about the lower end of its region. Where the variable has one value, the weights say it all. */
    private void addMoments(int bag, int j) {
        Separator separator = lift.separator(bag);
        Box hulls = Box.empty(separator.keys());
        List<int[]> keys = List.of(separator.childKeys(), separator.parentKeys());
        int[] sides = {bag, lift.parent(bag)};
        for (int side = 0; side < 2; side++) {
            int[] keyOf = keys.get(side);
            forEachShare(sides[side], j, (piece, lower, width, weight, copy) -> {
                int key = keyOf[piece];
                hulls.set(key, Math.min(hulls.lower()[key], lower), Math.max(hulls.upper()[key], lower + width));
            });
        }
        int[] rows = new int[separator.keys()];
        int count = 0;
        for (int key = 0; key < rows.length; key++) {
            rows[key] = hulls.width(key) > 0 ? count++ : -1;
        }
        int first = program.balances("_m" + bag + "_" + j + "_", count);
        for (int side = 0; side < 2; side++) {
            int[] keyOf = keys.get(side);
            double sign = side == 0 ? 1 : -1;
            forEachShare(sides[side], j, (piece, lower, width, weight, copy) -> {
                int key = keyOf[piece];
                if (rows[key] >= 0) {
                    double unit =
                            Math.min(pieces.lattice().units()[j], Math.scalb(1.0, Math.getExponent(hulls.width(key))));
                    enter(first + rows[key], sign / unit, lower - hulls.lower()[key], width, weight, copy);
                }
            });
        }
    }

    /** x = offset + 2^exponent·(the sum of the shares), divided by the variable's unit. */
    private void addLink(int j, int home) {
        Rescaling rescaling = pieces.rescaling();
        int unit = rescaling.exponent(j) + Math.getExponent(pieces.lattice().units()[j]);
        int divisor = Math.min(unit, MAX_LINK_EXPONENT);
        Rational factor = Rational.of(2).pow(-divisor);
        int row = matrix.row(
                "_link" + j,
                new LinearForm().add(j, factor),
                Relation.EQUAL,
                rescaling.offset(j).multiply(factor));
        double scale = -Math.scalb(1.0, rescaling.exponent(j) - divisor);
        forEachShare(home, j, (piece, lower, width, weight, copy) -> enter(row, scale, lower, width, weight, copy));
    }

    private void enter(int row, double scale, double lower, double width, int weight, int copy) {
        matrix.enter(row, weight, scale * lower);
        if (copy >= 0) {
            matrix.enter(row, copy, scale * width);
        }
    }

    private void forEachShare(int bag, int j, Share share) {
        int position = Arrays.binarySearch(pieces.variables()[bag], j);
        for (int index = 0; index < of(bag).size(); index++) {
            Piece piece = of(bag).get(index);
            int own = piece.copies()[position];
            share.accept(
                    index,
                    piece.box().lower()[position],
                    piece.box().width(position),
                    firstWeights[bag] + index,
                    own < 0 ? -1 : firstCopies[bag][index] + own - 1);
        }
    }
}

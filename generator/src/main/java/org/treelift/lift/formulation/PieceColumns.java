package org.treelift.lift.formulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.lift.formulation.LinearProgram.Domain;
import org.treelift.lift.formulation.LinearProgram.Relation;
import org.treelift.lift.pieces.Piece;
import org.treelift.lift.pieces.Pieces;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;
import org.treelift.tables.Lift;
import org.treelift.tables.Separator;

/**
 * The rows and columns of {@code pieces}: first a column for each model variable, then a weight for each piece, bag by bag,
 * then the pieces' own columns. Neighbouring bags agree, in each region of their separator, on the weight and on the first
 * moment of each shared variable.
 */
final class PieceColumns {
    /** A named column's entry in its link stays between these powers of two, whatever its unit. */
    private static final int MAX_LINK_EXPONENT = 24;

    /** The pieces imply tighter bounds, so one that is more than this many times beyond them is moved in. */
    private static final double FAR = 1024;

    /**
     * The rows keep weights and copies below 1. With a bound too, the dual simplex method needs no first phase. One of 1 would
     * nearly touch those that a solver's presolve derives from the links, which it then misjudges.
     */
    static final Domain SHARE = new Domain(0, 2, false);

    /** A narrower range, relative to its ends or to 1, is widened, since a solver's presolve would take it for a point. */
    private static final double SLIVER = 0x1p-14;

    /** Receives a piece's share of one variable: {@code origin·weight + span·copy}. The copy is −1 without a width. */
    @FunctionalInterface
    private interface Share {
        void accept(int piece, double origin, double span, int weight, int copy);
    }

    /** Where a piece lies: its weight, the first of its other columns, and the first of their upper bounds, of its
     * inequalities and of its equations. */
    record Place(int weight, int firstCopy, int firstBound, int firstRow, int firstEquation) {
        int column(int own) {
            return own == 0 ? weight : firstCopy + own - 1;
        }
    }

    final Problem model;
    final Lift lift;
    final Pieces pieces;
    final ProgramBuilder program = new ProgramBuilder();
    final StoredMatrix matrix = new StoredMatrix(program, Long.MAX_VALUE);

    /** Those that came with the pieces. The links, the upper bounds and the weights' rows have none. */
    final Multipliers given = new Multipliers();

    /** For each variable of the model, the highest bag that holds it, where a search counts its cost. It is −1
     * if none does, or if it has no cost and is too large for a solver or in no constraint. Such a variable has no link. */
    final int[] homes;

    /** The link of each variable that has a home, and its own entry there. */
    final int[] links;

    final double[] linkEntries;

    /** By bag and piece. */
    final Place[][] places;

    /** By bag, the row of its separator's first region; for the root, the row of its weights' sum. */
    final int[] agreements;

    /** The model's integers and the weights are marked as integer, for the GB file. */
    PieceColumns(Problem model, Lift lift, Pieces pieces, Naming naming) {
        this.model = model;
        this.lift = lift;
        this.pieces = pieces;
        homes = homes();
        links = new int[homes.length];
        linkEntries = new double[homes.length];
        places = new Place[lift.bags()][];
        agreements = new int[lift.bags()];

        addNamedColumns(naming);
        Domain weight = pieces.selectable() ? Domain.BINARY : SHARE;
        int[] firstWeights = IntStream.range(0, lift.bags())
                .map(bag -> matrix.columns(Naming.TUPLE + bag + "_", of(bag).size(), weight))
                .toArray();
        NamedRows.add(model, pieces, naming, matrix, given);
        IntStream.range(0, lift.bags()).forEach(bag -> addPieces(bag, firstWeights[bag]));
        agreements[0] = program.row("_sum0", Relation.EQUAL, 1);
        Arrays.stream(places[0]).forEach(place -> matrix.enter(agreements[0], place.weight, 1));
        IntStream.range(1, lift.bags()).forEach(this::addAgreement);
        IntStream.range(0, homes.length).filter(j -> homes[j] >= 0).forEach(this::addLink);
    }

    List<Piece> of(int bag) {
        return pieces.ofBags().get(bag);
    }

    private int[] homes() {
        int[] highest = new int[model.variables().size()];
        Arrays.fill(highest, -1);
        for (int bag = lift.bags() - 1; bag >= 0; bag--) {
            for (int j : pieces.variables()[bag]) {
                if (j < highest.length) {
                    highest[j] = bag;
                }
            }
        }
        Rational[] costs = Pieces.linearCosts(model);
        BitSet read = new BitSet();
        Arrays.stream(model.objective().minimand().variables()).forEach(read::set);
        model.constraints()
                .forEach(constraint -> Arrays.stream(constraint.scope()).forEach(read::set));
        IntStream.range(0, highest.length)
                .filter(j -> costs[j].signum() == 0 && (!read.get(j) || reach(j) >= MatrixStatistics.HUGE))
                .forEach(j -> highest[j] = -1);
        return highest;
    }

    /** An end of the range that presolve has found, in the model's units. */
    private double end(int j, boolean upper) {
        Variable presolved = pieces.rescaling().problem().variable(j);
        return pieces.rescaling()
                .endInModel(
                        j, upper ? presolved.max().roundedUp() : presolved.min().roundedDown(), upper);
    }

    private double reach(int j) {
        return Math.max(-end(j, false), end(j, true));
    }

    private void addNamedColumns(Naming naming) {
        List<String> names = naming.columnsOf(model);
        Rational[] costs = Pieces.linearCosts(model);
        for (int j = 0; j < homes.length; j++) {
            matrix.setCost(matrix.column(names.get(j), domain(j)), costs[j].doubleValue());
        }
    }

    /** A column without a link has the bounds that presolve has found. */
    Domain domain(int j) {
        Variable variable = model.variable(j);
        Rescaling units = pieces.rescaling();
        Variable presolved = units.problem().variable(j);
        if (homes[j] < 0 && presolved.isFixed()) {
            double value = units.inNewUnits(j).evaluate(k -> presolved.min()).doubleValue();
            return new Domain(value, value, false);
        }

        Box declared = Box.of(List.of(variable));
        if (homes[j] < 0) {
            return new Domain(declared.clamp(0, end(j, false)), declared.clamp(0, end(j, true)), variable.integer());
        }
        double size = Math.max(1, reach(j));
        // The derived bounds of an auxiliary variable nearly touch the pieces' own, which leaves slivers too.
        boolean loose = j >= model.model().variables().size() || declared.width(0) < SLIVER * size;
        double margin = loose && !variable.integer() && !variable.isFixed() ? SLIVER * size : 0;
        return new Domain(
                Math.max(declared.lower()[0] - margin, -Math.ceil(FAR * size)),
                Math.min(declared.upper()[0] + margin, Math.ceil(FAR * size)),
                variable.integer());
    }

    private void addPieces(int bag, int firstWeight) {
        List<Piece> all = of(bag);
        int copies = all.stream().mapToInt(piece -> piece.size() - 1).sum();
        int column = matrix.columns("_x" + bag + "_", copies, SHARE);
        int bound = program.rows("_u" + bag + "_", copies, Relation.AT_MOST, 0);
        int row = program.rows(
                "_r" + bag + "_",
                all.stream().mapToInt(piece -> piece.inequalities().size()).sum(),
                Relation.AT_LEAST,
                0);
        int equation = program.balances(
                "_e" + bag + "_",
                all.stream().mapToInt(piece -> piece.equations().size()).sum());
        places[bag] = new Place[all.size()];
        for (int index = 0; index < all.size(); index++) {
            Piece piece = all.get(index);
            Place place = new Place(firstWeight + index, column, bound, row, equation);
            places[bag][index] = place;
            for (int own = 0; own < piece.size(); own++) {
                matrix.setCost(place.column(own), piece.costs()[own]);
            }
            for (int own = 1; own < piece.size(); own++, bound++) {
                matrix.enter(bound, place.column(own), 1);
                matrix.enter(bound, place.weight, -1);
            }
            for (Piece.Row inequality : piece.inequalities()) {
                enter(row++, inequality, place);
            }
            for (Piece.Row balance : piece.equations()) {
                enter(equation++, balance, place);
            }
            column += piece.size() - 1;
        }
    }

    private void enter(int row, Piece.Row ofPiece, Place place) {
        given.set(row, ofPiece.multiplier());
        for (int e = 0; e < ofPiece.columns().length; e++) {
            matrix.enter(row, place.column(ofPiece.columns()[e]), ofPiece.values()[e]);
        }
    }

    private void addAgreement(int bag) {
        int parent = lift.parent(bag);
        Separator separator = lift.separator(bag);
        int first = program.balances("_s" + bag + "_", separator.keys());
        agreements[bag] = first;
        IntStream.range(0, of(bag).size())
                .forEach(k -> matrix.enter(first + separator.childKeys()[k], places[bag][k].weight, 1));
        IntStream.range(0, of(parent).size())
                .forEach(k -> matrix.enter(first + separator.parentKeys()[k], places[parent][k].weight, -1));
        int position = 0;
        for (int j : pieces.variables()[bag]) {
            if (Arrays.binarySearch(pieces.variables()[parent], j) >= 0) {
                addMoments(bag, j, position++);
            }
        }
    }

    /** Each is taken about the lower end of its region. Where the variable has one value, the weights say it all. */
    private void addMoments(int bag, int j, int position) {
        Separator separator = lift.separator(bag);
        Box hulls = Box.empty(separator.keys());
        List<int[]> keys = List.of(separator.childKeys(), separator.parentKeys());
        int[] sides = {bag, lift.parent(bag)};
        for (int side = 0; side < 2; side++) {
            int[] keyOf = keys.get(side);
            forEachShare(sides[side], j, (piece, origin, span, weight, copy) -> {
                int key = keyOf[piece];
                hulls.set(
                        key,
                        Math.min(hulls.lower()[key], origin + Math.min(0, span)),
                        Math.max(hulls.upper()[key], origin + Math.max(0, span)));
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
            boolean below = side == 0;
            forEachShare(sides[side], j, (piece, origin, span, weight, copy) -> {
                int key = keyOf[piece];
                if (rows[key] >= 0) {
                    double unit =
                            Math.min(pieces.lattice().units()[j], Math.scalb(1.0, Math.getExponent(hulls.width(key))));
                    enter(first + rows[key], (below ? 1 : -1) / unit, origin - hulls.lower()[key], span, weight, copy);
                    if (below) {
                        given.set(first + rows[key], unit * pieces.prices().slope(bag, piece, position));
                    }
                }
            });
        }
    }

    /** x = offset + 2^exponent·(the sum of the shares), divided by the variable's unit. */
    private void addLink(int j) {
        Rescaling rescaling = pieces.rescaling();
        int divisor = Math.min(pieces.unit(j), MAX_LINK_EXPONENT);
        Rational factor = Rational.of(2).pow(-divisor);
        int row = matrix.row(
                "_link" + j,
                new LinearForm().add(j, factor),
                Relation.EQUAL,
                rescaling.offset(j).multiply(factor));
        links[j] = row;
        linkEntries[j] = factor.doubleValue();
        double scale = -Math.scalb(1.0, rescaling.exponent(j) - divisor);
        forEachShare(homes[j], j, (piece, origin, span, weight, copy) -> enter(row, scale, origin, span, weight, copy));
    }

    private void enter(int row, double scale, double origin, double span, int weight, int copy) {
        matrix.enter(row, weight, scale * origin);
        if (copy >= 0) {
            matrix.enter(row, copy, scale * span);
        }
    }

    private void forEachShare(int bag, int j, Share share) {
        int position = Arrays.binarySearch(pieces.variables()[bag], j);
        for (int index = 0; index < of(bag).size(); index++) {
            Piece piece = of(bag).get(index);
            int own = piece.copies()[position];
            share.accept(
                    index,
                    piece.origin(position),
                    piece.span(position),
                    places[bag][index].weight,
                    own < 0 ? -1 : places[bag][index].column(own));
        }
    }
}

package org.treelift.bounding.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.numeric.lp.ActiveSet;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;

/** Numbers the rows of a frame in a way that stays the same from box to box, so that a basis can be carried over. */
final class RowIdentities {
    private final Frame frame;
    private final Products products;

    /** The identity of each monomial's first envelope. Its bounds have the monomial's number, and the problem's rows follow those. */
    private final int[] firstEnvelopes;

    private int[] identities = new int[64];

    RowIdentities(Frame frame, Products products, int rows) {
        this.frame = frame;
        this.products = products;
        firstEnvelopes = new int[products.count()];
        for (int number = 0, next = products.count() + rows; number < products.count(); number++) {
            firstEnvelopes[number] = next;
            next += products.envelopes(number).size();
        }
    }

    /** Each of these names the row that was added last. */
    void isBound(int monomial) {
        name(monomial);
    }

    void isRow(int row) {
        name(products.count() + row);
    }

    void isEnvelope(int monomial, int k) {
        name(firstEnvelopes[monomial] + k);
    }

    private void name(int identity) {
        int row = frame.rows.count() - 1;
        identities = row < identities.length ? identities : Arrays.copyOf(identities, 2 * row);
        identities[row] = identity;
    }

    WarmStart capture(ActiveSet basis, int firstCut, @Nullable Log log) {
        ActiveSet named = new ActiveSet();
        IntStream.range(0, firstCut).forEach(row -> named.copy(identities[row], basis, row));
        List<WarmStart.Cut> cuts = new ArrayList<>();
        for (int row = firstCut; row < frame.rows.count(); row++) {
            if (basis.tight().get(row)) {
                int[] monomials = frame.rows.columnsOf(row);
                boolean low = true;
                for (int e = 0; e < monomials.length; e++) {
                    monomials[e] = identities[monomials[e]];
                    low &= monomials[e] < frame.centres.length
                            || products.monomial(monomials[e]).degree() == 2;
                }
                if (low) {
                    cuts.add(new WarmStart.Cut(
                            monomials, frame.rows.valuesOf(row), frame.rows.lower(row), fact(row, log)));
                }
            }
        }
        return new WarmStart(frame.centres.clone(), frame.radii.clone(), named, cuts);
    }

    private Reason.Fact fact(int row, @Nullable Log log) {
        if (log == null) {
            return WarmStart.UNPROVED;
        }
        Reason reason = frame.rows.reason(row);
        Reason.Fact fact = reason instanceof Reason.Deferred deferred ? deferred.fact(log) : (Reason.Fact) reason;
        return new Reason.Fact(fact.number(), fact.factor() * frame.rows.scale(row));
    }

    /** Adds the cuts of an earlier LP, and returns the rows that were tight in it. */
    ActiveSet restore(WarmStart earlier) {
        ActiveSet guess = new ActiveSet();
        int firstCut = frame.rows.count();
        IntStream.range(0, firstCut).forEach(row -> guess.copy(row, earlier.basis(), identities[row]));
        earlier.addCuts(frame, products);
        guess.tight().set(firstCut, frame.rows.count());
        return guess;
    }
}

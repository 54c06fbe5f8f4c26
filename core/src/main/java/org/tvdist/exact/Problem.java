package org.tvdist.exact;

import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.pair.Pair;

/** A pair, with the equality test made at most once. */
public final class Problem {
    private final Pair pair;
    private @Nullable Boolean equal;

    public Problem(Pair pair) {
        this.pair = pair;
    }

    public Pair pair() {
        return pair;
    }

    /** Returns false where a network is too wide to test, since a method may still handle it. */
    public boolean isKnownEqual() {
        try {
            return isEqual();
        } catch (RefusalException tooWide) {
            return false;
        }
    }

    /** Returns true for equal models whose test costs next to nothing. False says only that a method must decide. */
    public boolean isPlainlyEqual() {
        return Equality.isNegligibleWork(pair) && isEqual();
    }

    public boolean isEqual() {
        if (equal == null) {
            equal = Equality.holds(pair);
        }
        return equal;
    }
}

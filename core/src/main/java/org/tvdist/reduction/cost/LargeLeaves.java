package org.tvdist.reduction.cost;

import java.util.Arrays;
import org.tvdist.layout.CommonTree;

/** Says where a leaf is better joined like a subtree. Extending costs rows × symbols, and drawn pairs do not grow with the symbols. */
public final class LargeLeaves {
    /** Up to this many symbols, a join was measured to be no quicker. */
    private static final int MOST_EXTENDING = 128;

    /** For small runs, a join is quicker once a leaf has more than steps × width² / this symbols. */
    private static final double ENTRIES_PER_SYMBOL = 64;

    private LargeLeaves() {}

    /** Returns the tree for a proof, whose pairs certify their own variance. */
    public static CommonTree forProof(CommonTree common) {
        return common.joiningLeavesOver(MOST_EXTENDING);
    }

    /** Returns the tree for runs of V ≤ 1. Their pairs count at the worst case, so they need steps × width² of them. */
    public static CommonTree forSmallRuns(CommonTree common) {
        double width = Arrays.stream(common.widths()).max().orElseThrow();
        double entries = common.alphabets().length * width * width;
        return common.joiningLeavesOver(Math.max(MOST_EXTENDING, entries / ENTRIES_PER_SYMBOL));
    }
}

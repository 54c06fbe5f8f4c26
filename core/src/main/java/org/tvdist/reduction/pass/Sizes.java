package org.tvdist.reduction.pass;

/**
 * How much a pass keeps. Either number may be infinite.
 *
 * @param rows the most rows of a coreset
 * @param pairs the pairs that are drawn where two large coresets meet
 * @param isFixed whether the user gave the sizes. Otherwise a schedule did, and they rise at a node of high rank.
 */
public record Sizes(double rows, double pairs, boolean isFixed) {
    public static final double ALL = Double.POSITIVE_INFINITY;

    /** With fewer rows for each direction, or fewer pairs for each two, a coreset would often lose one. */
    private static final double LEAST_ROWS_PER_DIRECTION = 8;

    private static final double LEAST_PAIRS_PER_ENTRY = 4;

    /** The sizing pass has these rows. A domain that they can hold is summed exactly. */
    public static final double FEWEST_ROWS = 256;

    /** A draw of rows certifies less if it keeps much of its candidates. So these are many more, as they are in a proof. */
    private static final double FEWEST_PAIRS = 8 * FEWEST_ROWS;

    /** A candidate is held by the pass, and by the default sparsifier in doubles and in floats. */
    private static final double ROW_COPIES = 2.5;

    /** The doubles' worth of weights, norms and indices that go with each candidate, and with each drawn pair besides. */
    private static final int NUMBERS_PER_ROW = 20;

    private static final int NUMBERS_PER_PAIR = 10;

    public static Sizes fixed(double rows, boolean allPairs) {
        return new Sizes(rows, allPairs ? ALL : 2 * rows, true);
    }

    /** Returns the least sizes that a schedule uses. */
    public static Sizes least(boolean allPairs) {
        return new Sizes(FEWEST_ROWS, allPairs ? ALL : FEWEST_PAIRS, false);
    }

    public Sizes times(double ofRows, double ofPairs) {
        return new Sizes(Math.ceil(rows * ofRows), Math.ceil(pairs * ofPairs), isFixed);
    }

    public Sizes atLeast(Sizes other) {
        return new Sizes(Math.max(rows, other.rows), Math.max(pairs, other.pairs), isFixed);
    }

    public double rowsAt(int rank) {
        return isFixed ? rows : Math.max(rows, LEAST_ROWS_PER_DIRECTION * rank);
    }

    public double pairsAt(int leftRank, int rightRank) {
        return isFixed ? pairs : Math.max(pairs, LEAST_PAIRS_PER_ENTRY * leftRank * rightRank);
    }

    /**
     * Returns whether a join draws pairs. With few right rows, all pairs are cheaper: a drawn pair costs a whole core, and a
     * right row one matrix for all its pairs.
     */
    public boolean drawsPairs(double leftRows, int leftRank, double rightRows, int rightRank) {
        return rightRows > Math.max(4, 2 * rightRank) && leftRows * rightRows > pairsAt(leftRank, rightRank);
    }

    /** Returns the memory in which a step works: its candidates, the sparsifier's copy of them and its scores. */
    public static double workspaceBytes(double candidates, int rank, boolean areDrawn) {
        return 8 * candidates * (ROW_COPIES * rank + NUMBERS_PER_ROW + (areDrawn ? NUMBERS_PER_PAIR : 0));
    }
}

package org.tvdist.baseline.density;

import org.tvdist.numeric.AliasTables;

/** Worst-case rounding errors, in units in the last place of 1. They are added up as if all leaned one way (docs/theory.md). */
public final class Ulps {
    /** Turning a parameter, or the exact difference of two, into a double, and multiplying by it. */
    public static final double FACTOR = 8;

    /** For each unit of a log's size: taking it, and the few operations on the finished log. */
    public static final double LOG = 4;

    private Ulps() {}

    /** Returns the error of a plain sum of this many terms, relative to the sum of their sizes. */
    public static double sum(double terms) {
        return terms / 2;
    }

    /** Returns the distance between a row of this size and the law of a draw from its {@link AliasTables}. */
    public static double draw(double size) {
        return FACTOR + 4 * size;
    }

    /** Returns the same for one draw from each of several rows. */
    public static double draws(int[] sizes) {
        double ulps = 0;
        for (int size : sizes) {
            ulps += draw(size);
        }
        return ulps;
    }

    public static double toShare(double ulps) {
        return ulps * Math.ulp(1.0);
    }
}

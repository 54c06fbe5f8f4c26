package org.tvdist.work;

import java.util.List;

/** A number of operations of each kind. It is immutable. */
public final class Work {
    static final List<Operation> KINDS = List.of(Operation.values());

    public static final Work NONE = new Work(new double[KINDS.size()]);

    /** A product of decimals is rounded by a division, so it takes as long as this many products of integers. */
    private static final int PRODUCTS_PER_DECIMAL = 5;

    /** The exact difference of two parameters, which have about as many digits as a double. */
    public static final Work EXACT_DIFFERENCE = ofDecimal(17);

    private final double[] counts;

    Work(double[] counts) {
        this.counts = counts;
    }

    public static Work of(Operation kind, double count) {
        return NONE.plus(kind, count);
    }

    /** Returns the work of one operation on decimals that are rounded to so many digits. */
    public static Work ofDecimal(int digits) {
        return of(Operation.DIGIT, PRODUCTS_PER_DECIMAL * digits);
    }

    public Work plus(Operation kind, double count) {
        double[] sum = counts.clone();
        sum[kind.index()] += count;
        return new Work(sum);
    }

    public Work plus(Work other) {
        double[] sum = counts.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += other.counts[i];
        }
        return new Work(sum);
    }

    public Work times(double factor) {
        double[] scaled = counts.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= factor;
        }
        return new Work(scaled);
    }

    public double count(Operation kind) {
        return counts[kind.index()];
    }

    /** Returns the sum over the kinds, each times its weight. */
    public double operations() {
        double sum = 0;
        for (Operation kind : KINDS) {
            sum += kind.times(count(kind));
        }
        return sum;
    }
}

package org.tvdist.sparsifiers.partition;

import org.tvdist.work.Counter;

/**
 * The partition in which each row of the last coreset keeps one of its children. Where siblings point nearly the same way, as
 * in a mixture of many variables, that adds almost no variance.
 */
final class Siblings {
    /** A parent with fewer even shares of the mass is pooled with others, which frees rows for the heaviest. */
    private static final double FEWEST_SHARES = 0.45;

    /** A pool is closed at this many shares. */
    private static final double POOL_SHARES = 0.7;

    private int[] light = new int[0];

    /** Partitions the rows, and returns whether their families are few enough for the budget. */
    boolean partition(double[] masses, int count, int siblings, double total, int budget, Partition out) {
        if (light.length < count) {
            light = new int[count];
        }
        out.reset(masses, count);
        Counter.addCall(0, 0, 4.0 * count);
        double share = total / budget;
        int pooled = 0;
        double pooledMass = 0;
        for (int first = 0; first < count; first += siblings) {
            double mass = 0;
            for (int row = first; row < first + siblings; row++) {
                mass += masses[row];
            }
            if (mass >= FEWEST_SHARES * share) {
                out.add(first, first + siblings);
                out.close();
                continue;
            }
            light[pooled++] = first;
            pooledMass += mass;
            if (pooledMass >= POOL_SHARES * share) {
                pool(pooled, siblings, out);
                pooled = 0;
                pooledMass = 0;
            }
        }
        pool(pooled, siblings, out);
        out.refine(budget, (order, from, to) -> from);
        return out.families() <= budget;
    }

    private void pool(int parents, int siblings, Partition out) {
        for (int i = 0; i < parents; i++) {
            out.add(light[i], light[i] + siblings);
        }
        out.close();
    }
}

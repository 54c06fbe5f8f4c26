package org.tvdist.pair;

/** Walks the cells of a table over some variables, the last varying fastest, inside a full outcome. */
public final class Cells {
    private Cells() {}

    public static double count(int[] scope, int[] sizes) {
        double count = 1;
        for (int variable : scope) {
            count *= sizes[variable];
        }
        return count;
    }

    public static int index(int[] scope, int[] sizes, int[] outcome) {
        int index = 0;
        for (int variable : scope) {
            index = index * sizes[variable] + outcome[variable];
        }
        return index;
    }

    /** Moves a full outcome on to the next, and returns false if that is the first again. */
    public static boolean advance(int[] sizes, int[] outcome) {
        for (int v = sizes.length - 1; v >= 0; v--) {
            if (++outcome[v] < sizes[v]) {
                return true;
            }
            outcome[v] = 0;
        }
        return false;
    }

    /** Sets the scope's variables to the states of one cell. */
    public static void assign(int[] scope, int[] sizes, long cell, int[] outcome) {
        long rest = cell;
        for (int i = scope.length - 1; i >= 0; i--) {
            outcome[scope[i]] = (int) (rest % sizes[scope[i]]);
            rest /= sizes[scope[i]];
        }
    }
}

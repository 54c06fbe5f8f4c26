package org.tvdist.pair;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.model.Mixture;
import org.tvdist.model.Ratio;

/** Runs of neighbouring variables, each taken as one whose states are their outcomes. */
public final class MergedVariables {
    private final int[] sizes;

    /** The first variable of each run, and then the number of variables. */
    private final int[] starts;

    /** Makes each run as long as it can be with at most this many outcomes. A larger variable stands alone. */
    public MergedVariables(int[] sizes, int most) {
        this.sizes = sizes;
        IntStream.Builder firsts = IntStream.builder();
        double outcomes = Double.POSITIVE_INFINITY;
        for (int v = 0; v < sizes.length; v++) {
            // A variable of one state counts as two, so that no run grows without end, and a limit of 1 merges none.
            int size = Math.max(2, sizes[v]);
            outcomes *= size;
            if (outcomes > most) {
                firsts.add(v);
                outcomes = size;
            }
        }
        starts = firsts.add(sizes.length).build().toArray();
    }

    /** Returns the number of variables before merging. */
    public int variables() {
        return sizes.length;
    }

    /** Returns the first variable of a run, or the number of variables for the run after the last. */
    public int first(int run) {
        return starts[run];
    }

    /** Returns a state for each variable, given one for each run. Within a run, the last variable varies fastest. */
    public int[] unmerge(int[] symbols) {
        int[] states = new int[sizes.length];
        for (int run = 0; run < symbols.length; run++) {
            for (int v = starts[run + 1] - 1, rest = symbols[run]; v >= starts[run]; rest /= sizes[v--]) {
                states[v] = rest % sizes[v];
            }
        }
        return states;
    }

    /** Returns the number of outcomes of each run. */
    public int[] alphabets() {
        return IntStream.range(0, starts.length - 1)
                .map(run -> Arrays.stream(sizes, starts[run], starts[run + 1]).reduce(1, (a, b) -> a * b))
                .toArray();
    }

    /** Returns one component's distribution over a run. Its exact products are made when they are read, and not held. */
    public List<Ratio> table(Mixture mixture, int component, int run) {
        List<Ratio> table = mixture.row(component, starts[run]).values();
        for (int v = starts[run] + 1; v < starts[run + 1]; v++) {
            table = new Outer(table, mixture.row(component, v).values());
        }
        return table;
    }

    private static final class Outer extends AbstractList<Ratio> {
        private final List<Ratio> left;
        private final List<Ratio> right;

        Outer(List<Ratio> left, List<Ratio> right) {
            this.left = left;
            this.right = right;
        }

        @Override
        public Ratio get(int index) {
            return left.get(index / right.size()).times(right.get(index % right.size()));
        }

        @Override
        public int size() {
            return left.size() * right.size();
        }
    }
}

package org.tvdist.baseline.density;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.tvdist.model.SequenceModel;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** Groups of neighbouring channels, each taken as one channel, so that a group needs one look-up for each state and one draw. */
public final class ChannelGroups {
    /** The most symbols of a group. Its tables stay in the cache, and a draw's rounding grows with its symbols. */
    private static final int MOST_SYMBOLS = 64;

    private final int[] sizes;
    private final MergedVariables runs;
    private final int[] alphabets;

    public ChannelGroups(SequenceModel model) {
        sizes = Pair.sizes(model.channels());
        runs = new MergedVariables(sizes, MOST_SYMBOLS);
        alphabets = runs.alphabets();
    }

    public int channels() {
        return sizes.length;
    }

    public int count() {
        return alphabets.length;
    }

    /** Returns a group's row from one row for each channel. The product is an outer one, whose second factor varies fastest. */
    public <T> T row(int group, List<T> rows, BinaryOperator<T> product) {
        return IntStream.range(runs.first(group), runs.first(group + 1))
                .mapToObj(rows::get)
                .reduce(product)
                .orElseThrow();
    }

    /** Returns the {@link Ulps} of one draw for each group, with the products behind their tables. */
    public double drawUlps() {
        return Ulps.draws(alphabets) + Ulps.FACTOR * (channels() - count());
    }

    /** Returns the work of reading or writing one step, beyond that of a model whose channels all stand alone. */
    public Work packingWork() {
        return Work.of(Operation.SCALAR_STEP, channels() - count());
    }

    /** Writes each outcome's symbol of a group at a step. */
    public void read(int[][] outcomes, int step, int group, int[] symbols) {
        int at = step * sizes.length;
        int first = runs.first(group);
        int end = runs.first(group + 1);
        for (int i = 0; i < symbols.length; i++) {
            int symbol = outcomes[i][at + first];
            for (int c = first + 1; c < end; c++) {
                symbol = symbol * sizes[c] + outcomes[i][at + c];
            }
            symbols[i] = symbol;
        }
    }

    /** Sets a group's channels at a step to what one of its symbols stands for. */
    public void write(int[] outcome, int step, int group, int symbol) {
        int at = step * sizes.length;
        int first = runs.first(group);
        int rest = symbol;
        for (int c = runs.first(group + 1) - 1; c > first; rest /= sizes[c--]) {
            outcome[at + c] = rest % sizes[c];
        }
        outcome[at + first] = rest;
    }
}

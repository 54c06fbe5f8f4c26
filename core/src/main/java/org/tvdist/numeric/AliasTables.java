package org.tvdist.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.model.Probabilities;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** Many discrete distributions in flat arrays, each drawn from with one random number (Walker, Vose). */
public final class AliasTables {
    private final int size;
    private final double[] thresholds;
    private final int[] aliases;

    /** Where its first row starts in those arrays. */
    private final int offset;

    public AliasTables(int count, int size) {
        this(size, new double[count * size], new int[count * size], 0);
    }

    private AliasTables(int size, double[] thresholds, int[] aliases, int offset) {
        this.size = size;
        this.thresholds = thresholds;
        this.aliases = aliases;
        this.offset = offset;
    }

    /** Returns tables of so many rows for each size. They lie one after another, so a pass over them all is prefetched. */
    public static AliasTables[] inSeries(int count, int[] sizes) {
        AliasTables all = new AliasTables(count, Arrays.stream(sizes).sum());
        AliasTables[] series = new AliasTables[sizes.length];
        for (int i = 0, at = 0; i < sizes.length; at += count * sizes[i++]) {
            series[i] = new AliasTables(sizes[i], all.thresholds, all.aliases, at);
        }
        return series;
    }

    public AliasTables copy() {
        return new AliasTables(size, thresholds.clone(), aliases.clone(), offset);
    }

    public static AliasTables of(List<double[]> rows) {
        AliasTables tables = new AliasTables(rows.size(), rows.get(0).length);
        for (int row = 0; row < rows.size(); row++) {
            tables.set(row, rows.get(row));
        }
        return tables;
    }

    public static AliasTables ofRows(List<Probabilities> rows) {
        return of(rows.stream().map(Probabilities::toDoubles).toList());
    }

    /** Sets one distribution from weights of any scale. One without mass must never be drawn from. */
    public void set(int row, double[] weights) {
        Counter.add(Operation.SCALAR_STEP, 40 + 8.0 * size);
        double total = 0;
        int heaviest = 0;
        for (int i = 0; i < size; i++) {
            total += weights[i];
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        int at = offset + row * size;
        int[] order = new int[size];
        int small = 0;
        int large = size;
        for (int i = 0; i < size; i++) {
            thresholds[at + i] = weights[i] / total * size;
            aliases[at + i] = heaviest;
            order[thresholds[at + i] < 1 ? small++ : --large] = i;
        }
        for (int next = 0; next < large && large < size; next++) {
            aliases[at + order[next]] = order[large];
            thresholds[at + order[large]] -= 1 - thresholds[at + order[next]];
            large += thresholds[at + order[large]] < 1 ? 1 : 0;
        }
    }

    public int draw(int row, SplittableRandom random) {
        double position = random.nextDouble() * size;
        int column = (int) position;
        int at = offset + row * size + column;
        // The sign bit picks the column or its alias, where a branch would be mispredicted half the time.
        int own = (int) (Double.doubleToRawLongBits(position - column - thresholds[at]) >> 63);
        return (column & own) | (aliases[at] & ~own);
    }
}

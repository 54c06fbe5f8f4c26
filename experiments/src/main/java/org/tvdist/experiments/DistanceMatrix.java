package org.tvdist.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.job.JobBatch;
import org.tvdist.model.Model;

/** All pairwise distances, or those of the first model alone. Each pair gets an equal share of η, so all intervals hold together with chance 1 − η. */
public final class DistanceMatrix {
    private final int size;
    private final int rows;
    private final long seed;
    private final List<Entry> entries;

    /** One pair's result, or why it cannot be compared. */
    public record Entry(int first, int second, @Nullable Estimate estimate, String refusal) {}

    /** A model that is null could not be read; its pairs are marked. */
    public DistanceMatrix(List<@Nullable Model> models, Options options) {
        this(models, models.size(), options);
    }

    /** Returns the distances of the first model from each of the others. */
    public static DistanceMatrix againstFirst(List<@Nullable Model> models, Options options) {
        return new DistanceMatrix(models, 1, options);
    }

    private DistanceMatrix(List<@Nullable Model> models, int rows, Options options) {
        size = models.size();
        this.rows = rows;
        List<int[]> pairs = IntStream.range(0, size)
                .boxed()
                .flatMap(second ->
                        IntStream.range(0, Math.min(second, rows)).mapToObj(first -> new int[] {first, second}))
                .toList();
        JobBatch batch = new JobBatch(options, pairs.size(), "pairs");
        seed = batch.seed();
        entries = batch.runPairs(
                models.stream().limit(rows).filter(Objects::nonNull).toList(),
                (i, own) -> compare(models, pairs.get(i)[0], pairs.get(i)[1], own));
    }

    private static Entry compare(List<@Nullable Model> models, int first, int second, Options options) {
        Model p = models.get(first);
        Model q = models.get(second);
        if (p == null || q == null) {
            return new Entry(first, second, null, "a file could not be read");
        }
        try {
            return new Entry(first, second, TotalVariation.between(p, q, options), "");
        } catch (RefusalException refusal) {
            return new Entry(first, second, null, String.valueOf(refusal.getMessage()));
        }
    }

    public int size() {
        return size;
    }

    /** Returns how many of the first models were compared with all others: one, or all. */
    public int rows() {
        return rows;
    }

    public long seed() {
        return seed;
    }

    public List<Entry> entries() {
        return entries;
    }

    /** Returns the result for two different models, of which the first has a row. */
    public Entry entry(int a, int b) {
        return entries.get(rows == 1 ? b - 1 : Math.max(a, b) * (Math.max(a, b) - 1) / 2 + Math.min(a, b));
    }

    /** Returns a distance, or NaN where there is none. */
    public double distance(int a, int b) {
        Estimate estimate = a == b ? null : entry(a, b).estimate();
        return a == b ? 0 : estimate == null ? Double.NaN : estimate.estimate();
    }

    /** Returns the leaf order of average-linkage clustering. A pair without a distance counts as 1 apart. */
    public List<Integer> clusteredOrder() {
        List<List<Integer>> clusters =
                IntStream.range(0, size).mapToObj(List::of).collect(Collectors.toCollection(ArrayList::new));
        while (clusters.size() > 1) {
            int[] closest = {0, 1};
            double least = Double.POSITIVE_INFINITY;
            for (int b = 1; b < clusters.size(); b++) {
                for (int a = 0; a < b; a++) {
                    double linkage = linkage(clusters.get(a), clusters.get(b));
                    if (linkage < least) {
                        least = linkage;
                        closest = new int[] {a, b};
                    }
                }
            }
            List<Integer> second = clusters.remove(closest[1]);
            clusters.set(
                    closest[0],
                    Stream.concat(clusters.get(closest[0]).stream(), second.stream())
                            .toList());
        }
        return clusters.get(0);
    }

    private double linkage(List<Integer> first, List<Integer> second) {
        double sum = 0;
        for (int a : first) {
            for (int b : second) {
                sum += Double.isNaN(distance(a, b)) ? 1 : distance(a, b);
            }
        }
        return sum / first.size() / second.size();
    }
}

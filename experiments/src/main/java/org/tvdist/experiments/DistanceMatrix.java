package org.tvdist.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.job.Job;
import org.tvdist.job.ModelCache;
import org.tvdist.job.Workers;
import org.tvdist.model.Model;

/** All pairwise distances. Each pair gets an equal share of η, so all intervals hold together with chance 1 − η. */
public final class DistanceMatrix {
    private final int size;
    private final long seed;
    private final List<Entry> entries;

    /** One pair's result, or why it cannot be compared. */
    public record Entry(int first, int second, @Nullable Estimate estimate, String refusal) {}

    /** A model that is null could not be read; its pairs are marked. */
    public DistanceMatrix(List<@Nullable Model> models, Options options) {
        size = models.size();
        seed = new Job(options).seed();
        List<int[]> pairs = IntStream.range(0, size)
                .boxed()
                .flatMap(second -> IntStream.range(0, second).mapToObj(first -> new int[] {first, second}))
                .toList();
        Options each = shareEta(options, Math.max(1, pairs.size()))
                .withThreads(Math.max(1, options.threads() / Math.max(1, pairs.size())))
                .withProgress(new Progress() {
                    @Override
                    public void report(String stage, long done, long total) {}

                    @Override
                    public void notice(String message) {
                        options.progress().notice(message);
                    }
                });
        Entry[] results = new Entry[pairs.size()];
        AtomicLong done = new AtomicLong();
        ModelCache preparations =
                new ModelCache(models.stream().filter(Objects::nonNull).toList());
        IntConsumer work = i -> {
            results[i] = preparations.share(
                    () -> compare(models, pairs.get(i)[0], pairs.get(i)[1], each.withSeed(Job.deriveShort(seed, i))));
            options.progress().report("pairs", done.incrementAndGet(), pairs.size());
        };
        try {
            new Workers<>(() -> work).run(pairs.size(), options.threads(), IntConsumer::accept);
        } catch (OutOfMemoryError together) {
            // Each pair was sized for the whole heap.
            IntStream.range(0, results.length).filter(i -> results[i] == null).forEach(work);
        }
        entries = List.of(results);
    }

    private static Options shareEta(Options options, int pairs) {
        try {
            return options.withEta(options.eta() / pairs);
        } catch (RefusalException tooSmall) {
            throw tooSmall.at("each of the " + pairs + " pairs gets an equal share of eta");
        }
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

    public long seed() {
        return seed;
    }

    public List<Entry> entries() {
        return entries;
    }

    /** Returns the result for two different models. */
    public Entry entry(int a, int b) {
        return entries.get(Math.max(a, b) * (Math.max(a, b) - 1) / 2 + Math.min(a, b));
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

package org.tvdist.job;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.RefusalException;

/** Jobs whose intervals hold together: each gets an equal share of η, and a seed of its own. */
public final class JobBatch {
    private final Options options;
    private final int count;
    private final long seed;

    /** The last argument says what the jobs are, in the plural. */
    public JobBatch(Options options, int count, String what) {
        this.count = count;
        seed = new Job(options).seed();
        try {
            this.options = options.withEta(options.eta() / Math.max(1, count));
        } catch (RefusalException tooSmall) {
            throw tooSmall.at("each of the " + count + " " + what + " gets an equal share of eta");
        }
    }

    /** Returns the seed that repeats them all. */
    public long seed() {
        return seed;
    }

    public Options optionsOf(int index) {
        return options.withSeed(Job.deriveShort(seed, index));
    }

    /** Runs a job for each pair, side by side. What they prepare for one of the models, they share. */
    public <T> List<T> runPairs(Collection<?> models, BiFunction<Integer, Options, T> job) {
        Progress onlyNotices = new Progress() {
            @Override
            public void report(String stage, long done, long total) {}

            @Override
            public void notice(String message) {
                options.progress().notice(message);
            }
        };
        int threads = Math.max(1, options.threads() / Math.max(1, count));
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicLong done = new AtomicLong();
        ModelCache preparations = new ModelCache(models);
        IntConsumer work = i -> {
            Options own = optionsOf(i).withThreads(threads).withProgress(onlyNotices);
            results.set(i, preparations.share(() -> job.apply(i, own)));
            options.progress().report("pairs", done.incrementAndGet(), count);
        };
        try {
            new Workers<>(() -> work).run(count, options.threads(), IntConsumer::accept);
        } catch (OutOfMemoryError together) {
            // Each pair was sized for the whole heap.
            IntStream.range(0, count).filter(i -> results.get(i) == null).forEach(work);
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}

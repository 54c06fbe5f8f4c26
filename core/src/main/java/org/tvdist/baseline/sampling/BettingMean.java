package org.tvdist.baseline.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.baseline.cap.Cap;
import org.tvdist.betting.BettingInterval;
import org.tvdist.betting.BettingInterval.Batch;
import org.tvdist.betting.Moments;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.TimeUp;
import org.tvdist.work.Work;

/**
 * Estimates the mean of samples in [0, 1] to a relative error. A discarded pilot predicts the cost and sets the first
 * stakes. Then sampling goes on until the {@link BettingInterval} has rejected every mean that is too far away.
 */
public final class BettingMean {
    private static final int PILOT_SAMPLES = 256;
    private static final int LARGEST_ROUND = 4096;

    /** The samples of a batch. Each batch reads a long model's tables from memory, so there it has twice as many. */
    private static final int BATCH = 128;

    private static final int LONG_MODEL = 2048;

    /** The outcomes of a batch have at most so many entries. */
    private static final int BATCH_ENTRIES = 1 << 20;

    /** The first pilot is halved where it would take more operations than this. */
    private static final double SHORT_PILOT = 0.05 * Operation.PER_SECOND;

    /** The work of betting on one sample. */
    private static final Work BETS = Work.of(Operation.SCALAR_STEP, 16);

    /** The pilot's size, as a share of the samples that it predicts. */
    private static final double PILOT_SHARE = 0.03;

    /** A pilot whose samples add up to this has measured their mean to a tenth, however they are spread. */
    private static final double RESOLVED_SUM = 100;

    /** One thread's source of samples. */
    @FunctionalInterface
    public interface Sampler {
        void fill(double[] values, SplittableRandom random);
    }

    /**
     * Where samples come from.
     *
     * @param batch the samples of one call
     * @param work that of one sample
     * @param rounding the most that rounding may move the samples' mean
     */
    public record Source(int batch, Work work, double rounding, Function<@Nullable Observer, Sampler> samplers) {
        /** Returns the operations of one sample, with the bets on it. */
        public double cost() {
            return work.operations() + BETS.operations();
        }

        /** Returns the source of min(sample, cap) / cap. What the cap loses is allowed for like rounding. */
        Source capped(Cap cap) {
            return new Source(batch, work, (rounding + cap.loss()) / cap.value(), observer -> {
                Sampler sampler = samplers.apply(observer);
                return (values, random) -> {
                    sampler.fill(values, random);
                    Arrays.setAll(values, i -> Math.min(1, values[i] / cap.value()));
                };
            });
        }
    }

    /** Receives the outcome behind each sample. The array may be reused. */
    @FunctionalInterface
    public interface Observer {
        void saw(int[] outcome, double value);
    }

    private final Job job;
    private final String name;
    private final Source source;
    private final Workers<Map.Entry<Sampler, double[]>> workers;
    private BettingInterval interval;
    private long batchesStarted;

    /** Null during the pilot, whose samples do not count. */
    private @Nullable Attempt attempt;

    /** All samples, the pilot's too. They set the stakes, but only those after the pilot give the result. */
    private Moments seen = Moments.NONE;

    public BettingMean(Job job, String name, Source source) {
        this.job = job;
        this.name = name;
        this.source = source;
        workers = new Workers<>(() -> Map.entry(source.samplers().apply(null), new double[source.batch()]));
        interval = openBets();
    }

    private BettingInterval openBets() {
        double eta = job.nextAttempt().eta() / 2;
        return new BettingInterval(
                new BettingInterval.End(eta, this::gapBelow), new BettingInterval.End(eta, this::gapAbove));
    }

    public Source source() {
        return source;
    }

    /** Returns a multiple of eight, as the kernels need. */
    public static int batchFor(int variables) {
        int wanted = variables < LONG_MODEL ? BATCH : 2 * BATCH;
        return Math.max(8, Math.min(wanted, BATCH_ENTRIES / variables / 8 * 8));
    }

    /** Returns the mean of a short pilot, less its rounding. It is above t times the mean with chance 1/t at most. */
    public double roughMean() {
        if (seen.count() == 0) {
            sample(Math.max(PILOT_SAMPLES / 2.0, Math.min(PILOT_SAMPLES, SHORT_PILOT / source.cost())), 0);
        }
        return seen.mean() - source.rounding();
    }

    /** Returns all samples so far, which are at least those of a short pilot. */
    Moments seen() {
        roughMean();
        return seen;
    }

    public double cost() {
        roughMean();
        return samplesNeeded() * source.cost();
    }

    /**
     * Enlarges the pilot to a share of the samples that it predicts, since a short one may have met a rare large sample
     * by luck, or missed all of them. A method that gives way during its pilot has spent no η.
     */
    private void confirmPilot() {
        roughMean();
        while (seen.sum() < RESOLVED_SUM && seen.count() < Math.min(PILOT_SHARE * samplesNeeded(), mostBelieved())) {
            sample(Math.min((double) seen.count(), mostBelieved() - seen.count()), 0);
            job.reconsider(cost());
        }
        requireFeasible();
    }

    /**
     * Returns the size at which a pilot's prediction is trusted. One that has missed rare large samples predicts far
     * too many. But samples too rare for it to meet need 1/ε² times its size, so it stops where those would take over
     * an hour.
     */
    private double mostBelieved() {
        double square = job.epsilon() * job.epsilon();
        return Math.min(2000 / square, Math.min(PILOT_SHARE, 2 * square) * Job.LONGEST / source.cost());
    }

    /** Returns how far below the mean the interval may reach, so that the mean is at most 1 + ε times its end. */
    private double gapBelow(double mean) {
        return mean * job.epsilon() / (1 + job.epsilon()) - source.rounding();
    }

    private double gapAbove(double mean) {
        return mean * job.epsilon() / (1 - job.epsilon()) - source.rounding();
    }

    /** Returns the predicted number of samples that are still needed, taking those so far as typical. */
    private double samplesNeeded() {
        return interval.samplesNeeded(seen);
    }

    /**
     * Returns the mean times a scale. Every round counts towards the limit of an hour's work, so the loop always ends.
     * If it gives way and is called again, it goes on with the same interval, which holds at every moment.
     */
    public Answer estimate(double scale) {
        try {
            if (attempt == null) {
                // Another method may have spent a share of η since this one was set up.
                interval = openBets();
                confirmPilot();
                attempt = job.beginAttempt();
            }
            while (!interval.isNarrow()) {
                job.reconsider(cost());
                requireFeasible();
                interval.restake(seen);
                // Half of the way, since the rest is a guess; a fiftieth at least, since a round has its own cost.
                double needed = samplesNeeded();
                sample(
                        Math.min((double) seen.count(), Math.max(needed / 2, seen.count() / 50.0)),
                        interval.counted().count() + needed);
            }
            return answer(scale, true);
        } catch (TimeUp stopped) {
            return interval.counted().count() == 0 ? Answer.unknown(scale * seen.mean(), 0, 0) : answer(scale, false);
        }
    }

    private void requireFeasible() {
        double samples = interval.counted().count() + samplesNeeded();
        String need = Double.isFinite(samples)
                ? "needs about " + Memory.count(samples)
                : "saw too little difference beside its rounding in " + seen.count();
        job.requireFeasible(samples * source.cost(), name + " " + need + " samples");
    }

    private Answer answer(double scale, boolean converged) {
        double mean = interval.counted().mean();
        return new Answer(
                scale * mean,
                scale * (interval.lowerEnd() - source.rounding()),
                scale * (interval.upperEnd() + source.rounding()),
                Guarantee.PROVEN,
                converged,
                interval.counted().count(),
                1);
    }

    /** Takes about this many more samples. Batch i has the same seed whichever thread takes it. */
    private void sample(double more, double expected) {
        Work sampleWork = source.work().plus(BETS);
        for (double goal = seen.count() + more; seen.count() < goal; ) {
            Batch[] batches =
                    new Batch[(int) Math.min(LARGEST_ROUND, Math.ceil((goal - seen.count()) / source.batch()))];
            boolean counting = attempt != null;
            // Pilots choose the method, so they must not share random numbers with a batch that counts.
            String purpose = counting ? name + ", counted" : name;
            long first = attempt == null ? batchesStarted : attempt.stream(batchesStarted);
            batchesStarted += batches.length;
            long done = counting ? interval.counted().count() : seen.count();
            long total = (long) (counting ? Math.max(expected, done + goal - seen.count()) : goal);
            try {
                workers.run(batches.length, job.options().threads(), (worker, i) -> {
                    double[] values = worker.getValue();
                    worker.getKey().fill(values, job.random(purpose, first + i));
                    batches[i] = interval.bet(values);
                    Counter.add(sampleWork, values.length);
                    job.options().progress().report("sampling", done + (long) i * values.length, total);
                });
            } finally {
                // A batch that overtook an unfinished one is left out, so that none counts for having been quick.
                for (int i = 0; i < batches.length && batches[i] != null; i++) {
                    add(batches[i]);
                }
            }
        }
    }

    private void add(Batch batch) {
        seen = seen.plus(batch.moments());
        if (attempt != null) {
            interval.count(batch);
        }
    }
}

package org.tvdist.reduction.schedule;

import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.TimeUp;

/**
 * Walks through a {@linkplain SmallRuns small run}. Pilot walkers, which do not count, grow the rows until the weights are
 * not skewed. Fresh walkers follow until their t interval is narrow enough.
 */
public final class AdaptiveSchedule {
    /** A round has a multiple of this many batches, so that two threads end it together. A pilot is one such round. */
    private static final int ROUND_MULTIPLE = 2;

    /** Fewer walkers would say little of their own variance. */
    private static final int FEWEST_WALKERS = 64;

    /** A round goes this share of the way to the predicted walkers, or further if it must repeat the pass. */
    private static final double ROUND_SHARE = 0.7;

    private static final double REPEATING_ROUND_SHARE = 1.1;

    /** The variance of log weights that a run aims for. Well above it, weights grow skewed, and a t interval misses too often. */
    private static final double TARGET_VARIANCE = 0.15 * 0.15;

    /** A pilot passes up to this, since a run is expensive. */
    private static final double PILOT_LIMIT = 1.5 * TARGET_VARIANCE;

    /** The walkers that count are never accepted above this. */
    private static final double SAMPLE_LIMIT = 4 * TARGET_VARIANCE;

    /** Rows grow by a factor within this range, since a few skewed weights measure their variance only roughly. */
    private static final double LEAST_GROWTH = 2;

    private static final double MOST_GROWTH = 8;

    /** A sampler that can miss mass is given up past this many times its first rows: its weights may never settle. */
    private static final double MOST_UNGUARANTEED_GROWTH = 64;

    private final SmallRuns runs;
    private final Guarantee guarantee;
    private final Job job;
    private final double target;

    /** The best answer so far, for a job that is stopped. */
    private Answer supported = Answer.unknown(Double.NaN, 0, 0);

    /** Null until the first walker. Pilot walkers belong to it too, since a stopped job reports their lower bound. */
    private @Nullable Attempt attempt;

    private int samples;

    public AdaptiveSchedule(SmallRuns runs, Sparsifier sparsifier, Job job) {
        this.runs = runs;
        this.job = job;
        guarantee = sparsifier.seesAllMass() ? Guarantee.EMPIRICAL : Guarantee.NONE;
        target = halfWidth(job);
    }

    /** Returns the relative half-width to aim for. A hundredth of ε is left for rounding. */
    private static double halfWidth(Job job) {
        return 0.99 * job.epsilon() / (1 + job.epsilon());
    }

    private double eta() {
        return (attempt == null ? job.nextAttempt() : attempt).eta();
    }

    private static double walkers(double variance, double halfWidth, double eta) {
        return Math.max(FEWEST_WALKERS, WeightSample.walkersFor(halfWidth, variance, eta));
    }

    /** Returns the predicted operations. */
    public static double cost(Forecast forecast, Job job) {
        double walkers =
                walkers(TARGET_VARIANCE / 2, halfWidth(job), job.nextAttempt().eta());
        return SmallRuns.cost(forecast, ROUND_MULTIPLE * Walkers.BATCH + walkers, job);
    }

    /** Returns the answer. Every round that gives none doubles the rows at least, so the limits on work and heap end the loop. */
    public Answer estimate() {
        try {
            for (double grown = 1; guarantee != Guarantee.NONE || grown <= MOST_UNGUARANTEED_GROWTH; ) {
                Round round = round();
                if (round.answer != null) {
                    return round.answer;
                }
                double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, round.variance / TARGET_VARIANCE));
                runs.grow(growth);
                grown *= growth;
            }
            return supported;
        } catch (TimeUp stopped) {
            return supported;
        }
    }

    /** What one run gave: a result, or else a variance of the log weights that was too high. */
    private record Round(@Nullable Answer answer, double variance) {}

    private Round round() {
        Run run = runs.next(guarantee);
        if (!run.tally().sampled()) {
            return new Round(PrecisionLevels.complete(run, job.epsilon()), 0);
        }
        Walks walks = runs.walks(run, false);
        WeightSample pilot = new WeightSample(walks);
        LongFunction<SplittableRandom> random = nextStreams();
        try {
            walks.send("pilot walks", random, 0, ROUND_MULTIPLE, pilot::add);
        } finally {
            remember(run, pilot);
        }
        return pilot.logWeightVariance() <= PILOT_LIMIT
                ? count(run, walks, walkers(pilot.relativeVariance(), target, eta()))
                : new Round(null, pilot.logWeightVariance());
    }

    /** Returns the generators of the next sample's batches. */
    private LongFunction<SplittableRandom> nextStreams() {
        Attempt current = attempt == null ? job.beginAttempt() : attempt;
        attempt = current;
        String purpose = "walk " + ++samples;
        return batch -> job.random(purpose, current.stream(batch));
    }

    /** Returns the result of the walkers that count. If they prove skewed, they are given up with their share of η. */
    private Round count(Run run, Walks walks, double predicted) {
        LongFunction<SplittableRandom> random = nextStreams();
        WeightSample sample = new WeightSample(walks);
        double share = walks.repeatsPass() ? REPEATING_ROUND_SHARE : ROUND_SHARE;
        try {
            for (double total = predicted;
                    !isSkewed(sample) && !isNarrow(sample);
                    total = walkers(sample.relativeVariance(), target, eta())) {
                job.requireFeasible(
                        runs.walkerCost() * total,
                        "the adaptive schedule needs about " + Memory.count(total) + " walkers");
                double batches = Math.max(1, share * (total - sample.count()) / Walkers.BATCH);
                walks.send(
                        "walks",
                        random,
                        sample.count() / Walkers.BATCH,
                        ROUND_MULTIPLE * (long) Math.ceil(batches / ROUND_MULTIPLE),
                        batch -> {
                            // Stopping at a batch, and not a round, keeps the result the same in any heap.
                            if (!isSkewed(sample) && !isNarrow(sample)) {
                                sample.add(batch);
                            }
                        });
            }
        } catch (TimeUp stopped) {
            if (sample.count() < FEWEST_WALKERS || isSkewed(sample)) {
                remember(run, sample);
                throw stopped;
            }
        }
        if (isSkewed(sample)) {
            remember(run, sample);
            attempt = null;
            return new Round(null, sample.logWeightVariance());
        }
        double half =
                guarantee == Guarantee.NONE ? Double.NaN : sample.halfWidth(eta()) * sample.mean() + sample.rounding();
        Answer answer = new Answer(
                run.toDistance(sample.mean()),
                run.toDistance(sample.mean() - half),
                run.toDistance(sample.mean() + half),
                guarantee,
                isNarrow(sample),
                run.tally().rows(),
                1,
                sample.count());
        return new Round(PrecisionLevels.inRange(run, answer), 0);
    }

    private static boolean isSkewed(WeightSample sample) {
        return sample.count() >= FEWEST_WALKERS && !(sample.logWeightVariance() <= SAMPLE_LIMIT);
    }

    private boolean isNarrow(WeightSample sample) {
        return sample.count() >= FEWEST_WALKERS && sample.isWithin(target, eta());
    }

    /** Keeps the best lower bound so far. The j-th sample's has a share 1/(j(j + 1)) of its attempt's η. */
    private void remember(Run run, WeightSample sample) {
        if (sample.count() == 0) {
            return;
        }
        double lower = sample.lowerBound(eta() / (samples * (samples + 1.0)));
        Answer found = new Answer(
                run.toDistance(sample.mean()),
                run.toDistance(lower),
                1,
                guarantee != Guarantee.NONE && lower > 0 ? Guarantee.PROVEN : Guarantee.NONE,
                false,
                run.tally().rows(),
                1,
                sample.count());
        supported = found.lower() >= supported.lower() ? found : supported;
    }
}

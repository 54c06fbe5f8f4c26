package org.tvdist.reduction.schedule;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.reduction.plan.BasisFinder;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.run.SingleRun;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Sparsifier;

/**
 * Walks through calibrated coresets. Pilot walkers, which do not count, grow the rows until the weights are not skewed. Fresh
 * walkers follow until their t interval is narrow enough.
 */
public final class AdaptiveSchedule {
    private static final int PILOT_BATCHES = 1;

    /** A round has a multiple of this many batches, so that two threads end it together. */
    private static final int ROUND_MULTIPLE = 2;

    /** A domain that this many rows can hold is summed exactly. */
    private static final int COMPLETE_ROWS = 256;

    /** Fewer walkers would say little of their own variance. */
    private static final int FEWEST_WALKERS = 64;

    /** The relative variance that an ordinary pair's weights have. */
    private static final double USUAL_VARIANCE = 0.015;

    /** A sampler that can miss mass is given up past this many times its first rows: its weights may never settle. */
    private static final double MOST_UNGUARANTEED_GROWTH = 64;

    private final Plan plan;
    private final Sparsifier sparsifier;
    private final Job job;
    private final double target;
    private final RowGrowth growth;

    /** The best answer so far, for a job that is stopped. */
    private Answer supported = Answer.unknown(Double.NaN, 0, 0);

    /** Null until the first walker. Pilot walkers belong to it too, since a stopped job reports their lower bound. */
    private @Nullable Attempt attempt;

    private int samples;
    private boolean mayGrowForSpeed;

    public AdaptiveSchedule(Plan plan, Sparsifier sparsifier, Job job) {
        this(plan, sparsifier, Memory.available(), job);
    }

    AdaptiveSchedule(Plan plan, Sparsifier sparsifier, double roomBytes, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        target = halfWidth(job);
        growth = RowGrowth.of(sparsifier, roomBytes);
        mayGrowForSpeed = sparsifier.allowsOrderedDraws();
    }

    /** Returns the relative half-width to aim for. A hundredth of ε is left for rounding. */
    private static double halfWidth(Job job) {
        return 0.99 * job.epsilon() / (1 + job.epsilon());
    }

    private double eta() {
        return (attempt == null ? job.nextAttempt() : attempt).eta();
    }

    private double walkers(double variance) {
        return walkers(variance, target, eta());
    }

    private static double walkers(double variance, double halfWidth, double eta) {
        return Math.max(FEWEST_WALKERS, WeightSample.walkersFor(halfWidth, variance, eta));
    }

    /** Returns whether the planning coresets may serve, so that the plan should keep them. */
    public static boolean reusesPlanningCoresets(PlanShape shape, Sparsifier sparsifier) {
        return sparsifier.allowsOrderedDraws()
                && CalibratedDesign.first(shape, 0).rowMultiple() == 1;
    }

    private static CalibratedDesign first(PlanShape shape, int resamplings, Sparsifier sparsifier) {
        return sparsifier.allowsOrderedDraws()
                ? CalibratedDesign.first(shape, resamplings)
                : CalibratedDesign.firstUnordered(shape);
    }

    /** Returns the predicted operations that follow the plan. */
    public static double cost(PlanShape shape, Sparsifier sparsifier, Job job) {
        CalibratedDesign design = first(shape, 0, sparsifier);
        return (reusesPlanningCoresets(shape, sparsifier) ? 0 : design.runCost())
                + design.walkerCost()
                        * (PILOT_BATCHES * Walkers.BATCH
                                + walkers(
                                        USUAL_VARIANCE,
                                        halfWidth(job),
                                        job.nextAttempt().eta()));
    }

    /**
     * Returns the answer. Every round that gives none grows the rows by a quarter or more, and rows past the heap or an
     * hour's work are refused, so the loop ends.
     */
    public Answer estimate() {
        CalibratedDesign design = first(PlanShape.of(plan), plan.resamplings(), sparsifier);
        Optional<SingleRun.Result> complete = new SingleRun(
                        plan, sparsifier, (int) Math.max(COMPLETE_ROWS, design.rows()), false, job)
                .runIfComplete(job.random("complete", 0));
        if (complete.isPresent()) {
            return plan.exact(complete.get().sum(), complete.get().rows(), job.epsilon());
        }
        double most = sparsifier.seesAllMass() ? Integer.MAX_VALUE : MOST_UNGUARANTEED_GROWTH * design.rowMultiple();
        try {
            while (design.rowMultiple() <= most) {
                Round round = round(design);
                if (round.answer != null) {
                    return round.answer;
                }
                design = design.times(round.growth);
            }
            return supported;
        } catch (Job.TimeUp stopped) {
            return supported;
        }
    }

    /** What one run gave: a result, or else the factor by which its rows must grow. */
    private record Round(@Nullable Answer answer, double growth) {}

    private Round round(CalibratedDesign design) {
        Walks walks;
        try {
            walks = new Walks(plan, coresets(design), design.joins(), false, job);
        } catch (BasisFinder.LostDirection lost) {
            return new Round(null, 4);
        }
        WeightSample pilot = new WeightSample(walks);
        LongFunction<SplittableRandom> random = nextStreams();
        try {
            walks.send("pilot walks", random, 0, PILOT_BATCHES, pilot::add);
        } finally {
            remember(pilot);
        }
        double variance = pilot.logWeightVariance();
        if (!growth.passes(design, variance)) {
            return new Round(null, growth.againstSkew(design, variance));
        }
        double factor = mayGrowForSpeed ? growth.cheapest(design, variance, this::walkers) : 1;
        mayGrowForSpeed = false;
        return factor > 1 ? new Round(null, factor) : count(walks, design, walkers(pilot.relativeVariance()));
    }

    /** Returns the generators of the next sample's batches. */
    private LongFunction<SplittableRandom> nextStreams() {
        Attempt current = attempt == null ? job.beginAttempt() : attempt;
        attempt = current;
        String purpose = "walk " + ++samples;
        return batch -> job.random(purpose, current.stream(batch));
    }

    private Coresets coresets(CalibratedDesign design) {
        if (design.rowMultiple() == 1
                && sparsifier.allowsOrderedDraws()
                && !plan.coresets().isEmpty()) {
            return Coresets.ofPlan(plan, job);
        }
        plan.dropCoresets();
        String what = "the adaptive schedule needs a run of " + Memory.count(design.rows()) + " rows";
        Memory.require(
                design.bytes(),
                what,
                sparsifier.allowsOrderedDraws()
                        ? Memory.LARGER_HEAP
                        : "use Options.withSparsifier(\"lewis\"), or a larger heap");
        require(design.runCost() + design.walkerCost() * walkers(0), what);
        long seed = job.random("pinned run", job.nextAttempt().stream((long) design.rows()))
                .nextLong();
        return design.run(plan, sparsifier, seed, 0, job);
    }

    /** Gives way to another method, or refuses, if this much more work is too much. */
    private void require(double operations, String what) {
        job.reconsider(operations);
        job.requireFeasible(operations, what);
    }

    /** Returns the result of the walkers that count. If they prove skewed, they are given up with their share of η. */
    private Round count(Walks walks, CalibratedDesign design, double predicted) {
        require(design.walkerCost() * predicted, needs(predicted));

        LongFunction<SplittableRandom> random = nextStreams();
        WeightSample sample = new WeightSample(walks);
        try {
            // A round that may repeat the run should be the last. Any other goes only part of the way.
            boolean small = design.fitsSmallHeap();
            double share = small ? 0.7 : 1.1;
            double more = Math.max(walkers(0), small ? Math.min(1024, share * predicted) : share * predicted);
            while (true) {
                walks.send(
                        "walks",
                        random,
                        sample.count() / Walkers.BATCH,
                        ROUND_MULTIPLE * (long) Math.ceil(more / Walkers.BATCH / ROUND_MULTIPLE),
                        sample::add);
                if (!RowGrowth.isSound(sample) || sample.halfWidth(eta()) <= target) {
                    break;
                }
                double total = WeightSample.walkersFor(target, sample.relativeVariance(), eta());
                job.reconsider(design.walkerCost() * (total - sample.count()));
                job.requireFeasible(design.walkerCost() * total, needs(total));
                more = Math.max(Walkers.BATCH, share * (total - sample.count()));
            }
        } catch (Job.TimeUp stopped) {
            if (sample.count() < FEWEST_WALKERS || !RowGrowth.isSound(sample)) {
                remember(sample);
                throw stopped;
            }
        }
        if (RowGrowth.isSound(sample)) {
            return new Round(answer(sample, sample.halfWidth(eta())), 0);
        }
        remember(sample);
        attempt = null;
        return new Round(null, growth.againstSkew(design, sample.logWeightVariance()));
    }

    private static String needs(double walkers) {
        return "the adaptive schedule needs about " + Memory.count(walkers) + " walkers";
    }

    private Answer answer(WeightSample sample, double halfWidth) {
        double half = halfWidth * sample.mean() + sample.rounding();
        boolean trusted = sparsifier.seesAllMass();
        return new Answer(
                plan.toDistance(sample.mean()),
                trusted ? plan.toDistance(sample.mean() - half) : Double.NaN,
                trusted ? plan.toDistance(sample.mean() + half) : Double.NaN,
                trusted ? Guarantee.EMPIRICAL : Guarantee.NONE,
                halfWidth <= target,
                sample.rows(),
                1,
                sample.count());
    }

    /** Keeps the best lower bound so far. The j-th sample's has a share 1/(j(j + 1)) of its attempt's η. */
    private void remember(WeightSample sample) {
        if (sample.count() == 0) {
            return;
        }
        double lower = sample.lowerBound(eta() / (samples * (samples + 1.0)));
        Answer found = new Answer(
                plan.toDistance(sample.mean()),
                plan.toDistance(lower),
                1,
                sparsifier.seesAllMass() && lower > 0 ? Guarantee.PROVEN : Guarantee.NONE,
                false,
                sample.rows(),
                1,
                sample.count());
        supported = found.lower() >= supported.lower() ? found : supported;
    }
}

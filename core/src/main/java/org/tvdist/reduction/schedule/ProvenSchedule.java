package org.tvdist.reduction.schedule;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.work.TimeUp;

/**
 * Capped walks through one certified run, stopped by betting (docs/theory.md).
 *
 * <p>It stands in for the paper's Lemmas 3.2 and 4.1. There every step must be accurate, since their errors add up in the
 * result. Here they only widen the range of the walkers' weights.
 */
public final class ProvenSchedule {
    /** A run that is given up is followed by one that is at least this many times as large. */
    private static final double LEAST_GROWTH = 1.25;

    /** A proof that is predicted to take this many times the time limit will not finish, whatever the machine. */
    private static final double HOPELESS = 8;

    private static final double LOOSEST_EPSILON = 0.5;

    /** The factor between the rows of two sizing passes. One is enough for a proof whose rows are within it. */
    private static final double SIZING_STRIDE = 4;

    private static final String QUICKER = "Schedule.ADAPTIVE is quicker, without a theorem";

    private final Reducer<?> reducer;
    private final CommonTree common;
    private final Job job;
    private Sizes least;

    /** Null until the sizing passes have been made. A job that gives way and returns does not repeat them. */
    private @Nullable Forecast forecast;

    /** An attempt that has made runs, but sent no walker yet. Its runs share only the part of η that is for the cap. */
    private @Nullable Attempt pending;

    private int runs;

    public ProvenSchedule(Reducer<?> reducer, CommonTree common, Job job) {
        this.reducer = reducer;
        this.common = common;
        this.job = job;
        least = Sizes.least(job.options().allPairs());
    }

    /** Returns the predicted operations of a proof, with its sizing pass. */
    public static double cost(Forecast forecast, Precision<?> precision, Job job) {
        Sizes least = Sizes.least(job.options().allPairs());
        double eta = job.nextAttempt().eta();
        ProofSizes.Task task = new ProofSizes.Task(
                forecast, precision, least, job.epsilon(), eta, CappedMean.loss(job.epsilon(), eta, 0));
        return forecast.operations(least, precision) + ProofSizes.of(task).cost();
    }

    /** Returns the sizes that suit an ε. The cap's loss is always that of the job's own. */
    private ProofSizes sizes(double epsilon) {
        double eta = (pending == null ? job.nextAttempt() : pending).eta();
        double loss = CappedMean.loss(job.epsilon(), eta, runs);
        return ProofSizes.of(
                new ProofSizes.Task(Objects.requireNonNull(forecast), reducer.precision(), least, epsilon, eta, loss));
    }

    /** Returns the next run's sizes, if the job can afford them. One that is sure to be stopped keeps fewer rows, to leave its walkers time. */
    private ProofSizes affordableSizes() {
        ProofSizes proof = sizes(job.epsilon());
        String what = "the proven schedule needs a run of " + Memory.count(proof.rows()) + " rows";
        Memory.require(proof.bytes(), what, Memory.LARGER_HEAP + "; " + QUICKER);
        job.reconsider(proof.cost());
        String advice = proof.fillsMemory() ? QUICKER + ", and a larger heap may help" : QUICKER;
        job.requireFeasible(proof.cost(), what + " and " + Memory.count(proof.walkers()) + " walkers", advice);
        job.announceProof(proof.costInThisHeap(), advice);
        if (proof.cost() > HOPELESS * job.operationsInTimeLimit()) {
            for (double epsilon = 2 * job.epsilon();
                    epsilon < LOOSEST_EPSILON && proof.cost() > job.operationsInTimeLimit();
                    epsilon *= 2) {
                proof = sizes(epsilon);
            }
        }
        return proof;
    }

    /** Returns the answer. Each run that is given up raises the sizes, so the limits on work and heap end the loop. */
    public Answer estimate() {
        if (forecast == null) {
            Run first = sizingPass(least);
            if (!first.tally().sampled()) {
                return PrecisionLevels.complete(first, job.epsilon());
            }
            forecast = Forecast.of(common, first);
            ProofSizes proof = sizes(job.epsilon());
            double growth = proof.isComplete() ? 1 : proof.rows() / forecast.rows();
            if (growth >= SIZING_STRIDE) {
                // A second size shows how fast the variance falls. A smaller one costs less, and a larger one says
                // more.
                double factor = growth >= SIZING_STRIDE * SIZING_STRIDE ? SIZING_STRIDE : 1 / SIZING_STRIDE;
                Sizes second = least.times(factor * forecast.rows() / least.rows(), factor);
                // At high rank, the first pass already had the fewest rows.
                if (forecast.learnsFrom(second)) {
                    forecast = forecast.with(Forecast.of(common, sizingPass(second)));
                }
            }
        }
        while (true) {
            Optional<Answer> answer = prove(affordableSizes());
            if (answer.isPresent()) {
                return answer.get();
            }
        }
    }

    /** Returns a small run, which picks the precision and the sizes. Nothing from it enters an interval. */
    private Run sizingPass(Sizes sizes) {
        Run run = reducer.sum(
                "sizing in " + reducer.precision().bits() + " bits",
                sizes,
                job.random("sizing", (long) sizes.rows()).nextLong());
        // Its estimate may be far too low, so it cannot show that the distance is below the highest level's rounding.
        if (!PrecisionLevels.isHighest(reducer.precision())) {
            PrecisionLevels.require(run, Guarantee.NONE, job.epsilon() / 2);
        }
        return run;
    }

    /** Returns nothing if the run certifies too little, and then raises the sizes. */
    private Optional<Answer> prove(ProofSizes proof) {
        Attempt attempt = pending == null ? job.beginAttempt() : pending;
        pending = attempt;
        Run run = reducer.forWalkers(
                proof.sizes(),
                job.random("run", attempt.stream(runs++)).nextLong(),
                Memory.available() - proof.bytes());
        if (!run.tally().sampled()) {
            return Optional.of(PrecisionLevels.complete(run, job.epsilon()));
        }
        double cap = proof.cap().bound(run, proof.joins());
        if (!proof.suits(cap)) {
            forecast = Forecast.of(common, run);
            least = least.times(LEAST_GROWTH * proof.sizes().rows() / least.rows(), LEAST_GROWTH);
            return Optional.empty();
        }
        // The allowance for rounding holds in a basis that was found from rows of every direction.
        if (!run.tally().spans()) {
            throw new RefusalException(
                    "the certified run lost every row of one direction, which is all but impossible if the sparsifier '"
                            + reducer.sparsifier().name() + "' keeps its contract");
        }
        PrecisionLevels.require(run, Guarantee.PROVEN, job.epsilon());
        pending = null;
        runs = 0;
        Walks walks = new Walks(run, PassShape.of(common, run.tally().ranks()), proof.joins(), false, job);
        CappedMean mean =
                new CappedMean(run.sum(), cap, job.epsilon(), attempt.eta(), at -> walks.rounding(at, cap * run.sum()));
        walk(walks, mean, attempt, proof.walkerCost());
        return Optional.of(PrecisionLevels.inRange(
                run,
                new Answer(
                        run.toDistance(mean.mean()),
                        run.toDistance(mean.lowerEnd()),
                        run.toDistance(mean.upperEnd()),
                        Guarantee.PROVEN,
                        mean.isNarrow(),
                        run.tally().rows(),
                        1,
                        mean.count())));
    }

    /** Adds weights up to the first batch that makes the interval narrow, however many more were under way. */
    private void walk(Walks walks, CappedMean mean, Attempt attempt, double walkerCost) {
        try {
            while (!mean.isNarrow()) {
                double needed = mean.walkersNeeded();
                job.reconsider(needed * walkerCost);
                job.requireFeasible(
                        (mean.count() + needed) * walkerCost,
                        "the proven schedule needs about " + Memory.count(mean.count() + needed) + " walkers",
                        QUICKER);
                // A round that repeats the pass should be the last. Any other goes part of the way, since the rest is a
                // guess.
                double more = walks.repeatsPass()
                        ? 1.15 * needed + 2 * Walkers.BATCH
                        : Math.min(needed, 256.0 + mean.count());
                // The count of operations must not depend on the threads, so neither may the size of a round.
                long batches = 2 * (long) Math.max(1, Math.min(1e9, more / Walkers.BATCH / 2 + 0.5));
                walks.send(
                        "walks",
                        batch -> job.random("walk", attempt.stream(batch)),
                        mean.count() / Walkers.BATCH,
                        batches,
                        batch -> {
                            if (!mean.isNarrow()) {
                                mean.add(batch.weights());
                            }
                        });
            }
        } catch (TimeUp stopped) {
            if (mean.count() == 0) {
                throw stopped;
            }
        }
    }
}

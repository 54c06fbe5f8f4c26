package org.tvdist.reduction.schedule;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.run.TailBound;
import org.tvdist.reduction.schedule.ProofDesign.Siblings;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.CertifiedSparsifier;

/**
 * Capped walks through one certified run, stopped by betting (docs/theory.md).
 *
 * <p>It stands in for the paper's Lemmas 3.2 and 4.1. There every step must be accurate, since their errors add up in the
 * result. Here they only widen the range of the walkers' weights.
 */
public final class ProvenSchedule {
    /** A run whose cap asks for this many times the walkers that were planned is given up for a larger one. */
    private static final double MOST_OVERRUN = 8;

    /** A run that needs less memory may grow as it likes, unless the heap is small. */
    private static final double SMALL_RUN_BYTES = 128 << 20;

    private final Plan plan;
    private final CertifiedSparsifier sparsifier;
    private final Job job;
    private final PlanShape shape;

    /** Null if sibling draws are not to be tried. */
    private @Nullable Siblings siblings;

    /** May make a small sizing run, which only sizes the proof: its guarantee does not rest on that. */
    public ProvenSchedule(Plan plan, CertifiedSparsifier sparsifier, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        shape = PlanShape.of(plan);
        int sizingRows = ProofDesign.fewestSiblingRows(plan.rank());
        if (sparsifier.allowsSiblingDraws()
                && shape.isChain()
                && design(shape, null, job).rows() > 4 * sizingRows) {
            CertifiedRun sizingRun =
                    new CertifiedRun(plan, sparsifier, CertifiedRun.Budget.bySiblings(sizingRows, tail -> 1));
            Coresets.sum(plan, sizingRun, job.random("certificate", 0).nextLong(), job);
            siblings = sizingRun.sampled() ? Siblings.of(sizingRun, sizingRows) : null;
        }
    }

    /** Returns whether the sparsifier promises enough for one run, or lets the engine draw. */
    public static boolean accepts(CertifiedSparsifier sparsifier) {
        return sparsifier.boundsLowerTail() || sparsifier.allowsSiblingDraws();
    }

    /**
     * Predicts the operations before there is a plan. Where siblings cancel, all steps' variance, times the rows, comes
     * to about rank².
     */
    public static double cost(PlanShape shape, boolean siblingsCancel, Job job) {
        double rank = shape.rank();
        return cheapest(
                        shape,
                        siblingsCancel ? new Siblings(new TailBound(rank * rank / shape.steps(), 2 * rank), 1.3) : null,
                        job)
                .cost();
    }

    private static ProofDesign design(PlanShape shape, @Nullable Siblings siblings, Job job) {
        return ProofDesign.of(new ProofDesign.Task(
                shape,
                siblings,
                job.options().allPairs(),
                job.epsilon(),
                job.nextAttempt().eta()));
    }

    private static ProofDesign cheapest(PlanShape shape, @Nullable Siblings siblings, Job job) {
        ProofDesign unrelated = design(shape, null, job);
        ProofDesign bySiblings = siblings == null ? unrelated : design(shape, siblings, job);
        if (bySiblings.fits() != unrelated.fits()) {
            return bySiblings.fits() ? bySiblings : unrelated;
        }
        return bySiblings.cost() < unrelated.cost() ? bySiblings : unrelated;
    }

    /**
     * Returns the answer. Each run that is given up at least doubles the variance that is planned for, so the limits on
     * work and heap end the loop.
     */
    public Answer estimate() {
        while (true) {
            ProofDesign design = cheapest(shape, siblings, job);
            String what = "the proven schedule needs a run of " + Memory.count(design.rows()) + " rows";
            Memory.require(design.bytes(), what, "use Schedule.ADAPTIVE, or a larger heap");
            job.reconsider(design.cost());
            job.requireFeasible(design.cost(), what + " and " + Memory.count(design.walkers()) + " walkers");
            Attempt attempt = job.beginAttempt();
            CertifiedRun run = new CertifiedRun(plan, sparsifier, design.budget());
            long seed = job.random("run", attempt.stream(0)).nextLong();
            plan.dropCoresets();
            double spare = Memory.available() - design.bytes();
            int siblingRows = design.budget().siblingRows();
            Coresets coresets = Coresets.within(mostBytes(design), plan, run, seed, spare, job)
                    .orElse(null);
            if (coresets == null) {
                expectMoreVariance(run, siblingRows);
                continue;
            }
            double estimate = coresets.rootSum();
            if (!run.sampled()) {
                return plan.exact(estimate, coresets.rows(), job.epsilon());
            }
            double cap = design.cap().bound(run, coresets, design.joins());
            double walkers = CappedMean.walkers(cap, 0, job.epsilon(), attempt.eta());
            if (siblingRows > 0 && !(walkers <= MOST_OVERRUN * design.walkers())) {
                expectMoreVariance(run, siblingRows);
            } else if (estimate > 0) {
                Walks walks = new Walks(plan, coresets, design.joins(), false, job);
                CappedMean mean = new CappedMean(
                        estimate, cap, job.epsilon(), attempt.eta(), at -> walks.rounding(at, cap * estimate));
                return walk(walks, mean, attempt, design.walkerCost());
            } else {
                throw new RefusalException(
                        "the certified run lost every row at which the models differ, which is all but "
                                + "impossible if the sparsifier '" + sparsifier.name() + "' keeps its contract");
            }
        }
    }

    /**
     * Returns the memory at which a run is given up. Sibling draws are repeated as often as each step's certificate asks, so
     * their rows can far outgrow the design, and would fill the heap before the cap showed the run to be too small.
     */
    private static double mostBytes(ProofDesign design) {
        if (design.budget().siblingRows() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double harmless = Math.min(SMALL_RUN_BYTES, Memory.available() / 2);
        return Math.min(Memory.available(), Math.max(harmless, 2 * design.bytes()));
    }

    /** Raises the variance expected of sibling draws to what an abandoned run showed, and at least doubles it. */
    private void expectMoreVariance(CertifiedRun run, int siblingRows) {
        Siblings expected = Objects.requireNonNull(siblings);
        double growth = Siblings.of(run, siblingRows).tail().variance()
                / expected.tail().variance();
        siblings = new Siblings(expected.tail().over(1 / Math.max(2, growth)), expected.surplus());
    }

    /** Returns the answer at the first batch that makes the interval narrow, however many more were under way. */
    private Answer walk(Walks walks, CappedMean mean, Attempt attempt, double walkerCost) {
        try {
            while (!mean.isNarrow()) {
                double needed = mean.walkersNeeded();
                job.reconsider(needed * walkerCost);
                job.requireFeasible(
                        (mean.count() + needed) * walkerCost,
                        "the proven schedule needs about " + Memory.count(mean.count() + needed) + " walkers");
                // A round that repeats the run should be the last. Any other goes part of the way, since the rest is a
                // guess.
                double more = walks.repeatsRun() ? 1.15 * needed : Math.min(needed, 256.0 + mean.count());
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
        } catch (Job.TimeUp stopped) {
            if (mean.count() == 0) {
                throw stopped;
            }
        }
        return new Answer(
                plan.toDistance(mean.mean()),
                plan.toDistance(mean.lowerEnd()),
                plan.toDistance(mean.upperEnd()),
                Guarantee.PROVEN,
                mean.isNarrow(),
                walks.rows(),
                1,
                mean.count());
    }
}

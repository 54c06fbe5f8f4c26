package org.tvdist.reduction.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tvdist.job.Memory;
import org.tvdist.reduction.coreset.Pairing;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.plan.StepCost;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Checkpointing;
import org.tvdist.reduction.run.TailBound;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.WeightCap;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * The sizes of a proof, with the time and memory that they predict. More rows give a lower cap, and so fewer and more expensive
 * walkers. The guarantee holds for any sizes; a poor choice costs only time.
 */
final class ProofDesign {
    /** A certificate's sensitivities add up to about this many times the rank. */
    private static final double SENSITIVITY = 1.2;

    /** The Lewis iterations that a certificate takes. Sibling draws take one, and two more Gram matrices. */
    private static final double CERTIFYING_ITERATIONS = 2;

    /** The weights' variance is about this share of the certified one. */
    private static final double REAL_VARIANCE = 0.1;

    /**
     * A step may draw where none was predicted to. This small count keeps the search from sizes at which such a draw would
     * have no finite cap.
     */
    private static final double UNEXPECTED_DRAW = 1e-9;

    /** The run has one thread and the walkers have all. The rows may not depend on the threads, so they suit this many. */
    private static final double USUAL_THREADS = 2;

    /** Fewer rows need far more walkers. Past this many times the work, a larger heap is the better remedy. */
    private static final double MOST_PAID_TO_FIT = 4;

    /** The search scales one size at a time by these factors, for as long as that pays. */
    private static final double[] STRIDES = {2, 1.4, 1.15};

    /**
     * What the design is for.
     *
     * @param siblings null unless each row is to keep one child
     * @param allPairs whether the run must form all pairs at a join
     */
    record Task(PlanShape shape, @Nullable Siblings siblings, boolean allPairs, double epsilon, double eta) {}

    /**
     * What sibling draws are expected to give.
     *
     * @param tail a step's mean tail bound, times the rows that it aims for
     * @param surplus the rows that it keeps, over those
     */
    record Siblings(TailBound tail, double surplus) {
        /** Returns what was measured on a run that aimed for this many rows. */
        static Siblings of(CertifiedRun run, double rows) {
            double largestTerm = rows
                    * run.tail().mapToDouble(TailBound::largestTerm).average().orElse(1);
            double variance =
                    rows * run.tail().mapToDouble(TailBound::variance).average().orElse(0);
            return new Siblings(new TailBound(Math.max(variance, 1e-9 * largestTerm), largestTerm), run.rows() / rows);
        }
    }

    /** The variances of a step's rows, of the run's pairs at a join and of a walker's, and the cap's power. */
    private record Sizes(double rowVariance, double pairVariance, double walkerVariance, double power) {
        /** So little variance that a small domain is kept whole. */
        static final Sizes COMPLETE = new Sizes(1e-9, 1e-9, 1e-9, 8);

        /**
         * Returns the designs with one size scaled. The best power goes as one over the root of the variance, so it may
         * move with it.
         */
        List<Sizes> neighbours(double factor) {
            List<Sizes> near = new ArrayList<>();
            for (double moved : new double[] {power, Math.max(1, power / Math.sqrt(factor))}) {
                near.add(new Sizes(factor * rowVariance, pairVariance, walkerVariance, moved));
                near.add(new Sizes(rowVariance, factor * pairVariance, walkerVariance, moved));
                near.add(new Sizes(rowVariance, pairVariance, factor * walkerVariance, moved));
            }
            near.add(new Sizes(rowVariance, pairVariance, walkerVariance, Math.max(1, factor * power)));
            near.add(new Sizes(rowVariance, pairVariance, walkerVariance, Math.max(1, Math.sqrt(factor) * power)));
            return near;
        }
    }

    private final Task task;
    private final Sizes sizes;
    private final int fewestSiblingRows;

    private final double walkers;
    private final double runCost;
    private final double walkerCost;
    private final double bytes;

    private ProofDesign(Task task, Sizes sizes) {
        this.task = task;
        this.sizes = sizes;
        PlanShape shape = task.shape;
        fewestSiblingRows = fewestSiblingRows(shape.rank());
        WeightCap cap = cap();
        TailBound rowTail =
                task.siblings == null ? new TailBound(sizes.rowVariance, 0) : task.siblings.tail.over(siblingRows());
        double thinned = shape.sum(size -> thins(size) ? 1 : 0);
        double paired = shape.sum(size -> drawsPairs(size) ? 1 : 0);
        double walked = shape.sum(size -> size.joins() && !walkersSumAll(size) ? 1 : 0);
        double bound = cap.bound((thinned + UNEXPECTED_DRAW) * cap.logFactor(rowTail)
                + (paired + UNEXPECTED_DRAW) * cap.logFactor(new TailBound(sizes.pairVariance, 0))
                + walked * cap.logFactorOfPairs(sizes.walkerVariance));
        double variance = thinned * rowTail.variance() + paired * sizes.pairVariance + walked * sizes.walkerVariance;
        walkers = CappedMean.walkers(bound, REAL_VARIANCE * variance, task.epsilon, task.eta);
        runCost = shape.sum(this::runCost);
        walkerCost = shape.sum(size -> joins().walkerCost(size, rows(size.left()), rows(size.right())))
                * (task.siblings == null ? 1 : cap.repeats(rowTail));
        bytes = shape.bytes()
                + Checkpointing.ONE_STAGE.leastBytes(shape, this::rows)
                + shape.most(this::workspaceBytes);
    }

    /** Returns about the cheapest design, or one that fits in memory and is not much more expensive. */
    static ProofDesign of(Task task) {
        ProofDesign free = search(task, ProofDesign::elapsed);
        if (free.fits()) {
            return free;
        }
        ProofDesign small = search(
                task,
                design -> design.elapsed() * Math.pow(Math.max(1, design.bytes / (0.9 * Memory.available())), 20));
        return small.fits() && small.cost() <= MOST_PAID_TO_FIT * free.cost() ? small : free;
    }

    boolean fits() {
        return bytes <= Memory.available();
    }

    private static ProofDesign search(Task task, ToDoubleFunction<ProofDesign> price) {
        double variance = Math.min(0.002, 0.15 / task.shape.draws());
        double rowVariance = task.siblings == null
                ? variance
                : Math.min(variance, task.siblings.tail.variance() / (100 * task.siblings.tail.largestTerm()));
        ProofDesign best = new ProofDesign(task, new Sizes(rowVariance, variance, variance, 8));
        for (double stride : STRIDES) {
            for (ProofDesign before = null; best != before; ) {
                before = best;
                best = best.cheapestNear(stride, price).cheapestNear(1 / stride, price);
            }
        }
        // The search cannot see that a small domain is best listed whole.
        ProofDesign complete =
                new ProofDesign(new Task(task.shape, null, task.allPairs, task.epsilon, task.eta), Sizes.COMPLETE);
        return complete.isComplete() && price.applyAsDouble(complete) < price.applyAsDouble(best) ? complete : best;
    }

    private ProofDesign cheapestNear(double factor, ToDoubleFunction<ProofDesign> price) {
        ProofDesign best = this;
        for (Sizes near : sizes.neighbours(factor)) {
            ProofDesign other = new ProofDesign(task, near);
            Counter.add(Operation.CALL, 4.0 + task.shape.counts().size());
            best = price.applyAsDouble(other) < 0.995 * price.applyAsDouble(best) ? other : best;
        }
        return best;
    }

    /**
     * Returns the fewest rows for sibling draws. With fewer, a direction would have too few to certify well, and the
     * variance would far exceed its prediction.
     */
    static int fewestSiblingRows(int rank) {
        return Math.max(256, 16 * rank);
    }

    private double siblingRows() {
        return task.siblings == null
                ? 0
                : Math.max(fewestSiblingRows, Math.ceil(task.siblings.tail.variance() / sizes.rowVariance));
    }

    private double rows(PlanShape.Subtree subtree) {
        return Math.min(
                subtree.outcomes(),
                task.siblings == null
                        ? SENSITIVITY * subtree.rank() / sizes.rowVariance
                        : task.siblings.surplus * siblingRows());
    }

    private double pairs(PlanShape.Size size) {
        return SENSITIVITY * SENSITIVITY * size.entries() / sizes.pairVariance;
    }

    private boolean drawsPairs(PlanShape.Size size) {
        return size.joins()
                && !task.allPairs
                && !Pairing.allAreCheaper(
                        rows(size.left()), rows(size.right()), size.right().rank(), pairs(size));
    }

    private double candidates(PlanShape.Size size) {
        return drawsPairs(size)
                ? pairs(size)
                : rows(size.left())
                        * (size.joins() ? rows(size.right()) : size.right().outcomes());
    }

    private boolean thins(PlanShape.Size size) {
        return candidates(size) > (task.siblings == null ? size.rank() / sizes.rowVariance : siblingRows());
    }

    private boolean walkersSumAll(PlanShape.Size size) {
        return joins().sumsAll(
                        rows(size.left()), rows(size.right()), size.right().rank());
    }

    private double runCost(PlanShape.Size size) {
        double candidates = candidates(size);
        double forming = drawsPairs(size)
                ? StepCost.forming(candidates, size.entries(), size.rank())
                        + candidates * StepCost.drawnPair(size.rank())
                : StepCost.forming(candidates, size.left().rank(), size.rank());
        return forming
                + (thins(size)
                        ? certifiedDrawCost(candidates, rows(size.whole()), size.rank())
                        : StepCost.keeping(candidates, size.rank()));
    }

    /** Returns the predicted operations that certify so many candidates, and draw from them. */
    static double certifiedDrawCost(double candidates, double kept, int rank) {
        return CERTIFYING_ITERATIONS * StepCost.whitening(candidates, rank) + StepCost.drawing(candidates, kept, rank);
    }

    /** Returns the memory of the candidates, their whitened copy and their scores; and both sides of drawn pairs. */
    private double workspaceBytes(PlanShape.Size size) {
        return 8
                * candidates(size)
                * (2 * size.rank()
                        + 6
                        + (drawsPairs(size) ? size.left().rank() + size.right().rank() + 6 : 0));
    }

    WeightCap cap() {
        return new WeightCap(task.shape.draws(), sizes.power, CappedMean.loss(task.epsilon, task.eta));
    }

    CertifiedRun.Budget budget() {
        return task.siblings == null
                ? CertifiedRun.Budget.of(sizes.rowVariance, task.allPairs ? 0 : sizes.pairVariance)
                : CertifiedRun.Budget.bySiblings((int) siblingRows(), cap()::repeats);
    }

    JoinSampler.Design joins() {
        return JoinSampler.Design.byPairs(sizes.walkerVariance);
    }

    /** Returns the predicted rows of the largest coreset. */
    double rows() {
        return task.shape.most(size -> rows(size.whole()));
    }

    /** Returns whether the run is expected to keep every outcome, so that no walker is needed. */
    boolean isComplete() {
        return task.shape.most(size -> thins(size) || drawsPairs(size) ? 1 : 0) == 0;
    }

    double walkers() {
        return walkers;
    }

    /** Returns the predicted operations of one walker. */
    double walkerCost() {
        return walkerCost;
    }

    /** Returns the predicted operations of the run and its walkers. */
    double cost() {
        return runCost + (isComplete() ? 0 : walkers * walkerCost);
    }

    /** Returns the predicted operations on the longest path through them, which is what a user waits for. */
    private double elapsed() {
        return runCost + (cost() - runCost) / USUAL_THREADS;
    }

    /** Returns the least memory that the run and its walkers need. */
    double bytes() {
        return bytes;
    }
}

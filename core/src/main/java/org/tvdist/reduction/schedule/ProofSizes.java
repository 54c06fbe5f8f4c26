package org.tvdist.reduction.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tvdist.job.Memory;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.WeightCap;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * The sizes of a proof, with the time and memory that they predict. More rows give a lower cap, and so fewer and more expensive
 * walkers. The guarantee holds for any sizes; a poor choice costs only time.
 */
final class ProofSizes {
    /** The weights' variance is about this share of the certified one. */
    private static final double REAL_VARIANCE = 0.1;

    /** A proof has no cap if one draw could lose everything, so it must survive one this many times the worst that is forecast. */
    private static final double WORST_DRAW_MARGIN = 1.5;

    /** The pass has one thread and the walkers have all. The rows may not depend on the threads, so they suit this many. */
    private static final double USUAL_THREADS = 2;

    /** Sizes aim to fill no more of the memory, since the ranks are a forecast too. */
    private static final double FILLED_SHARE = 0.9;

    /** A run whose cap asks for this many times the walkers that were planned is given up for a larger one. */
    private static final double MOST_OVERRUN = 8;

    /** The search scales one size at a time by these factors, for as long as that pays. */
    private static final double[] STRIDES = {2, 1.4, 1.15};

    /** The search starts from a pass of this variance, and a cap of this power. */
    private static final double FIRST_VARIANCE = 0.05;

    private static final double FIRST_POWER = 8;

    /** It starts with walkers whose pairs have one of these variances at a join, and at most the third at all joins together. */
    private static final double DRAWING_VARIANCE = 0.005;

    private static final double SUMMING_VARIANCE = 1e-12;
    private static final double MOST_FIRST_WALKER_VARIANCE = 1;

    /**
     * What the proof is for.
     *
     * @param least it keeps no less
     * @param loss the share of the distance that its cap may lose
     */
    record Task(Forecast forecast, Precision<?> precision, Sizes least, double epsilon, double eta, double loss) {}

    private final Task task;
    private final PassCost pass;
    private final JoinSampler.Effort joins;
    private final WeightCap cap;
    private final double walkers;
    private final double passCost;
    private final double walkerCost;

    private ProofSizes(Task task, Sizes sizes, double walkerVariance, double power) {
        this.task = task;
        PassShape shape = task.forecast.shape();
        Counter.add(Operation.CALL, 4.0 + shape.counts().size());
        pass = new PassCost(shape, sizes);
        cap = new WeightCap(shape.draws(), Math.max(1, power), task.loss);
        joins = JoinSampler.Effort.byPartners(walkerVariance, cap);
        double walked = shape.count(size -> size.joins()
                && !joins.sumsAll(
                        pass.rows(size.left()),
                        pass.rows(size.right()),
                        size.right().rank()));
        Forecast.Draws rows = task.forecast.ofRows(pass);
        Forecast.Draws pairs = task.forecast.ofSeenPairs(pass);
        double logFactors = walked * cap.logFactorOfWalk(walkerVariance)
                + rows.count() * cap.logFactor(rows.typical())
                + cap.logFactor(rows.worst().times(WORST_DRAW_MARGIN, WORST_DRAW_MARGIN))
                + pairs.count() * cap.logFactorOfPairs(pairs.typical().variance())
                + cap.logFactorOfPairs(WORST_DRAW_MARGIN * pairs.worst().variance());
        double variance = walked * walkerVariance + rows.variance() + pairs.variance();
        walkers = pass.isComplete()
                ? 0
                : CappedMean.walkers(cap.bound(logFactors), REAL_VARIANCE * variance, task.epsilon, task.eta);
        passCost = task.forecast.operations(sizes, task.precision);
        walkerCost = joins.walkerCost(pass);
    }

    /** Returns about the cheapest sizes that fit in memory, or the cheapest of all if none do. */
    static ProofSizes of(Task task) {
        ProofSizes free = search(task, ProofSizes::elapsed);
        if (free.fits()) {
            return free;
        }
        ProofSizes small = search(
                task,
                sizes -> sizes.elapsed()
                        * Math.pow(Math.max(1, sizes.bytes() / (FILLED_SHARE * Memory.available())), 20));
        return small.bytes() <= Memory.available() ? small : free;
    }

    /** Returns whether the sizes come near enough to the limit on memory to have been held down by it. */
    boolean fillsMemory() {
        return bytes() > FILLED_SHARE * Memory.available() / STRIDES[1];
    }

    private boolean fits() {
        return bytes() <= FILLED_SHARE * Memory.available();
    }

    private static ProofSizes search(Task task, ToDoubleFunction<ProofSizes> price) {
        // A local search cannot see that a small domain is best listed whole, or that walkers had better sum all pairs.
        List<ProofSizes> found = new ArrayList<>(List.of(descend(task, DRAWING_VARIANCE, price)));
        found.add(new ProofSizes(task, new Sizes(Sizes.ALL, Sizes.ALL, false), SUMMING_VARIANCE, FIRST_POWER));
        if (task.forecast.shape().hasJoins()) {
            found.add(descend(task, SUMMING_VARIANCE, price));
        }
        return found.stream()
                .reduce((best, other) -> price.applyAsDouble(other) < price.applyAsDouble(best) ? other : best)
                .orElseThrow();
    }

    private static ProofSizes descend(Task task, double walkerVariance, ToDoubleFunction<ProofSizes> price) {
        double variance = Math.min(
                walkerVariance,
                MOST_FIRST_WALKER_VARIANCE / task.forecast.shape().draws());
        ProofSizes best =
                new ProofSizes(task, task.forecast.sizesFor(FIRST_VARIANCE, task.least), variance, FIRST_POWER);
        for (int doubling = 0; doubling < Long.SIZE && !(best.walkers < Double.POSITIVE_INFINITY); doubling++) {
            best = new ProofSizes(task, best.sizes().times(2, 2), variance, FIRST_POWER);
        }
        for (double stride : STRIDES) {
            for (ProofSizes before = null; best != before; ) {
                before = best;
                best = best.cheapestNear(stride, price).cheapestNear(1 / stride, price);
            }
        }
        return best;
    }

    /** The best power goes as one over the root of the variance, so it may move with each size. */
    private ProofSizes cheapestNear(double factor, ToDoubleFunction<ProofSizes> price) {
        List<ProofSizes> near = new ArrayList<>();
        for (double power : new double[] {cap.power(), cap.power() * Math.sqrt(factor)}) {
            near.add(new ProofSizes(task, sizes().times(factor, 1).atLeast(task.least), joins.variance(), power));
            near.add(new ProofSizes(task, sizes(), joins.variance(), power * Math.sqrt(factor)));
            if (task.forecast.shape().hasJoins()) {
                near.add(new ProofSizes(task, sizes().times(1, factor).atLeast(task.least), joins.variance(), power));
                near.add(new ProofSizes(task, sizes(), joins.variance() / factor, power));
            }
        }
        ProofSizes best = this;
        for (ProofSizes other : near) {
            best = price.applyAsDouble(other) < 0.995 * price.applyAsDouble(best) ? other : best;
        }
        return best;
    }

    /** Returns whether the cap that a run has certified is near enough to the prediction for the run to serve. */
    boolean suits(double certified) {
        double fewest = CappedMean.walkers(1, 0, task.epsilon, task.eta);
        return CappedMean.walkers(certified, 0, task.epsilon, task.eta) <= MOST_OVERRUN * Math.max(fewest, walkers);
    }

    Sizes sizes() {
        return pass.sizes();
    }

    WeightCap cap() {
        return cap;
    }

    JoinSampler.Effort joins() {
        return joins;
    }

    /** Returns the predicted rows of the largest coreset. */
    double rows() {
        return pass.rows();
    }

    /** Returns whether the pass is expected to keep every outcome, so that no walker is needed. */
    boolean isComplete() {
        return walkers == 0;
    }

    double walkers() {
        return walkers;
    }

    /** Returns the predicted operations of one walker. */
    double walkerCost() {
        return walkerCost;
    }

    /** Returns the predicted operations of the pass and its walkers. */
    double cost() {
        return passCost + walkers * walkerCost;
    }

    /** Returns the same with the steps that are made again in this heap, which no count includes. */
    double costInThisHeap() {
        return cost() + (isComplete() ? 0 : pass.repeatedShare() * passCost);
    }

    /** Returns the predicted operations on the longest path through them, which is what a user waits for. */
    private double elapsed() {
        return passCost + walkers * walkerCost / USUAL_THREADS;
    }

    /** Returns the least memory that the pass and its walkers need. */
    double bytes() {
        return pass.bytesForWalkers();
    }
}

package org.tvdist.reduction.schedule;

import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.Walks;

/**
 * Runs whose draws have a total variance V of at most 1. That bounds how far any class of outcomes can be underrated, which
 * no pilot can show. They serve the adaptive schedule, witnesses, and the basis of zonotope compression.
 */
public final class SmallRuns {
    private static final double MOST_VARIANCE = 1;

    /** A run aims below the limit, since the forecast is rough. */
    private static final double AIMED_VARIANCE = 0.7;

    /** A run that was too small is followed by one with at least this many times the rows. */
    private static final double LEAST_GROWTH = 1.25;

    /** The second run has at most twice this many times the rows of the first. */
    private static final double SECOND_SIZE = 4;

    /** One that lost a direction is followed by one with this many times the rows and pairs. */
    private static final double GROWTH_AFTER_LOSS = 4;

    /** A sparsifier that loses a direction this often is given up. */
    private static final int MOST_LOSSES = 4;

    /** The left rows that a walker draws at a join, for each row that a coreset has. */
    private static final double JOIN_ROWS_PER_ROW = 1.0 / 16;

    private final Reducer<?> reducer;
    private final CommonTree common;
    private final double otherBytes;
    private final Job job;
    private Sizes sizes;
    private Forecast forecast;
    private int passes;
    private int losses;

    /** Its runs leave so many bytes of the heap to the caller. */
    public SmallRuns(Reducer<?> reducer, CommonTree common, double otherBytes, Job job) {
        this.reducer = reducer;
        this.common = common;
        this.otherBytes = otherBytes;
        this.job = job;
        sizes = Sizes.least(job.options().allPairs());
        forecast = Forecast.guess(PassShape.of(common), false);
    }

    /** Returns the predicted operations of the runs and of so many walkers. */
    public static double cost(Forecast forecast, double walkers, Job job) {
        PassCost first =
                new PassCost(forecast.shape(), Sizes.least(job.options().allPairs()));
        PassCost last = new PassCost(forecast.shape(), forecast.sizesFor(AIMED_VARIANCE, first.sizes()));
        return (last.equals(first) ? 0 : first.operations(new Doubles()))
                + last.operations(new Doubles())
                + walkers * joins(last.sizes()).walkerCost(last);
    }

    private static JoinSampler.Effort joins(Sizes sizes) {
        return JoinSampler.Effort.byRows((int) (JOIN_ROWS_PER_ROW * sizes.rows()));
    }

    /**
     * Returns a run with V ≤ 1 that resolves the distance, or ends the level of precision.
     *
     * @param guarantee what stands behind results from this run
     */
    public Run next(Guarantee guarantee) {
        while (true) {
            Run run = pass();
            Forecast measured = Forecast.of(common, run);
            forecast = passes > 1 ? measured.with(forecast) : measured;
            // The allowance for rounding holds in a basis that was found from rows of every direction.
            boolean isLost = !run.tally().spans() && guarantee != Guarantee.NONE;
            boolean serves = run.tally().variance() <= MOST_VARIANCE && !isLost;
            if (serves || !PrecisionLevels.isHighest(reducer.precision())) {
                PrecisionLevels.require(run, guarantee, job.epsilon());
            }
            if (serves) {
                return run;
            }
            if (run.tally().variance() > MOST_VARIANCE) {
                Sizes forecastSizes = forecast.sizesFor(AIMED_VARIANCE, sizes);
                // One size does not show how fast the variance falls, so a long way is first gone in part.
                double growth = forecastSizes.rows() / forecast.rows();
                if (passes == 1 && growth > 2 * SECOND_SIZE) {
                    grow(SECOND_SIZE);
                } else {
                    sizes = forecastSizes.equals(sizes) ? sizes.times(LEAST_GROWTH, LEAST_GROWTH) : forecastSizes;
                }
            } else if (++losses < MOST_LOSSES) {
                grow(GROWTH_AFTER_LOSS);
            } else {
                throw new RefusalException(
                        "the sparsifier '" + reducer.sparsifier().name()
                                + "' keeps losing every row of one direction, which is all but impossible if it keeps its contract");
            }
        }
    }

    private Run pass() {
        PassCost cost = new PassCost(forecast.shape(), sizes);
        double bytes = cost.bytesForWalkers() + otherBytes;
        // Before the first pass, ranks are only upper bounds.
        if (passes > 0) {
            String what = "the adaptive schedule needs a run of " + Memory.count(cost.rows()) + " rows";
            Memory.require(bytes, what, Memory.LARGER_HEAP);
            job.requireFeasible(forecast.operations(sizes, reducer.precision()), what);
        }
        long seed = job.random("small run", job.nextAttempt().stream(passes++)).nextLong();
        return reducer.forWalkers(sizes, seed, Memory.available() - bytes);
    }

    /** Makes the next run so many times larger. */
    void grow(double factor) {
        sizes = sizes.times(factor * Math.max(1, forecast.rows() / sizes.rows()), factor);
    }

    /** Returns the walks through the last run. */
    public Walks walks(Run run, boolean recordsSymbols) {
        return new Walks(run, forecast.shape(), joins(sizes), recordsSymbols, job);
    }

    /** Returns the predicted operations of one walker through the last run. */
    double walkerCost() {
        return joins(sizes).walkerCost(new PassCost(forecast.shape(), sizes));
    }

    public Forecast forecast() {
        return forecast;
    }
}

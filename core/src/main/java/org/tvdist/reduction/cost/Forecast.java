package org.tvdist.reduction.cost;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.pass.TailBound;
import org.tvdist.reduction.pass.Tally;

/**
 * Predicts the tail bounds of a pass's draws, from those of a smaller pass. No result rests on it: a wrong forecast costs
 * only time. Both tails are in units of rank / rows, which is the variance of independent draws by Lewis weights.
 *
 * @param typical the mean over a pass's draws of rows
 * @param worst the largest
 * @param rows the budget at which those were measured
 * @param decay how much faster than 1 / rows the variance falls, as an exponent
 * @param pairs a draw of pairs has this variance, in units of leftRank · rightRank / pairs
 * @param work the operations that a pass counts, over those that {@link PassCost} predicts. It depends on the sparsifier.
 */
public record Forecast(
        PassShape shape, TailBound typical, TailBound worst, double rows, double decay, double pairs, double work) {
    /** Sensitivities add up to about this many times the rank. */
    private static final double SENSITIVITY = 1.2;

    /** The decay that is assumed from one pass, and the range to which one that is measured from two is held. */
    private static final double USUAL_DECAY = 0.15;

    private static final double LEAST_DECAY = -0.5;
    private static final double MOST_DECAY = 0.8;

    /** Two passes whose rows have a smaller ratio say too little of the decay. */
    private static final double LEAST_RATIO = 1.5;

    /** The search for sizes grows them by this factor at a time. */
    private static final double STRIDE = 1.2;

    /** Strata of like rows divide the variance by about this, over the rank, at the fewest rows. */
    private static final double STRATA_GAIN = 32;

    /**
     * Returns a forecast before any pass. Where siblings are nearly parallel, as in mixtures of many variables, the variance
     * of all steps together is about rank² / rows.
     */
    public static Forecast guess(PassShape shape, boolean hasParallelSiblings) {
        double variance = Math.min(1, shape.rank() / Math.max(STRATA_GAIN, hasParallelSiblings ? shape.steps() : 0));
        return new Forecast(
                shape,
                new TailBound(variance, 2),
                new TailBound(variance, 3),
                Sizes.FEWEST_ROWS,
                USUAL_DECAY,
                SENSITIVITY * SENSITIVITY,
                1);
    }

    /** Returns the forecast from one pass. */
    public static Forecast of(CommonTree common, Run run) {
        List<Tally.Draw> draws = run.tally().rowDraws();
        PassShape shape = PassShape.of(common, run.tally().ranks());
        return new Forecast(
                shape,
                new TailBound(mean(draws, TailBound::variance, SENSITIVITY), mean(draws, TailBound::largestDrop, 0)),
                new TailBound(most(draws, TailBound::variance, SENSITIVITY), most(draws, TailBound::largestDrop, 0)),
                draws.stream().mapToDouble(Tally.Draw::budget).average().orElse(Sizes.FEWEST_ROWS),
                USUAL_DECAY,
                mean(run.tally().pairDraws(), TailBound::variance, SENSITIVITY * SENSITIVITY),
                run.operations() > 0
                        ? run.operations() / new PassCost(shape, run.sizes()).operations(run.precision())
                        : 1);
    }

    private static double most(List<Tally.Draw> draws, ToDoubleFunction<TailBound> part, double ifNone) {
        return draws.stream()
                .mapToDouble(draw -> part.applyAsDouble(draw.tail()) * draw.budget() / draw.directions())
                .max()
                .orElse(ifNone);
    }

    private static double mean(List<Tally.Draw> draws, ToDoubleFunction<TailBound> part, double ifNone) {
        double unit = draws.stream()
                .mapToDouble(draw -> draw.directions() / draw.budget())
                .sum();
        return draws.isEmpty()
                ? ifNone
                : draws.stream().map(Tally.Draw::tail).mapToDouble(part).sum() / unit;
    }

    /** Returns the forecast of the larger of two passes, with the decay between them if their rows differ enough. */
    public Forecast with(Forecast other) {
        if (other.rows > rows) {
            return other.with(this);
        }
        double measured = Math.log(other.typical.variance() / typical.variance()) / Math.log(rows / other.rows);
        return rows >= LEAST_RATIO * other.rows && !Double.isNaN(measured)
                ? new Forecast(
                        shape, typical, worst, rows, Math.max(LEAST_DECAY, Math.min(MOST_DECAY, measured)), pairs, work)
                : this;
    }

    public double operations(Sizes sizes, Precision<?> precision) {
        return work * new PassCost(shape, sizes).operations(precision);
    }

    /** The predicted draws of one kind in a pass. */
    public record Draws(double count, TailBound typical, TailBound worst) {
        public double variance() {
            return count * typical.variance();
        }
    }

    public Draws ofRows(PassCost pass) {
        ToDoubleFunction<PassShape.Size> unit =
                size -> pass.thins(size) ? size.rank() / pass.sizes().rowsAt(size.rank()) : 0;
        double count = shape.count(pass::thins);
        double mean = shape.sum(unit) / Math.max(1, count);
        double most = shape.most(unit);
        double gain = count == 0 ? 1 : Math.pow(Math.max(1, pass.sizes().rows() / rows), -decay);
        return new Draws(count, typical.times(gain * mean, mean), worst.times(gain * most, most));
    }

    public Draws ofPairs(PassCost pass) {
        ToDoubleFunction<PassShape.Size> variance =
                size -> pass.drawsPairs(size) ? pairs * size.inner() / pass.candidates(size) : 0;
        double count = shape.count(pass::drawsPairs);
        return new Draws(
                count,
                new TailBound(shape.sum(variance) / Math.max(1, count), 0),
                new TailBound(shape.most(variance), 0));
    }

    /** Returns about the least sizes, from given ones upwards, at which all draws together have at most this variance. */
    public Sizes sizesFor(double variance, Sizes least) {
        PassCost pass = new PassCost(shape, least);
        while (true) {
            double ofRows = ofRows(pass).variance();
            double ofPairs = ofPairs(pass).variance();
            if (!(ofRows + ofPairs > variance)) {
                return pass.sizes();
            }
            pass = new PassCost(
                    shape,
                    ofRows >= ofPairs
                            ? pass.sizes().times(STRIDE, 1)
                            : pass.sizes().times(1, STRIDE));
        }
    }
}

package org.tvdist.reduction.cost;

import java.util.Comparator;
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
 * @param seenPairs the same for the variance that a proof may claim, once it has seen the pairs: the mean, and the largest
 * @param work the operations that a pass counts, over those that {@link PassCost} predicts. It depends on the sparsifier.
 */
public record Forecast(
        PassShape shape,
        TailBound typical,
        TailBound worst,
        double rows,
        double decay,
        double pairs,
        Range seenPairs,
        double work) {
    /** A mean and a largest value. */
    public record Range(double typical, double worst) {}

    /** Sensitivities add up to about this many times the rank. */
    private static final double SENSITIVITY = 1.2;

    /** A proof claims about this many times the variance that drawn pairs show. */
    private static final double SEEN_MARKUP = 1.5;

    /** Before any pass, {@code seenPairs} is guessed to be this over the rank. */
    private static final double SEEN_GUESS = 6;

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
        double seen = Math.min(SENSITIVITY * SENSITIVITY, SEEN_GUESS / shape.rank());
        return new Forecast(
                shape,
                new TailBound(variance, 2),
                new TailBound(variance, 3),
                Sizes.FEWEST_ROWS,
                USUAL_DECAY,
                SENSITIVITY * SENSITIVITY,
                new Range(seen, seen),
                1);
    }

    /** Returns the forecast from one pass. */
    public static Forecast of(CommonTree common, Run run) {
        List<Tally.Draw> draws = run.tally().rowDraws();
        PassShape shape = PassShape.of(common, run.tally().ranks());
        List<Tally.PairDraw> pairDraws = run.tally().pairDraws();
        double pairs = mean(
                pairDraws.stream().map(Tally.PairDraw::draw).toList(), TailBound::variance, SENSITIVITY * SENSITIVITY);
        List<Tally.Draw> seen = pairDraws.stream().map(Forecast::asSeen).toList();
        return new Forecast(
                shape,
                new TailBound(mean(draws, TailBound::variance, SENSITIVITY), mean(draws, TailBound::largestDrop, 0)),
                worst(draws),
                draws.stream().mapToDouble(Tally.Draw::budget).average().orElse(Sizes.FEWEST_ROWS),
                USUAL_DECAY,
                pairs,
                new Range(
                        mean(seen, TailBound::variance, pairs),
                        seen.isEmpty() ? pairs : worst(seen).variance()),
                run.operations() > 0
                        ? run.operations() / new PassCost(shape, run.sizes()).operations(run.precision())
                        : 1);
    }

    private static Tally.Draw asSeen(Tally.PairDraw pairs) {
        Tally.Draw draw = pairs.draw();
        double variance = Math.min(draw.tail().variance(), SEEN_MARKUP * pairs.seenVariance());
        return new Tally.Draw(new TailBound(variance, 0), draw.budget(), draw.directions());
    }

    /** Returns the tail of the draw that comes nearest to losing everything, by Bernstein's inequality. */
    private static TailBound worst(List<Tally.Draw> draws) {
        return draws.stream()
                .map(draw -> draw.tail().times(draw.budget() / draw.directions(), draw.budget() / draw.directions()))
                .max(Comparator.comparingDouble(tail -> tail.variance() + tail.largestDrop() / 3))
                .orElse(new TailBound(SENSITIVITY, 0));
    }

    private static double mean(List<Tally.Draw> draws, ToDoubleFunction<TailBound> part, double ifNone) {
        double unit = draws.stream()
                .mapToDouble(draw -> draw.directions() / draw.budget())
                .sum();
        return draws.isEmpty()
                ? ifNone
                : draws.stream().map(Tally.Draw::tail).mapToDouble(part).sum() / unit;
    }

    /** Returns whether a pass of these sizes differs enough from the measured one to show the decay. */
    public boolean learnsFrom(Sizes sizes) {
        return Math.abs(Math.log(sizes.rowsAt(shape.rank()) / rows)) >= Math.log(LEAST_RATIO);
    }

    /** Returns the forecast of the larger of two passes, with the decay between them if their rows differ enough. */
    public Forecast with(Forecast other) {
        if (other.rows > rows) {
            return other.with(this);
        }
        double measured = Math.log(other.typical.variance() / typical.variance()) / Math.log(rows / other.rows);
        return rows >= LEAST_RATIO * other.rows && !Double.isNaN(measured)
                ? new Forecast(
                        shape,
                        typical,
                        worst,
                        rows,
                        Math.max(LEAST_DECAY, Math.min(MOST_DECAY, measured)),
                        pairs,
                        seenPairs,
                        work)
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

    /** Returns the draws of pairs as a proof certifies them. */
    public Draws ofSeenPairs(PassCost pass) {
        return ofPairs(pass, seenPairs);
    }

    private Draws ofPairs(PassCost pass, Range variance) {
        ToDoubleFunction<PassShape.Size> unit =
                size -> pass.drawsPairs(size) ? size.inner() / pass.candidates(size) : 0;
        double count = shape.count(pass::drawsPairs);
        return new Draws(
                count,
                new TailBound(variance.typical * shape.sum(unit) / Math.max(1, count), 0),
                new TailBound(variance.worst * shape.most(unit), 0));
    }

    /** Returns about the least sizes, from given ones upwards, at which all draws together have at most this variance. */
    public Sizes sizesFor(double variance, Sizes least) {
        PassCost pass = new PassCost(shape, least);
        while (true) {
            double ofRows = ofRows(pass).variance();
            double ofPairs = ofPairs(pass, new Range(pairs, pairs)).variance();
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

package org.tvdist.baseline.cap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.numeric.Logs;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Bounds the tails of a {@link Rewriting}'s likelihood ratio by its moments over hidden paths, as Rényi differential privacy
 * does (Mironov 2017). A moment takes O(symbols · states² + states³ · log length).
 */
record PathMoments(HiddenChain chain, List<Rewriting.Choices> moves, List<Rewriting.Choices> stays) {
    /**
     * Entries are raised to this share of the largest, so that no product underflows. A path that is too rare for a double may
     * still come to hold most of a high moment.
     */
    private static final double FLOOR = 1e-150;

    /** The error of an exponential whose argument is within the range of a double. */
    private static final double EXPONENTIAL_ULPS = 2000;

    /** The search for the order λ goes down from this, over the distance, and ends at the least order. */
    private static final double HIGHEST_ORDER = 8;

    private static final double LEAST_ORDER = 0.5;
    private static final double ORDER_STRIDE = 1.5;

    /** The moments that a search usually takes. */
    static final int USUAL_MOMENTS = 24;

    static double cost(double states, int symbols, int length) {
        double squaring = states * states * (Operation.VECTOR_STEP.times(states) + Operation.SCALAR_STEP.times(14));
        return USUAL_MOMENTS
                * (Operation.FUNCTION.times(symbols * states * states)
                        + squaring * Math.log(length + 1.0) / Math.log(2));
    }

    /**
     * Returns a small ln γ for which Σ (P − γQ)₊ + Σ (Q − γP)₊ is at most the tail, or infinity.
     *
     * @param distance about that of P and Q, which sets the scale of the search
     */
    double logGamma(double tail, double distance) {
        double least = Double.POSITIVE_INFINITY;
        for (double order = HIGHEST_ORDER / distance; order >= LEAST_ORDER; order /= ORDER_STRIDE) {
            double logPeak = -Math.log1p(order) - order * Math.log1p(1 / order);
            double[] both = {logMoment(-order), logMoment(1 + order)};
            double found = Double.isFinite(both[0] + both[1])
                    ? (logPeak + Logs.sum(both, 2) - Math.log(tail)) / order
                    : Double.POSITIVE_INFINITY;
            if (found > least) {
                break;
            }
            least = found;
        }
        return Math.max(0, least);
    }

    /** Returns an upper bound on the log of the mean of the paths' factors to a power. It is not finite if they overflow. */
    double logMoment(double power) {
        int states = chain.states();
        double[][] step = new double[states + 1][states];
        Counter.add(Operation.FUNCTION, (double) moves.size() * states);
        for (Rewriting.Choices some : moves) {
            for (int next = 0; next < states; next++) {
                step[some.state()][next] += some.chances()[next] * Math.exp(power * some.logFactors()[next]);
            }
        }
        for (Rewriting.Choices some : stays) {
            Counter.add(Operation.FUNCTION, some.chances().length);
            double mean = IntStream.range(0, some.chances().length)
                    .mapToDouble(symbol -> some.chances()[symbol] * Math.exp(power * some.logFactors()[symbol]))
                    .sum();
            // Raised like the floor, since a product of many could underflow and then grow again.
            Arrays.setAll(step[some.state()], next -> Math.max(Double.MIN_NORMAL, mean * step[some.state()][next]));
        }
        double[] reached = step[states];
        double[][] square = Arrays.copyOf(step, states);
        double logOfReached = rescale(reached);
        double logOfSquare = rescale(square);
        for (int bits = chain.length(); bits > 0 && Double.isFinite(logOfSquare); bits >>= 1) {
            if (bits % 2 == 1) {
                reached = HiddenChain.mix(reached, square);
                logOfReached += logOfSquare + rescale(reached);
            }
            double[][] half = square;
            square = Arrays.stream(half).map(row -> HiddenChain.mix(row, half)).toArray(double[][]::new);
            logOfSquare = 2 * logOfSquare + rescale(square);
        }
        // Nothing is subtracted, so each step adds a relative error.
        double rounding = Ulps.toShare(chain.channelSteps() * (EXPONENTIAL_ULPS + chain.mostSymbols() + states));
        return Double.isFinite(logOfSquare)
                ? logOfReached + Math.log(Arrays.stream(reached).sum()) + rounding
                : Double.POSITIVE_INFINITY;
    }

    /** Divides rows by their largest entry, and returns its log. */
    private static double rescale(double[]... rows) {
        Counter.add(Operation.SCALAR_STEP, 4.0 * rows.length * rows[0].length);
        double largest = FLOOR;
        for (double[] row : rows) {
            for (double entry : row) {
                largest = Math.max(largest, entry);
            }
        }
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = Math.max(FLOOR, row[i] / largest);
            }
        }
        return Math.log(largest);
    }
}

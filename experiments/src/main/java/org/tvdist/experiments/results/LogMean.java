package org.tvdist.experiments.results;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The geometric mean of some times, with its 95% t interval on the log scale, which never reaches 0.
 *
 * @param factor the interval's upper end over the mean, and the mean over its lower end; NaN for one time
 */
public record LogMean(double value, double factor) {
    /** Returns the mean of those times that are positive numbers. */
    public static LogMean of(double... times) {
        SummaryStatistics logs = new SummaryStatistics();
        Arrays.stream(times).map(Math::log).filter(Double::isFinite).forEach(logs::addValue);
        double count = (double) logs.getN();
        double margin = count < 2
                ? Double.NaN
                : new TDistribution(null, count - 1).inverseCumulativeProbability(0.975)
                        * Math.sqrt(logs.getVariance() / count);
        return new LogMean(Math.exp(logs.getMean()), Math.exp(margin));
    }

    public double low() {
        return value / factor;
    }

    public double high() {
        return value * factor;
    }
}

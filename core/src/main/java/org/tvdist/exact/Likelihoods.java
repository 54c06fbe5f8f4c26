package org.tvdist.exact;

import static org.tvdist.numeric.Doubles.powerOfTwo;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.WideDouble;
import org.tvdist.pair.Kind;

/** Evaluates a model at a batch of outcomes. Every value has its own exponent, so only an impossible outcome gives 0. */
public final class Likelihoods implements Algebra<Likelihoods.Values> {
    /** A circuit holds the values of all its gates, so a large one gets a small batch. */
    private static final double BYTES_PER_THREAD = 3e7;

    private static final int LARGEST_BATCH = 256;

    /** The exponent of 0, which no sum of real ones reaches. */
    private static final long NOTHING = Long.MIN_VALUE / 4;

    /** A mantissa in [1, 2) or 0, and an exponent, for each outcome. */
    record Values(double[] mantissas, long[] exponents) {
        Values(int count) {
            this(new double[count], new long[count]);
        }

        void set(int i, double value, long exponent) {
            int shift = Math.getExponent(value);
            mantissas[i] = value == 0 ? 0 : value * powerOfTwo(-shift);
            exponents[i] = value == 0 ? NOTHING : exponent + shift;
        }
    }

    /** For each variable, its state in each outcome; null to sum over all outcomes. */
    private final int @Nullable [][] columns;

    private final int first;
    private final int count;
    private long made;

    private Likelihoods(int @Nullable [][] columns, int first, int count) {
        this.columns = columns;
        this.first = first;
        this.count = count;
    }

    /** Returns the natural log of each outcome's probability, given a column of states for each variable. */
    public static double[] logs(Model model, int[][] columns, Job job) {
        Polynomial polynomial = new Polynomial(model);
        Likelihoods everything = new Likelihoods(null, 0, 1);
        Values mass = polynomial.evaluate(everything);
        int batch = Kind.of(model).isSequence() || Kind.of(model) == Kind.MIXTURE
                ? LARGEST_BATCH
                : (int) Math.max(4, Math.min(LARGEST_BATCH, BYTES_PER_THREAD / 16 / everything.made));
        double[] logs = new double[columns[0].length];
        int threads = Memory.threadsThatFit(job.options().threads(), 4 * BYTES_PER_THREAD);
        new Workers<>(() -> polynomial).run((logs.length + batch - 1) / batch, threads, (own, index) -> {
            int first = index * batch;
            Values values = own.evaluate(new Likelihoods(columns, first, Math.min(batch, logs.length - first)));
            for (int i = 0; i < values.mantissas.length; i++) {
                logs[first + i] = new WideDouble(
                                values.mantissas[i] / mass.mantissas[0], values.exponents[i] - mass.exponents[0])
                        .log();
            }
        });
        return logs;
    }

    private Values next() {
        made++;
        return new Values(count);
    }

    @Override
    public Values leaf(int variable, List<Ratio> table) {
        if (columns == null) {
            return weightedSum(table, Collections.nCopies(table.size(), new Values(new double[] {1}, new long[1])));
        }
        Values row = new Values(table.size());
        for (int s = 0; s < table.size(); s++) {
            WideDouble entry = WideDouble.near(table.get(s));
            row.set(s, entry.mantissa(), entry.exponent());
        }
        Values values = next();
        int[] states = columns[variable];
        for (int i = 0; i < count; i++) {
            values.mantissas[i] = row.mantissas[states[first + i]];
            values.exponents[i] = row.exponents[states[first + i]];
        }
        return values;
    }

    @Override
    public Values times(Values a, Values b) {
        Values values = next();
        for (int i = 0; i < count; i++) {
            values.set(i, a.mantissas[i] * b.mantissas[i], a.exponents[i] + b.exponents[i]);
        }
        return values;
    }

    @Override
    public Values weightedSum(List<Ratio> weights, List<Values> terms) {
        Values sum = next();
        Arrays.fill(sum.exponents, NOTHING);
        for (int t = 0; t < terms.size(); t++) {
            WideDouble weight = WideDouble.near(weights.get(t));
            Values term = terms.get(t);
            for (int i = 0; i < count && weight.mantissa() > 0; i++) {
                long exponent = term.exponents[i] + weight.exponent();
                long top = Math.max(exponent, sum.exponents[i]);
                sum.mantissas[i] = sum.mantissas[i] * powerOfTwo(sum.exponents[i] - top)
                        + weight.mantissa() * term.mantissas[i] * powerOfTwo(exponent - top);
                sum.exponents[i] = top;
            }
        }
        for (int i = 0; i < count; i++) {
            sum.set(i, sum.mantissas[i], sum.exponents[i]);
        }
        return sum;
    }
}

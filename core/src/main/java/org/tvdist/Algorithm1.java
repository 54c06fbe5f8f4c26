package org.tvdist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tvdist.contract.Guard;
import org.tvdist.contract.Watchdog;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.matching.Alignment;
import org.tvdist.matrix.Block;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.Doubles;
import org.tvdist.pair.Pair;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.TimeUp;

/**
 * Algorithm 1 of the paper, line by line, on any {@link Sparsifier}. Comments give the paper's line numbers.
 *
 * <p>It is here to be read and measured, and gives no interval. Its m is in the billions for ordinary pairs, and its last line
 * subtracts in doubles, so a distance below about 1e-14 is lost. {@link TotalVariation#between} has neither fault. It takes
 * O(n m q k²) time with Lewis weights, and O(m q k) memory, for n variables of q symbols and k components in all.
 */
public final class Algorithm1 {
    private final List<Mixture> models;
    private final Options options;
    private final int n;
    private final int k;
    private final double m;

    /**
     * Sets the algorithm up. It reads ε, η, the sparsifier, the seed and the time limit from the options.
     * {@link Options#withConstant} is the constant that line 2 leaves open, and {@link Options#withRows} replaces m.
     */
    public Algorithm1(Mixture p, Mixture q, Options options) {
        this.options = Objects.requireNonNull(options, "options");
        Pair pair = Alignment.of(p, q, options);
        models = List.of((Mixture) pair.p(), (Mixture) pair.q());
        n = pair.variables().size();
        k = models.stream().mapToInt(model -> model.weights().size()).sum();
        double delta = options.epsilon() / (3.0 * n); // Line 1
        double etaPrime = options.eta() / n;
        m = options.rows().isPresent()
                ? options.rows().getAsInt()
                : Math.ceil(options.constant() * k * Math.log(k) / (delta * delta) * Math.log(1 / etaPrime)); // Line 2
        double candidates =
                Math.min(pair.outcomes(), m * Arrays.stream(pair.sizes()).max().orElseThrow());
        Memory.require(
                candidates * (32.0 * k + 80),
                "a step of Algorithm 1 has " + Memory.count(candidates) + " rows",
                "lower Options.withConstant, or set Options.withRows");
    }

    /** Returns m, the most rows that a step keeps. */
    public double rows() {
        return m;
    }

    /** Returns the estimate of the distance. It is unbiased, but for rounding. */
    public double distance() {
        double[] w = DoubleStream.concat(
                        Arrays.stream(models.get(0).weights().toDoubles()),
                        Arrays.stream(models.get(1).weights().toDoubles()).map(weight -> -weight))
                .toArray();
        return Arrays.stream(coreset())
                        .mapToDouble(row -> Math.abs(Doubles.dot(w, row)))
                        .sum()
                / 2; // Line 15
    }

    /**
     * Returns the last coreset. A row is a state's weight μ times its features v, P's components first: apart, the one would
     * overflow and the other underflow. No line reads a state's prefix z, so that is not kept.
     */
    public double[][] coreset() {
        return Watchdog.run(options, this::coreset);
    }

    private double[][] coreset(Job job) {
        Sparsifier sparsifier = Guard.of(options.sparsifier()).forThread();
        RandomGenerator random = job.random("algorithm 1", 0);
        double[][] coreset = {DoubleStream.generate(() -> 1).limit(k).toArray()}; // Line 3
        try {
            for (int t = 0; t < n; t++) { // Line 4
                double[][] r = marginals(t);
                List<double[]> candidates = new ArrayList<>(); // Line 5
                for (double[] v : coreset) { // Line 6
                    for (double[] ofSymbol : r) { // Lines 7 and 8
                        double[] u = new double[k];
                        Arrays.setAll(u, c -> v[c] * ofSymbol[c]); // Line 9
                        candidates.add(u); // Line 10
                    } // Line 11
                } // Line 12
                Counter.add(Operation.SCALAR_STEP, (double) candidates.size() * k);
                coreset = sparsify(candidates.toArray(double[][]::new), sparsifier, random); // Line 13
            } // Line 14
        } catch (TimeUp stopped) {
            throw new RefusalException("the time limit passed before Algorithm 1 had ended", stopped);
        }
        return coreset;
    }

    /** Returns the paper's r_t: for each symbol of a variable, its chance under each component. */
    private double[][] marginals(int t) {
        return IntStream.range(0, models.get(0).variables().get(t).size())
                .mapToObj(symbol -> models.stream()
                        .flatMapToDouble(model -> IntStream.range(
                                        0, model.weights().size())
                                .mapToDouble(c -> model.row(c, t).get(symbol).doubleValue()))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] sparsify(double[][] candidates, Sparsifier sparsifier, RandomGenerator random) {
        if (candidates.length <= m) {
            return candidates;
        }
        Selection kept = new Selection();
        sparsifier.sparsify(Block.of(candidates), (int) m, random, kept);
        double[][] coreset = new double[kept.size()][k];
        for (int i = 0; i < coreset.length; i++) {
            Doubles.addMultiple(coreset[i], candidates[kept.index(i)], kept.weight(i));
        }
        Counter.add(Operation.SCALAR_STEP, (double) coreset.length * k);
        return coreset;
    }
}

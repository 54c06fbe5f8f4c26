package org.tvdist.experiments.algorithm1;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tvdist.Algorithm1;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

/** How far {@link Algorithm1} distorts its worst query: the δ of Lemma 3.1, and what the steps of Lemma 3.2 add up to. */
public final class StepDistortions {
    private static final int MOST_DIRECTIONS = 200_000;

    /** Passes each call on to a sparsifier, and remembers the last. */
    private static final class LastStep implements Sparsifier {
        private final Sparsifier inner;
        private final Block candidates = new Block();
        private Selection selection = new Selection();

        LastStep(Sparsifier inner) {
            this.inner = inner;
        }

        @Override
        public String name() {
            return inner.name();
        }

        @Override
        public String description() {
            return inner.description();
        }

        @Override
        public boolean keepsEveryRow() {
            return inner.keepsEveryRow();
        }

        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            inner.sparsify(rows, budget, random, kept);
            candidates.setCopy(rows);
            selection = kept;
        }
    }

    private StepDistortions() {}

    /** Returns the worst distortion by the last sparsification alone, or 0 if there is none. */
    public static double ofLast(Mixture p, Mixture q, Options options, Job job) {
        LastStep last = new LastStep(options.sparsifier().forThread());
        new Algorithm1(p, q, options.withSparsifier(last)).coreset();
        double[][] rows = MatrixBench.values(last.candidates);
        return rows.length == 0
                ? 0
                : Distortion.worst(rows, MatrixBench.coreset(rows, last.selection), job.random("search", 0));
    }

    /** Returns the worst distortion by all steps together, against the whole domain. */
    public static double ofAll(Mixture p, Mixture q, Options options, Job job) {
        double[][] domain = {
            DoubleStream.generate(() -> 1)
                    .limit(p.weights().size() + (long) q.weights().size())
                    .toArray()
        };
        for (int t = 0; t < p.variables().size(); t++) {
            Stop.check();
            Map<List<Float>, double[]> merged = new LinkedHashMap<>();
            for (int symbol = 0; symbol < p.variables().get(t).size(); symbol++) {
                double[] factors = DoubleStream.concat(chances(p, t, symbol), chances(q, t, symbol))
                        .toArray();
                for (double[] row : domain) {
                    add(
                            IntStream.range(0, row.length)
                                    .mapToDouble(c -> row[c] * factors[c])
                                    .toArray(),
                            merged);
                }
            }
            if (merged.size() > MOST_DIRECTIONS) {
                throw new RefusalException("the whole domain has over " + MOST_DIRECTIONS + " distinct rows; lower n");
            }
            domain = merged.values().toArray(double[][]::new);
        }
        return Distortion.worst(domain, new Algorithm1(p, q, options).coreset(), job.random("search", 0));
    }

    private static DoubleStream chances(Mixture model, int variable, int symbol) {
        return IntStream.range(0, model.weights().size())
                .mapToDouble(c -> model.row(c, variable).get(symbol).doubleValue());
    }

    /** Adds a row to others of its direction, which changes no query's norm. Directions are compared to a float's precision. */
    private static void add(double[] row, Map<List<Float>, double[]> merged) {
        double total = Arrays.stream(row).sum();
        List<Float> direction =
                Arrays.stream(row).mapToObj(value -> (float) (value / total)).toList();
        Doubles.addMultiple(merged.computeIfAbsent(direction, key -> new double[row.length]), row, 1);
    }
}

package org.tvdist.reduction;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.TotalVariation;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Circuit;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Sparsifier;

/**
 * Disjoint classes of equal weight, tagged by the first variable, of which only one differs, and only at the last
 * variable. A run must carry that class past every step, so it varies about as much as its rank allows.
 */
public record Needle(Model p, Model q, double distance) {
    private static final double GAP = 0.2;

    private static double[][] rows(int classes, int n, int own, double gap) {
        double[][] rows = new double[n][];
        Arrays.setAll(rows, v -> new double[] {0.5, 0.5});
        rows[0] = new double[classes];
        rows[0][own] = 1;
        rows[n - 1] = own == 0 ? new double[] {0.5 + gap, 0.5 - gap} : rows[n - 1];
        return rows;
    }

    public static Needle onChain(int classes, int n) {
        DoubleFunction<Model> model = gap -> {
            Mixture.Builder mixture = Mixture.builder();
            for (int own = 0; own < classes; own++) {
                mixture.add(1.0 / classes, rows(classes, n, own, gap));
            }
            return mixture.build();
        };
        return new Needle(model.apply(0), model.apply(GAP), GAP / classes);
    }

    /** Two chains that meet below the root. Each has a tag, so a pair of rows counts only if both are of the class. */
    public static Needle atJoin(int classes, int half) {
        DoubleFunction<Model> model = gap -> {
            Circuit.Builder circuit = Circuit.builder();
            int[] terms = new int[classes];
            for (int own = 0; own < classes; own++) {
                double[][] rows = rows(classes, half + 1, own, gap);
                int both = circuit.product(chain(circuit, rows, 0), chain(circuit, rows, half));
                terms[own] = circuit.product(both, circuit.leaf(2 * half, rows[half]));
            }
            circuit.sum(terms, Arrays.stream(terms).mapToDouble(term -> 1).toArray());
            return circuit.build();
        };
        return new Needle(model.apply(0), model.apply(GAP), GAP / classes);
    }

    private static int chain(Circuit.Builder circuit, double[][] rows, int first) {
        int top = circuit.leaf(first, rows[0]);
        for (int v = 1; v < rows.length - 1; v++) {
            top = circuit.product(top, circuit.leaf(first + v, rows[v]));
        }
        return top;
    }

    /** Two products of coins, whose children are nearly parallel at every step. */
    public static Needle coins(int n, double gap) {
        DoubleFunction<Model> model = heads -> Mixture.builder()
                .add(1, Collections.nCopies(n, new double[] {heads, 1 - heads}).toArray(double[][]::new))
                .build();
        double distance = IntStream.rangeClosed(0, n)
                        .mapToDouble(heads -> Math.abs(new BinomialDistribution(null, n, 0.3).probability(heads)
                                - new BinomialDistribution(null, n, 0.3 + gap).probability(heads)))
                        .sum()
                / 2;
        return new Needle(model.apply(0.3), model.apply(0.3 + gap), distance);
    }

    /** Two unrelated models of one kind, with the distance that listing their outcomes gives. */
    public static Needle ordinary(Sample.Kind kind, int n, int q, long seed) {
        Random random = new Random(seed);
        Sample first = Sample.of(kind, n, q, random);
        Sample second = Sample.of(kind, n, q, random);
        return new Needle(first.model(), second.model(), first.distance(second));
    }

    /** Two random circuits of two gates a node on a balanced tree, so that joins lie within right subtrees. */
    public static Needle nestedJoins(int n, long seed) {
        Random random = new Random(seed);
        Supplier<Model> model = () -> {
            Circuit.Builder circuit = Circuit.builder();
            circuit.sum(subtree(circuit, 0, n, random), new double[] {1, 1});
            return circuit.build();
        };
        Model p = model.get();
        Model q = model.get();
        return new Needle(
                p,
                q,
                TotalVariation.between(p, q, Options.defaults().withMethod(Method.ENUMERATION))
                        .estimate());
    }

    private static int[] subtree(Circuit.Builder circuit, int from, int to, Random random) {
        if (to - from == 1) {
            return IntStream.range(0, 2)
                    .map(gate -> circuit.leaf(from, random.doubles(2, 0.05, 1).toArray()))
                    .toArray();
        }
        int[] left = subtree(circuit, from, (from + to + 1) / 2, random);
        int[] right = subtree(circuit, (from + to + 1) / 2, to, random);
        int[] products = IntStream.range(0, 4)
                .map(pair -> circuit.product(left[pair / 2], right[pair % 2]))
                .toArray();
        return IntStream.range(0, 2)
                .map(gate -> circuit.sum(
                        products, random.doubles(4).map(x -> x * x * x).toArray()))
                .toArray();
    }

    public CommonTree common() {
        return CommonTree.of(Alignment.of(p, q));
    }

    /** Returns a run in doubles for walkers, which holds as many steps as fit in so many bytes. */
    public Run run(Sparsifier sparsifier, Sizes sizes, long seed, double spareBytes, Job job) {
        return new Reducer<>(new Doubles(), common(), sparsifier, job).forWalkers(sizes, seed, spareBytes);
    }

    public Walks walks(Run run, JoinSampler.Effort joins, Job job) {
        return new Walks(run, PassShape.of(common(), run.tally().ranks()), joins, false, job);
    }

    public Estimate estimate(Options options) {
        return TotalVariation.between(p, q, options);
    }
}

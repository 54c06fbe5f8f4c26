package org.tvdist.reduction.pass;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Options;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.matrix.Block;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Precision;

/**
 * Tries to fool the allowance for rounding. Each pair is summed at a precision that may be too low for it, in the bases of a whole run and of a small sample. The error
 * against a sum in 400 digits must be within what the run allows. It is seeded, and has no false alarms. {@code -Pslow -Dpairs=2000}
 * searches further.
 */
class RoundingAllowanceTest {
    private static final int PAIRS = Integer.getInteger("pairs", 12);
    private static final MathContext DIGITS = new MathContext(400);

    /** Each feature of the triangle is this much smaller than the last, so that the pivots come in order. */
    private static final double FADING = 0.98;

    /** Tables whose features are all but dependent, each in a way that pivoting handles badly. */
    enum Trap {
        /** Kahan's triangle: every pivot is large, but the condition number doubles with each feature. */
        TRIANGLE,

        /** Wilkinson's matrix, on which the coefficients double with each pivot. */
        GROWTH,

        /** Points of a smooth curve, as in a Vandermonde matrix. */
        CURVE,

        /** Features that part from one table at ever later digits. */
        GRADED,

        /** Symbols whose chances span a hundred decades. */
        FAINT;

        /** Returns a symbol's weight under a feature. The feature −1 is even, and takes the first pivot, at a symbol that all share. */
        double weight(int feature, int symbol, int features, double strength, Random random) {
            if (symbol == 0 || feature < 0) {
                return symbol == 0 ? 4 : 1;
            }
            int place = (symbol - 1) / 2;
            double sign = symbol % 2 == 0 ? 1 : -1;
            double triangle = place == feature ? 1 : place > feature ? -strength : 0;
            return switch (this) {
                case TRIANGLE -> 1 + 0.9 * sign * triangle * Math.pow(FADING, feature);
                case GROWTH -> 1 + 0.9 * sign * (feature == features - 1 ? 0.3 : triangle);
                case CURVE -> Math.pow(1 + strength * feature / features, symbol * 4.0 / features);
                case GRADED -> 1 + random.nextDouble() * Math.pow(strength / 2, feature);
                case FAINT -> Math.pow(10, -100 * Math.pow(random.nextDouble(), 4));
            };
        }

        /** Returns a signed weight for each feature, under which they cancel. */
        double combination(int feature, int features, double strength) {
            double alongTriangle = feature == 0 ? 1 : strength * Math.pow(1 + strength, feature - 1);
            return switch (this) {
                case TRIANGLE -> alongTriangle / Math.pow(FADING, feature);
                case GROWTH -> alongTriangle;
                case CURVE ->
                    (feature % 2 == 0 ? 1 : -1) * CombinatoricsUtils.binomialCoefficientDouble(features - 1, feature);
                case GRADED, FAINT -> Math.cos(feature);
            };
        }
    }

    /** Returns P and Q over two to four variables, of which one or two have the trap. P − Q is the combination that cancels. */
    private static List<Mixture> pair(Trap trap, Random random) {
        int features = 4 + random.nextInt(random.nextBoolean() ? 12 : 56);
        double strength = random.nextDouble(0.5, 1);
        int[] sizes = random.ints(2 + random.nextInt(3), 1, 4).toArray();
        int first = random.nextInt(sizes.length);
        int second = features < 12 ? random.nextInt(sizes.length) : first;
        sizes[first] = 2 * features + 1;
        sizes[second] = 2 * features + 1;
        long shared = random.nextLong();
        List<List<Probabilities>> components = new ArrayList<>();
        List<Ratio> ofP = new ArrayList<>();
        List<Ratio> ofQ = new ArrayList<>();
        for (int f = -1; f < features; f++) {
            int feature = f;
            Random padding = new Random(shared);
            components.add(IntStream.range(0, sizes.length)
                    .mapToObj(v -> Probabilities.proportionalTo(IntStream.range(0, sizes[v])
                            .mapToObj(symbol -> Ratio.of(
                                    v != first && v != second
                                            ? padding.nextDouble()
                                            : trap.weight(feature, symbol, features, strength, random)))
                            .toList()))
                    .toList());
            double weight = f >= 0 ? trap.combination(f, features, strength) : 0;
            ofP.add(Ratio.of(Math.max(0, weight)));
            ofQ.add(Ratio.of(Math.max(0, -weight)));
        }
        // The even table makes the masses equal, and has some weight in both.
        BigDecimal excess = sum(ofP).subtract(sum(ofQ));
        ofP.set(0, Ratio.of(BigDecimal.ONE.add(excess.negate().max(BigDecimal.ZERO))));
        ofQ.set(0, Ratio.of(BigDecimal.ONE.add(excess.max(BigDecimal.ZERO))));
        return List.of(
                new Mixture(List.of(), Probabilities.proportionalTo(ofP), components),
                new Mixture(List.of(), Probabilities.proportionalTo(ofQ), components));
    }

    private static BigDecimal sum(List<Ratio> values) {
        return values.stream().map(Ratio::numerator).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns ½ Σ |P − Q| over the variables from one on, given each component's signed weight so far. */
    private static BigDecimal distance(BigDecimal[][][] tables, int variable, BigDecimal[] weights) {
        if (variable == tables.length) {
            return Arrays.stream(weights)
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .abs()
                    .multiply(new BigDecimal("0.5"));
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (BigDecimal[] ofSymbol : tables[variable]) {
            BigDecimal[] next = new BigDecimal[weights.length];
            Arrays.setAll(next, c -> weights[c].multiply(ofSymbol[c], DIGITS));
            sum = sum.add(distance(tables, variable + 1, next), DIGITS);
        }
        return sum;
    }

    private static double distance(Mixture p, Mixture q) {
        int components = p.weights().size();
        BigDecimal[][][] tables = new BigDecimal[p.variables().size()][][];
        Arrays.setAll(
                tables,
                v -> IntStream.range(0, p.variables().get(v).size())
                        .mapToObj(symbol -> IntStream.range(0, components)
                                .mapToObj(c -> p.row(c, v).get(symbol).toDecimal(DIGITS))
                                .toArray(BigDecimal[]::new))
                        .toArray(BigDecimal[][]::new));
        BigDecimal[] weights = new BigDecimal[components];
        Arrays.setAll(
                weights,
                c -> p.weights()
                        .get(c)
                        .toDecimal(DIGITS)
                        .subtract(q.weights().get(c).toDecimal(DIGITS)));
        return distance(tables, 0, weights).doubleValue();
    }

    /** Returns what the weights of walkers through a chain average: the sum over all outcomes, by the run's matrices. */
    private static double meanWeight(Run run) {
        Block rows = new Block();
        for (Step step : run.steps().section(0).steps()) {
            if (step instanceof Step.Extend extend) {
                double[] parents = new double[rows.count() * rows.columns()];
                rows.copyRows(parents);
                rows = new Block();
                rows.setProduct(
                        Block.ofRows(parents, extend.inner()), extend.matrices(), extend.symbols(), extend.rank());
            } else {
                rows = ((Step.Start) step).rows();
            }
        }
        return rows.absoluteSum();
    }

    private static double shareOfAllowance(Run run, double sum, double distance) {
        // More digits do not lower this part, so it must be small whatever the tables are.
        assertThat(run.tally().relativeRounding()).isLessThan(1e-9);
        return Math.abs(run.toDistance(sum) - distance) / run.toDistance(run.rounding(sum));
    }

    @Test
    void theErrorOfOneTrapIsWithinItsAllowance() {
        theErrorIsWithinItsAllowance(Trap.values()[0]);
    }

    @ParameterizedTest
    @EnumSource(Trap.class)
    @Tag("slow")
    void theErrorIsWithinItsAllowance(Trap trap) {
        Job job = new Job(Options.defaults().withSeed(1));
        double worst = 0;
        for (int seed = 0; seed < PAIRS; seed++) {
            List<Mixture> models = pair(trap, new Random(new Random(seed).nextLong()));
            double distance = distance(models.get(0), models.get(1));
            CommonTree common = CommonTree.of(Alignment.of(models.get(0), models.get(1)));
            for (Precision<?> precision : Precision.levels().subList(0, 3)) {
                Reducer<?> reducer = new Reducer<>(precision, common, new StandIn(), job);
                Run whole = reducer.sum("run", Sizes.fixed(Sizes.ALL, true), 1);
                Run sampled = reducer.forWalkers(new Sizes(1, Sizes.ALL, false), seed, 1e9);
                worst = Math.max(worst, shareOfAllowance(whole, whole.sum(), distance));
                worst = Math.max(worst, shareOfAllowance(sampled, meanWeight(sampled), distance));
                assertThat(worst)
                        .as("pair %d in %d bits", seed, precision.bits())
                        .isLessThan(1);
            }
        }
        // An allowance that was absurdly large would pass too.
        assertThat(worst).isGreaterThan(1e-4);
    }
}

package org.tvdist.reduction.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.matrix.Block;
import org.tvdist.spi.Selection;

/** The certificate of docs/theory.md that sees siblings cancel. */
class SiblingSamplerTest {
    /** Returns candidates whose family i is parent i times each of the matrices, which lie side by side. */
    private static Block families(double[][] parents, int siblings, double... matrices) {
        Block candidates = new Block();
        candidates.setProduct(Block.of(parents), matrices, siblings, matrices.length / siblings / parents[0].length);
        return candidates;
    }

    /** Measures ‖Ay‖₁ after the draws, over its value before them. */
    private static SummaryStatistics measure(SiblingSampler sampler, Block candidates, double[] query, int repeats) {
        double[] values = new double[candidates.count()];
        candidates.dots(query, values);
        double whole = Arrays.stream(values).map(Math::abs).sum();
        SummaryStatistics found = new SummaryStatistics();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 4000; trial++) {
            Selection kept = new Selection();
            sampler.draw(repeats, random, kept);
            found.addValue(IntStream.range(0, kept.size())
                            .mapToDouble(i -> kept.weight(i) * Math.abs(values[kept.index(i)]))
                            .sum()
                    / whole);
        }
        return found;
    }

    /**
     * Each of 40 equal parents has the children (1, 0) and (0, 1), and the query sees only the first. One draw each has
     * relative variance 1/40, and the bound is twice that. Under roulette the variance is 19/20 of the bound.
     * Seeded; 4,000 draws measure a variance to 2.5%.
     */
    @ParameterizedTest
    @CsvSource({"40, 1, 0.5", "120, 1, 0.5", "40, 3, 0.5", "4, 1, 0.95", "4, 2, 0.95"})
    void theBoundIsNearlyTight(double target, int repeats, double share) {
        Block candidates = families(Collections.nCopies(40, new double[] {1}).toArray(double[][]::new), 2, 1, 0, 0, 1);
        SiblingSampler sampler = new SiblingSampler();
        double bound = sampler.certify(candidates, target).over(repeats).variance();
        SummaryStatistics found = measure(sampler, candidates, new double[] {1, 0}, repeats);
        assertThat(found.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(bound / 4000)));
        assertThat(found.getVariance() / bound).isCloseTo(share, withinPercentage(12));
    }

    /** Rows of any length, of either sign, and of lower rank than their columns. Right code fails one seed in 1,000. */
    @Property(seed = "1", tries = 40)
    void everyQueryIsUnbiasedAndWithinTheBound(@ForAll long seed) {
        Random random = new Random(seed);
        int siblings = 1 + random.nextInt(3);
        int inner = 1 + random.nextInt(3);
        double[][] parents = Stream.generate(
                        () -> random.doubles(inner, -1, 1).map(x -> x * x * x).toArray())
                .limit(30)
                .toArray(double[][]::new);
        Block candidates = families(
                parents,
                siblings,
                random.doubles(3L * siblings * inner, -0.3, 1).toArray());
        SiblingSampler sampler = new SiblingSampler();
        double bound = sampler.certify(candidates, 10 + random.nextInt(60)).variance();
        SummaryStatistics found =
                measure(sampler, candidates, random.doubles(3, -1, 1).toArray(), 1);
        assertThat(found.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(bound / 4000) + 1e-9));
        assertThat(found.getVariance()).isLessThanOrEqualTo(1.15 * bound + 1e-15);
    }

    @Test
    void parallelSiblingsAddNothing() {
        Block candidates = families(new double[][] {{1, 0}, {0, 1}}, 2, 0.3, 0, 0, 0.3, 0.7, 0, 0, 0.7);
        assertThat(new SiblingSampler().certify(candidates, 2).variance()).isLessThan(1e-14);
    }

    @Test
    void theEigenvalueIsBoundedFromAboveAndClosely() {
        assertThat(SiblingSampler.largestEigenvalue(new double[][] {{2e-9, 1e-9}, {1e-9, 2e-9}}))
                .isCloseTo(3e-9, withinPercentage(1e-8));
        assertThat(SiblingSampler.largestEigenvalue(new double[][] {{5, 0}, {0, 5}}))
                .isBetween(5.0, 5.12);
        assertThat(SiblingSampler.largestEigenvalue(new double[2][2])).isZero();
    }

    /** Of 40 parents, each with one of two directions, a query sees 20. So one draw of a parent has a mean of 1/20. */
    @ParameterizedTest
    @CsvSource({"40, 1", "4, 1", "120, 3"})
    void theLargestTermIsOneDrawsShareOfAQuery(double target, int drawsEach) {
        double[][] parents = IntStream.range(0, 40)
                .mapToObj(i -> new double[] {i % 2, 1 - i % 2})
                .toArray(double[][]::new);
        Block candidates = families(parents, 2, 0.3, 0, 0, 0.3, 0.7, 0, 0, 0.7);
        assertThat(new SiblingSampler().certify(candidates, target).largestTerm())
                .isCloseTo(1.0 / 20 / drawsEach, withinPercentage(1e-9));
    }
}

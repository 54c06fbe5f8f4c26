package org.tvdist.sparsifiers.partition;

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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.SparsifierCheck;
import org.tvdist.matrix.Block;
import org.tvdist.sparsifiers.Lewis;
import org.tvdist.sparsifiers.PlainLewis;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Violation;

/** The certificate of a partition in docs/theory.md. Seeded; 4,000 draws measure a variance to 2.5%. */
class PartitionTest {
    private static final int DRAWS = 4000;

    /** Returns candidates whose family i is parent i times each of the matrices, which lie side by side. */
    private static Block families(double[][] parents, int siblings, double... matrices) {
        Block candidates = new Block();
        candidates.setProduct(Block.of(parents), matrices, siblings, matrices.length / siblings / parents[0].length);
        return candidates;
    }

    /** Returns ‖Ay‖₁ after the draws, over its value before them. */
    private static SummaryStatistics measure(SamplingDesign design, Block rows, int budget, double[] query) {
        double[] values = new double[rows.count()];
        rows.dots(query, values);
        double whole = Arrays.stream(values).map(Math::abs).sum();
        SummaryStatistics found = new SummaryStatistics();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < DRAWS; trial++) {
            Selection kept = new Selection();
            design.draw().make(random, kept);
            assertThat(kept.size()).isLessThanOrEqualTo(budget);
            found.addValue(IntStream.range(0, kept.size())
                            .mapToDouble(i -> kept.weight(i) * Math.abs(values[kept.index(i)]))
                            .sum()
                    / whole);
        }
        return found;
    }

    /** Rows of any length, of either sign, and of lower rank than their columns. Right code fails one seed in 1,000. */
    @Property(seed = "1", tries = 60)
    void everyQueryIsUnbiasedAndWithinTheBound(@ForAll long seed) {
        Random random = new Random(seed);
        int siblings = 1 + random.nextInt(3);
        int inner = 1 + random.nextInt(3);
        double[][] parents = Stream.generate(
                        () -> random.doubles(inner, -1, 1).map(x -> x * x * x).toArray())
                .limit(30)
                .toArray(double[][]::new);
        Block rows = families(
                parents,
                siblings,
                random.doubles(3L * siblings * inner, -0.3, 1).toArray());
        int budget = 1 + random.nextInt(rows.count() - 1);
        SamplingDesign design = new Lewis().design(rows, budget);
        SummaryStatistics found =
                measure(design, rows, budget, random.doubles(3, -1, 1).toArray());
        assertThat(found.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(design.variance() / DRAWS) + 1e-9));
        assertThat(found.getVariance()).isLessThanOrEqualTo(1.15 * design.variance() + 1e-15);
        assertThat(design.variance())
                .isLessThanOrEqualTo(new PlainLewis().design(rows, budget).variance());
    }

    /**
     * Each of 40 families has the rows (1, 0) and (0, 1), and the query sees only the first. One draw from each has the
     * relative variance 1/40, and can fall by 1/40. Both bounds are twice that, since they must hold for any signs.
     */
    @Test
    void theBoundIsNearlyTight() {
        Block rows = families(Collections.nCopies(40, new double[] {1.0 / 40}).toArray(double[][]::new), 2, 1, 0, 0, 1);
        double[] norms = new double[80];
        double[] byRow = new double[160];
        rows.norms(norms);
        rows.copyRows(byRow);
        Scatter scatter = new Scatter();
        assertThat(new Siblings().partition(norms, 80, 2, 2, 40, scatter.partition()))
                .isTrue();
        double least = scatter.measure(byRow, 80, 2);
        SamplingDesign design = scatter.certify(rows, 1);
        assertThat(design.variance())
                .isCloseTo(2.0 / 40, withinPercentage(1e-6))
                .isCloseTo(2 * least, withinPercentage(1e-6));
        assertThat(design.largestDrop()).isCloseTo(2.0 / 40, withinPercentage(1e-6));
        assertThat(measure(design, rows, 40, new double[] {1, 0}).getVariance())
                .isCloseTo(1.0 / 40, withinPercentage(12));
    }

    /** A rare row that points elsewhere makes its family's draw fall far, although the family's scatter is small. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.01", "0.01, 0.01", "0.001, 0.3", "1e-6, 1.5"})
    void noDrawFallsFurtherThanTheLargestDrop(double chance, double angle) {
        double[] byRow = {1 - chance, 0, chance * Math.cos(angle), chance * Math.sin(angle)};
        Scatter scatter = new Scatter();
        new Siblings().partition(new double[] {1 - chance, chance}, 2, 2, 1, 1, scatter.partition());
        scatter.measure(byRow, 2, 2);
        // A query that is orthogonal to the rare row falls by this much when that row is drawn.
        double largestFall = (1 - chance) * Math.sin(angle);
        assertThat(scatter.certify(Block.ofRows(byRow, 2), 1).largestDrop()).isBetween(largestFall, 3 * angle);
    }

    @Test
    void parallelSiblingsAddNothing() {
        Random random = new Random(1);
        double[][] parents = Stream.generate(() -> new double[] {1, random.nextDouble(-0.5, 0.5)})
                .limit(50)
                .toArray(double[][]::new);
        SamplingDesign design = new Lewis().design(families(parents, 2, 0.3, 0, 0, 0.3, 0.7, 0, 0, 0.7), 50);
        assertThat(design.variance()).isLessThan(1e-10);
        assertThat(design.largestDrop()).isLessThan(1e-5);
    }

    /** Unrelated rows that fill two dimensions. The variance of strata falls as 1/m², and that of pivotal draws as 1/m. */
    @Test
    void strataOfLikeRowsCertifyFarLess() {
        Random random = new Random(1);
        Block rows = Block.of(
                Stream.generate(() -> random.doubles(3).toArray()).limit(16_384).toArray(double[][]::new));
        double atFew = new Lewis().design(rows, 128).variance();
        assertThat(atFew).isLessThan(new PlainLewis().design(rows, 128).variance() / 30);
        assertThat(new Lewis().design(rows, 1024).variance()).isLessThan(atFew / 40);
    }

    /** The check's inputs come near enough to the bound for this to show. */
    @Test
    @Tag("slow")
    void theContractsCheckFindsADesignThatStatesHalfItsVariance() {
        class Optimist extends PlainLewis {
            private final Lewis lewis = new Lewis();

            @Override
            public SamplingDesign design(Rows rows, int budget) {
                SamplingDesign design = lewis.design(rows, budget);
                return new SamplingDesign(design.variance() / 2, design.largestDrop(), design.draw());
            }

            @Override
            public CertifiedSparsifier forThread() {
                return new Optimist();
            }
        }
        assertThat(SparsifierCheck.of(new Optimist(), 1).violations())
                .extracting(Violation::clause)
                .containsExactly(Clause.DESIGN);
    }
}

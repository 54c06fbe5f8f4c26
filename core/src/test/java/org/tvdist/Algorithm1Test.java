package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Whitener;
import org.tvdist.model.Mixture;
import org.tvdist.reduction.Needle;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Seeded. Each mean gets 4.5 standard errors, so right code fails about one seed in 50,000. */
class Algorithm1Test {
    private static final Options OPTIONS = Options.defaults().withSeed(1);
    private static final Needle PAIR = Needle.ordinary(Sample.Kind.MIXTURE, 12, 2, 3);

    private static Algorithm1 algorithm(Needle pair, Options options) {
        return new Algorithm1((Mixture) pair.p(), (Mixture) pair.q(), options);
    }

    @Test
    void mIsThatOfLinesOneAndTwo() {
        double m = 8 * Math.log(8) / Math.pow(0.05 / (3 * 20), 2) * Math.log(20 / 0.05);
        Options options = OPTIONS.withConstant(1e-6);
        Needle pair = Needle.onChain(4, 20);
        assertThat(algorithm(pair, options).rows())
                .isEqualTo(Math.ceil(1e-6 * m))
                .isEqualTo((double)
                        pair.estimate(options.withSchedule(Schedule.PAPER)).rows());
        assertThat(algorithm(pair, options).coreset()).hasDimensions((int) Math.ceil(1e-6 * m), 8);
    }

    @Test
    void withThePapersMASmallDomainIsSummedWholeAsByTheEngine() {
        assertThat(algorithm(PAIR, OPTIONS).distance())
                .isCloseTo(PAIR.distance(), within(1e-12))
                .isCloseTo(PAIR.estimate(OPTIONS.withSchedule(Schedule.PAPER)).estimate(), within(1e-12));
    }

    /** Lewis weights do not depend on the basis, so with the same draws the two have the same law. */
    @Test
    @Tag("slow")
    void theEnginesSingleRunHasItsMeanAndItsVariance() {
        Sparsifier independent = new StandIn() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                Block white = new Block();
                white.setCopy(rows);
                double[] weights = new double[rows.count()];
                white.norms(weights);
                for (int iteration = 0; iteration < 10; iteration++) {
                    new Whitener().whiten(white, weights, iteration > 0);
                    white.norms(weights);
                }
                draw(rows, weights, budget, random, kept);
            }
        };
        SummaryStatistics paper = new SummaryStatistics();
        SummaryStatistics engine = new SummaryStatistics();
        for (int seed = 0; seed < 2000; seed++) {
            Options options = OPTIONS.withSparsifier(independent).withRows(40).withSeed(seed);
            paper.addValue(algorithm(PAIR, options).distance());
            engine.addValue(TotalVariation.reduce(PAIR.p(), PAIR.q(), options).distance());
        }
        for (SummaryStatistics found : List.of(paper, engine)) {
            assertThat(found.getMean())
                    .isCloseTo(PAIR.distance(), within(4.5 * Math.sqrt(found.getVariance() / found.getN())));
        }
        assertThat(engine.getVariance() / paper.getVariance()).isBetween(0.67, 1.5);
    }

    @Test
    void workPastTheHeapOrTheTimeLimitIsRefused() {
        assertThatThrownBy(() -> algorithm(Needle.onChain(4, 60), OPTIONS))
                .hasMessageContainingAll("GiB", "Options.withRows");
        assertThatThrownBy(algorithm(PAIR, OPTIONS.withTimeLimit(Duration.ofNanos(1)))::distance)
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("time limit");
    }
}

package org.tvdist.baseline.cap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.TotalVariation;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Model;

/** Whole estimates at distances that need a cap. Seeded, at η = 1e-6 unless a test says otherwise: right code fails one seed in 100,000. */
class CappedMonteCarloTest {
    private static final Options OPTIONS = Options.defaults()
            .withMethod(Method.MONTE_CARLO)
            .withEpsilon(0.2)
            .withEta(1e-6)
            .withThreads(1);

    private static final int LENGTH = 20;
    private static final double RARE = 3e-3;
    private static final double COMMON_GAP = 1e-7;
    private static final double RARE_GAP = COMMON_GAP / RARE;

    private static boolean holds(Estimate estimate, double distance) {
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        return estimate.lower().orElseThrow() <= distance
                && distance <= estimate.upper().orElseThrow()
                && Math.abs(estimate.estimate() / distance - 1) <= estimate.epsilon();
    }

    private static double ofCoins(int length, double gap) {
        return IntStream.rangeClosed(0, length)
                        .mapToDouble(heads -> Math.abs(new BinomialDistribution(null, length, 0.5).probability(heads)
                                - new BinomialDistribution(null, length, 0.5 + gap).probability(heads)))
                        .sum()
                / 2;
    }

    /** Two regimes that are never left, each a coin with its own symbols. */
    private static Model regimes(double common, double rare) {
        return HiddenMarkovModel.of(
                LENGTH, new double[] {1 - RARE, RARE}, new double[][] {{1, 0}, {0, 1}}, new double[][] {
                    {0.5 + common, 0.5 - common, 0, 0}, {0, 0, 0.5 + rare, 0.5 - rare}
                });
    }

    /**
     * The pair that is built to fool a cap. Half of its distance is in a regime that about half of the pilots never meet, and whose
     * samples are 300 times the others. A cap that fitted the pilot would lose that half.
     */
    private static boolean holdsOnARareRegime(Options options) {
        Estimate estimate = TotalVariation.between(regimes(0, 0), regimes(COMMON_GAP, RARE_GAP), options);
        return holds(estimate, (1 - RARE) * ofCoins(LENGTH, COMMON_GAP) + RARE * ofCoins(LENGTH, RARE_GAP));
    }

    @Test
    void aRareRegimeDoesNotFoolIt() {
        assertThat(LongStream.range(0, 3).boxed()).allMatch(seed -> holdsOnARareRegime(OPTIONS.withSeed(seed)));
    }

    /** At η = 0.05, more than 20 misses in 200 have a chance of 1e-3 at most. */
    @Test
    @Tag("slow")
    void norDoesItOverManySeeds() {
        assertThat(LongStream.range(0, 200)
                        .parallel()
                        .filter(seed ->
                                !holdsOnARareRegime(OPTIONS.withEta(0.05).withSeed(seed)))
                        .count())
                .isLessThanOrEqualTo(20);
    }

    /** Whether the chain has switched is a coin. */
    @Test
    void aChainAgainstAnHmmNeedsFewSamplesAtATinyDistance() {
        double gap = 1e-8;
        double[][] moves = {{0.5 + gap, 0.5 - gap}, {0.5 - gap, 0.5 + gap}};
        Model chain = MarkovChain.of(301, new double[] {0.5, 0.5}, moves);
        double[] fair = {0.5, 0.5};
        Model hidden = HiddenMarkovModel.of(301, fair, new double[][] {fair, fair}, new double[][] {{0, 1}, {1, 0}});
        Estimate estimate = TotalVariation.between(chain, hidden, OPTIONS.withSeed(1));
        assertThat(holds(estimate, ofCoins(300, gap))).isTrue();
        assertThat(estimate.rows()).isLessThan(5000);
    }

    @Test
    void soDoTwoModelsThatEachSplitAnotherState() {
        Random random = new Random(1);
        Hmm whole = Hmm.random(3, 2, false, random);
        Sample p = whole.split(0, random).at(7);
        Sample q = whole.split(1, random).nudged(1e-7, random).at(7);
        Estimate estimate = TotalVariation.between(p.model(), q.model(), OPTIONS.withSeed(1));
        assertThat(holds(estimate, p.distance(q))).isTrue();
        assertThat(estimate.rows()).isLessThan(20_000);
    }
}

package org.tvdist.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded. Each frequency is allowed five standard errors, so a right sampler fails one seed in 10,000. */
class PivotalSamplerTest {
    private static final int TRIALS = 40_000;
    private static final double SLACK = 5 * 0.5 / Math.sqrt(TRIALS);

    private final PivotalSampler sampler = new PivotalSampler();
    private final SplittableRandom random = new SplittableRandom(3);

    /** Returns how often each two rows are kept together; the diagonal holds each row's own frequency. */
    private static double[][] frequencies(int count, Consumer<Selection> draw) {
        double[][] together = new double[count][count];
        for (int trial = 0; trial < TRIALS; trial++) {
            Selection kept = new Selection();
            draw.accept(kept);
            for (int i = 0; i < kept.size(); i++) {
                for (int j = 0; j < kept.size(); j++) {
                    together[kept.index(i)][kept.index(j)] += 1.0 / TRIALS;
                }
            }
        }
        return together;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void chancesFollowScoresAndNoPairIsPositivelyCorrelated(int siblings) {
        double[] scores = {1, 50, 0, 3, 2, 4};
        double[] keys = {0.5, -1, 0, 0.9, -0.2, 0.4};
        double[] chances = {0.2, 1, 0, 0.6, 0.4, 0.8};
        double[][] together = frequencies(6, kept -> {
            if (siblings == 0) {
                sampler.sampleInOrder(scores, keys, 6, 3, random, kept);
            } else {
                sampler.sample(scores, 6, siblings, 3, random, kept);
            }
        });
        for (int i = 0; i < 6; i++) {
            assertThat(together[i][i]).isCloseTo(chances[i], within(SLACK));
            for (int j = 0; j < i; j++) {
                assertThat(together[i][j]).isLessThan(chances[i] * chances[j] + SLACK);
            }
        }
    }

    @Test
    void evenFamiliesEachKeepOneRowWithTheFamilysWeight() {
        double[] scores = {1, 0, 3, 2, 1, 1};
        double[][] together = frequencies(6, kept -> {
            assertThat(sampler.sampleEachFamily(scores, 6, 3, 2, random, kept)).isTrue();
            assertThat(kept.weight(1) * scores[kept.index(1)]).isEqualTo(4);
        });
        IntStream.range(0, 6).forEach(i -> assertThat(together[i][i]).isCloseTo(scores[i] / 4, within(SLACK)));
    }

    @Test
    void unevenFamiliesAreLeftToCompete() {
        assertThat(sampler.sampleEachFamily(new double[] {1, 1, 9, 9}, 4, 2, 2, random, new Selection()))
                .isFalse();
    }
}

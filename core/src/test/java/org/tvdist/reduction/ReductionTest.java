package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.StandIn;
import org.tvdist.TotalVariation;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

class ReductionTest {
    private static final Options OPTIONS =
            Options.defaults().withMethod(Method.REDUCTION).withSeed(1).withThreads(1);

    @Test
    void thePapersScheduleKeepsItsMTimesTheConstant() {
        double m = 8 * Math.log(8) / Math.pow(0.05 / (3 * 20), 2) * Math.log(20 / 0.05);
        assertThat(Needle.onChain(4, 20)
                        .estimate(OPTIONS.withSchedule(Schedule.PAPER).withConstant(1e-6))
                        .rows())
                .isEqualTo((long) Math.ceil(1e-6 * m));
    }

    /** Doubles resolve this distance to ε, but the domain is so small that nothing is sampled, and exact means 1e-9. */
    @Test
    void aResultThatTurnsOutExactIsMadeAgainInMoreDigits() {
        Function<String, Model> model = gap -> new MarkovChain(
                List.of(),
                4,
                Probabilities.of(List.of(
                        new BigDecimal("0.3").add(new BigDecimal(gap)),
                        new BigDecimal("0.7").subtract(new BigDecimal(gap)))),
                List.of(Probabilities.of(0.9, 0.1), Probabilities.of(0.35, 0.65)));
        Estimate estimate = TotalVariation.between(model.apply("0"), model.apply("3e-9"), OPTIONS);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        assertThat(estimate.estimate()).isCloseTo(3e-9, withinPercentage(1e-10));
    }

    @Test
    void workThatCannotFitIsRefusedBeforeItStarts() {
        Needle needle = Needle.onChain(4, 60);
        assertThatThrownBy(() -> needle.estimate(OPTIONS.withRows(Integer.MAX_VALUE)))
                .hasMessageContainingAll("Options.withRows asks", "GiB");
        assertThatThrownBy(() ->
                        needle.estimate(OPTIONS.withSchedule(Schedule.PROVEN).withEpsilon(1e-8)))
                .hasMessageContainingAll("the proven schedule needs", "hour", "Schedule.ADAPTIVE is quicker");
    }

    @ParameterizedTest
    @CsvSource({"1, -1, 1", "1, 100000, 1", "1, 0, -1", "1, 0, NaN", "1, 0, Infinity", "100000, 0, 1"})
    void aSparsifierThatBreaksItsContractIsRefused(int count, int index, double weight) {
        Sparsifier broken = new StandIn() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                IntStream.range(0, count).forEach(row -> kept.keep(Math.min(index, rows.count()), weight));
            }

            @Override
            public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
                sparsify(rows, budget, random, kept);
            }
        };
        Options options = OPTIONS.withSparsifier(broken);
        for (Options each : List.of(options, options.withRows(10), options.withSchedule(Schedule.ADAPTIVE))) {
            assertThatThrownBy(() -> Needle.onChain(4, 40).estimate(each))
                    .isInstanceOf(RefusalException.class)
                    .hasMessageContaining("the sparsifier");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "PROVEN"})
    void theResultFollowsFromTheSeedWhateverTheThreads(Schedule schedule) {
        // Each schedule needs a join at which its draws move the estimate by more than rounding does.
        Needle joined = schedule == Schedule.PROVEN ? Needle.atJoin(3, 16) : Needle.nestedJoins(20, 1);
        for (Needle needle : List.of(Needle.coins(80, 0.02), joined)) {
            Options options = OPTIONS.withSchedule(schedule).withEpsilon(0.04);
            Estimate alone = needle.estimate(options);
            Estimate together = needle.estimate(options.withThreads(5));
            assertThat(alone.walks()).isPositive().isEqualTo(together.walks());
            assertThat(together).hasToString(alone.toString());
            assertThat(needle.estimate(options.withSeed(2)).estimate()).isNotCloseTo(alone.estimate(), within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "PROVEN"})
    void progressIsShownForTheRunAndForTheWalks(Schedule schedule) {
        Map<String, Long> done = new LinkedHashMap<>();
        Estimate estimate = Needle.onChain(4, 40)
                .estimate(OPTIONS.withSchedule(schedule).withProgress((stage, now, total) -> {
                    assertThat(now).isBetween(0L, total);
                    done.put(stage, now);
                }));
        assertThat(done.keySet()).containsSubsequence("run", "walks");
        assertThat(done.get("walks")).isGreaterThanOrEqualTo(estimate.walks());
    }

    @Test
    @Tag("slow")
    void runsThatSampleNothingAreExactOnlyIfTheirStepsAreFewEnough() {
        Function<Integer, Estimate> ofLength = length -> {
            double[][] stays = {{1, 0}, {0, 1}};
            return TotalVariation.between(
                    MarkovChain.of(length, new double[] {0.3, 0.7}, stays),
                    MarkovChain.of(length, new double[] {0.5, 0.5}, stays),
                    OPTIONS);
        };
        assertThat(ofLength.apply(1000).guarantee()).isEqualTo(Guarantee.EXACT);
        Estimate rounded = ofLength.apply(200_000);
        assertThat(rounded.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(0.2).isBetween(rounded.lower().orElseThrow(), rounded.upper().orElseThrow());
        assertThat(rounded.upper().orElseThrow() / rounded.lower().orElseThrow() - 1)
                .isBetween(1e-9, 1e-7);
    }

    /** The rows have zeros, so some states cannot be reached at some steps. */
    @ParameterizedTest
    @CsvSource({
        "HMM, HMM, 1",
        "HMM, HMM, 2",
        "HMM, MARKOV, 3",
        "MIXTURE, HMM, 4",
        "MARKOV, MIXTURE, 5",
        "MIXTURE, MIXTURE, 6"
    })
    void aChainThatKeepsEveryRowSumsToTheEnumeratedDistance(Sample.Kind first, Sample.Kind second, int seed) {
        Random random = new Random(seed);
        Sample p = Sample.of(first, 16 + seed % 2, 2, random);
        Sample q = Sample.of(second, 16 + seed % 2, 2, random);
        assertThat(TotalVariation.between(p.model(), q.model(), OPTIONS.withSparsifier("exact"))
                        .estimate())
                .isCloseTo(p.distance(q), within(1e-11));
    }

    @Test
    void theDefaultIsAProofIfTheSparsifierCanGiveOne() {
        Needle needle = Needle.onChain(4, 40);
        assertThat(needle.estimate(OPTIONS).guarantee()).isEqualTo(Guarantee.PROVEN);
        Options noTail = OPTIONS.withSparsifier(new StandIn() {
            @Override
            public boolean boundsLowerTail() {
                return false;
            }
        });
        assertThat(needle.estimate(noTail).guarantee()).isEqualTo(Guarantee.EMPIRICAL);
        assertThat(needle.estimate(noTail).proofSeconds()).isEmpty();
        assertThatThrownBy(() -> needle.estimate(noTail.withGuarantee(Guarantee.PROVEN)))
                .hasMessageContaining("boundsLowerTail");
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "PROVEN"})
    void aSmallDomainIsSummedExactly(Schedule schedule) {
        for (Needle needle : List.of(Needle.onChain(2, 6), Needle.nestedJoins(7, 1))) {
            Estimate estimate = needle.estimate(OPTIONS.withSchedule(schedule).withEpsilon(1e-8));
            assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
            assertThat(estimate.walks()).isZero();
            assertThat(estimate.estimate()).isCloseTo(needle.distance(), withinPercentage(1e-9));
        }
    }
}

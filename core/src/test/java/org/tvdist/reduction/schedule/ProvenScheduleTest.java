package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.StandIn;
import org.tvdist.Stops;
import org.tvdist.job.Answer;
import org.tvdist.job.Job;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** Whole proofs. Seeded, at η = 1e-6 unless a test says otherwise: right code fails one seed in 50,000. */
class ProvenScheduleTest {
    private static final Options OPTIONS = Options.defaults()
            .withSchedule(Schedule.PROVEN)
            .withEpsilon(0.1)
            .withEta(1e-6)
            .withSeed(1)
            .withThreads(1);

    private static void assertHolds(Estimate estimate, double distance) {
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(distance)
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
    }

    static Stream<Needle> pairs() {
        return Stream.of(
                Needle.onChain(4, 40),
                Needle.atJoin(3, 18),
                Needle.coins(300, 0.01),
                Needle.ordinary(Sample.Kind.HMM, 21, 2, 1));
    }

    @ParameterizedTest(name = "pair {index}")
    @MethodSource("pairs")
    void oneRunAndItsWalksReachEpsilon(Needle pair) {
        for (StandIn sparsifier : List.of(new StandIn(), new StandIn.Lending())) {
            Estimate estimate = pair.estimate(OPTIONS.withSparsifier(sparsifier));
            assertHolds(estimate, pair.distance());
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.runs()).isEqualTo(1);
            assertThat(estimate.walks()).isPositive();
            assertThat(estimate.estimate())
                    .isBetween(
                            0.9 * estimate.upper().orElseThrow(),
                            1.1 * estimate.lower().orElseThrow());
        }
    }

    @Test
    void siblingsThatCancelNeedFarFewerRows() {
        Needle coins = Needle.coins(400, 0.01);
        assertThat(coins.estimate(OPTIONS.withSparsifier(new StandIn.Lending())).rows())
                .isLessThan(coins.estimate(OPTIONS).rows() / 5);
    }

    /** The theorem allows 60 misses in 300, and is far from tight. */
    @Test
    void missesStayBelowEta() {
        Needle pair = Needle.coins(64, 0.02);
        Options options =
                OPTIONS.withSparsifier(new StandIn.Lending()).withEpsilon(0.3).withEta(0.2);
        assertThat(LongStream.range(0, 300)
                        .mapToObj(seed -> pair.estimate(options.withSeed(seed)))
                        .filter(found -> pair.distance() < found.lower().orElseThrow()
                                || pair.distance() > found.upper().orElseThrow()))
                .hasSizeLessThanOrEqualTo(60);
    }

    @Test
    void aStoppedProofReportsWhatItsFinishedWalkersSupport() {
        Needle pair = Needle.onChain(4, 40);
        Estimate estimate = pair.estimate(OPTIONS.withEpsilon(0.02).withProgress((stage, done, total) -> {
            if (stage.equals("walks") && done >= 160) {
                Stops.timeUp();
            }
        }));
        assertHolds(estimate, pair.distance());
        assertThat(estimate.stopped()).isTrue();
        assertThat(estimate.walks()).isEqualTo(160);
        assertThat(estimate.upper().orElseThrow() / estimate.lower().orElseThrow())
                .isBetween(1.1, 3.0);
    }

    /** As after a rise in precision, which gives the first attempt's walkers up. */
    @Test
    void aSecondAttemptDoesTheWorkThatTheRestOfEtaNeeds() {
        Job job = new Job(OPTIONS.withEta(0.05));
        Plan plan = Needle.onChain(4, 40).plan(job);
        Answer first = new ProvenSchedule(plan, new StandIn(), job).estimate();
        Answer second = new ProvenSchedule(plan, new StandIn(), job).estimate();
        assertThat(second.walks() * second.rows()).isGreaterThan(3 * first.walks() * first.rows() / 2);
    }

    @Test
    void thePlansRoundingWidensTheInterval() {
        Needle pair = Needle.onChain(4, 40);
        Plan fine = pair.plan(new Job(OPTIONS));
        double planError = 0.04 * pair.distance() / fine.toDistance(1);
        Plan rough = new Plan(fine.steps(), fine.coresets(), 0, fine.exponent(), fine.size(), planError);
        Function<Plan, Answer> prove = plan -> new ProvenSchedule(plan, new StandIn(), new Job(OPTIONS)).estimate();
        assertThat(prove.apply(rough).walks())
                .isGreaterThan(3 * prove.apply(fine).walks() / 2);
        assertThat(prove.apply(rough).upper() / prove.apply(rough).lower()).isBetween(1.15, 1.1 / 0.9);
    }

    @Test
    void aRunThatLosesEveryRowIsRefused() {
        StandIn empty = new StandIn() {
            @Override
            public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
                kept.clear();
            }
        };
        assertThatThrownBy(() -> Needle.onChain(4, 40).estimate(OPTIONS.withSparsifier(empty)))
                .hasMessageContainingAll("lost every row", "contract");
    }
}

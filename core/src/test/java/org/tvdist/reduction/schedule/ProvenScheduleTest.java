package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Notices;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.StandIn;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;
import org.tvdist.work.TimeUp;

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
        for (StandIn sparsifier : List.of(new StandIn(), new StandIn.Pivotal())) {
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

    /** The theorem allows 60 misses in 300, and is far from tight. */
    @Test
    @Tag("slow")
    void missesStayBelowEta() {
        Needle pair = Needle.coins(64, 0.02);
        Options options =
                OPTIONS.withSparsifier(new StandIn.Pivotal()).withEpsilon(0.3).withEta(0.2);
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
                throw new TimeUp();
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
        CommonTree common = Needle.onChain(4, 40).common();
        Reducer<?> reducer = new Reducer<>(new Doubles(), common, new StandIn(), job);
        Answer first = new ProvenSchedule(reducer, common, job).estimate();
        Answer second = new ProvenSchedule(reducer, common, job).estimate();
        Job fresh = new Job(OPTIONS.withEta(0.05 * Attempt.share(1) / Attempt.share(0)));
        Answer atThatEta = new ProvenSchedule(new Reducer<>(new Doubles(), common, new StandIn(), fresh), common, fresh)
                .estimate();
        assertThat(second.rows()).isEqualTo(atThatEta.rows());
        assertThat(second.walks() * second.rows()).isGreaterThan(first.walks() * first.rows());
    }

    /** It states a tenth of its variance in the sizing pass, so the first run's cap is far above the forecast. */
    @Test
    void aRunThatCertifiesTooLittleIsGivenUpForALargerOne() {
        List<String> passes = new ArrayList<>();
        StandIn optimist = new StandIn() {
            @Override
            public SamplingDesign design(Rows rows, int budget) {
                SamplingDesign design = super.design(rows, budget);
                return new SamplingDesign(design.variance() / (passes.contains("run") ? 1 : 10), 0, design.draw());
            }
        };
        Needle pair = Needle.onChain(4, 100);
        Estimate estimate = pair.estimate(OPTIONS.withSparsifier(optimist).withProgress((stage, done, total) -> {
            if (done == 0) {
                passes.add(stage);
            }
        }));
        assertHolds(estimate, pair.distance());
        assertThat(passes).containsExactly("sizing in 53 bits", "run", "run");
    }

    @Test
    void aLongProofIsAnnouncedBeforeItsRunAndAShortOneIsNot() {
        List<String> notices = new ArrayList<>();
        Needle pair = Needle.onChain(4, 40);
        pair.estimate(OPTIONS.withProgress(Notices.into(notices)));
        assertThat(notices).isEmpty();
        Estimate stopped = pair.estimate(OPTIONS.withEpsilon(1e-4).withProgress(new Progress() {
            @Override
            public void report(String stage, long done, long total) {
                if (stage.equals("run")) {
                    throw new TimeUp();
                }
            }

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        }));
        assertThat(stopped.stopped()).isTrue();
        assertThat(notices)
                .singleElement()
                .asString()
                .matches(
                        "this proof will take about \\d+ (s|min) on one core; Schedule.ADAPTIVE is quicker, without a theorem.*");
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

package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.StandIn;
import org.tvdist.Stops;
import org.tvdist.job.Job;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** The schedule against the statement in docs/theory.md, on pairs where its bound is nearly tight. */
class RepeatedRunsTest {
    private static final Options OPTIONS = Options.defaults()
            .withSchedule(Schedule.PROVEN)
            .withSparsifier(new OnlyVariance())
            .withEpsilon(0.4)
            .withSeed(1)
            .withThreads(1);

    /** Promises what a released plug-in does, and no more. */
    private static class OnlyVariance extends StandIn {
        @Override
        public boolean boundsLowerTail() {
            return false;
        }
    }

    /** Notes the certified sum, the budget and the number of candidates of every draw. */
    private static final class Witness extends OnlyVariance {
        private record Draw(double sum, int budget, int candidates) {}

        private final List<Draw> draws = new ArrayList<>();

        @Override
        public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
            draws.add(new Draw(Arrays.stream(sensitivities, 0, rows.count()).sum(), budget, rows.count()));
            super.draw(rows, sensitivities, budget, random, kept);
        }
    }

    private static double beta(int randomSteps) {
        return Math.pow(1.25, 1.0 / randomSteps) - 1;
    }

    @Test
    void eachStepKeepsItsSensitivityOverBeta() {
        Witness witness = new Witness();
        Needle.onChain(4, 16).estimate(OPTIONS.withSparsifier(witness));
        assertThat(witness.draws)
                .isNotEmpty()
                .allSatisfy(draw ->
                        assertThat(draw.budget() - draw.sum() / beta(14)).isBetween(-1e-6, 1 + 1e-6));
    }

    /** Each chain has 9 steps, and the join 2. Both sides have rank 3, so S·S′ is 9, or a little more. */
    @Test
    void aJoinDrawsTheProductOfBothSensitivitiesOverBeta() {
        Witness witness = new Witness();
        Needle.atJoin(3, 10).estimate(OPTIONS.withSparsifier(witness));
        assertThat(witness.draws.get(witness.draws.size() - 1).candidates() * beta(20))
                .isBetween(9.0, 12.0);
    }

    @Test
    void theRunsAndTheIntervalAreThoseOfTheTheorem() {
        Needle needle = Needle.onChain(4, 16);
        Estimate estimate = needle.estimate(OPTIONS.withEta(1e-6));
        double epsilon = 0.99 * 0.4;
        double square = epsilon * epsilon;
        assertThat(estimate.runs()).isEqualTo((long)
                Math.ceil(2 * (0.25 + square) * Math.log(2e6 / 0.95 / 0.95) / (square * (1 - square))));
        assertThat(estimate.lower().orElseThrow() * (1 + epsilon))
                .isCloseTo(estimate.estimate(), withinPercentage(1e-6));
        assertThat(estimate.upper().orElseThrow() * (1 - epsilon))
                .isCloseTo(estimate.estimate(), withinPercentage(1e-6));
        assertThat(estimate.converged()).isTrue();
        assertThat(needle.distance())
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
    }

    /**
     * Seeded. The variance is about 0.14, and 300 runs measure it to 11%, so right code fails under one seed in 10,000.
     * With half the rows it is about 0.3.
     */
    @Test
    void theMeasuredVarianceComesNearTheBoundAndStaysUnderIt() {
        Job job = new Job(OPTIONS);
        Plan plan = Needle.onChain(4, 40).plan(job);
        CertifiedRun run = new CertifiedRun(plan, new OnlyVariance(), RepeatedRuns.budget(PlanShape.of(plan), job));
        double[] sums = LongStream.range(0, 300)
                .mapToDouble(seed -> Coresets.sum(plan, run, seed, job))
                .toArray();
        assertThat(StatUtils.variance(sums) / Math.pow(StatUtils.mean(sums), 2))
                .isBetween(0.07, RepeatedRuns.RUN_VARIANCE);
    }

    @Test
    void aDomainThatFitsTheRowsIsSummedExactly() {
        Needle needle = Needle.onChain(2, 4);
        Estimate estimate = needle.estimate(OPTIONS);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        assertThat(estimate.estimate()).isCloseTo(needle.distance(), withinPercentage(1e-9));
    }

    private static Estimate stoppedAfter(long runs) {
        return Needle.onChain(4, 16).estimate(OPTIONS.withEpsilon(0.1).withProgress((stage, done, total) -> {
            if (stage.equals("runs") && done >= runs) {
                Stops.timeUp();
            }
        }));
    }

    /** Of 205 runs, the prefixes have 153, 114, 85 and so on. A few runs more or fewer between two change nothing. */
    @Test
    void aStoppedProofUsesAPrefixWhoseLengthWasFixedInAdvance() {
        Estimate early = stoppedAfter(120);
        Estimate late = stoppedAfter(150);
        assertThat(early.runs()).isEqualTo(114);
        assertThat(List.of(late.estimate(), late.lower(), late.upper()))
                .isEqualTo(List.of(early.estimate(), early.lower(), early.upper()));
        assertThat(early.converged()).isFalse();
        assertThat(early.guarantee()).isEqualTo(Guarantee.PROVEN);
        // Its interval is that of the theorem at 114 runs, for a sixteenth of the 5% of η that is kept back.
        double epsilon = early.estimate() / early.lower().orElseThrow() - 1;
        double square = epsilon * epsilon;
        assertThat(2 * (0.25 + square) * Math.log(2 / (0.05 * 0.95 * 0.05 / 16)) / (square * (1 - square)))
                .isCloseTo(114, withinPercentage(0.01));
    }

    /** Seeded. Right code fails with a chance below 1 in 5,000. */
    @Test
    void tooFewRunsForAnyIntervalProveALowerBound() {
        Estimate estimate = stoppedAfter(10);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.lower().orElseThrow())
                .isBetween(0.005, Needle.onChain(4, 16).distance());
        assertThat(estimate.upper().orElseThrow()).isEqualTo(1);
    }

    /** As after a rise in precision, which gives the first attempt's runs up. */
    @Test
    void aSecondAttemptMakesTheRunsThatTheRestOfEtaNeeds() {
        Job job = new Job(OPTIONS);
        Plan plan = Needle.onChain(4, 16).plan(job);
        new RepeatedRuns(plan, new OnlyVariance(), job).estimate();
        double square = Math.pow(0.99 * 0.4, 2);
        assertThat(new RepeatedRuns(plan, new OnlyVariance(), job).estimate().runs())
                .isEqualTo((long)
                        Math.ceil(2 * (0.25 + square) * Math.log(2 / (0.95 * 0.05 / 40)) / (square * (1 - square))));
    }
}

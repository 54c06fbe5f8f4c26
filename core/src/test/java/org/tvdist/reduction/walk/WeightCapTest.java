package org.tvdist.reduction.walk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Options;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.pass.TailBound;
import org.tvdist.reduction.pass.Tally;

/** The cap of docs/theory.md: each factor against an exact law, and the whole on a pair where it is nearly tight. */
class WeightCapTest {
    /** Returns E f(X) for a binomial count X. */
    private static double mean(int trials, double chance, DoubleUnaryOperator f) {
        BinomialDistribution law = new BinomialDistribution(null, trials, chance);
        return IntStream.rangeClosed(0, trials)
                .mapToDouble(count -> law.probability(count) * f.applyAsDouble(count))
                .sum();
    }

    /**
     * A query sees one of the classes, and m independent draws hit it a binomial number of times. With many classes, the
     * certified variance is the real one. Bennett's form, which knows the size of a term, is tried too.
     */
    @ParameterizedTest
    @CsvSource({
        "16, 16000, 10, false",
        "16, 4000, 5, false",
        "64, 64000, 15, false",
        "2, 2000, 10, true",
        "16, 4000, 8, true"
    })
    void aDrawsFactorBoundsItsMomentAndComesNearIt(int classes, int rows, double power, boolean bennett) {
        WeightCap cap = new WeightCap(100, power, 1e-4);
        TailBound tail =
                bennett ? new TailBound((classes - 1.0) / rows, 1.0 / rows) : new TailBound((double) classes / rows, 0);
        double least = (1 - cap.shortfall(tail)) * rows / classes;
        double moment =
                mean(rows, 1.0 / classes, count -> count < least ? 0 : Math.pow(count * classes / rows, -power));
        assertThat(Math.log(moment)).isBetween(cap.logFactor(tail) / 1.6, cap.logFactor(tail));
        assertThat(mean(rows, 1.0 / classes, count -> count < least ? 1 : 0)).isLessThan(1e-4 / 10 / 100);
    }

    /** Under the tilted law, one of a walker's pairs is of the class, and the others are with its chance. */
    @ParameterizedTest
    @CsvSource({"32, 3200, 10", "32, 32000, 10", "64, 4000, 4"})
    void aJoinsFactorBoundsItsMomentAndComesNearIt(int classes, int pairs, double power) {
        double moment = mean(pairs - 1, 1.0 / classes, count -> Math.pow((count + 1) * classes / pairs, power));
        double logFactor = new WeightCap(100, power, 1e-4).logFactorOfWalk((double) classes / pairs);
        assertThat(Math.log(moment)).isBetween(logFactor / 1.4, logFactor);
    }

    /** Terms of the largest size make up the part of the sum that the spread allows, and the rest is certain. */
    @ParameterizedTest
    @CsvSource({"0.003, 10, 0.1", "0.003, 10, 0.5", "0.02, 5, 0.3", "0.001, 20, 0.02"})
    void aWalkerWhoseTermsVaryLessMayDrawLargerOnes(double variance, double power, double spread) {
        WeightCap cap = new WeightCap(100, power, 1e-4);
        double term = cap.largestTerm(variance, spread);
        double moment = mean(5000, spread / term / 5000, count -> Math.pow(1 - spread + (count + 1) * term, power));
        assertThat(term).isGreaterThan(1.5 * variance);
        assertThat(Math.log(moment)).isBetween(cap.logFactorOfWalk(variance) / 1.5, cap.logFactorOfWalk(variance));
    }

    /**
     * Drawn pairs hit a query's class a binomial number of times, and their rows certify as little variance as that allows. The
     * worst case is far higher. A query whose real variance is too large for any cap must not slip through either.
     */
    @ParameterizedTest
    @CsvSource({"0.001, 12, 0.9", "0.005, 8, 0.7", "0.015, 4, 0", "0.03, 6, 0", "0.3, 2, 0"})
    void pairsThatCertifyThemselvesKeepTheMomentWithinTheirFactor(double variance, double power, double least) {
        WeightCap cap = new WeightCap(100, power, 1e-4);
        Tally.Draw worstCase = new Tally.Draw(new TailBound(10, 0), 1, 1);
        double shortfall = cap.shortfall(new TailBound(variance, 0));
        double overFactor = mean(50_000, 1 / variance / 50_000, count -> {
            double ratio = count * variance;
            double claimed = cap.varianceOfPairs(new Tally.PairDraw(worstCase, variance / (ratio * ratio)));
            return count == 0 || ratio < 1 - shortfall
                    ? 0
                    : Math.pow(Math.min(ratio, 1 + 2 / power), -power) / Math.exp(cap.logFactorOfPairs(claimed));
        });
        assertThat(overFactor).isBetween(least, 1.0);
    }

    @Test
    void aDrawThatCouldLoseEverythingCertifiesNothing() {
        WeightCap cap = new WeightCap(100, 10, 1e-4);
        TailBound noisy = new TailBound(0.05, 0.1);
        assertThat(cap.logFactor(noisy)).isInfinite();
        assertThat(cap.logFactor(noisy.times(0.1, 0.1))).isFinite();
    }

    /** A run certifies what its pairs really vary: for a needle in two tags, by the square of the classes over the pairs. */
    @Test
    void drawnPairsSeeTheVarianceOfANeedle() {
        Job job = new Job(Options.defaults().withSeed(1).withThreads(1));
        Run run = Needle.atJoin(4, 9).run(new StandIn(), new Sizes(2000, 20_000, false), 1, 1e9, job);
        assertThat(run.tally().pairDraws())
                .singleElement()
                .satisfies(pairs -> assertThat(pairs.seenVariance()).isBetween(0.9 * 16 / 20_000, 1.6 * 16 / 20_000));
    }

    /**
     * One of 8 disjoint classes differs, and every step draws independently. All of a run's walkers then have the weight
     * TV, and the run's own estimate is nearly log-normal with 7/8 of the certified variance. A large L lets 1,500 runs
     * measure the loss, which is about L/8. Seeded: that is 30 standard errors below L, and 4 above the lower limit.
     */
    @Test
    @Tag("slow")
    void theCapLosesLessThanItsShareAndNotMuchLess() {
        Job job = new Job(Options.defaults().withSeed(1).withThreads(1));
        Needle needle = Needle.onChain(8, 40);
        WeightCap cap = new WeightCap(PassShape.of(needle.common()).draws(), 4, 0.03);
        JoinSampler.Effort joins = JoinSampler.Effort.byPartners(0.01, cap);
        SummaryStatistics kept = new SummaryStatistics();
        for (int seed = 0; seed < 1500; seed++) {
            Run run = needle.run(new StandIn(), new Sizes(1600, Sizes.ALL, false), seed, 1e9, job);
            double largest = run.sum() * cap.bound(run, joins);
            needle.walks(run, joins, job)
                    .send(
                            "walks",
                            SplittableRandom::new,
                            seed,
                            1,
                            batch -> Arrays.stream(batch.weights())
                                    .forEach(weight -> kept.addValue(run.toDistance(Math.min(weight, largest)))));
        }
        assertThat(1 - kept.getMean() / needle.distance()).isBetween(cap.loss() / 50, cap.loss());
    }
}

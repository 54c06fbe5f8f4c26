package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.numeric.Block;
import org.tvdist.spi.Selection;

/** The certificate of docs/theory.md that sees siblings cancel, and the schedule that rests on it. */
class SiblingSamplerTest {
    private static final Options PROVEN = Options.defaults()
            .withSparsifier(new Lending())
            .withGuarantee(Guarantee.PROVEN)
            .withSeed(1)
            .withThreads(1);

    private static final class Lending extends StandIn {
        @Override
        public boolean allowsSiblingDraws() {
            return true;
        }
    }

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
        double bound = sampler.certify(candidates, target) / repeats;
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
        double bound = sampler.certify(candidates, 10 + random.nextInt(60));
        SummaryStatistics found =
                measure(sampler, candidates, random.doubles(3, -1, 1).toArray(), 1);
        assertThat(found.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(bound / 4000) + 1e-9));
        assertThat(found.getVariance()).isLessThanOrEqualTo(1.15 * bound + 1e-15);
    }

    @Test
    void parallelSiblingsAddNothing() {
        Block candidates = families(new double[][] {{1, 0}, {0, 1}}, 2, 0.3, 0, 0, 0.3, 0.7, 0, 0, 0.7);
        assertThat(new SiblingSampler().certify(candidates, 2)).isLessThan(1e-14);
    }

    @Test
    void theEigenvalueIsBoundedFromAboveAndClosely() {
        assertThat(SiblingSampler.largestEigenvalue(new double[][] {{2e-9, 1e-9}, {1e-9, 2e-9}}))
                .isCloseTo(3e-9, withinPercentage(1e-8));
        assertThat(SiblingSampler.largestEigenvalue(new double[][] {{5, 0}, {0, 5}}))
                .isBetween(5.0, 5.12);
        assertThat(SiblingSampler.largestEigenvalue(new double[2][2])).isZero();
    }

    @Test
    void noStepCanOverdrawTheAccount() {
        VarianceAccount account = new VarianceAccount(new double[] {0.01, 0.01, 0.01, 0.01});
        assertThat(account.pay(1, 0.015)).isEqualTo(1);
        assertThat(account.pay(2, 0.05)).isEqualTo(4);
        assertThat(account.pay(3, 100)).isGreaterThan(7000);
        assertThat(Arrays.stream(account.spent()).sum()).isBetween(0.0399, 0.04);
    }

    private static Needle coins(int n, double gap) {
        DoubleFunction<Model> model = heads -> Mixture.builder()
                .add(1, Collections.nCopies(n, new double[] {heads, 1 - heads}).toArray(double[][]::new))
                .build();
        double distance = IntStream.rangeClosed(0, n)
                        .mapToDouble(heads -> Math.abs(new BinomialDistribution(null, n, 0.3).probability(heads)
                                - new BinomialDistribution(null, n, 0.3 + gap).probability(heads)))
                        .sum()
                / 2;
        return new Needle(model.apply(0.3), model.apply(0.3 + gap), distance);
    }

    @Test
    void everyRunStaysWithinTheVarianceThatTheMeanAssumes() {
        Job job = new Job(PROVEN);
        Plan plan = coins(200, 0.01).plan(job);
        ProvenSchedule.Design design = new ProvenSchedule(plan, new Lending(), job).design();
        assertThat(design.cost(job))
                .isLessThan(
                        new ProvenSchedule(plan, new StandIn(), job).design().cost(job) / 5);
        assertThat(Math.expm1(Arrays.stream(design.budget().allowances()).sum()))
                .isCloseTo(design.variance(), withinPercentage(1e-9));
        assertThat(design.cost(job))
                .isEqualTo(design.runCost() * Catoni.valuesNeeded(design.variance(), 0.99 * 0.05, 0.95 * 0.95 * 0.05));
        // With an eighth of the rows that the pilot asked for, a run must find that out by itself.
        Budget starved = design.budget().withRows(design.budget().rows() / 8);
        for (Budget budget : List.of(design.budget(), starved)) {
            Run.Result run = new Run(plan, new Lending(), job).run(budget, false, new SplittableRandom(1));
            assertThat(Math.expm1(Arrays.stream(run.spent()).sum()))
                    .isBetween(design.variance() / 5, design.variance());
            assertThat(run.rows()).isGreaterThan(design.budget().rows() / 2);
        }
    }

    /** Seeded. The theorem allows 100 misses in 1,000, and is far from tight. */
    @Test
    void missesStayBelowEta() {
        Needle pair = coins(64, 0.02);
        Job job = new Job(PROVEN.withEpsilon(0.3).withEta(0.1));
        Plan plan = pair.plan(job);
        assertThat(new ProvenSchedule(plan, new Lending(), job)
                        .design()
                        .budget()
                        .allowances())
                .isNotEmpty();
        long misses = LongStream.range(0, 1000)
                .mapToObj(seed -> new ProvenSchedule(
                                plan, new Lending(), new Job(job.options().withSeed(seed)))
                        .estimate())
                .filter(found -> pair.distance() < found.lower() || pair.distance() > found.upper())
                .count();
        assertThat(misses).isLessThanOrEqualTo(100);
    }

    @Test
    void whereSiblingsDoNotCancelItIsNoDearerThanWithoutThem() {
        Random random = new Random(7);
        Job job = new Job(PROVEN);
        Plan plan = new Needle(
                        Sample.of(Sample.Kind.HMM, 60, 2, random).model(),
                        Sample.of(Sample.Kind.HMM, 60, 2, random).model(),
                        0)
                .plan(job);
        assertThat(new ProvenSchedule(plan, new Lending(), job).design().cost(job))
                .isLessThanOrEqualTo(
                        new ProvenSchedule(plan, new StandIn(), job).design().cost(job));
    }
}

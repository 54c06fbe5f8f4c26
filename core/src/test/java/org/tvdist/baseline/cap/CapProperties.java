package org.tvdist.baseline.cap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tvdist.Sample;
import org.tvdist.matching.Alignment;
import org.tvdist.model.SequenceModel;

/** What a cap says that it loses, against what it loses on the listed outcomes. */
class CapProperties {
    enum Writing {
        REFIT,
        SPLIT,
        ROTATED,
        BOTH_SPLIT
    }

    private static double lost(Sample p, Sample q, double cap) {
        double[] ofP = p.probabilities();
        double[] ofQ = q.probabilities();
        return IntStream.range(0, ofP.length)
                .mapToDouble(x -> Math.max(0, Math.abs(ofP[x] - ofQ[x]) - cap * (ofP[x] + ofQ[x])) / 2)
                .sum();
    }

    /** Returns the best cap, after checking that of each stage. */
    private static Cap checkedCap(Sample p, Sample q, double distance, double epsilon) {
        CapSearch search = CapSearch.of(Alignment.of(p.model(), q.model()), distance, epsilon)
                .orElseThrow();
        Cap cap = Cap.NONE;
        while (Double.isFinite(search.nextCost())) {
            cap = search.next();
            assertThat(lost(p, q, cap.value())).isLessThanOrEqualTo(cap.loss());
        }
        return cap;
    }

    private static StateMap nearest(Sample p, Sample q) {
        return StateMap.nearest(HiddenChain.of((SequenceModel) p.model()), HiddenChain.of((SequenceModel) q.model()));
    }

    @Property(seed = "1", tries = 60)
    void oneDistributionWrittenTwiceGetsACapNearItsDistance(@ForAll Writing writing, @ForAll long seed) {
        Random random = new Random(seed);
        Hmm whole = Hmm.random(3, 3, false, random);
        List<Hmm> pair = switch (writing) {
            case REFIT -> List.of(whole, whole);
            case SPLIT -> List.of(whole, whole.split(1, random));
            case ROTATED -> List.of(whole.withTwins(), whole.withTwins().rotated());
            case BOTH_SPLIT -> List.of(whole.split(0, random), whole.split(2, random));
        };
        Sample p = pair.get(0).at(5);
        Sample q = pair.get(1).nudged(1e-7, random).at(5);
        double distance = p.distance(q);
        Cap cap = checkedCap(p, q, distance, 0.05);
        assertThat(cap.value()).isLessThan(200 * distance);
        assertThat(cap.loss()).isLessThan(0.005 * distance);
    }

    /** The loss that is aimed for is up to a third of the distance, so that caps cut deep. The search is told a wrong distance. */
    @Property(seed = "2", tries = 150)
    void noCapLosesMoreThanItSays(@ForAll boolean zeros, @ForAll boolean splits, @ForAll long seed) {
        Random random = new Random(seed);
        Hmm whole = Hmm.random(2 + random.nextInt(2), 2, zeros, random);
        Hmm other = random.nextInt(4) == 0 ? Hmm.random(3, 2, zeros, random) : whole;
        int length = 1 + random.nextInt(6);
        Sample p = (splits ? whole.split(0, random) : whole).at(length);
        Sample q = (random.nextBoolean() ? other.split(1, random) : other)
                .nudged(Math.pow(10, -3 * random.nextDouble()), random)
                .at(length);
        checkedCap(p, q, 1e-9 + p.distance(q) * Math.exp(random.nextGaussian()), 8 * random.nextDouble());
    }

    @Property(seed = "3", tries = 20)
    void channelsGetACapNearTheirDistance(@ForAll boolean bothSplit, @ForAll long seed) {
        Random random = new Random(seed);
        Hmm whole = Hmm.random(3, 8, false, random);
        Sample p = (bothSplit ? whole.split(0, random) : whole).onChannels(3, 3);
        Sample q = whole.split(2, random).nudged(1e-7, random).onChannels(3, 3);
        Cap cap = checkedCap(p, q, p.distance(q), 0.05);
        assertThat(cap.value()).isLessThan(200 * p.distance(q));
        assertThat(cap.loss()).isLessThan(0.005 * p.distance(q));
    }

    @Property(seed = "4", tries = 100)
    void noCapOnChannelsLosesMoreThanItSays(@ForAll boolean zeros, @ForAll boolean splits, @ForAll long seed) {
        Random random = new Random(seed);
        Hmm whole = Hmm.random(2, 4, zeros, random);
        int length = 1 + random.nextInt(4);
        Sample p = (splits ? whole.split(0, random) : whole).onChannels(2, length);
        Sample q = whole.nudged(Math.pow(10, -3 * random.nextDouble()), random).onChannels(2, length);
        checkedCap(p, q, 1e-9 + p.distance(q) * Math.exp(random.nextGaussian()), 8 * random.nextDouble());
    }

    /** Three coins at each step, of which the last is fair. */
    private static Sample coins(int length, double heads) {
        double[][] bent = {{1 - heads, heads}};
        return Sample.channels(length, new double[] {1}, new double[][] {{1}}, new double[][][] {
            bent, bent, {{0.5, 0.5}}
        });
    }

    @Example
    void earlierChannelsEnterTheMomentsAndTheSlip() {
        PathMoments moments = new Rewriting(nearest(coins(100, 0.5), coins(100, 0.5005)), 0).moments();
        assertThat(moments.logMoment(30))
                .isCloseTo(200 * Math.log((Math.pow(0.999, 30) + Math.pow(1.001, 30)) / 2), within(1e-9));
        Cap cap = Cap.through(List.of(nearest(coins(4, 0), coins(4, 1e-6))), 1e-7, 1e-2);
        assertThat(lost(coins(4, 0), coins(4, 1e-6), cap.value())).isBetween(0.4 * cap.loss(), cap.loss());
    }

    private static Sample coin(int length, double heads) {
        double[] row = {1 - heads, heads};
        return Sample.hidden(length, new double[] {1}, new double[][] {{1}}, new double[][] {row});
    }

    /** Two regimes that are never left, each with its own symbols. */
    private static Sample regimes(double rare) {
        double[][] shown = {{0.3, 0.7, 0, 0}, {0, 0, 0.6, 0.4}};
        return Sample.hidden(4, new double[] {1 - rare, rare}, new double[][] {{1, 0}, {0, 1}}, shown);
    }

    /** A moment is sharp where the ratio takes one value on a rare event: here 2, in a regime whose weight is doubled. */
    @Example
    void theBoundIsNearlyTightOnARareRegime() {
        Sample p = regimes(0.02);
        Sample q = regimes(0.04);
        for (double share : new double[] {0.02, 0.05, 0.1}) {
            for (StateMap map : List.of(nearest(p, q), nearest(q, p))) {
                Cap cap = Cap.through(List.of(map), share * 0.02, 0.02);
                assertThat(lost(p, q, cap.value())).isBetween(0.9 * cap.loss(), cap.loss());
            }
        }
    }

    /** No factor turns a 0 into a chance, so all of it is lost, and the slip must say so. */
    @Example
    void aZeroInOneModelIsPaidForInFull() {
        Sample p = coin(6, 0);
        Sample q = coin(6, 1e-6);
        Cap cap = Cap.through(List.of(nearest(p, q)), 1e-7, 1e-2);
        assertThat(cap.value()).isLessThan(0.01);
        assertThat(lost(p, q, cap.value())).isBetween(0.7 * cap.loss(), cap.loss());
    }

    /** Baum-Welch leaves such numbers, and they differ by any factor. */
    @Example
    void aNegligibleEntryNeedsNoFactor() {
        double[][] shown = {{0.3, 0.7, 1e-30}, {0.6, 0.4, 0}};
        double[][] refitted = {{0.300001, 0.699999, 1e-45}, {0.6, 0.4, 1e-50}};
        double[][] moves = {{0.9, 0.1}, {1e-25, 1}};
        Sample p = Sample.hidden(5, new double[] {1, 0}, moves, shown);
        Sample q = Sample.hidden(5, new double[] {1, 1e-40}, new double[][] {moves[0], {1e-35, 1}}, refitted);
        assertThat(checkedCap(p, q, p.distance(q), 0.05).value()).isLessThan(20 * p.distance(q));
    }

    /** Two moves of chance 1e-200 lead to a state whose factor is 2 at every step. Their product is no double. */
    @Example
    void aPathBelowTheRangeOfADoubleStillCounts() {
        int length = 2000;
        HiddenChain chain = new HiddenChain(length, new double[4][3], new double[1][4][1]);
        PathMoments moments = new PathMoments(
                chain,
                List.of(
                        new Rewriting.Choices(3, new double[] {1, 1e-200, 0}, new double[3]),
                        new Rewriting.Choices(0, new double[] {1, 0, 0}, new double[3]),
                        new Rewriting.Choices(1, new double[] {1, 0, 1e-200}, new double[3]),
                        new Rewriting.Choices(2, new double[] {0, 0, 1}, new double[] {0, 0, Math.log(2)})),
                List.of());
        assertThat(moments.logMoment(1)).isGreaterThan((length - 1) * Math.log(2) - 400 * Math.log(10));
    }

    @Example
    void aMomentHasItsClosedFormAtAnyLength() {
        for (int length : new int[] {1, 2, 7, 1_000_000}) {
            PathMoments moments = new Rewriting(nearest(coin(length, 0.5), coin(length, 0.5005)), 0).moments();
            double step = (Math.pow(0.999, 30) + Math.pow(1.001, 30)) / 2;
            assertThat(moments.logMoment(30)).isCloseTo(length * Math.log(step), within(1e-12 * length));
        }
    }
}

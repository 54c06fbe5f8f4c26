package org.tvdist.experiments.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.experiments.pairs.SmallModel.list;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterContainer;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.MarginalDistance;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.Witness;

/**
 * Every method on every two kinds of model, whole and in part, against an exact listing. {@code -Dpairs=50} draws that many
 * pairs for each two kinds, which makes 5,000 in all.
 *
 * <p>Seeded, at η = 1e-9. With under 100,000 intervals, right code fails under one seed in 10,000.
 */
class EveryPairProperties {
    private static final int PAIRS = Integer.getInteger("pairs", 5);
    private static final double EPSILON = 0.2;
    private static final long MOST_SAMPLES = 200_000;

    /** What a method may say of a pair that is not for it. Enumeration and {@code auto} take all. */
    private static final String UNFIT =
            "(?s).*(needs (two|products|one order)|no v-tree in common|too small for|cannot resolve"
                    + "|over an hour|grows? exponentially).*";

    /** Ends a sampler that a tiny distance would keep busy. It counts samples, so that the test repeats. */
    private static final class TooManySamples extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final Options BASE = Options.defaults()
            .withEpsilon(EPSILON)
            .withEta(1e-9)
            .withThreads(1)
            .withProgress((stage, done, total) -> {
                if (stage.equals("sampling") && done > MOST_SAMPLES) {
                    throw new TooManySamples();
                }
            });

    /** What is compared: the kept variables in order, and both listings over them. */
    private record SubsetQuery(SmallPair pair, Options options, List<Integer> kept, Listing ofP, Listing ofQ) {}

    /** For each method, whether it answered each question about two models that differ. */
    private static final Map<Method, IntSummaryStatistics> ANSWERED = new EnumMap<>(Method.class);

    /** A method that declined every pair would agree with every listing. */
    @AfterContainer
    static void eachMethodAnswersItsShare() {
        for (Method method : Method.values()) {
            assertThat(ANSWERED.get(method).getAverage()).as("%s", method).isGreaterThanOrEqualTo(leastShare(method));
        }
    }

    /** Reduction needs a common tree, Monte Carlo a large distance, coupling like kinds, and the rest mixtures or chains. */
    private static double leastShare(Method method) {
        return switch (method) {
            case AUTO, ENUMERATION -> 1;
            case REDUCTION -> 0.95;
            case MONTE_CARLO -> 0.7;
            case COUPLING -> 0.3;
            case DETERMINISTIC, RECURSIVE_COUPLING, ZONOTOPE -> 0.02;
        };
    }

    private static void record(Method method, BigDecimal distance, boolean answered) {
        if (distance.signum() > 0) {
            ANSWERED.computeIfAbsent(method, unused -> new IntSummaryStatistics())
                    .accept(answered ? 1 : 0);
        }
    }

    @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void everyMethodAgreesWithTheListing(@ForAll SmallModel.Kind first, @ForAll SmallModel.Kind second) {
        checkPairs(first, second, 1);
    }

    @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void andOnMorePairs(@ForAll SmallModel.Kind first, @ForAll SmallModel.Kind second) {
        checkPairs(first, second, PAIRS);
    }

    /** Few random pairs have several steps, channels in another order, and one of them kept. */
    @Example
    void andOnManyPairsWithChannels() {
        checkPairs(SmallModel.Kind.CHANNELS, SmallModel.Kind.CHANNELS, 30);
        checkPairs(SmallModel.Kind.CHANNELS, SmallModel.Kind.MIXTURE, 30);
    }

    private static void checkPairs(SmallModel.Kind first, SmallModel.Kind second, int pairs) {
        for (int index = 0; index < pairs; index++) {
            long seed = 1_000_000L * (10 * first.ordinal() + second.ordinal()) + index;
            Random random = new Random(new Random(seed).nextLong());
            SmallPair pair = SmallPair.draw(first, second, random);
            for (boolean whole : List.of(true, false)) {
                SubsetQuery question = question(pair, whole, BASE.withSeed(seed), random);
                try {
                    check(question, random);
                } catch (AssertionError | RuntimeException fault) {
                    throw new AssertionError(pair.p() + " against " + pair.q() + ", " + question.options, fault);
                }
            }
        }
    }

    private static SubsetQuery question(SmallPair pair, boolean whole, Options base, Random random) {
        Layout layout = pair.layout();
        int asked = whole ? 0 : 1 + random.nextInt(3);
        Options options = base;
        List<Integer> kept = list(layout.count(), v -> v);
        if (asked % 2 == 1 && layout.named() && layout.channels() > 0 && random.nextBoolean()) {
            List<Integer> channels =
                    random.ints(2, 0, layout.channels()).boxed().toList();
            kept = kept.stream()
                    .filter(v -> channels.contains(v % layout.channels()))
                    .toList();
            options = options.withKeep(channels.stream().map(c -> "x" + c).toArray(String[]::new));
        } else if (asked % 2 == 1) {
            kept = random.ints(layout.count(), 0, layout.count())
                    .limit(1 + random.nextInt(layout.count()))
                    .distinct()
                    .sorted()
                    .boxed()
                    .toList();
            options = options.withKeep(kept.stream().map(layout::variableName).toArray(String[]::new));
        }
        Map<Integer, Integer> given = new TreeMap<>();
        for (int i = asked < 2 ? 0 : 1 + random.nextInt(2); i > 0; i--) {
            int v = random.nextInt(layout.count());
            given.put(layout.variables().get(v), random.nextInt(layout.size(v)));
        }
        for (int v : given.keySet()) {
            options = options.withGiven(layout.variableName(v), layout.stateName(given.get(v)));
        }
        return new SubsetQuery(
                pair, options, kept, pair.ofP().part(kept, given), pair.ofQ().part(kept, given));
    }

    private static void check(SubsetQuery question, Random random) {
        SmallPair pair = question.pair;
        if (question.ofP.isEmpty() || question.ofQ.isEmpty()) {
            assertThatThrownBy(() -> TotalVariation.between(pair.p(), pair.q(), question.options))
                    .isInstanceOf(RefusalException.class)
                    .hasMessageContaining("the evidence has probability 0");
            return;
        }
        List<Options> ways =
                new ArrayList<>(list(Method.values().length, m -> question.options.withMethod(Method.values()[m])));
        ways.add(question.options.withSchedule(Schedule.ADAPTIVE));
        ways.add(question.options.withSparsifier("exact"));
        BigDecimal distance = question.ofP.distance(question.ofQ);
        for (Options way : ways) {
            Options options = way.withWitnesses(random.nextInt(4) == 0 ? 2 : 0);
            boolean takesAll = way.method() == Method.AUTO || way.method() == Method.ENUMERATION;
            try {
                Estimate estimate = TotalVariation.between(pair.p(), pair.q(), options);
                record(way.method(), distance, true);
                checkResult(estimate, distance);
                checkWitnesses(estimate, question, distance.signum() == 0 ? 0 : options.witnesses());
            } catch (RefusalException | TooManySamples declined) {
                record(way.method(), distance, false);
                assertThat(takesAll).as("%s: %s", way.method(), declined).isFalse();
                if (declined instanceof RefusalException) {
                    assertThat(declined).hasMessageMatching(UNFIT);
                }
                // Monte Carlo fits any pair, and gives up only on a small distance.
                if (way.method() == Method.MONTE_CARLO) {
                    assertThat(distance).isStrictlyBetween(BigDecimal.ZERO, new BigDecimal("0.02"));
                }
            }
        }
        checkMarginals(question);
    }

    private static void checkResult(Estimate estimate, BigDecimal exact) {
        double distance = exact.doubleValue();
        String result = estimate.method() + " gave " + estimate + " for " + exact;
        if (estimate.belowRange()) {
            assertThat(exact).as(result).isStrictlyBetween(BigDecimal.ZERO, new BigDecimal("1e-300"));
        } else if (exact.signum() == 0 || estimate.guarantee() == Guarantee.EXACT) {
            assertThat(estimate.guarantee()).as(result).isEqualTo(Guarantee.EXACT);
            assertThat(estimate.estimate() > 0).as(result).isEqualTo(exact.signum() > 0);
            assertThat(estimate.estimate()).as(result).isCloseTo(distance, within(1e-9 * distance));
        } else {
            assertThat(estimate.converged()).as(result).isTrue();
            assertThat(distance)
                    .as(result)
                    .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
            assertThat(estimate.estimate()).as(result).isCloseTo(distance, within(EPSILON * distance));
        }
    }

    private static void checkWitnesses(Estimate estimate, SubsetQuery question, int eachSide) {
        Layout layout = question.pair.layout();
        List<Witness> witnesses = estimate.witnesses();
        assertThat(witnesses).as("%s", estimate.warnings()).hasSize(estimate.belowRange() ? 0 : 2 * eachSide);
        for (int i = 0; i < witnesses.size(); i++) {
            Witness witness = witnesses.get(i);
            Map<Integer, Integer> states = new TreeMap<>();
            witness.states().forEach((name, state) -> states.put(layout.numberIn(name), layout.numberIn(state)));
            List<Integer> outcome = List.copyOf(states.values());
            int side = i < eachSide ? 1 : -1;
            assertThat(states.keySet()).containsExactlyElementsOf(question.kept);
            assertThat(question.ofP.compareAt(outcome, question.ofQ)).isEqualTo(side);
            assertThat(side * witness.logRatio()).isPositive();
            assertThat(witness.logP()).isCloseTo(question.ofP.log(outcome), within(1e-9));
            assertThat(witness.logQ()).isCloseTo(question.ofQ.log(outcome), within(1e-9));
        }
    }

    private static void checkMarginals(SubsetQuery question) {
        Layout layout = question.pair.layout();
        List<MarginalDistance> marginals =
                TotalVariation.marginals(question.pair.p(), question.pair.q(), question.options);
        assertThat(marginals)
                .extracting(marginal -> layout.numberIn(marginal.variable()))
                .containsExactlyInAnyOrderElementsOf(question.kept);
        for (MarginalDistance marginal : marginals) {
            List<Integer> place = List.of(question.kept.indexOf(layout.numberIn(marginal.variable())));
            double distance = question.ofP
                    .part(place, Map.of())
                    .distance(question.ofQ.part(place, Map.of()))
                    .doubleValue();
            assertThat(marginal.distance()).isCloseTo(distance, within(1e-9 * distance + 1e-300));
        }
    }
}

package org.tvdist.baseline.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.Refits;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Answer;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Against enumeration. Seeded, at η = 1e-7: over some 1,500 estimates, right code fails under one seed in 5,000. */
class CouplingProperties {
    private static final Options COUPLING = Options.defaults()
            .withMethod(Method.COUPLING)
            .withEpsilon(0.1)
            .withEta(1e-7)
            .withSeed(1)
            .withThreads(1);

    private static Estimate assertHolds(Model p, Model q, double distance) {
        Estimate estimate = TotalVariation.between(p, q, COUPLING);
        assertThat(estimate.guarantee()).isEqualTo(distance == 0 ? Guarantee.EXACT : Guarantee.PROVEN);
        assertThat(distance)
                .isBetween(
                        estimate.lower().orElseThrow() * (1 - 1e-9),
                        estimate.upper().orElseThrow() * (1 + 1e-9));
        assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(10));
        return estimate;
    }

    private static double listed(Model p, Model q) {
        return TotalVariation.between(
                        p, q, Options.defaults().withMethod(Method.ENUMERATION).withThreads(1))
                .estimate();
    }

    /** The rows have zeros. A pairing that ignored the shuffle would need 1/gap samples, and be refused. */
    @Property(seed = "1", tries = 350)
    void aShuffledRefitCostsTheSameAtAnyDistance(@ForAll Sample.Kind kind, @ForAll long seed) {
        Random random = new Random(seed);
        Model p = Sample.of(kind, 2 + random.nextInt(3), 3, random).model();
        String gap =
                List.of("1e-2", "1e-9", "1e-18", "1e-40", "1e-120", "1e-280").get(random.nextInt(6));
        Model q = new Refits(seed, gap, true).of(p);
        assertThat(assertHolds(q, p, listed(p, q)).rows()).isLessThan(300_000);
    }

    /** Unrelated models pair wrongly or not at all, and are often nearly disjoint. */
    @Property(seed = "2", tries = 350)
    void anyPairingIsRight(@ForAll Sample.Kind kind, @ForAll boolean mixed, @ForAll long seed) {
        Sample.Kind other = !mixed
                ? kind
                : switch (kind) {
                    case PRODUCT -> Sample.Kind.MIXTURE;
                    case MIXTURE, NETWORK -> Sample.Kind.PRODUCT;
                    case MARKOV -> Sample.Kind.HMM;
                    case HMM -> Sample.Kind.MARKOV;
                    case AUTOMATON -> Sample.Kind.CIRCUIT;
                    case CIRCUIT -> Sample.Kind.AUTOMATON;
                    case MARKOV_NETWORK -> kind;
                };
        Random random = new Random(seed);
        int n = 2 + random.nextInt(7);
        Sample p = Sample.of(kind, n, 2, random);
        Sample q = Sample.of(other, n, 2, random);
        assertHolds(p.model(), q.model(), p.distance(q));
    }

    /** The telescoping bound is forced here, since elimination could stand in for it on networks this small. */
    @Property(seed = "3", tries = 100)
    void theTelescopeNeedsNoCommonParents(@ForAll long seed) {
        Random random = new Random(seed);
        Sample p = Sample.of(Sample.Kind.NETWORK, 5, 3, random);
        Sample q = Sample.of(Sample.Kind.NETWORK, 5, 3, random);
        JointTables joint = new JointTables(Alignment.of(p.model(), q.model()));
        for (Remainder remainder : List.of(TelescopingBound.of(joint), GreedyCoupling.of(joint, 1e9))) {
            Answer found = new BettingMean(
                            new Job(COUPLING), "test", remainder.source().get())
                    .estimate(remainder.mass());
            assertThat(p.distance(q)).isBetween(found.lower() - 1e-12, found.upper() + 1e-12);
        }
    }

    @Property(seed = "4", tries = 40)
    void aShuffledCopyIsExactlyEqual(@ForAll Sample.Kind kind, @ForAll long seed) {
        Model p = Sample.of(kind, 4, 2, new Random(seed)).model();
        assertHolds(p, new Refits(seed, "0", true).of(p), 0);
    }

    /** One model has a light extra component, or a state that is seldom entered, in the first place. */
    @Property(seed = "5", tries = 40)
    void aPartWithoutAPartnerIsAllLost(@ForAll long seed) {
        Random random = new Random(seed);
        double light = Math.pow(10, -random.nextInt(3, 14));
        double[][] a = {{0.2, 0.8}, {0.6, 0.4}, {1, 0}};
        double[][] b = {{0.9, 0.1}, {0.5, 0.5}, {0.3, 0.7}};
        double[][] extra = {{0, 1}, {0.1, 0.9}, {0, 1}};
        List<Model> pairs = List.of(
                Mixture.builder().add(0.4, a).add(0.6, b).build(),
                Mixture.builder().add(light, extra).add(0.6, b).add(0.4, a).build(),
                HiddenMarkovModel.of(6, a[1], new double[][] {a[0], b[0]}, new double[][] {a[2], b[2]}),
                HiddenMarkovModel.of(
                        6,
                        new double[] {0, 0.6, 0.4},
                        new double[][] {{0.5, 0.5, 0}, {light, 0.2, 0.8}, {0, 0.9, 0.1}},
                        new double[][] {extra[0], a[2], b[2]}));
        for (int i = 0; i < pairs.size(); i++) {
            assertHolds(pairs.get(i), pairs.get(i ^ 1), listed(pairs.get(i), pairs.get(i ^ 1)));
        }
    }
}

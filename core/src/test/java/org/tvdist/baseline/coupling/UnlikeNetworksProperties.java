package org.tvdist.baseline.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.tvdist.exact.DecimalDensity;
import org.tvdist.job.Answer;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.network.Networks;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;

/**
 * Networks that are factored in different ways, against enumeration. Seeded, at η = 1e-7: over some 400 estimates, right code
 * fails under one seed in 20,000.
 */
class UnlikeNetworksProperties {
    private static final MathContext DIGITS = new MathContext(320);
    private static final List<String> GAPS = List.of("1e-2", "1e-9", "1e-40", "1e-280");
    private static final Options COUPLING = Options.defaults()
            .withMethod(Method.COUPLING)
            .withEpsilon(0.1)
            .withEta(1e-7)
            .withSeed(1)
            .withThreads(1);

    private static List<int[]> outcomes(Model model) {
        int[] sizes = Pair.sizes(model.variables());
        int[] all = IntStream.range(0, sizes.length).toArray();
        return IntStream.range(0, (int) Cells.count(all, sizes))
                .mapToObj(cell -> {
                    int[] outcome = new int[sizes.length];
                    Cells.assign(all, sizes, cell, outcome);
                    return outcome;
                })
                .toList();
    }

    /** Returns the same distribution, with each variable given all those before it in a random order. */
    private static BayesianNetwork reordered(Model model, Random random) {
        int[] sizes = Pair.sizes(model.variables());
        List<Integer> order = IntStream.range(0, sizes.length).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        Function<int[], BigDecimal> density = DecimalDensity.of(model, DIGITS);
        BayesianNetwork.Table[] tables = new BayesianNetwork.Table[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            int[] scope = order.subList(0, i + 1).stream().mapToInt(v -> v).toArray();
            Ratio[] cells = new Ratio[(int) Cells.count(scope, sizes)];
            Arrays.fill(cells, Ratio.ZERO);
            for (int[] outcome : outcomes(model)) {
                int cell = Cells.index(scope, sizes, outcome);
                cells[cell] = cells[cell].plus(Ratio.of(density.apply(outcome)));
            }
            List<Probabilities> rows = new ArrayList<>();
            for (int from = 0, size = sizes[scope[i]]; from < cells.length; from += size) {
                List<Ratio> row = List.of(cells).subList(from, from + size);
                rows.add(Probabilities.proportionalTo(
                        row.stream().allMatch(Ratio::isZero) ? Collections.nCopies(size, Ratio.ONE) : row));
            }
            tables[scope[i]] = new BayesianNetwork.Table(order.subList(0, i), rows);
        }
        return new BayesianNetwork(model.variables(), List.of(tables));
    }

    /** Returns a random network with no zeros. */
    private static BayesianNetwork positive(int n, int q, Random random) {
        BayesianNetwork network = network(n, q, random);
        return new BayesianNetwork(
                network.variables(),
                IntStream.range(0, n)
                        .mapToObj(v -> new BayesianNetwork.Table(
                                network.table(v).parents(),
                                network.table(v).rows().stream()
                                        .map(row -> Probabilities.proportionalTo(row.values().stream()
                                                .map(entry -> entry.plus(Ratio.of(0.1)))
                                                .toList()))
                                        .toList()))
                        .toList());
    }

    private static BayesianNetwork network(int n, int q, Random random) {
        return (BayesianNetwork) Sample.of(Sample.Kind.NETWORK, n, q, random).model();
    }

    private static Model refit(Model model, Random random) {
        return new Refits(random.nextLong(), GAPS.get(random.nextInt(GAPS.size())), false).of(model);
    }

    private static double listed(Model p, Model q) {
        return TotalVariation.between(p, q, COUPLING.withMethod(Method.ENUMERATION))
                .estimate();
    }

    /** A remainder that did not fall with the distance would need 1/gap samples, and be refused. */
    private static void assertCoupled(Model p, Model q) {
        double distance = listed(p, q);
        Estimate estimate = TotalVariation.between(p, q, COUPLING);
        assertThat(estimate.guarantee()).isEqualTo(distance == 0 ? Guarantee.EXACT : Guarantee.PROVEN);
        assertThat(distance)
                .isBetween(
                        estimate.lower().orElseThrow() * (1 - 1e-9),
                        estimate.upper().orElseThrow() * (1 + 1e-9));
        assertThat(estimate.rows()).isLessThan(300_000);
    }

    @Property(seed = "1", tries = 40)
    void theTablesAddUpToTheLogRatioAtEveryOutcome(@ForAll long seed) {
        Random random = new Random(seed);
        BayesianNetwork p = positive(4, 3, random);
        BayesianNetwork q = reordered(positive(4, 3, random), random);
        List<LogRatioTables.Table> tables = LogRatioTables.of(p, q, new MathContext(50));
        for (int[] outcome : outcomes(p)) {
            double sum = tables.stream()
                    .mapToDouble(table -> table.logs()[Cells.index(table.scope(), Pair.sizes(p.variables()), outcome)])
                    .sum();
            double expected = IntStream.range(0, 4)
                    .mapToDouble(v -> Math.log(p.row(v, outcome).get(outcome[v]).doubleValue()
                            / q.row(v, outcome).get(outcome[v]).doubleValue()))
                    .sum();
            assertThat(sum).isCloseTo(expected, within(1e-12));
        }
    }

    /** The bound is forced here, since other ways could stand in for it on networks this small. */
    @Property(seed = "2", tries = 60)
    void theBoundOnTheLogRatioFallsWithTheDistance(@ForAll long seed, @ForAll boolean undirected) {
        Random random = new Random(seed);
        BayesianNetwork p = positive(4, 2 + random.nextInt(2), random);
        BayesianNetwork changed = reordered(refit(p, random), random);
        // A refit of a Markov network also changes its total mass.
        Model q = undirected
                ? refit(
                        new MarkovNetwork(p.variables(), List.of(product(changed, 0, 1), product(changed, 2, 3))),
                        random)
                : changed;
        Remainder remainder = LogRatioBound.of(q, p);
        Answer found =
                new BettingMean(new Job(COUPLING), "test", remainder.source().get()).estimate(remainder.mass());
        double distance = listed(p, q);
        assertThat(distance).isBetween(found.lower(), found.upper());
        assertThat(remainder.mass()).isBetween(distance, 100 * distance);
    }

    /** Zeros rule the bound on the log-ratio out, and leave it to merged variables. */
    @Property(seed = "3", tries = 80)
    void networksWithZerosInAnyOrderAreCoupled(@ForAll long seed, @ForAll boolean related) {
        Random random = new Random(seed);
        BayesianNetwork p = network(4, 2, random);
        assertCoupled(reordered(p, random), reordered(related ? refit(p, random) : network(4, 2, random), random));
    }

    /** The observer sees the states of the variables, and not those of the merged ones. */
    @Property(seed = "4", tries = 20)
    void mergedVariablesReportTheOutcomesWhereTheModelsDiffer(@ForAll long seed) {
        Random random = new Random(seed);
        BayesianNetwork p = reordered(network(3, 3, random), random);
        BayesianNetwork q = reordered(network(3, 3, random), random);
        Function<int[], BigDecimal> ofP = DecimalDensity.of(p, DIGITS);
        Function<int[], BigDecimal> ofQ = DecimalDensity.of(q, DIGITS);
        Remainder remainder = GreedyCoupling.of(new JointTables(Alignment.of(p, q)), 1e9);
        List<Integer> signs = new ArrayList<>();
        remainder
                .source()
                .get()
                .samplers()
                .apply((outcome, value) ->
                        signs.add(value > 1e-9 ? ofP.apply(outcome).compareTo(ofQ.apply(outcome)) : 1))
                .fill(new double[64], new SplittableRandom(seed));
        assertThat(signs).hasSize(64).containsOnly(1);
    }

    /** The Markov network has another graph: each table is multiplied into the next one. */
    @Property(seed = "5", tries = 80)
    void aBayesianNetworkIsCoupledWithAMarkovNetworkOfOtherFactors(@ForAll long seed, @ForAll boolean first) {
        Random random = new Random(seed);
        BayesianNetwork p = network(4, 2 + random.nextInt(2), random);
        BayesianNetwork changed = (BayesianNetwork) refit(p, random);
        Model q = new MarkovNetwork(p.variables(), List.of(product(changed, 0, 1), product(changed, 2, 3)));
        assertCoupled(first ? p : q, first ? q : p);
    }

    private static MarkovNetwork.Factor product(BayesianNetwork network, int... children) {
        int[] scope = Arrays.stream(children)
                .flatMap(v -> Networks.factor(network, v).scope().stream().mapToInt(u -> u))
                .distinct()
                .toArray();
        int[] sizes = Pair.sizes(network.variables());
        int[] outcome = new int[sizes.length];
        List<Ratio> values = new ArrayList<>();
        for (int cell = 0; cell < Cells.count(scope, sizes); cell++) {
            Cells.assign(scope, sizes, cell, outcome);
            values.add(Arrays.stream(children)
                    .mapToObj(v -> network.row(v, outcome).get(outcome[v]))
                    .reduce(Ratio.of(3), Ratio::times));
        }
        return new MarkovNetwork.Factor(Arrays.stream(scope).boxed().toList(), values);
    }

    @Property(seed = "6", tries = 60)
    void soIsAnyProductOfTablesWithAnyMarkovNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        Sample.Kind kind = List.of(Sample.Kind.NETWORK, Sample.Kind.MARKOV, Sample.Kind.PRODUCT)
                .get(random.nextInt(3));
        Sample p = Sample.of(kind, 5, 2, random);
        Sample q = Sample.of(Sample.Kind.MARKOV_NETWORK, 5, 2, random);
        assertThat(TotalVariation.between(p.model(), q.model(), COUPLING).estimate())
                .isCloseTo(p.distance(q), withinPercentage(10));
    }
}

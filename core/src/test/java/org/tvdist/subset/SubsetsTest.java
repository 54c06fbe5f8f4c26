package org.tvdist.subset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.MarginalDistance;
import org.tvdist.MatchedVariable;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Sample;
import org.tvdist.StandIn;
import org.tvdist.TotalVariation;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

public class SubsetsTest {
    private static final Options ENUMERATE = Options.defaults().withSeed(1).withMethod(Method.ENUMERATION);
    private static final Options REDUCE = Options.defaults().withSeed(1).withSparsifier(new StandIn.KeepAll());

    /** The marginal given the evidence, by listing every outcome. It is empty if the evidence is impossible. */
    public static Map<List<Integer>, Double> part(Sample sample, int[] kept, Map<Integer, Integer> given) {
        double[] whole = sample.probabilities();
        int symbols = sample.model().variables().get(0).size();
        Map<List<Integer>, Double> part = new HashMap<>();
        for (int i = 0; i < whole.length; i++) {
            int cell = i;
            IntUnaryOperator state = v -> cell / (int) Math.pow(symbols, v) % symbols;
            if (whole[i] > 0 && given.keySet().stream().allMatch(v -> state.applyAsInt(v) == given.get(v))) {
                part.merge(Arrays.stream(kept).map(state).boxed().toList(), whole[i], Double::sum);
            }
        }
        double mass = part.values().stream().mapToDouble(p -> p).sum();
        part.replaceAll((outcome, p) -> p / mass);
        return part;
    }

    public static double apart(Map<List<Integer>, Double> p, Map<List<Integer>, Double> q) {
        return p.keySet().stream()
                .mapToDouble(x -> Math.max(0, p.get(x) - q.getOrDefault(x, 0.0)))
                .sum();
    }

    private static Options asking(Options base, int[] kept, Map<Integer, Integer> given) {
        Options options =
                base.withKeep(Arrays.stream(kept).mapToObj(Integer::toString).toArray(String[]::new));
        for (int v : given.keySet()) {
            options = options.withGiven("" + v, "" + given.get(v));
        }
        return options;
    }

    static Stream<Arguments> kinds() {
        return Stream.of(Sample.Kind.values())
                .flatMap(p -> Stream.of(Sample.Kind.values()).map(q -> Arguments.of(p, q)));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void marginalsAndConditionalsAgreeWithAListing(Sample.Kind first, Sample.Kind second) {
        assertAgreeWithAListing(first, second, 4);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    @Tag("slow")
    void soDoManyMore(Sample.Kind first, Sample.Kind second) {
        assertAgreeWithAListing(first, second, 20);
    }

    private static void assertAgreeWithAListing(Sample.Kind first, Sample.Kind second, int trials) {
        Random random = new Random(31L * first.ordinal() + second.ordinal());
        for (int trial = 0; trial < trials; trial++) {
            int symbols = 2 + trial % 2;
            Sample p = Sample.of(first, 5, symbols, random);
            // Two circuits of different sizes have no common tree, and are only enumerated.
            Sample q = Sample.of(second, trial % 4 == 3 ? 6 : 5, symbols, random);
            int[] kept = trial % 5 == 0
                    ? IntStream.range(0, 1 + random.nextInt(5)).toArray()
                    : random.ints(3, 0, 5).distinct().sorted().toArray();
            Map<Integer, Integer> given = new TreeMap<>();
            random.ints(random.nextInt(3), 0, 5).boxed().toList().forEach(v -> given.put(v, random.nextInt(symbols)));
            Map<List<Integer>, Double> ofP = part(p, kept, given);
            Map<List<Integer>, Double> ofQ = part(q, kept, given);
            boolean reduces = trial % 4 != 3 || !(isTree(first) && isTree(second));
            for (Options base : reduces ? List.of(ENUMERATE, REDUCE) : List.of(ENUMERATE)) {
                Options options = asking(base, kept, given);
                if (ofP.isEmpty() || ofQ.isEmpty()) {
                    assertThatThrownBy(() -> TotalVariation.between(p.model(), q.model(), options))
                            .hasMessage("the evidence has probability 0 in the " + (ofP.isEmpty() ? "first" : "second")
                                    + " model");
                } else {
                    assertThat(TotalVariation.between(p.model(), q.model(), options)
                                    .estimate())
                            .as("%s", options)
                            .isCloseTo(apart(ofP, ofQ), within(1e-11));
                }
            }
        }
    }

    private static boolean isTree(Sample.Kind kind) {
        return kind == Sample.Kind.CIRCUIT || kind == Sample.Kind.AUTOMATON;
    }

    /** Each interval misses with chance 1e-6 at most. */
    @ParameterizedTest
    @EnumSource(Sample.Kind.class)
    void samplingNeedsNoSpecialCase(Sample.Kind kind) {
        Random random = new Random(5);
        Sample p = Sample.of(kind, 6, 2, random);
        Sample q = Sample.of(kind, 6, 2, random);
        int[] kept = {1, 2, 5};
        Map<Integer, Integer> given = Stream.of(Map.of(3, 0), Map.of(3, 1), Map.<Integer, Integer>of())
                .filter(each ->
                        !part(p, kept, each).isEmpty() && !part(q, kept, each).isEmpty())
                .findFirst()
                .orElseThrow();
        for (Method method : List.of(Method.MONTE_CARLO, Method.COUPLING)) {
            Estimate estimate = TotalVariation.between(
                    p.model(), q.model(), asking(ENUMERATE.withMethod(method).withEta(1e-6), kept, given));
            assertThat(apart(part(p, kept, given), part(q, kept, given)))
                    .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        }
    }

    private static Probabilities coin(BigDecimal heads) {
        return Probabilities.of(List.of(heads, BigDecimal.ONE.subtract(heads)));
    }

    /** A class, and items that depend on it alone. The last item's chance in class 0 is raised by the gap. */
    private static Model withClass(int items, BigDecimal gap) {
        List<Variable> variables = new ArrayList<>(List.of(Variable.of("class", "a", "b")));
        List<BayesianNetwork.Table> tables =
                new ArrayList<>(List.of(new BayesianNetwork.Table(List.of(), List.of(Probabilities.of(0.25, 0.75)))));
        for (int v = 0; v < items; v++) {
            variables.add(Variable.of("item" + v, "yes", "no"));
            tables.add(new BayesianNetwork.Table(
                    List.of(0),
                    List.of(
                            coin(new BigDecimal("0.6").add(v == items - 1 ? gap : BigDecimal.ZERO)),
                            Probabilities.of(0.2, 0.8))));
        }
        return new BayesianNetwork(variables, tables);
    }

    private static Model withoutClass(int items) {
        Mixture.Builder mixture = Mixture.builder()
                .variables(IntStream.range(0, items)
                        .mapToObj(v -> Variable.of("item" + (items - 1 - v), "no", "yes"))
                        .toArray(Variable[]::new));
        return mixture.add(
                        0.75,
                        Collections.nCopies(items, new double[] {0.8, 0.2}).toArray(double[][]::new))
                .add(0.25, Collections.nCopies(items, new double[] {0.4, 0.6}).toArray(double[][]::new))
                .build();
    }

    private static String[] items(int from, int to) {
        return IntStream.range(from, to).mapToObj(v -> "item" + v).toArray(String[]::new);
    }

    @Test
    void anExactZeroSurvivesAHiddenNodeAndEvidence() {
        Estimate estimate = TotalVariation.between(
                withClass(60, BigDecimal.ZERO),
                withoutClass(60),
                Options.defaults().withKeep(items(3, 60)).withGiven("item0", "yes"));
        assertThat(estimate.estimate()).isZero();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
    }

    /** Given one yes, class a has chance 0.15 / (0.15 + 0.15), and only it differs. Each estimate fails with chance 1e-6. */
    @Test
    void aTinyDistanceSurvivesTooByReductionAndByCoupling() {
        Model nudged = withClass(60, new BigDecimal("1e-200"));
        Options options = Options.defaults()
                .withSeed(1)
                .withEta(1e-6)
                .withKeep(items(3, 60))
                .withGiven("ITEM0", "true");
        assertThat(TotalVariation.between(nudged, withoutClass(60), options.withMethod(Method.REDUCTION))
                        .estimate())
                .isCloseTo(0.5e-200, withinPercentage(5));
        assertThat(TotalVariation.between(nudged, withClass(60, BigDecimal.ZERO), options.withMethod(Method.COUPLING))
                        .estimate())
                .isCloseTo(0.5e-200, withinPercentage(5));
    }

    /** Two starts draw together by the second eigenvalue, 0.9, at every step. */
    @Test
    @Tag("slow")
    void aLateStepOfALongChainKeepsItsDigitsAndItsIndex() {
        double[][] moves = {{0.96, 0.04}, {0.06, 0.94}};
        Model p = MarkovChain.of(1_000_000, new double[] {1, 0}, moves);
        Model q = MarkovChain.of(3000, new double[] {0, 1}, moves);
        Options late = Options.defaults().withKeep("2000");
        assertThat(TotalVariation.between(p, q, late).estimate())
                .isCloseTo(Math.pow(0.9, 2000), withinPercentage(1e-7));
        assertThat(TotalVariation.marginals(p, q, late))
                .extracting(MarginalDistance::variable)
                .containsExactly("2000");
        assertThat(TotalVariation.matching(p, q, late))
                .extracting(MatchedVariable::second)
                .containsExactly("2000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "itme1|item0|no|no variable 'itme1'; give one of [item0,",
                "9|item0|no|an index from 0 to 3",
                "class|item0|no|the second model has no variable 'class'",
                "0|item0|no|the second model has no variable '0'",
                "item1|class|a|Options.withGiven: the second model has no variable 'class'",
                "item1|item0|maybe|no state 'maybe'; it has [yes, no]"
            })
    void aBadNameIsRefused(String kept, String variable, String state, String message) {
        assertThatThrownBy(() -> TotalVariation.between(
                        withClass(3, BigDecimal.ZERO),
                        withoutClass(3),
                        ENUMERATE.withKeep(kept).withGiven(variable, state)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    @Test
    void doubtfulQuestionsAreRefused() {
        Model named = withClass(3, BigDecimal.ZERO);
        Model unnamed = Sample.of(Sample.Kind.MIXTURE, 3, 2, new Random(1)).model();
        assertThatThrownBy(() -> TotalVariation.between(named, unnamed, ENUMERATE.withKeep("item0")))
                .hasMessageContaining("Options.withVariableMatch(Match.POSITION)");
        assertThatThrownBy(() -> TotalVariation.between(
                        named, named, ENUMERATE.withGiven("class", "a").withGiven("0", "b")))
                .hasMessageContaining("two states");
        assertThatThrownBy(() -> TotalVariation.between(named, named, ENUMERATE.withGiven("class", "1")))
                .hasMessageContaining("no state '1'");
        Model third = Mixture.builder()
                .variables(Variable.of("item0", "yes", "no", "skipped"))
                .add(1, new double[][] {{0.2, 0.3, 0.5}})
                .build();
        assertThatThrownBy(() -> TotalVariation.between(
                        named, third, ENUMERATE.withKeep("item0").withGiven("item0", "skipped")))
                .hasMessageContaining("probability 0 in the first model");
    }
}

package org.tvdist.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Estimate;
import org.tvdist.Match;
import org.tvdist.MatchedVariable;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

class MatchingTest {
    private static final Options DEFAULTS = Options.defaults();

    private static Mixture one(Variable variable, double... row) {
        return Mixture.builder()
                .variables(variable)
                .add(1, new double[][] {row})
                .build();
    }

    private static Mixture states(String names, double... row) {
        return one(Variable.of("x", names.split(" ")), row);
    }

    @ParameterizedTest
    @CsvSource({"False True, 1 0", "no yes, TRUE FALSE", "0 1.0, Yes No", "0 yes, 1 no"})
    void truthValuesMeetInAnySpellingAndOrder(String first, String second) {
        Estimate estimate = TotalVariation.between(states(first, 0.1, 0.9), states(second, 0.9, 0.1));
        assertThat(estimate.estimate()).isZero();
        assertThat(estimate.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"no yes, 1 2", "false true, low high", "<5 =5, >5 !5"})
    void statesWithNothingInCommonAreRefusedWithTheWayOut(String first, String second) {
        Mixture p = states(first, 0.1, 0.9);
        Mixture q = states(second, 0.3, 0.7);
        assertThatThrownBy(() -> TotalVariation.between(p, q))
                .hasMessageContaining("Options.withStateMatch(Match.POSITION)");
        assertThat(TotalVariation.between(p, q, DEFAULTS.withStateMatch(Match.POSITION))
                        .estimate())
                .isCloseTo(0.2, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"0 1, 1 2, 0.9", "0 1 2, 1 2, 0.9", "none mild, none slight, 0.9", "none mild, nnoe mild, 0.1"})
    void statesThatEachModelLacksAreRefusedUntilARuleSaysWhatIsMeant(String first, String second, double byName) {
        Mixture p = states(first, Arrays.copyOf(new double[] {0.1, 0.9}, first.split(" ").length));
        Mixture q = states(second, 0.1, 0.9);
        for (Options options : List.of(DEFAULTS, DEFAULTS.withKeep("x"))) {
            assertThatThrownBy(() -> TotalVariation.between(q, p, options))
                    .hasMessageContainingAll("'x'", "withStateMatch(Match.POSITION)", "withStateMatch(Match.NAME)");
        }
        assertThat(TotalVariation.between(p, q, DEFAULTS.withStateMatch(Match.POSITION))
                        .estimate())
                .isZero();
        assertThat(TotalVariation.between(p, q, DEFAULTS.withStateMatch(Match.NAME))
                        .estimate())
                .isCloseTo(byName, within(1e-15));
    }

    @Test
    void aStateThatOneModelHasNeverSeenNeedsNoRule() {
        Estimate estimate = TotalVariation.between(states("a b c", 0.1, 0.6, 0.3), states("b a", 0.9, 0.1));
        assertThat(estimate.estimate()).isCloseTo(0.3, within(1e-15));
        assertThat(estimate.warnings()).singleElement().asString().contains("'c' of 'x'");
    }

    @ParameterizedTest
    @CsvSource({"no yes, true", "s9 s10, true", "-2 -1, true", "yes no, false", "2 1, false", "a b c, false"})
    void namesMeetNoNamesOnlyIfSortingThemChangesNothing(String names, boolean isPlain) {
        Mixture named = states(names, Arrays.copyOf(new double[] {0.1, 0.9}, names.split(" ").length));
        Mixture bare = one(Variable.ofSize(2), 0.1, 0.9);
        Mixture truth = one(Variable.of("", "false", "true"), 0.1, 0.9);
        for (Mixture other : names.contains("yes") ? List.of(bare) : List.of(bare, truth)) {
            if (isPlain) {
                assertThat(TotalVariation.between(named, other).estimate()).isZero();
            } else {
                assertThatThrownBy(() -> TotalVariation.between(named, other))
                        .hasMessageContaining("withStateMatch(Match.POSITION)");
            }
            assertThat(TotalVariation.between(named, other, DEFAULTS.withStateMatch(Match.POSITION))
                            .estimate())
                    .isZero();
        }
    }

    @Test
    void soDoVariables() {
        double[][] rows = {{0.1, 0.9}, {0.3, 0.7}};
        Mixture bare = Mixture.builder().add(1, rows).build();
        Mixture named = Mixture.builder()
                .variables(Variable.named("smoke"), Variable.named("lung"))
                .add(1, rows)
                .build();
        assertThatThrownBy(() -> TotalVariation.between(named, bare))
                .hasMessageContainingAll("smoke, lung", "withVariableMatch(Match.POSITION)");
        assertThat(TotalVariation.between(named, bare, DEFAULTS.withVariableMatch(Match.POSITION))
                        .estimate())
                .isZero();
    }

    @Test
    void positionIsWarnedOfUnlessItWasAskedFor() {
        Mixture named = states("a b", 0.1, 0.9);
        Mixture bare = one(Variable.ofSize(2), 0.1, 0.9);
        assertThat(TotalVariation.between(bare, named).warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("by position"));
        assertThat(TotalVariation.between(bare, bare).warnings()).isEmpty();
        assertThat(TotalVariation.between(
                                named,
                                bare,
                                DEFAULTS.withStateMatch(Match.POSITION).withVariableMatch(Match.POSITION))
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> TotalVariation.between(named, bare, DEFAULTS.withStateMatch(Match.NAME)))
                .hasMessageContaining("Options.withStateMatch(Match.NAME)");
        assertThatThrownBy(() -> TotalVariation.between(named, bare, DEFAULTS.withVariableMatch(Match.NAME)))
                .hasMessageContaining("Options.withVariableMatch(Match.NAME)");
    }

    @Test
    void anUnderscoreStandsForAnotherSignOnlyIfNoOtherNameFits() {
        Estimate estimate = TotalVariation.between(
                one(Variable.of("dog-out", "(1,2]", "<5"), 0.1, 0.9),
                one(Variable.of("dog_out", "_5", "_1_2]"), 0.9, 0.1));
        assertThat(estimate.estimate()).isZero();
        assertThat(estimate.warnings()).singleElement().asString().contains("'dog-out' and 'dog_out'");
        assertThat(TotalVariation.between(
                                one(Variable.of("x", "(0.5, 2]", "none"), 0.1, 0.9),
                                one(Variable.of("x", "none", "_0_5_2_"), 0.9, 0.1))
                        .estimate())
                .isZero();
        assertThatThrownBy(() -> TotalVariation.between(states("<5 >5", 0.1, 0.9), states("_5 x", 0.1, 0.9)))
                .hasMessageContaining("no state in common");
    }

    @ParameterizedTest
    @CsvSource({"0.5 1, 1 _0_5", "1.5 2.0, _2_0 _1_5", "2nd 1st, _1st _2nd", "[0;5[ [5;9], _5_9_ _0_5_"})
    void agrumsSpellingOfAStateIsThatState(String written, String inBif) {
        Mixture p = states(written, 0.1, 0.9);
        Mixture q = states(inBif, 0.9, 0.1);
        assertThat(TotalVariation.between(p, q).estimate()).isZero();
        assertThat(TotalVariation.between(q, p).estimate()).isZero();
    }

    @Test
    void aSignThatAgrumDropsIsNotGuessed() {
        assertThatThrownBy(
                        () -> TotalVariation.between(states("-0.5 0.5 1", 0.1, 0.2, 0.7), states("_0_5 1", 0.3, 0.7)))
                .hasMessageContaining("'_0_5' could stand for any of");
    }

    private static MarkovChain chain(String names, double first, double[][] moves) {
        return new MarkovChain(
                List.of(Variable.of("", names.split(" "))),
                500,
                Probabilities.of(first, 1 - first),
                Stream.of(moves).map(Probabilities::of).toList());
    }

    @Test
    void chainsWithStatesInAnotherOrderStayChains() {
        MarkovChain p = chain("a b", 0.25, new double[][] {{0.9, 0.1}, {0.3, 0.7}});
        MarkovChain q = chain("b a", 0.5, new double[][] {{0.7, 0.3}, {0.1, 0.9}});
        // Only the first step differs. The deterministic method takes nothing but chains and products.
        assertThat(TotalVariation.between(
                                p, q, DEFAULTS.withMethod(Method.DETERMINISTIC).withEpsilon(0.001))
                        .estimate())
                .isCloseTo(0.25, within(3e-4));
        assertThat(TotalVariation.between(
                                p,
                                chain("b c", 0.5, new double[][] {{0.7, 0.3}, {0.1, 0.9}}),
                                DEFAULTS.withStateMatch(Match.NAME))
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("['a' of each step, 'c' of each step]");
    }

    @Test
    void theMatchingIsDescribedInTheCallersOrder() {
        Mixture p = Mixture.builder()
                .variables(Variable.of("u", "yes", "no"), Variable.of("v", "c", "b"))
                .add(1, new double[][] {{1, 0}, {1, 0}})
                .build();
        MarkovChain q = new MarkovChain(
                List.of(Variable.of("V", "a", "b"), Variable.of("U", "0", "1")),
                2,
                Probabilities.of(1, 0),
                List.of(Probabilities.of(1, 0), Probabilities.of(1, 0)));
        assertThat(TotalVariation.matching(p, q, DEFAULTS.withStateMatch(Match.NAME)))
                .containsExactly(
                        new MatchedVariable(
                                "u", "U", Match.NAME, Match.NAME, List.of(state("no", "0"), state("yes", "1"))),
                        new MatchedVariable(
                                "v",
                                "V",
                                Match.NAME,
                                Match.NAME,
                                List.of(state(null, "a"), state("b", "b"), state("c", null))));
    }

    private static MatchedVariable.State state(String first, String second) {
        return new MatchedVariable.State(Optional.ofNullable(first), Optional.ofNullable(second));
    }
}

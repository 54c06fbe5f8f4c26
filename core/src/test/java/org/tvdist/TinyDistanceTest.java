package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.network.Networks;

/** Pairs whose distance is known in closed form. Seeded, at η = 1e-6: right code fails one seed in 10,000. */
class TinyDistanceTest {
    private static final Options OPTIONS = Options.defaults().withEta(1e-6).withSeed(1);
    private static final List<Probabilities> MOVES = List.of(Probabilities.of(0.9, 0.1), Probabilities.of(0.3, 0.7));

    private static Probabilities moved(String gap) {
        return Probabilities.of(List.of(
                new BigDecimal("0.4").add(new BigDecimal(gap)), new BigDecimal("0.6").subtract(new BigDecimal(gap))));
    }

    /** Only the first variable's distribution moves, and it is observed, so the distance is the gap. */
    private static Model model(String kind, int n, String gap) {
        MarkovChain chain = new MarkovChain(List.of(), n, moved(gap), MOVES);
        IntFunction<List<Probabilities>> component = c -> IntStream.range(0, n)
                .mapToObj(v -> v == 0 ? chain.emission().get(c) : MOVES.get(c))
                .toList();
        return switch (kind) {
            case "mixture" -> new Mixture(List.of(), moved(gap), List.of(component.apply(0), component.apply(1)));
            case "product" ->
                new Mixture(
                        List.of(),
                        Probabilities.of(1),
                        List.of(IntStream.range(0, n)
                                .mapToObj(v -> v == 0 ? moved(gap) : MOVES.get(0))
                                .toList()));
            case "hmm" -> new HiddenMarkovModel(List.of(), n, moved(gap), MOVES, chain.emission());
            case "network" -> Networks.of(chain);
            case "circuit" -> Networks.toCircuit(Networks.of(chain));
            default -> chain;
        };
    }

    static Stream<Arguments> cases() {
        return Stream.of("mixture", "product", "markov", "hmm", "network", "circuit")
                .flatMap(kind ->
                        Stream.of("1e-7", "1e-14", "3e-29", "1e-90", "2e-300").map(gap -> Arguments.of(kind, gap)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyMethodIsRightWhereTheManualSaysThatItFits(String kind, String gap) {
        double distance = Double.parseDouble(gap);
        for (Options options : List.of(OPTIONS.withMethod(Method.ENUMERATION), OPTIONS.withSparsifier("exact"))) {
            assertThat(TotalVariation.between(model(kind, 8, "0"), model(kind, 8, gap), options)
                            .estimate())
                    .isCloseTo(distance, withinPercentage(1e-7));
        }
        Map<Method, Boolean> fits = Map.of(
                Method.AUTO,
                true,
                Method.REDUCTION,
                true,
                Method.COUPLING,
                distance > 1e-290,
                Method.DETERMINISTIC,
                List.of("product", "markov").contains(kind) && distance > 1e-280);
        fits.forEach((method, fit) -> {
            Supplier<Estimate> job = () ->
                    TotalVariation.between(model(kind, 40, "0"), model(kind, 40, gap), OPTIONS.withMethod(method));
            if (fit) {
                assertThat(job.get().estimate()).as("%s", method).isCloseTo(distance, withinPercentage(5));
            } else {
                assertThatThrownBy(job::get)
                        .isInstanceOf(RefusalException.class)
                        .hasMessageContaining(Labels.of(method));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixture", "hmm", "network", "circuit"})
    void autoKeepsASumInDoublesThatReachesEpsilonAndSaysHowFarItMayBeOff(String kind) {
        Estimate estimate = TotalVariation.between(model(kind, 15, "0"), model(kind, 15, "1e-9"), OPTIONS);
        assertThat(estimate.method()).isEqualTo(Method.ENUMERATION);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.lower().orElseThrow()).isBetween(0.99e-9, 1e-9);
        assertThat(estimate.upper().orElseThrow()).isBetween(1e-9, 1.01e-9);
    }

    @Test
    void monteCarloSaysThatItCannotSeeATinyDistance() {
        assertThatThrownBy(() -> TotalVariation.between(
                        model("hmm", 40, "0"), model("hmm", 40, "1e-30"), OPTIONS.withMethod(Method.MONTE_CARLO)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("monte-carlo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixture", "hmm", "network", "circuit"})
    void oneDistributionWrittenTwoWaysGivesExactlyZero(String kind) {
        Model other = kind.equals("mixture") ? model(kind, 40, "0.00") : model("markov", 40, "0");
        for (Method method : List.of(Method.AUTO, Method.REDUCTION, Method.MONTE_CARLO)) {
            Estimate estimate = TotalVariation.between(model(kind, 40, "0"), other, OPTIONS.withMethod(method));
            assertThat(estimate.estimate()).isZero();
            assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 1e-305", "40, 1e-305", "4, 1e-900", "40, 1e-900"})
    void differentModelsNeverGiveZero(int n, String gap) {
        Estimate estimate = TotalVariation.between(model("mixture", n, "0"), model("mixture", n, gap), OPTIONS);
        assertThat(estimate.belowRange()).isTrue();
        assertThat(estimate.estimate()).isPositive();
    }
}

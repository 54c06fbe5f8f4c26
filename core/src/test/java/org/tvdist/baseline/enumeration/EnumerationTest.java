package org.tvdist.baseline.enumeration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;

/** Where doubles, decimals or neither will do. The mixtures take minutes in doubles, and far longer in decimals. */
class EnumerationTest {
    private static Mixture mixture(String gap) {
        BigDecimal half = new BigDecimal("0.5");
        return new Mixture(
                List.of(),
                Probabilities.of(List.of(half.add(new BigDecimal(gap)), half.subtract(new BigDecimal(gap)))),
                IntStream.of(0, 1)
                        .mapToObj(c -> Collections.nCopies(37, Probabilities.of(0.25 + c / 2.0, 0.75 - c / 2.0)))
                        .toList());
    }

    private static Enumeration enumeration(String gap) {
        Options options = Options.defaults().withSeed(1).withProgress((stage, done, total) -> {
            assertThat(stage).isNotEqualTo("enumerating");
        });
        return new Enumeration(new Problem(Alignment.of(mixture("0"), mixture(gap))), new Job(options));
    }

    @Test
    void aLongSumThatMayNotResolveTheDistanceIsNeverStarted() {
        assertThatThrownBy(enumeration("1e-20")::estimate)
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("may not resolve", "Method.ENUMERATION");
    }

    @Test
    void onlyASumThatWillSufficeIsPricedInDoubles() {
        assertThat(enumeration("1e-3").cost()).isLessThan(Job.LONGEST);
        assertThat(enumeration("1e-20").cost()).isGreaterThan(Job.LONGEST);
    }

    @Test
    void equalModelsNeedNoSum() {
        assertThat(enumeration("0").estimate().guarantee()).isEqualTo(Guarantee.EXACT);
    }

    /** Near where doubles stop resolving the distance, a sum that is called exact must still be right to 1e-9. */
    @ParameterizedTest
    @ValueSource(strings = {"1e-4", "1e-6", "1e-8", "1e-10"})
    void exactIsNeverSaidOfASumThatRoundingMayHaveMoved(String gap) {
        Function<String, Model> model = moved -> new Mixture(
                List.of(),
                Probabilities.of(1),
                List.of(IntStream.range(0, 9)
                        .mapToObj(v -> Probabilities.of(List.of(
                                new BigDecimal("0.3").add(new BigDecimal(v == 0 ? moved : "0")),
                                new BigDecimal("0.7").subtract(new BigDecimal(v == 0 ? moved : "0")))))
                        .toList()));
        Estimate estimate = TotalVariation.between(
                model.apply("0"), model.apply(gap), Options.defaults().withMethod(Method.ENUMERATION));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        assertThat(estimate.estimate()).isCloseTo(Double.parseDouble(gap), withinPercentage(1e-7));
    }

    /** The decimals are predicted to take several minutes, and the doubles milliseconds. */
    @Test
    void aProofInDoublesIsKeptWhereDecimalsWouldPassTheTimeLimit() {
        Function<Double, Model> model = first -> Mixture.builder()
                .add(
                        1,
                        IntStream.range(0, 25)
                                .mapToObj(v -> v == 0 ? new double[] {first, 1 - first} : new double[] {0.3, 0.7})
                                .toArray(double[][]::new))
                .build();
        Options options = Options.defaults().withMethod(Method.ENUMERATION).withTimeLimit(Duration.ofSeconds(30));

        Estimate estimate = TotalVariation.between(model.apply(0.5), model.apply(0.5 + 1e-7), options);

        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.estimate()).isCloseTo(1e-7, withinPercentage(1e-4));
    }

    @Test
    void aDomainPastAnHourIsRefusedAtOnce() {
        Model chain = MarkovChain.of(60, new double[] {0.5, 0.5}, new double[][] {{0.5, 0.5}, {0.1, 0.9}});
        assertThatThrownBy(() -> new Enumeration(new Problem(Alignment.of(chain, chain)), new Job(Options.defaults())))
                .hasMessageContainingAll("1.2e+18 outcomes", "hour");
    }
}

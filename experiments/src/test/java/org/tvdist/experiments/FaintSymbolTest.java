package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.model.Mixture;

/** A symbol so rare that its square underflows. Seeded, at η = 1e-4: right code fails under one seed in 100. */
class FaintSymbolTest {
    private static final int TOSSES = 60;
    private static final Options OPTIONS =
            Options.defaults().withSeed(1).withEta(1e-4).withEpsilon(0.3).withThreads(1);

    private static Mixture tosses(double heads, double faint) {
        double[][] rows = new double[TOSSES][];
        Arrays.fill(rows, new double[] {heads, 1 - heads, faint});
        return Mixture.builder().add(1, rows).build();
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {1e-20, 1e-50, 1e-80, 1e-108, 1e-150, 1.8e-159, 1e-159, 7.5e-160, 1.3e-160, 2e-162, 1e-200, 1e-300
            })
    void everyScheduleEndsWithTheDistanceOfTheOtherSymbols(double faint) {
        BinomialDistribution fair = new BinomialDistribution(null, TOSSES, 0.5);
        BinomialDistribution bent = new BinomialDistribution(null, TOSSES, 0.53);
        double distance = IntStream.rangeClosed(0, TOSSES)
                .mapToDouble(heads -> Math.abs(fair.probability(heads) - bent.probability(heads)) / 2)
                .sum();

        for (Schedule schedule : List.of(Schedule.PROVEN, Schedule.ADAPTIVE)) {
            Estimate estimate =
                    TotalVariation.between(tosses(0.5, faint), tosses(0.53, faint), OPTIONS.withSchedule(schedule));
            assertThat(estimate.converged()).isTrue();
            assertThat(distance)
                    .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        }
    }
}

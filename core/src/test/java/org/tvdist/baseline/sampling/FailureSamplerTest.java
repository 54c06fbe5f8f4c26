package org.tvdist.baseline.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.baseline.Frequencies;
import org.tvdist.pair.Cells;

class FailureSamplerTest {
    /** Against Π(kept + lost) − Π kept at each outcome of a loop. Seeded; right code fails one seed in a million. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void sumsAndDrawsWhereTheCouplingFails(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sizes = {2, 3, 2, 2};
        int[] every = {0, 1, 2, 3};
        List<FailureSampler.Factor> factors = Stream.of(
                        new int[] {0}, new int[] {0, 1}, new int[] {0, 2}, new int[] {1, 2, 3})
                .map(scope -> new FailureSampler.Factor(
                        scope,
                        random.doubles((int) Cells.count(scope, sizes)).toArray(),
                        random.doubles((int) Cells.count(scope, sizes))
                                .map(u -> u < 0.4 ? 0 : u)
                                .toArray()))
                .toList();
        double[] failure = new double[24];
        int[] outcome = new int[4];
        for (int cell = 0; cell < failure.length; cell++) {
            Cells.assign(every, sizes, cell, outcome);
            double whole = 1;
            double kept = 1;
            for (FailureSampler.Factor factor : factors) {
                int at = Cells.index(factor.scope(), sizes, outcome);
                whole *= factor.kept()[at] + factor.lost()[at];
                kept *= factor.kept()[at];
            }
            failure[cell] = whole - kept;
        }
        FailureSampler sampler = new FailureSampler(sizes, factors, 1e6);
        assertThat(sampler.mass()).isCloseTo(Arrays.stream(failure).sum(), withinPercentage(1e-10));
        byte[] modes = sampler.newWorkspace();
        Frequencies.assertFollows(failure, () -> {
            sampler.sample(outcome, modes, random);
            return Cells.index(every, sizes, outcome);
        });
    }
}

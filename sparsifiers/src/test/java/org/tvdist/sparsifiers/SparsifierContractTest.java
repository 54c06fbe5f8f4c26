package org.tvdist.sparsifiers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.SparsifierCheck;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** Every built-in sparsifier passes the check that plug-ins get. Its 240 seeded checks have a false-alarm rate of 2.4e-4. */
class SparsifierContractTest {
    private static final int SEEDS = 20;

    static Stream<String> names() {
        return Sparsifiers.all().stream().map(Sparsifier::name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lewis", "lewis-iid", "uniform"})
    void keepsTheContractAtOneSeed(String name) {
        assertKeepsTheContract(name, 1);
    }

    @ParameterizedTest
    @MethodSource("names")
    @Tag("slow")
    void keepsTheContract(String name) {
        LongStream.rangeClosed(1, SEEDS).parallel().forEach(seed -> assertKeepsTheContract(name, seed));
    }

    private static void assertKeepsTheContract(String name, long seed) {
        SparsifierCheck check = SparsifierCheck.of(Sparsifiers.named(name), seed, Duration.ofHours(1));
        check.requireHolds();
        assertThat(check.biasBound().orElseThrow()).isLessThan(1e-3);
    }
}

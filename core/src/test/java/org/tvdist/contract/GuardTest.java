package org.tvdist.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.RefusalException;
import org.tvdist.contract.Faulty.Plain;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

class GuardTest {
    private static final Rows ROWS = Rows.of(new double[][] {{1}, {2}, {3}});

    private static void use(Sparsifier sparsifier) {
        Sparsifier guarded = Guard.of(sparsifier).forThread();
        guarded.scores(ROWS, new double[3]);
        guarded.sparsify(ROWS, 2, new SplittableRandom(1), new Selection());
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("no-exceptions", "IllegalStateException: oops, at GuardTest.java:", Faulty.weights(weight -> {
                    throw new IllegalStateException("oops");
                })),
                arguments("no-exceptions", "NoClassDefFoundError: Matrix", Faulty.weights(weight -> {
                    throw new NoClassDefFoundError("Matrix");
                })),
                arguments("no-exceptions", "CancellationException", Faulty.weights(weight -> {
                    throw new CancellationException();
                })),
                arguments("valid-weights", "the weight NaN", Faulty.weights(weight -> Double.NaN)),
                arguments("valid-weights", "the negative weight -1.0", Faulty.weights(weight -> -1)),
                arguments("valid-rows", "kept row 3", new Plain((rows, budget, random, kept) -> kept.keep(3, 1))),
                arguments(
                        "budget",
                        "kept 3 rows on a budget of 2",
                        new Plain((rows, budget, random, kept) -> Faulty.longest(rows, 3, random, kept))),
                arguments("scores", "the score NaN", new Plain(Faulty::pivotal) {
                    @Override
                    public void scores(Rows rows, double[] out) {
                        Arrays.fill(out, Double.NaN);
                    }
                }));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    void theMessageNamesTheSparsifierTheClauseAndTheFault(String clause, String fault, Sparsifier sparsifier) {
        assertThatThrownBy(() -> use(sparsifier))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("the sparsifier 'mine'", "the clause '" + clause + "'", fault);
    }

    @Test
    void anInterruptIsNotBlamedOnTheSparsifier() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> use(new Plain((rows, budget, random, kept) -> Stop.check())))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}

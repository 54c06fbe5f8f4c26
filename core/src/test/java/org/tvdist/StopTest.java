package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.baseline.Refits;
import org.tvdist.contract.Watchdog;
import org.tvdist.exact.Problem;
import org.tvdist.job.StopSignal;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Model;
import org.tvdist.network.Networks;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.TimeUp;

/** A stop is raised at each stage of a job in turn, and the work after it is counted. Nothing is timed; η is 1e-9. */
class StopTest {
    /** The most counted work between two checks, or after the last: a hundredth of a second. */
    private static final double MOST_UNCHECKED = 0.01 * Operation.PER_SECOND;

    /** The check that ends the work, and that of the guard if the work was a sparsifier's. */
    private static final int MOST_CHECKS_TO_END = 2;

    private static final int STAGES = 8;

    private static final Options OPTIONS =
            Options.defaults().withSeed(1).withEta(1e-9).withEpsilon(0.2).withThreads(1);

    /** Is raised from one of its checks on. The stand-in is a plug-in, so reduction has a thread of its own, and only that thread's checks count. */
    private static final class Signal implements StopSignal {
        private final long raisedFrom;
        private final Thread caller = Thread.currentThread();
        private final boolean isWatched;
        private long checks;
        private Counter.Mark last;
        private double longestGap;

        Signal(long raisedFrom, Options options) {
            isWatched = options.method() == Method.REDUCTION;
            this.raisedFrom = raisedFrom;
        }

        @Override
        public void report(String stage, long done, long total) {}

        @Override
        public boolean isRaised() {
            if (Thread.currentThread().equals(caller) && isWatched) {
                return false;
            }
            longestGap = last == null ? 0 : Math.max(longestGap, last.since().operations());
            last = Counter.mark();
            return ++checks > raisedFrom;
        }
    }

    /** Returns the signals of the stopped runs, after a whole run has shown how many checks there are. */
    private static List<Signal> stages(Function<Options, ?> job, Options options) {
        Signal never = new Signal(Long.MAX_VALUE, options);
        assertThat(job.apply(options.withProgress(never))).isNotNull();
        assertThat(never.longestGap).isLessThan(MOST_UNCHECKED);
        assertThat(never.checks).isGreaterThan(STAGES);
        List<Signal> signals = new ArrayList<>();
        // The early checks are those of matching and set-up, so they are tried more densely.
        for (int stage = 0; stage < STAGES; stage++) {
            signals.add(new Signal((long) Math.pow(0.9 * never.checks, stage / (STAGES - 1.0)) - 1, options));
        }
        return signals;
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, MARKOV_NETWORK, 14", "ENUMERATION, MARKOV_NETWORK, 12", "ENUMERATION, MIXTURE, 14",
                "MONTE_CARLO, MARKOV_NETWORK, 12", "MONTE_CARLO, HMM, 12",
        "COUPLING, MARKOV_NETWORK, 10", "COUPLING, NETWORK, 12", "COUPLING, MARKOV, 12", "COUPLING, CIRCUIT, 12",
                "COUPLING, MIXTURE, 12",
        "DETERMINISTIC, MARKOV, 12", "RECURSIVE_COUPLING, MIXTURE, 6", "ZONOTOPE, MIXTURE, 8", "REDUCTION, HMM, 14",
                "REDUCTION, NETWORK, 12"
    })
    void everyMethodEndsAtItsNextCheckWithAnIntervalThatHolds(Method method, Sample.Kind kind, int n) {
        Model p = Sample.of(kind, n, 2, new Random(4)).model();
        // A refit of a chain is an HMM, so chains get another chain.
        Model q = kind == Sample.Kind.MARKOV
                ? Sample.of(kind, n, 2, new Random(2)).model()
                : new Refits(1, "0.02", false).of(p);
        double distance = TotalVariation.between(p, q, Options.defaults().withMethod(Method.ENUMERATION))
                .estimate();
        assertThat(distance).isPositive();
        Options options = OPTIONS.withMethod(method);
        for (Signal signal : stages(each -> TotalVariation.between(p, q, each), options)) {
            Estimate estimate = TotalVariation.between(p, q, options.withProgress(signal));
            assertThat(signal.checks)
                    .as("no work goes on to a further check")
                    .isBetween(signal.raisedFrom + 1, signal.raisedFrom + MOST_CHECKS_TO_END);
            assertThat(estimate.stopped()).isTrue();
            assertThat(distance)
                    .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        }
    }

    static Stream<Named<Function<Options, ?>>> phases() {
        Model p = Sample.of(Sample.Kind.NETWORK, 12, 2, new Random(4)).model();
        Model q = new Refits(1, "0.02", false).of(p);
        Model circuit = Networks.toCircuit(p);
        return Stream.of(
                Named.of("the marginals", options -> TotalVariation.marginals(p, q, options)),
                Named.of("the matching", options -> TotalVariation.matching(p, q, options)),
                Named.of("a reduced domain", options -> TotalVariation.reduce(p, q, options)),
                Named.of(
                        "the equality test",
                        options -> Watchdog.run(options, job -> new Problem(Alignment.of(p, circuit)).isEqual())));
    }

    @ParameterizedTest
    @MethodSource("phases")
    void aPhaseWithNoPartialResultEndsAtItsNextCheck(Function<Options, ?> phase) {
        Options options = OPTIONS.withRows(50);
        for (Signal signal : stages(phase, options)) {
            assertThatThrownBy(() -> phase.apply(options.withProgress(signal)))
                    .satisfiesAnyOf(
                            thrown -> assertThat(thrown).isInstanceOf(TimeUp.class),
                            thrown -> assertThat(thrown).hasMessageContaining("the time limit passed before"));
            assertThat(signal.checks).isBetween(signal.raisedFrom + 1, signal.raisedFrom + MOST_CHECKS_TO_END);
        }
    }

    @Test
    void aStopAmongTheWitnessesKeepsTheEstimate() {
        Model p = Sample.of(Sample.Kind.HMM, 12, 2, new Random(4)).model();
        Model q = new Refits(1, "0.02", false).of(p);
        Signal never = new Signal(Long.MAX_VALUE, OPTIONS);
        Estimate plain = TotalVariation.between(p, q, OPTIONS.withProgress(never));
        Estimate stopped = TotalVariation.between(
                p, q, OPTIONS.withWitnesses(3).withProgress(new Signal(never.checks + 1, OPTIONS)));
        assertThat(stopped.estimate()).isPositive().isEqualTo(plain.estimate());
        assertThat(stopped.warnings()).singleElement().asString().contains("witnesses are left out");
    }
}

package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.baseline.coupling.Coupling;
import org.tvdist.baseline.deterministic.Deterministic;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Model;
import org.tvdist.network.Networks;
import org.tvdist.pair.Pair;

/** Each job here would run for hours. The time-out only turns that into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InterruptTest {
    private static Model chain(int length, double stay) {
        return MarkovChain.of(length, new double[] {0.5, 0.5}, new double[][] {{stay, 1 - stay}, {0.3, 0.7}});
    }

    @ParameterizedTest
    @EnumSource(names = {"REDUCTION", "ENUMERATION", "MONTE_CARLO", "COUPLING"})
    void cancellingAFutureEndsTheJobAndItsWorkers(Method method) throws Exception {
        Set<Thread> working = ConcurrentHashMap.newKeySet();
        CountDownLatch underWay = new CountDownLatch(2);
        Options options = Options.defaults()
                .withMethod(method)
                .withEpsilon(1e-7)
                .withThreads(2)
                .withSeed(1)
                .withTimeLimit(Duration.ofDays(1))
                .withProgress((stage, done, total) -> {
                    if (working.add(Thread.currentThread())) {
                        underWay.countDown();
                    }
                });
        int length = method == Method.ENUMERATION ? 30 : 60;
        CompletableFuture<Throwable> end = new CompletableFuture<>();
        ExecutorService executor = Executors.newSingleThreadExecutor();
        Future<?> job = executor.submit(() -> end.complete(
                catchThrowable(() -> TotalVariation.between(chain(length, 0.8), chain(length, 0.7), options))));
        underWay.await();
        job.cancel(true);
        executor.shutdown();
        assertThat(end.get()).isInstanceOf(CancellationException.class);
        assertThat(working)
                .filteredOn(thread -> thread.getName().startsWith("tvdist"))
                .isNotEmpty()
                .noneMatch(Thread::isAlive);
    }

    static Stream<Named<Runnable>> stages() {
        Model p = chain(50, 0.8);
        Model q = chain(50, 0.7);
        Pair networks = Alignment.of(Networks.of(p), Networks.of(q));
        Job job = new Job(Options.defaults());
        return Stream.of(
                Named.of("marginals", () -> TotalVariation.marginals(p, q)),
                Named.of("the equality test", () -> new Problem(Alignment.of(p, q)).isKnownEqual()),
                Named.of("finding a tree", () -> CommonTree.of(networks)),
                Named.of("setting up coupling", () -> new Coupling(new Problem(networks), job)),
                Named.of("setting up deterministic", () -> new Deterministic(new Problem(Alignment.of(p, q)), job)),
                Named.of("auto", () -> TotalVariation.between(p, q)));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void whatComesBeforeTheSamplingStopsToo(Runnable stage) {
        Thread.currentThread().interrupt();
        Throwable thrown = catchThrowable(stage::run);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
    }
}

package org.tvdist.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.work.Stop;

/** The time-out only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private static void meet(CountDownLatch all) {
        all.countDown();
        while (all.getCount() > 0) {
            Thread.yield();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "1, 4", "100, 1", "100, 4"})
    void everyTaskRunsOnce(int count, int threads) {
        List<Integer> done = new CopyOnWriteArrayList<>();
        new Workers<>(() -> done).run(count, threads, List::add);
        assertThat(done)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, count).boxed().toList());
    }

    @Test
    void eachThreadHasItsOwnWorkspaceWhichOutlivesTheBatch() {
        Workers<Object> workers = new Workers<>(Object::new);
        Set<Object> seen = ConcurrentHashMap.newKeySet();
        for (int batch = 0; batch < 2; batch++) {
            CountDownLatch all = new CountDownLatch(3);
            workers.run(3, 8, (workspace, task) -> {
                seen.add(workspace);
                meet(all);
            });
            assertThat(seen).hasSize(3);
        }
    }

    @Test
    void aHelpersErrorStopsTheRestAndReachesTheCaller() {
        Thread caller = Thread.currentThread();
        Error error = new OutOfMemoryError("on purpose");
        AtomicInteger started = new AtomicInteger();
        assertThatThrownBy(() -> new Workers<>(Object::new).run(Integer.MAX_VALUE, 2, (workspace, task) -> {
                    started.incrementAndGet();
                    if (Thread.currentThread() != caller) {
                        throw error;
                    }
                    LockSupport.parkNanos(1000);
                }))
                .isSameAs(error);
        assertThat(started.get()).isLessThan(Integer.MAX_VALUE);
    }

    /** The caller is either in a task of its own, or already waits for the helpers. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInterruptEndsEveryHelperAndStaysSet(boolean callerIsBusy) {
        Thread caller = Thread.currentThread();
        CountDownLatch all = new CountDownLatch(3);
        Set<Thread> helpers = ConcurrentHashMap.newKeySet();
        assertThatThrownBy(() -> new Workers<>(Object::new).run(3, 3, (workspace, task) -> {
                    meet(all);
                    boolean helps = Thread.currentThread() != caller;
                    if (helps) {
                        helpers.add(Thread.currentThread());
                        while (!callerIsBusy && caller.getState() != Thread.State.WAITING) {
                            Thread.yield();
                        }
                        caller.interrupt();
                    }
                    while (helps || callerIsBusy) {
                        Stop.check();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(helpers).hasSize(2).noneMatch(Thread::isAlive);
    }
}

package org.tvdist.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.tvdist.job.Workers;

class CounterTest {
    private final Counter.Mark start = Counter.mark();

    @Test
    void eachKindCountsWithItsWeight() {
        Counter.add(Operation.DRAW, 2);
        Counter.add(Work.of(Operation.FUNCTION, 1.5), 2);
        Counter.addCall(5, 7, 11);

        assertThat(start.since().operations())
                .isEqualTo(2.0 * Operation.DRAW.weight()
                        + 3 * Operation.FUNCTION.weight()
                        + 5
                        + 7 * Operation.VECTOR_STEP.weight()
                        + 11 * Operation.SCALAR_STEP.weight()
                        + Operation.CALL.weight());
    }

    @Test
    void helpersCountForTheirCallerAndOtherThreadsDoNot() throws InterruptedException {
        CountDownLatch all = new CountDownLatch(3);
        new Workers<>(Object::new).run(3, 3, (workspace, task) -> {
            Counter.add(Operation.MULTIPLY_ADD, 10);
            // No task ends before all have begun, so each has a thread of its own.
            all.countDown();
            while (all.getCount() > 0) {
                Thread.yield();
            }
        });
        Thread stranger = new Thread(() -> Counter.add(Operation.MULTIPLY_ADD, 1000));
        stranger.start();
        stranger.join();

        assertThat(start.since().operations()).isEqualTo(30);
    }

    @Test
    void workThatIsNotCountedKeepsTheEarlierCount() {
        Counter.add(Operation.MULTIPLY_ADD, 1);
        int result = Counter.without(() -> {
            Counter.add(Operation.MULTIPLY_ADD, 100);
            return 7;
        });

        assertThat(result).isEqualTo(7);
        assertThat(start.since().operations()).isEqualTo(1);
    }
}

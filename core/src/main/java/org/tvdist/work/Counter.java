package org.tvdist.work;

import java.util.function.Supplier;

/**
 * Counts the operations of each thread, a block of them at a time. A job reads its own thread's count, to which its
 * helper threads' are added when they end. Counts are whole numbers, so their sum does not depend on who did what.
 *
 * <p>Every hot loop passes here, so counting also {@linkplain Stop#check checks} whether the work must end.
 */
public final class Counter {
    private static final ThreadLocal<long[]> COUNTS = ThreadLocal.withInitial(() -> new long[Work.KINDS.size()]);

    /** One moment in the count of the thread that made it. */
    public static final class Mark {
        private final long[] counts = COUNTS.get();
        private final long[] start = counts.clone();

        private Mark() {}

        /** Returns the work that the thread has counted since. */
        public Work since() {
            double[] work = new double[start.length];
            for (int i = 0; i < work.length; i++) {
                work[i] = (double) (counts[i] - start[i]);
            }
            return new Work(work);
        }
    }

    private Counter() {}

    public static Mark mark() {
        return new Mark();
    }

    public static void add(Operation kind, double count) {
        COUNTS.get()[kind.index()] += (long) count;
        Stop.check();
    }

    /** Counts a piece of work that was done so many times. */
    public static void add(Work work, double times) {
        adopt(work, times);
        Stop.check();
    }

    /** Counts what another thread has done. That is no reason to stop, since its results may still be wanted. */
    public static void adopt(Work work) {
        adopt(work, 1);
    }

    private static void adopt(Work work, double times) {
        long[] counts = COUNTS.get();
        for (int i = 0; i < counts.length; i++) {
            counts[i] += (long) (times * work.count(Work.KINDS.get(i)));
        }
    }

    /** Counts one call of a routine, with the operations of the three kinds that most routines do. */
    public static void addCall(double multiplyAdds, double vectorSteps, double scalarSteps) {
        long[] counts = COUNTS.get();
        counts[Operation.MULTIPLY_ADD.index()] += (long) multiplyAdds;
        counts[Operation.VECTOR_STEP.index()] += (long) vectorSteps;
        counts[Operation.SCALAR_STEP.index()] += (long) scalarSteps;
        counts[Operation.CALL.index()]++;
        Stop.check();
    }

    /** Returns the result of work that is not to be counted, because whether it is needed depends on the heap. */
    public static <T> T without(Supplier<T> work) {
        Mark before = mark();
        try {
            return work.get();
        } finally {
            System.arraycopy(before.start, 0, before.counts, 0, before.start.length);
        }
    }
}

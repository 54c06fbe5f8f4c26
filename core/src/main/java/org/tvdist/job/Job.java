package org.tvdist.job;

import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** One request while it runs: its options, its random streams, its clock and its count of operations. */
public final class Job {
    /** Without a time limit, a job that is predicted to take more operations than this hour of work is refused. */
    public static final double LONGEST = 3600 * Operation.PER_SECOND;

    /** A proof that is predicted to take this long is announced before it starts. */
    private static final double LONG_PROOF_SECONDS = 10;

    private final Options options;
    private final long seed;
    private final long start = System.nanoTime();
    private final double limit;
    private final Counter.Mark counted = Counter.mark();
    private CostAllowance allowance = CostAllowance.UNLIMITED;
    private double operationsBeforeMethod;
    private int attemptsBeforeMethod;
    private int attempts;

    /** Unwinds a method that has exceeded its {@link CostAllowance}. */
    public static final class Overrun extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final double cost;

        Overrun(double cost) {
            super(null, null, false, false);
            this.cost = cost;
        }

        /** Returns the operations that the method has used, plus those that it still expects to need. */
        public double cost() {
            return cost;
        }
    }

    public Job(Options options) {
        this.options = options;
        // Short enough to retype, and exact in any JSON reader.
        this.seed = options.seed().orElseGet(() -> ThreadLocalRandom.current().nextInt(1_000_000_000));
        this.limit = options.timeLimit()
                .map(time -> time.getSeconds() + time.getNano() / 1e9)
                .orElse(Double.POSITIVE_INFINITY);
    }

    public Options options() {
        return options;
    }

    public double epsilon() {
        return options.epsilon();
    }

    /** Returns the η that was asked for. An interval may use only that of its {@link Attempt}. */
    public double eta() {
        return options.eta();
    }

    /** Returns the attempt that would begin next, so that its cost can be predicted. */
    public Attempt nextAttempt() {
        return Attempt.of(attempts, eta());
    }

    /**
     * Returns the next attempt, and spends its share of η. It must come before the first sample that the interval rests
     * on.
     */
    public Attempt beginAttempt() {
        return Attempt.of(attempts++, eta());
    }

    public long seed() {
        return seed;
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Returns the operations that one core does within the time limit, or infinity if there is none. */
    public double operationsInTimeLimit() {
        return limit * Operation.PER_SECOND;
    }

    private boolean hasTimeLimit() {
        return Double.isFinite(limit);
    }

    /** Returns whether the time is up, or a {@link StopSignal} is raised. Any thread may ask. */
    public boolean isOver() {
        return (hasTimeLimit() && seconds() > limit)
                || (options.progress() instanceof StopSignal stop && stop.isRaised());
    }

    /** Returns the operations so far. Only the thread that made the job may ask, and not from a task of {@link Workers}. */
    public double operations() {
        return counted.since().operations();
    }

    /** Sets the allowance of the method that is about to run. */
    public void allow(CostAllowance next) {
        allowance = next;
        operationsBeforeMethod = operations();
        attemptsBeforeMethod = attempts;
    }

    /**
     * Throws {@link Overrun} if the running method, which expects to need so many more operations, has exceeded its allowance.
     * It is called between rounds of parallel work, where the count does not depend on the threads.
     */
    public void reconsider(double needed) {
        if (Double.isFinite(allowance.nextBest())) {
            double used = operations() - operationsBeforeMethod;
            // Every method needs samples in proportion to ln(2/η).
            double markup = Math.log(2 / nextAttempt().eta())
                    / Math.log(2 / Attempt.of(attemptsBeforeMethod, eta()).eta());
            if (allowance.isExceeded(used, needed, markup)) {
                throw new Overrun(used + needed);
            }
        }
    }

    /** Does the same by the operations used alone. */
    public void checkWork() {
        reconsider(0);
    }

    /** Refuses work of over an hour, unless a time limit says how long the user will wait. */
    public void requireFeasible(double operations, String what) {
        requireFeasible(operations, what, "");
    }

    /** The same, with further advice if that is not empty. */
    public void requireFeasible(double operations, String what, String advice) {
        if (!hasTimeLimit() && !(operations <= LONGEST)) {
            throw new RefusalException(what
                    + ", over an hour of work; raise Options.withEpsilon, change Options.withMethod, or set Options.withTimeLimit"
                    + (advice.isEmpty() ? "" : "; " + advice));
        }
    }

    /** Tells the listener what a proof will take, if that is long. The advice follows, if it is not empty. */
    public void announceProof(double operations, String advice) {
        double seconds = operations / Operation.PER_SECOND;
        if (seconds >= LONG_PROOF_SECONDS) {
            String time = seconds < 100 ? Math.round(seconds) + " s" : Memory.count(seconds / 60) + " min";
            options.progress()
                    .notice("this proof will take about " + time + " on one core"
                            + (advice.isEmpty() ? "" : "; " + advice));
        }
    }

    /** Returns a generator that depends on the seed, the purpose and the index, and not on who asks when. */
    public SplittableRandom random(String purpose, long index) {
        return new SplittableRandom(derive(derive(seed, purpose.hashCode()), index));
    }

    /** Returns a derived seed that is as short as a random one, for a result that reports it. */
    public static long deriveShort(long seed, long index) {
        return derive(seed, index) >>> 34;
    }

    /** Returns a seed that is unrelated to those for other indices. */
    public static long derive(long seed, long index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ index).nextLong();
    }
}

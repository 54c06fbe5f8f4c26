package org.tvdist.job;

import java.util.Locale;
import org.tvdist.RefusalException;

/** Refuses a job before it starts if it cannot fit in the heap. */
public final class Memory {
    /** The rest of the heap is left to the models and the collector. */
    private static final double SHARE = 0.6;

    /** The part of the heap that is left to the models. Large arrays need the rest free, or the collector finds no room for them. */
    private static final double MODELS_SHARE = 0.1;

    private static final double LARGEST_ARRAY_BYTES = 8.0 * (Integer.MAX_VALUE - 64);

    /** The advice where only more memory helps. */
    public static final String LARGER_HEAP = "give Java a larger heap, as with -Xmx8g";

    private Memory() {}

    public static double available() {
        return Math.min(SHARE * Runtime.getRuntime().maxMemory(), LARGEST_ARRAY_BYTES);
    }

    /** Returns how much of the available memory models of so many bytes take, beyond what is left to them. */
    public static double takenByModels(double bytes) {
        return Math.max(0, bytes - MODELS_SHARE * Runtime.getRuntime().maxMemory());
    }

    /** Refuses what does not fit. Besides the advice, it suggests a larger heap if any can be large enough. */
    public static void require(double bytes, String what, String advice) {
        if (!(bytes <= available())) {
            String free = size(available());
            String takes = size(bytes).equals(free)
                    ? "more than the " + free + " that are free"
                    : size(bytes) + " where " + free + " are free";
            boolean heapHelps = bytes <= LARGEST_ARRAY_BYTES && !advice.contains(LARGER_HEAP);
            throw new RefusalException(
                    what + ", which takes " + takes + "; " + advice + (heapHelps ? ", or " + LARGER_HEAP : ""));
        }
    }

    /** Returns how many of the threads can each have this much. Results never depend on it. */
    public static int threadsThatFit(int threads, double bytesEach) {
        return (int) Math.max(1, Math.min(threads, available() / bytesEach));
    }

    private static String size(double bytes) {
        double gibibytes = bytes / (1 << 30);
        return gibibytes < 1 ? Math.round(gibibytes * 1024) + " MiB" : count(gibibytes) + " GiB";
    }

    /** Returns a count as text, even one beyond the range of a long. */
    public static String count(double number) {
        if (!Double.isFinite(number)) {
            return "over 1e308";
        }
        return number < 1e6 ? Long.toString(Math.round(number)) : String.format(Locale.ROOT, "%.1e", number);
    }
}

package org.tvdist.cli.output;

/** Spans of time, for a reader who waits. */
final class Durations {
    private Durations() {}

    /** Returns whole seconds, minutes or hours, and at least a second. */
    static String rough(double seconds) {
        if (seconds < 100) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return seconds < 180 * 60 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}

package org.tvdist;

/** A listener for how far a job has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, done, total) -> {};

    /** Reports that {@code done} of {@code total} units of a stage are finished. The total may grow. */
    void report(String stage, long done, long total);

    /** Hears a line for the user before a long proof starts: what it will take, and what would be quicker. */
    default void notice(String message) {}
}

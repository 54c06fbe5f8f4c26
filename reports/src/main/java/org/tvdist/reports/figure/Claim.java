package org.tvdist.reports.figure;

import java.util.List;

/**
 * One line of the table that sets a theorem's statement beside what was measured.
 *
 * @param series the name of the curve that was measured
 * @param scope the family, range or study in which it was
 * @param source whose statement it is
 * @param inTime for a slope of operations, the slope of time over the same range; otherwise empty
 */
public record Claim(
        String statement,
        String series,
        String scope,
        Source source,
        String stated,
        String measured,
        String inTime,
        Verdict verdict) {
    public static final List<String> HEADINGS =
            List.of("Claim", "Measured on", "Bound", "Measured", "In time", "Verdict");

    /** Where a statement comes from. */
    public enum Source {
        PAPER("the paper's"),
        OURS("ours"),
        NO_THEOREM("no theorem");

        private final String text;

        Source(String text) {
            this.text = text;
        }
    }

    /** Returns the text under each heading. */
    public List<String> cells() {
        return List.of(statement, subject(), bound(), measured, inTime, verdict.toString());
    }

    public String subject() {
        return series + ", " + scope;
    }

    public String bound() {
        return stated + " (" + source.text + ")";
    }
}

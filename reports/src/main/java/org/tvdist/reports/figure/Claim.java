package org.tvdist.reports.figure;

import java.util.List;

/**
 * One line of the table that sets the paper's statements beside what was measured.
 *
 * @param series the name of the curve that was measured
 * @param scope the family, range or study in which it was
 * @param inTime for a slope of operations, the slope of time over the same range; otherwise empty
 */
public record Claim(
        String statement, String series, String scope, String stated, String measured, String inTime, Verdict verdict) {
    public static final List<String> HEADINGS =
            List.of("Claim", "Measured on", "Paper", "Measured", "In time", "Verdict");

    /** Returns the text under each heading. */
    public List<String> cells() {
        return List.of(statement, subject(), stated, measured, inTime, verdict.toString());
    }

    public String subject() {
        return series + ", " + scope;
    }
}

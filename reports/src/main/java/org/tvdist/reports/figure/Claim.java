package org.tvdist.reports.figure;

/**
 * One line of the table that sets the paper's statements beside what was measured.
 *
 * @param series the name of the curve that was measured
 * @param scope the family, range or study in which it was
 */
public record Claim(String statement, String series, String scope, String stated, String measured, Verdict verdict) {
    public String subject() {
        return series + ", " + scope;
    }
}

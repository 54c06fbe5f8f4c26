package org.tvdist.reports.figure;

/** One line of the table that sets the paper's statements beside what was measured. */
public record Claim(String statement, String subject, String stated, String measured, String verdict) {}

package org.tvdist.reports.figure;

import java.util.EnumSet;

/** How a measurement compares with a theorem's statement. The report's table of claims explains each. */
public enum Verdict {
    AGREES("agrees"),
    BELOW("below the bound"),
    HOLDS("holds"),
    STEEPER("steeper"),
    EXCEEDED("exceeded"),
    TOO_NOISY("undecided: too noisy"),
    TOO_FEW_TRIALS("undecided: too few trials"),
    FIXED_COST("undecided: fixed cost"),
    STILL_STEEPENING("undecided: still steepening"),
    STILL_FLATTENING("undecided: still flattening");

    private final String text;

    Verdict(String text) {
        this.text = text;
    }

    public boolean isDecided() {
        return EnumSet.of(AGREES, BELOW, HOLDS, STEEPER, EXCEEDED).contains(this);
    }

    @Override
    public String toString() {
        return text;
    }
}

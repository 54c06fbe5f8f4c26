package org.tvdist.cli.command;

/** The statuses with which {@code tvd} ends, other than 0 for success. */
public final class ExitStatus {
    public static final int FAULT = 1;
    public static final int REFUSED = 2;
    public static final int ABOVE_THRESHOLD = 3;

    private ExitStatus() {}
}

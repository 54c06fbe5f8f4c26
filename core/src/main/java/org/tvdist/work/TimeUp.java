package org.tvdist.work;

/** Unwinds work in progress when its {@link Stop} has come. Whoever has a partial result catches it. */
public final class TimeUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TimeUp() {
        super(null, null, false, false);
    }
}

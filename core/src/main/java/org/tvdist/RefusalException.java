package org.tvdist;

/** A bad model, a bad option, models that cannot be compared, or a job past a limit. The message names the cause. */
public final class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates a refusal whose message is fit to show to a user. */
    public RefusalException(String message) {
        super(message);
    }

    /** Creates a refusal that keeps the underlying failure. */
    public RefusalException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the same refusal with the place where it arose in front. */
    public RefusalException at(String place) {
        return new RefusalException(place + ": " + getMessage(), this);
    }
}

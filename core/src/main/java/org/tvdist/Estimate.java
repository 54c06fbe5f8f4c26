package org.tvdist;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tvdist.job.Answer;
import org.tvdist.job.Job;
import org.tvdist.work.Operation;

/** A distance, its interval, and how both were found. */
public final class Estimate {
    /** The smallest distance that is resolved. Models that differ by less are reported as such. */
    public static final double SMALLEST = Answer.SMALLEST;

    private final Answer answer;
    private final Method method;
    private final Optional<String> sparsifier;
    private final double epsilon;
    private final double eta;
    private final long seed;
    private final long operations;
    private final double seconds;
    private final double proofSeconds;
    private final String reason;
    private final List<Witness> witnesses;
    private final List<String> warnings;

    Estimate(MethodChoice.Result result, Job job, List<Witness> witnesses, List<String> warnings) {
        this.witnesses = witnesses;
        this.answer = result.answer();
        this.method = result.method();
        this.proofSeconds = result.proofCost() / Operation.PER_SECOND;
        this.sparsifier = method == Method.REDUCTION
                ? Optional.of(job.options().sparsifier().name())
                : Optional.empty();
        this.epsilon = job.epsilon();
        this.eta = job.eta();
        this.seed = job.seed();
        this.operations = (long) job.operations();
        this.seconds = job.seconds();
        this.reason = result.reason();
        this.warnings = List.copyOf(warnings);
    }

    private Estimate(Estimate other, Answer answer) {
        this.answer = answer;
        method = other.method;
        sparsifier = other.sparsifier;
        epsilon = other.epsilon;
        eta = other.eta;
        seed = other.seed;
        operations = other.operations;
        seconds = other.seconds;
        proofSeconds = other.proofSeconds;
        reason = other.reason;
        witnesses = other.witnesses;
        warnings = other.warnings;
    }

    Estimate narrowed(double value, double lower, double upper) {
        return new Estimate(this, new Answer(value, lower, upper, guarantee(), converged(), rows(), runs(), walks()));
    }

    /** Returns the distance. It is NaN only if a time limit passed before anything was known. */
    public double estimate() {
        return answer.value();
    }

    /** Returns the lower end of the interval, which is absent only under {@link Guarantee#NONE}. */
    public OptionalDouble lower() {
        return present(answer.lower());
    }

    /** Returns the upper end of the interval, which is absent only under {@link Guarantee#NONE}. */
    public OptionalDouble upper() {
        return present(answer.upper());
    }

    private static OptionalDouble present(double bound) {
        return Double.isNaN(bound) ? OptionalDouble.empty() : OptionalDouble.of(bound);
    }

    /** Returns what stands behind the interval. */
    public Guarantee guarantee() {
        return answer.guarantee();
    }

    /** Returns whether the job ran to its end: false if it was stopped early, or below {@link #SMALLEST}. */
    public boolean converged() {
        return answer.converged();
    }

    /** Returns whether the job was stopped before it reached ε, as by a time limit. */
    public boolean stopped() {
        return !converged() && !belowRange();
    }

    /** Returns whether the models differ by less than {@link #SMALLEST}; the estimate is then that bound. */
    public boolean belowRange() {
        return answer.isBelowRange();
    }

    /** Returns the relative error that was asked for. */
    public double epsilon() {
        return epsilon;
    }

    /** Returns the failure probability that was allowed. */
    public double eta() {
        return eta;
    }

    /** Returns the method that ran. It is {@link Method#AUTO} only if the equality test or a stop came first. */
    public Method method() {
        return method;
    }

    /** Returns the sparsifier's name, if domain reduction ran. */
    public Optional<String> sparsifier() {
        return sparsifier;
    }

    /** Returns the rows kept in one run; for the other methods, the samples, outcomes or buckets. */
    public long rows() {
        return answer.rows();
    }

    /** Returns the number of independent runs behind the estimate. */
    public long runs() {
        return answer.runs();
    }

    /** Returns the number of walkers behind the estimate: the outcomes drawn backwards through its run, or 0. */
    public long walks() {
        return answer.walks();
    }

    /**
     * Returns the counted arithmetic of the whole job, in multiply-adds. A slower operation, such as a random draw, counts
     * as several. The same seed gives the same count at any number of threads, unless the job was stopped.
     */
    public long operations() {
        return operations;
    }

    /** Returns the seed that repeats this result. */
    public long seed() {
        return seed;
    }

    /** Returns the wall-clock time taken. */
    public double seconds() {
        return seconds;
    }

    /**
     * Returns, for an empirical result, a rough prediction of the seconds on one core that the same options would take
     * {@linkplain Options#withGuarantee with a proof}. It is absent if the sparsifier cannot give one.
     */
    public OptionalDouble proofSeconds() {
        return present(proofSeconds);
    }

    /** Returns why this method ran, for people to read. */
    public String reason() {
        return reason;
    }

    /**
     * Returns the outcomes that {@link Options#withWitnesses} asked for: first those that favour P, then those that favour
     * Q. Each side is drawn in proportion to |P − Q|, with replacement. There are none at a distance of 0.
     */
    public List<Witness> witnesses() {
        return witnesses;
    }

    /** Returns what the caller should know, such as states that only one model has. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        String interval = lower().isPresent() ? " in [" + answer.lower() + ", " + answer.upper() + "]" : "";
        return estimate() + interval + " (" + Labels.of(guarantee()) + ")";
    }
}

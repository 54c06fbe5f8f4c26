package org.tvdist;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** What to compute and how. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
    private double epsilon = 0.05;
    private double eta = 0.05;
    private Method method = Method.AUTO;
    private @Nullable Sparsifier sparsifier;

    /** What makes two choices of sparsifier equal: each look-up of a name gives a new instance of one class. */
    private @Nullable Object sparsifierKey;

    private @Nullable Schedule schedule;
    private OptionalInt rows = OptionalInt.empty();
    private double constant = 1;
    private boolean allPairs;
    private @Nullable Guarantee guarantee;
    private @Nullable Match variableMatch;
    private @Nullable Match stateMatch;
    private List<String> keep = List.of();
    private Map<String, String> given = Map.of();
    private int witnesses;
    private OptionalLong seed = OptionalLong.empty();
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Duration timeLimit;
    private Progress progress = Progress.NONE;

    private Options() {}

    /** Returns ε = η = 0.05, method {@code auto}, a random seed, all cores and no time limit. */
    public static Options defaults() {
        return new Options();
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.epsilon = epsilon;
        copy.eta = eta;
        copy.method = method;
        copy.sparsifier = sparsifier;
        copy.sparsifierKey = sparsifierKey;
        copy.schedule = schedule;
        copy.rows = rows;
        copy.constant = constant;
        copy.allPairs = allPairs;
        copy.guarantee = guarantee;
        copy.variableMatch = variableMatch;
        copy.stateMatch = stateMatch;
        copy.keep = keep;
        copy.given = given;
        copy.witnesses = witnesses;
        copy.seed = seed;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean holds, String rule, Object value) {
        if (!holds) {
            throw new RefusalException(rule + ", not " + value);
        }
    }

    /** Returns a copy with this relative error: the estimate should lie within a factor 1 ± ε of the distance. */
    public Options withEpsilon(double value) {
        require(value >= 1e-9 && value < 1, "epsilon must be at least 1e-9 and below 1", value);
        return with(copy -> copy.epsilon = value);
    }

    /** Returns a copy with this chance that the estimate may be further off than ε. */
    public Options withEta(double value) {
        require(value >= 1e-15 && value < 1, "eta must be at least 1e-15 and below 1", value);
        return with(copy -> copy.eta = value);
    }

    /** Returns a copy that uses this method. */
    public Options withMethod(Method value) {
        return with(copy -> copy.method = Objects.requireNonNull(value, "method"));
    }

    /**
     * Returns a copy that insists on {@link Guarantee#PROVEN}, the only value that is taken: a schedule or a
     * sparsifier that gives no proof is then refused. An exact result counts as proven.
     */
    public Options withGuarantee(Guarantee value) {
        require(value == Guarantee.PROVEN, "the guarantee to insist on must be proven", Labels.of(value));
        return with(copy -> copy.guarantee = value);
    }

    /** Returns a copy that uses the sparsifier of this name, which implies domain reduction. */
    public Options withSparsifier(String name) {
        Sparsifier found = Sparsifiers.named(name);
        return withSparsifier(found).with(copy -> copy.sparsifierKey = found.getClass());
    }

    /** Returns a copy that uses this sparsifier, which implies domain reduction. */
    public Options withSparsifier(Sparsifier value) {
        Objects.requireNonNull(value, "sparsifier");
        return with(copy -> {
            copy.sparsifier = value;
            copy.sparsifierKey = value;
        });
    }

    /** Returns a copy that uses this schedule, which implies domain reduction. */
    public Options withSchedule(Schedule value) {
        return with(copy -> copy.schedule = Objects.requireNonNull(value, "schedule"));
    }

    /** Returns a copy that asks for one run of domain reduction that keeps this many rows, in place of a schedule. */
    public Options withRows(int value) {
        require(value >= 1, "rows must be at least 1", value);
        return with(copy -> copy.rows = OptionalInt.of(value));
    }

    /** Returns a copy with this value for the hidden constant of {@link Schedule#PAPER}. */
    public Options withConstant(double value) {
        require(value > 0 && Double.isFinite(value), "the constant must be positive", value);
        return with(copy -> copy.constant = value);
    }

    /**
     * Returns a copy that, if true, forms all m² pairs where two large coresets meet, as the paper does, instead of
     * drawing some.
     */
    public Options withAllPairs(boolean value) {
        return with(copy -> copy.allPairs = value);
    }

    /**
     * Returns a copy that pairs the models' variables in this way. By default, names decide where both models have
     * them.
     */
    public Options withVariableMatch(Match value) {
        return with(copy -> copy.variableMatch = Objects.requireNonNull(value, "match"));
    }

    /**
     * Returns a copy that pairs the states of each variable in this way. By default, names decide where both models
     * have them.
     */
    public Options withStateMatch(Match value) {
        return with(copy -> copy.stateMatch = Objects.requireNonNull(value, "match"));
    }

    /**
     * Returns a copy that compares the marginals on these variables. The rest are summed out, and need not be in both
     * models.
     *
     * @param variables names, or else indices from 0 in the first model
     */
    public Options withKeep(String... variables) {
        require(variables.length > 0, "Options.withKeep needs a variable", "an empty list");
        List<String> names = List.of(variables);
        return with(copy -> copy.keep = names);
    }

    /**
     * Returns a copy that conditions both models on one more state. Evidence of probability 0 in either model is
     * refused.
     *
     * @param variable a name, or else an index from 0 in the first model
     * @param state a name, or an index from 0 if neither model names the states
     */
    public Options withGiven(String variable, String state) {
        Map<String, String> more = new LinkedHashMap<>(given);
        String earlier = more.put(Objects.requireNonNull(variable, "variable"), Objects.requireNonNull(state, "state"));
        if (earlier != null && !earlier.equals(state)) {
            throw new RefusalException("Options.withGiven has two states for the variable '" + variable + "'");
        }
        return with(copy -> copy.given = Collections.unmodifiableMap(more));
    }

    /** Returns a copy that asks for this many {@linkplain Estimate#witnesses witnesses} for each model. */
    public Options withWitnesses(int value) {
        require(value >= 0 && value <= 10_000, "witnesses must be between 0 and 10000", value);
        return with(copy -> copy.witnesses = value);
    }

    /**
     * Returns a copy with a fixed seed. The same seed, options and machine give the same result at any thread count.
     */
    public Options withSeed(long value) {
        return with(copy -> copy.seed = OptionalLong.of(value));
    }

    /** Returns a copy that uses at most this many threads. */
    public Options withThreads(int value) {
        require(value >= 1 && value <= 4096, "threads must be between 1 and 4096", value);
        return with(copy -> copy.threads = value);
    }

    /** Returns a copy that stops after this long, and reports what is known by then. */
    public Options withTimeLimit(Duration value) {
        Objects.requireNonNull(value, "timeLimit");
        require(!value.isNegative() && !value.isZero(), "the time limit must be positive", value.toSeconds());
        return with(copy -> copy.timeLimit = value);
    }

    /** Returns a copy that reports its progress to this listener. */
    public Options withProgress(Progress value) {
        return with(copy -> copy.progress = Objects.requireNonNull(value, "progress"));
    }

    /** Returns the relative error asked for. */
    public double epsilon() {
        return epsilon;
    }

    /** Returns the failure probability allowed. */
    public double eta() {
        return eta;
    }

    /** Returns the method that was set, or the one that the other options imply; refuses options that clash. */
    public Method method() {
        if (rows.isPresent() && schedule != null) {
            throw new RefusalException("Options.withRows replaces Options.withSchedule; give one of them");
        }
        if (guarantee != null && (rows.isPresent() || schedule() != Schedule.PROVEN)) {
            throw new RefusalException("Guarantee.PROVEN rules out "
                    + (rows.isPresent() ? "Options.withRows" : "Schedule." + schedule()) + ", which has no proof");
        }
        if (sparsifier == null && schedule == null && rows.isEmpty() && !allPairs) {
            return method;
        }
        if (method != Method.AUTO && method != Method.REDUCTION) {
            throw new RefusalException(
                    "Options.withSparsifier, Options.withSchedule, Options.withRows and Options.withAllPairs belong to the method "
                            + "reduction, not to " + Labels.of(method));
        }
        return Method.REDUCTION;
    }

    /** Returns the sparsifier, by default {@code lewis}. */
    public Sparsifier sparsifier() {
        return sparsifier == null ? Sparsifiers.named("lewis") : sparsifier;
    }

    /** Returns the schedule that was set. The default is proven, or adaptive for a sparsifier that cannot give a proof. */
    public Schedule schedule() {
        if (schedule != null) {
            return schedule;
        }
        return guarantee != null
                        || sparsifier == null
                        || (sparsifier instanceof CertifiedSparsifier certified && certified.boundsLowerTail())
                ? Schedule.PROVEN
                : Schedule.ADAPTIVE;
    }

    /** Returns whether a proof was asked for, and is not merely the default. */
    boolean asksForProof() {
        return guarantee != null || schedule == Schedule.PROVEN;
    }

    /** Returns the guarantee that was insisted on, if any. */
    public Optional<Guarantee> guarantee() {
        return Optional.ofNullable(guarantee);
    }

    /** Returns the rows of a single run, if one was asked for. */
    public OptionalInt rows() {
        return rows;
    }

    /** Returns the constant of the paper's formula. */
    public double constant() {
        return constant;
    }

    /** Returns whether all pairs were asked for. */
    public boolean allPairs() {
        return allPairs;
    }

    /** Returns how variables are paired, if that was set. */
    public Optional<Match> variableMatch() {
        return Optional.ofNullable(variableMatch);
    }

    /** Returns how states are paired, if that was set. */
    public Optional<Match> stateMatch() {
        return Optional.ofNullable(stateMatch);
    }

    /** Returns the variables to compare, or an empty list for all. */
    public List<String> keep() {
        return keep;
    }

    /** Returns the state of each variable that is given. */
    public Map<String, String> given() {
        return given;
    }

    /** Returns the witnesses to draw for each model. */
    public int witnesses() {
        return witnesses;
    }

    /** Returns the seed, if it is fixed. */
    public OptionalLong seed() {
        return seed;
    }

    /** Returns the most threads to use. */
    public int threads() {
        return threads;
    }

    /** Returns the time limit, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** Returns the listener for progress. */
    public Progress progress() {
        return progress;
    }

    private List<@Nullable Object> settings() {
        return Arrays.asList(
                epsilon,
                eta,
                method,
                guarantee,
                sparsifierKey,
                schedule,
                rows,
                constant,
                allPairs,
                variableMatch,
                stateMatch,
                keep,
                given,
                witnesses,
                seed,
                threads,
                timeLimit,
                progress);
    }

    /** Returns whether the other has the same settings. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options options && settings().equals(options.settings());
    }

    @Override
    public int hashCode() {
        return settings().hashCode();
    }

    /** Returns ε, η, the method and the threads, and whatever else was set. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Options[", "]");
        text.add("epsilon=" + epsilon).add("eta=" + eta).add("method=" + Labels.of(method));
        guarantee().ifPresent(value -> text.add("guarantee=" + Labels.of(value)));
        Optional.ofNullable(sparsifier).ifPresent(value -> text.add("sparsifier=" + value.name()));
        Optional.ofNullable(schedule).ifPresent(value -> text.add("schedule=" + Labels.of(value)));
        rows.ifPresent(value -> text.add("rows=" + value));
        if (constant != 1) {
            text.add("constant=" + constant);
        }
        if (allPairs) {
            text.add("allPairs=true");
        }
        variableMatch().ifPresent(value -> text.add("variableMatch=" + Labels.of(value)));
        stateMatch().ifPresent(value -> text.add("stateMatch=" + Labels.of(value)));
        if (!keep.isEmpty()) {
            text.add("keep=" + keep);
        }
        if (!given.isEmpty()) {
            text.add("given=" + given);
        }
        if (witnesses > 0) {
            text.add("witnesses=" + witnesses);
        }
        seed.ifPresent(value -> text.add("seed=" + value));
        timeLimit().ifPresent(value -> text.add("timeLimit=" + value));
        return text.add("threads=" + threads).toString();
    }
}

package org.tvdist;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tvdist.contract.Watchdog;
import org.tvdist.exact.Marginals;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.job.JobBatch;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.Simd;
import org.tvdist.pair.Pair;
import org.tvdist.pair.SequenceMixtures;
import org.tvdist.work.TimeUp;

/**
 * The total variation distance ½ Σ |P(x) − Q(x)| between two models.
 *
 * <pre>{@code
 * Mixture p = Mixture.builder().add(1, new double[][] {{0.5, 0.5}, {0.2, 0.8}}).build();
 * Mixture q = Mixture.builder().add(1, new double[][] {{0.4, 0.6}, {0.2, 0.8}}).build();
 * Estimate distance = TotalVariation.between(p, q);
 * }</pre>
 *
 * <p>Every method here throws {@link RefusalException} for models that cannot be compared and jobs that cannot fit.
 * If the calling thread is interrupted, the job and its worker threads end, the thread stays interrupted, and the call
 * throws {@link java.util.concurrent.CancellationException}.
 *
 * <p>Domain reduction is from "the paper" of these pages: Bhattacharyya, Cormode, Fu and Meel, <i>Total Variation
 * Distance Estimation through Domain Reduction</i>, arXiv 2609.18707.
 */
public final class TotalVariation {
    private TotalVariation() {}

    /** Returns the distance under {@link Options#defaults()}. */
    public static Estimate between(Model p, Model q) {
        return between(p, q, Options.defaults());
    }

    /** Returns the distance, with an interval and the guarantee behind it. */
    public static Estimate between(Model p, Model q, Options options) {
        Method method = Objects.requireNonNull(options, "options").method();
        Simd.requireValidSetting();
        Objects.requireNonNull(p, "p");
        Objects.requireNonNull(q, "q");
        return Watchdog.run(options, job -> {
            try {
                return estimate(method, SequenceMixtures.unfold(Alignment.of(p, q, options)), job);
            } catch (TimeUp stopped) {
                return new Estimate(MethodChoice.stopped(method, Set.of()), job, List.of(), List.of());
            }
        });
    }

    /**
     * Returns the distance of one model from each of some others. It is prepared once, and the pairs share η, so all intervals
     * hold together. Each pair has the whole time limit.
     */
    public static List<Estimate> against(Model reference, List<? extends Model> others, Options options) {
        List<Model> models = List.copyOf(others);
        return new JobBatch(Objects.requireNonNull(options, "options"), models.size(), "pairs")
                .runPairs(List.of(reference), (index, own) -> {
                    try {
                        return between(reference, models.get(index), own);
                    } catch (RefusalException refusal) {
                        throw refusal.at("the model at index " + index);
                    }
                });
    }

    /**
     * Returns the distance of two sequence models' first steps, at lengths of up to their own. If none is given, the length
     * doubles from 1 until the distance passes {@link DistanceCurve#TELLS_APART}, or an estimate is stopped. Each length has the
     * whole time limit. One that is refused ends the curve with a warning, unless it is the first.
     */
    public static DistanceCurve curve(SequenceModel p, SequenceModel q, Options options, int... lengths) {
        return new DistanceCurve(
                Objects.requireNonNull(p, "p"),
                Objects.requireNonNull(q, "q"),
                Objects.requireNonNull(options, "options"),
                lengths);
    }

    private static Estimate estimate(Method method, Pair pair, Job job) {
        Problem problem = new Problem(pair);
        MethodChoice.Result result = MethodChoice.run(method, problem, job);
        List<String> warnings = new ArrayList<>(pair.warnings());
        if (result.answer().isBelowRange()) {
            warnings.add("the models differ, but by less than 1e-300");
        } else if (result.answer().value() == 0 && result.answer().guarantee() != Guarantee.EXACT) {
            warnings.add(
                    "the sample met no outcome on which the models differ, which does not show that they are equal");
        }
        if (result.refused().contains(Method.REDUCTION)) {
            missingSparsifier(job.options()).ifPresent(warnings::add);
        }
        List<Witness> witnesses = Witnesses.draw(problem, job, result, warnings);
        return new Estimate(result, job, witnesses, warnings);
    }

    /**
     * Returns a warning if no sparsifier is installed. That is a fault of the installation, which a slower method
     * should not hide.
     */
    private static Optional<String> missingSparsifier(Options options) {
        try {
            options.sparsifier();
            return Optional.empty();
        } catch (RefusalException missing) {
            return Optional.of("auto could not try reduction: " + missing.getMessage());
        }
    }

    /**
     * Returns the paper's reduced domain: a few weighted outcomes that serve any query afterwards. It keeps at most
     * {@linkplain Options#withRows the rows asked for}, the paper's m under {@link Schedule#PAPER}, or else 10,000.
     */
    public static ReducedDomain reduce(Model p, Model q, Options options) {
        Method method = Objects.requireNonNull(options, "options").method();
        if (method != Method.AUTO && method != Method.REDUCTION) {
            throw new RefusalException("only the method reduction gives a domain, not " + Labels.of(method));
        }
        if (options.asksForProof()) {
            throw new RefusalException(
                    "a reduced domain is one run, which has no proof; use Options.withRows or Schedule.PAPER");
        }
        Simd.requireValidSetting();
        return runOrRefuse(
                options,
                "the domain was whole; raise it, or lower Options.withRows",
                job -> new ReducedDomain(p, q, job));
    }

    /** Returns the result of a job that has no partial one, and so is refused if it is stopped. */
    private static <T> T runOrRefuse(Options options, String unfinished, Function<Job, T> work) {
        try {
            return Watchdog.run(Objects.requireNonNull(options, "options"), work);
        } catch (TimeUp stopped) {
            throw new RefusalException("the time limit passed before " + unfinished, stopped);
        }
    }

    /** Returns the exact distance of each variable's marginal, largest first. */
    public static List<MarginalDistance> marginals(Model p, Model q) {
        return marginals(p, q, Options.defaults());
    }

    /** Returns the same, with the variables and states matched as the options say, and within their time limit. */
    public static List<MarginalDistance> marginals(Model p, Model q, Options options) {
        return runOrRefuse(
                options, "every marginal was known", job -> Marginals.distances(Alignment.of(p, q, options)));
    }

    /**
     * Returns which variables and states are taken to be the same under these options, in the order of P. Two sequences that are
     * matched channel by channel have an entry for each channel.
     */
    public static List<MatchedVariable> matching(Model p, Model q, Options options) {
        return runOrRefuse(options, "every variable was matched", job -> Alignment.describe(p, q, options));
    }
}

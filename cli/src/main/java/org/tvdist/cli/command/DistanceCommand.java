package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.MarginalDistance;
import org.tvdist.MatchedVariable;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.cli.option.CommonOptions;
import org.tvdist.cli.option.MethodOptions;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.MatchingOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.cli.output.TextOutput;
import org.tvdist.cli.output.WitnessOutput;
import org.tvdist.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd distance}. */
@Command(
        description = "One distance with its interval.",
        footer = {
            "%nModels are JSON, BIF, XMLBIF, .net, .xdsl, UAI, PSDD, latent-class tables, transition matrices, or the output of poLCA, Mplus or ChromHMM. 'tvd info' shows what is read.",
            "Exit status: 0 success, 2 refused, 3 above --fail-above, 1 a fault of ours.",
            "%nExample: tvd distance fit-a.json fit-b.csv --epsilon 0.01"
        })
public final class DistanceCommand extends Subcommand {
    /** Enough for small models, which are then explained even if the estimate has used up the time. */
    private static final Duration LEAST_TO_EXPLAIN = Duration.ofMillis(250);

    @Parameters(index = "0", paramLabel = "P", description = "A model file.")
    private Path first;

    @Parameters(index = "1", paramLabel = "Q", description = "Another, over the same variables.")
    private Path second;

    @Mixin
    private CommonOptions common;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--explain",
            description =
                    "Shows outcomes that tell the models apart, the variables that differ most, how the models were matched, and why the method was chosen.")
    private boolean explain;

    @Option(names = "--fail-above", paramLabel = "X", description = "Exits with 3 if the estimate exceeds X.")
    private @Nullable Double threshold;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = method.apply(common.options()).withWitnesses(explain ? WitnessOutput.FOR_EACH_MODEL : 0);
        if (threshold != null && !(threshold >= 0 && threshold <= 1)) {
            throw new RefusalException("--fail-above must be between 0 and 1, not " + threshold);
        }
        Model p = common.read(first, err);
        Model q = common.read(second, err);
        try (StopOnInterrupt stop = new StopOnInterrupt()) {
            measure(p, q, options, stop, out, err);
        }
    }

    private void measure(Model p, Model q, Options options, StopOnInterrupt stop, PrintWriter out, PrintWriter err)
            throws IOException {
        long start = System.nanoTime();
        Estimate estimate;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            estimate = TotalVariation.between(p, q, options.withProgress(stop.around(progress)));
        } catch (RefusalException refusal) {
            throw refusal.at(first + " and " + second);
        }
        Terminal.warn(err, estimate.warnings());
        Options stoppable = options.withProgress(stop.around(Progress.NONE));
        List<MatchedVariable> matching =
                explained("matching is", () -> TotalVariation.matching(p, q, withTimeLeft(stoppable, start)), err);
        List<MarginalDistance> marginals =
                explained("marginals are", () -> TotalVariation.marginals(p, q, withTimeLeft(stoppable, start)), err);
        if (common.json()) {
            JsonOutput.object(out, json -> {
                JsonOutput.estimate(json, estimate);
                if (explain) {
                    JsonOutput.explanation(json, estimate, marginals);
                    MatchingOutput.json(json, matching);
                    WitnessOutput.json(json, estimate);
                }
            });
        } else {
            TextOutput.estimate(out, estimate);
            if (explain) {
                WitnessOutput.text(out, estimate);
                TextOutput.explanation(out, estimate, marginals);
                MatchingOutput.text(out, matching);
            }
        }
        out.flush();
        exitWith(threshold == null ? 0 : judge(estimate, threshold, err));
    }

    /** Returns the options with what is left of their time limit, so that one limit covers the explanation too. */
    private static Options withTimeLeft(Options options, long start) {
        return options.timeLimit()
                .map(limit -> Collections.max(List.of(limit.minusNanos(System.nanoTime() - start), LEAST_TO_EXPLAIN)))
                .map(options::withTimeLimit)
                .orElse(options);
    }

    /** Returns a part of the explanation, which is empty if it was not asked for or cannot be had. */
    private <T> List<T> explained(String subject, Supplier<List<T>> part, PrintWriter err) {
        try {
            return explain ? part.get() : List.of();
        } catch (RefusalException refusal) {
            Terminal.warn(err, List.of("the " + subject + " left out: " + refusal.getMessage()));
            return List.of();
        }
    }

    /** Returns the exit status of a check against a limit. An unfinished job passes only if its whole interval does. */
    private static int judge(Estimate estimate, double limit, PrintWriter err) {
        // An estimate of 0 that is not exact stands for a distance above 0.
        double found = estimate.guarantee() == Guarantee.EXACT
                ? estimate.estimate()
                : Math.max(Double.MIN_VALUE, estimate.estimate());
        double lower = estimate.lower().orElse(estimate.stopped() ? 0 : found);
        double upper = estimate.upper().orElse(estimate.stopped() ? 1 : found);
        boolean differ = estimate.belowRange() && limit == 0;
        if (lower <= limit && upper > limit && !differ) {
            String remedy = estimate.stopped() ? "raise --time-limit" : "lower --epsilon";
            Terminal.warn(err, List.of("the interval holds " + limit + ", so the verdict is uncertain; " + remedy));
        }
        boolean above = (estimate.stopped() ? upper : found) > limit;
        if (above) {
            err.println(
                    "tvd: the distance " + (estimate.stopped() && lower <= limit ? "may exceed " : "exceeds ") + limit);
        }
        return above ? ExitStatus.ABOVE_THRESHOLD : 0;
    }
}

package org.tvdist.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.contract.Watchdog;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Model;
import org.tvdist.spi.Sparsifiers;

/**
 * Every method and sparsifier on one pair.
 *
 * @param reference the best value known, against which errors are measured
 */
public record Comparison(Estimate reference, List<Entry> entries) {
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(10);

    /** Without it, whoever goes first would pay for compiling the shared code. */
    private static final Duration WARM_UP = Duration.ofMillis(400);

    private static final double SHARPER = 10;

    /** One contender's result, or why it does not fit. */
    public record Entry(String name, @Nullable Estimate estimate, String refusal) {}

    /** Returns the comparison. Each contender gets the options' time limit, or ten seconds. */
    public static Comparison of(Model p, Model q, Options given) {
        long seed = new Job(given).seed();
        Options options = given.withSeed(seed)
                .withProgress(Progress.NONE)
                .withTimeLimit(given.timeLimit().orElse(USUAL_LIMIT));
        // Refuses at once if the models cannot be compared at all.
        Alignment.of(p, q, options);
        Map<String, Options> contenders = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            if (method != Method.AUTO && method != Method.REDUCTION) {
                contenders.put(Labels.of(method), options.withMethod(method));
            }
        }
        // The adaptive schedule is the one that every sparsifier can run under.
        Options shared = options.guarantee().isEmpty() ? options.withSchedule(Schedule.ADAPTIVE) : options;
        Sparsifiers.all()
                .forEach(sparsifier ->
                        contenders.put("reduction/" + sparsifier.name(), shared.withSparsifier(sparsifier)));
        if (options.guarantee().isEmpty()) {
            contenders.put("reduction/lewis/proven", options.withSchedule(Schedule.PROVEN));
        }
        List<Entry> entries = new ArrayList<>();
        contenders.forEach((name, own) -> {
            given.progress().report("comparing", entries.size(), contenders.size() + 1L);
            try {
                TotalVariation.between(p, q, Watchdog.forWarmUp(own, WARM_UP));
                entries.add(new Entry(name, TotalVariation.between(p, q, own), ""));
            } catch (RefusalException refusal) {
                entries.add(new Entry(name, null, String.valueOf(refusal.getMessage())));
            }
        });
        List<Estimate> known = entries.stream()
                .map(Entry::estimate)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayList::new));
        if (known.stream().noneMatch(estimate -> estimate.guarantee() == Guarantee.EXACT)) {
            known.add(TotalVariation.between(
                    p,
                    q,
                    options.withEpsilon(Math.max(1e-9, options.epsilon() / SHARPER))
                            .withSeed(Job.deriveShort(seed, 1))));
        }
        return new Comparison(
                Collections.min(known, Comparator.comparingDouble(Comparison::width)), List.copyOf(entries));
    }

    private static double width(Estimate estimate) {
        return estimate.upper().orElse(2) - estimate.lower().orElse(0);
    }

    /** Returns an estimate's error relative to the reference; NaN if either is unknown. */
    public double error(Estimate estimate) {
        return estimate.estimate() == reference.estimate() ? 0 : estimate.estimate() / reference.estimate() - 1;
    }
}

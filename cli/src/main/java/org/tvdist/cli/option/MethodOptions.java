package org.tvdist.cli.option;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Schedule;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a method and tune domain reduction. */
public final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: auto).")
    private @Nullable String method;

    @Option(
            names = "--schedule",
            paramLabel = "NAME",
            description = "proven (default), adaptive (quicker, with no theorem) or paper. Implies --method reduction.")
    private @Nullable String schedule;

    @Option(names = "--rows", paramLabel = "M", description = "One run that keeps M rows, with no guarantee.")
    private @Nullable Integer rows;

    @Mixin
    private SparsifierOptions sparsifier = new SparsifierOptions();

    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values()).map(Labels::of).iterator();
        }
    }

    public Options apply(Options base) {
        Options options = method == null ? base : base.withMethod(Labels.parse(Method.class, method));
        options = schedule == null ? options : options.withSchedule(Labels.parse(Schedule.class, schedule));
        return sparsifier.apply(rows == null ? options : options.withRows(rows));
    }
}

package org.tvdist.cli.option;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.cli.output.DryRunOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.sweep.Jmh;
import org.tvdist.experiments.sweep.RoughTime;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.Shard;
import org.tvdist.experiments.sweep.Sweep;
import org.tvdist.experiments.sweep.SweepSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run a sweep, and the running itself. */
public final class SweepOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Accuracy trials at a time (default: all cores). Timed ones run alone.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--retry",
            description = "Runs failed and refused trials again, as after giving Java a larger heap.")
    private boolean retry;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Runs this study alone, by name or slug. May be repeated.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--dry-run",
            description = "Lists the studies with their trials and a rough time, and writes nothing.")
    private boolean dryRun;

    @Mixin
    private Plugins plugins = new Plugins();

    /**
     * Loads the plug-ins, and returns a JMH runner that knows them. It must come before a spec is read, since a spec
     * may name a plug-in.
     */
    public Jmh loadPlugins() throws IOException {
        return Jmh.locate(plugins.load());
    }

    public boolean isDryRun() {
        return dryRun;
    }

    /** Returns the trials that were asked for. A bad option is refused here, before anything is written. */
    public Scope scope(SweepSpec spec, Shard shard) {
        Scope scope = new Scope(shard, only);
        scope.requireStudiesOf(spec);
        threads = Options.defaults().withThreads(threads).threads();
        return scope;
    }

    public void list(SweepSpec spec, Scope scope, PrintWriter out, PrintWriter err) {
        Terminal.warn(err, spec.warnings());
        DryRunOutput.print(RoughTime.byStudy(spec, scope.trials(spec), threads), out);
    }

    public void run(SweepSpec spec, Jmh jmh, Scope scope, Path folder, PrintWriter out, PrintWriter err)
            throws IOException {
        Terminal.warn(err, spec.warnings());
        Map<Status, Integer> statuses;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            statuses = new Sweep(spec, jmh, warning -> Terminal.warn(err, List.of(warning)))
                    .run(folder, scope, retry, threads, progress);
        }
        String counts = statuses.entrySet().stream()
                .map(entry -> entry.getValue() + " " + Labels.of(entry.getKey()))
                .collect(Collectors.joining(", "));
        out.println(folder.resolve(ResultsFormat.NAME) + ": "
                + (counts.isEmpty() ? "already complete" : "added " + counts));
        out.flush();
    }
}

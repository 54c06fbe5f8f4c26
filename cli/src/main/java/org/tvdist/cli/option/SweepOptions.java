package org.tvdist.cli.option;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.sweep.Jmh;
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

    @Mixin
    private Plugins plugins = new Plugins();

    /**
     * Loads the plug-ins, and returns a JMH runner that knows them. It must come before a spec is read, since a spec
     * may name a plug-in.
     */
    public Jmh loadPlugins() throws IOException {
        return Jmh.locate(plugins.load());
    }

    public void run(SweepSpec spec, Jmh jmh, Shard shard, Path folder, PrintWriter out, PrintWriter err)
            throws IOException {
        int workers = Options.defaults().withThreads(threads).threads();
        Terminal.warn(err, spec.warnings());
        Map<Status, Integer> statuses;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            statuses = new Sweep(spec, jmh, warning -> Terminal.warn(err, List.of(warning)))
                    .run(folder, shard, retry, workers, progress);
        }
        String counts = statuses.entrySet().stream()
                .map(entry -> entry.getValue() + " " + Labels.of(entry.getKey()))
                .collect(Collectors.joining(", "));
        out.println(folder.resolve(ResultsFormat.NAME) + ": "
                + (counts.isEmpty() ? "already complete" : "added " + counts));
        out.flush();
    }
}

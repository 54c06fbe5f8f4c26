package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.cli.option.SweepOptions;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.sweep.EarlierRun;
import org.tvdist.experiments.sweep.Jmh;
import org.tvdist.experiments.sweep.Profile;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.Shard;
import org.tvdist.experiments.sweep.SweepSpec;
import org.tvdist.reports.chart.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tvd reproduce}. */
@Command(
        description = "Runs the built-in sweeps, then writes the report and prints its path. It resumes if stopped.",
        footer = "%nThe sparsifiers of a --plugin join every study that compares sparsifiers.")
public final class ReproduceCommand extends Subcommand {
    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "quick (default; about 5 minutes) or full (about an hour, with more sizes and instances).")
    private String name = "quick";

    @Option(names = "--out", paramLabel = "DIR", description = "Default: results/PROFILE.")
    private @Nullable Path chosen;

    @Mixin
    private SweepOptions sweep;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Profile profile = Labels.parse(Profile.class, name);
        Path folder = chosen == null ? Path.of("results", Labels.of(profile)) : chosen;
        Jmh jmh = sweep.loadPlugins();
        SweepSpec spec = profile.spec(PluginBuilds.loaded());
        Scope scope = sweep.scope(spec, Shard.WHOLE);
        if (sweep.isDryRun()) {
            sweep.list(spec, scope, out, err);
            return;
        }
        Consumer<String> warnings = warning -> Terminal.warn(err, List.of(warning));
        EarlierRun.setAside(folder, spec, warnings)
                .ifPresent(aside -> warnings.accept(
                        folder + " held a run of another release, profile, machine or plug-in; it is now in " + aside));
        sweep.run(spec, jmh, scope, folder, out, err);
        ReportCommand.write(List.of(folder), List.of(), folder, Style.PAGE, out, err);
    }
}

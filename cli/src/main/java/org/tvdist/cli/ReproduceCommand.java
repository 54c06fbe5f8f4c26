package org.tvdist.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.experiments.sweep.Profile;
import org.tvdist.experiments.sweep.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tvd reproduce}. */
@Command(description = "Runs the built-in sweeps, then writes the report and prints its path. It resumes if stopped.")
final class ReproduceCommand extends Subcommand {
    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "quick (default; about 5 minutes) or full (up to an hour, timed in JMH).")
    private String name = "quick";

    @Option(names = "--out", paramLabel = "DIR", description = "Default: results/PROFILE.")
    private @Nullable Path chosen;

    @Mixin
    private SweepOptions sweep;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Profile profile = Labels.parse(Profile.class, name);
        Path folder = chosen == null ? Path.of("results", Labels.of(profile)) : chosen;
        sweep.run(profile.spec(), sweep.loadPlugins(), Shard.WHOLE, folder, out, err);
        ReportCommand.write(List.of(folder), folder, out, err);
    }
}

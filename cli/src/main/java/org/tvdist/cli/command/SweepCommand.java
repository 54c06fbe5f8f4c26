package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.cli.option.SweepOptions;
import org.tvdist.experiments.sweep.Jmh;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.Shard;
import org.tvdist.experiments.sweep.SweepSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd sweep}. */
@Command(
        description = "Runs a study from a TOML spec, appends to DIR/results.csv, and resumes when run again.",
        footer = "%nexamples/study.toml is a commented spec.")
public final class SweepCommand extends Subcommand {
    @Parameters(paramLabel = "SPEC", description = "The spec file.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Only a dry run needs none.")
    private @Nullable Path folder;

    @Option(
            names = "--shard",
            paramLabel = "i/N",
            description = "Runs only the i-th of N shares. Give each its own --out.")
    private String shard = "1/1";

    @Mixin
    private SweepOptions sweep;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Jmh jmh = sweep.loadPlugins();
        SweepSpec spec = SweepSpec.read(file);
        Scope scope = sweep.scope(spec, Shard.parse(shard));
        if (sweep.isDryRun()) {
            sweep.list(spec, scope, out, err);
        } else if (folder == null) {
            throw new RefusalException("a sweep needs --out DIR, the folder for its results");
        } else {
            sweep.run(spec, jmh, scope, folder, out, err);
        }
    }
}

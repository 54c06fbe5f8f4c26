package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.tvdist.SparsifierCheck;
import org.tvdist.cli.option.JobOptions;
import org.tvdist.cli.option.Plugins;
import org.tvdist.cli.output.CheckOutput;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd check-sparsifier}. */
@Command(
        description = "Tests that a sparsifier keeps its contract, and names each clause that it breaks.",
        footer = {
            "%nExit status: 0 the contract holds, 2 refused or out of time, 3 a clause is broken.",
            "%nExample: tvd check-sparsifier leverage --plugin leverage.jar"
        })
public final class CheckSparsifierCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "A sparsifier of 'tvd list'.")
    private String name = "";

    @Mixin
    private Plugins plugins;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the matrices and the draws (default 1).")
    private long seed = 1;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Gives up after this long (default 120).")
    private @Nullable Double timeLimit;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        plugins.load();
        Sparsifier sparsifier = Sparsifiers.named(name);
        SparsifierCheck check = timeLimit == null
                ? SparsifierCheck.of(sparsifier, seed)
                : SparsifierCheck.of(sparsifier, seed, JobOptions.timeLimit(timeLimit));
        if (json) {
            CheckOutput.json(out, sparsifier.name(), seed, check);
        } else {
            out.println(check);
        }
        exitWith(check.holds() ? 0 : ExitStatus.ABOVE_THRESHOLD);
    }
}

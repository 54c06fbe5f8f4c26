package org.tvdist.cli.option;

import org.jspecify.annotations.Nullable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import picocli.CommandLine.Option;

/** The options that say how one run of domain reduction samples. */
public final class SparsifierOptions {
    @Option(
            names = "--sparsifier",
            paramLabel = "NAME",
            description = "lewis (default), or another from 'tvd list'. Implies domain reduction.")
    private @Nullable String sparsifier;

    @Option(
            names = "--constant",
            paramLabel = "C",
            description = "The hidden constant of --schedule paper (default 1).")
    private @Nullable Double constant;

    @Option(names = "--all-pairs", description = "Forms all pairs where two coresets meet, as the paper does.")
    private boolean allPairs;

    /** Returns the options with these flags applied. Their schedule must be set already. */
    public Options apply(Options base) {
        Options options = (sparsifier == null ? base : base.withSparsifier(sparsifier)).withAllPairs(allPairs);
        if (constant != null && options.schedule() != Schedule.PAPER) {
            throw new RefusalException("--constant belongs to --schedule paper");
        }
        // Refuses options that clash before any file is read.
        return (constant == null ? options : options.withConstant(constant)).withMethod(options.method());
    }
}

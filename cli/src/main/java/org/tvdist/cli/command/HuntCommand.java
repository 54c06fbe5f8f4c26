package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.cli.option.JobOptions;
import org.tvdist.cli.option.MethodOptions;
import org.tvdist.cli.output.PairFiles;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.Coverage;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.family.RandomStructures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tvd hunt}. */
@Command(
        description = "Searches random pairs of known distance for ones on which a method misses too often.",
        footer = {
            "%nThe method is reduction unless --method names another.",
            "Exit status: 0 nothing found, 2 refused, 3 a pair has more misses than eta explains.",
            "%nExample: tvd hunt --pairs 50 --seeds 40 --out suspects"
        })
public final class HuntCommand extends Subcommand {
    /** The chance that a method which keeps its promise is accused, over the whole search. */
    private static final double FALSE_ALARM = 1e-3;

    private static final int MOST_SEEDS = 1_000_000;
    private static final String LINE = "%6s  %9s  %7s  %s%n";

    @Option(names = "--pairs", paramLabel = "N", description = "Pairs to draw (default 20).")
    private int pairs = 20;

    @Option(names = "--first", paramLabel = "N", description = "The number of the first pair (default 1).")
    private long first = 1;

    @Option(names = "--seeds", paramLabel = "N", description = "Estimates of each pair (default 20).")
    private int seeds = 20;

    @Option(names = "--n", description = "The most variables (default 200).")
    private int n = 200;

    @Option(names = "--k", description = "The most components or states of both models together (default 32).")
    private int k = 32;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            split = ",",
            description = "Draws the pairs from these families of 'tvd list' in turn, and not from random structures.")
    private List<String> familyNames = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Writes each suspect there, as N.p.json and N.q.json, or .uai.")
    private @Nullable Path folder;

    @Mixin
    private JobOptions job;

    @Mixin
    private MethodOptions method;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        if (pairs < 1 || seeds < 1 || seeds > MOST_SEEDS) {
            throw new RefusalException("--pairs must be at least 1, and --seeds between 1 and " + MOST_SEEDS);
        }
        Options options = method.apply(job.options().withMethod(Method.REDUCTION));
        List<Family> families = familyNames.stream()
                .map(name -> Labels.parse(Family.class, name))
                .toList();
        long finished = 0;
        long misses = 0;
        int suspects = 0;
        for (int i = 0; i < pairs; i++) {
            RandomStructures.Drawn drawn = families.isEmpty()
                    ? RandomStructures.draw(first + i, n, k)
                    : RandomStructures.draw(
                            families.get(Math.floorMod(first + i - 1, families.size())), first + i, n, k);
            if (i == 0) {
                out.printf(LINE, "pair", "misses", "worst", "structure");
            }
            Coverage coverage = Coverage.measure(drawn.instance(), options, seeds);
            boolean suspect = coverage.chance(options.eta()) < FALSE_ALARM / pairs;
            out.printf(
                    LINE,
                    first + i,
                    coverage.misses() + "/" + coverage.finished(),
                    String.format(Locale.ROOT, "%+.1f%%", 100 * coverage.worstError()),
                    drawn.description() + (suspect ? "  SUSPECT" : ""));
            out.flush();
            if (coverage.refusal().isPresent()) {
                Terminal.warn(
                        err,
                        List.of("pair " + (first + i) + ": "
                                + coverage.refusal().get()));
            }
            if (suspect && folder != null) {
                PairFiles.write(drawn.instance(), folder, (first + i) + ".");
            }
            finished += coverage.finished();
            misses += coverage.misses();
            suspects += suspect ? 1 : 0;
        }
        out.println("\n" + misses + " misses in " + finished + " estimates; " + ((long) pairs * seeds - finished)
                + " stopped or refused; " + suspects + " of " + pairs + " pairs suspect");
        if (finished == 0) {
            throw new RefusalException("no estimate finished, so nothing was tested");
        }
        exitWith(suspects > 0 ? ExitStatus.ABOVE_THRESHOLD : 0);
    }
}

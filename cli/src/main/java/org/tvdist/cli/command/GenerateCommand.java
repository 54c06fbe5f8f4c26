package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.cli.output.Digits;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.PairFiles;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd generate}. */
@Command(
        description = "Writes a sweep instance as p.json and q.json, and prints its reference distance.",
        footer = "%nA Bayesian network is written as p.uai or q.uai.")
public final class GenerateCommand extends Subcommand {
    @Parameters(paramLabel = "FAMILY", description = "One from 'tvd list'.")
    private String name;

    @Option(names = "--n", description = "Variables (default 100).")
    private int n = 100;

    @Option(names = "--k", description = "Components or states of both models together (default 8).")
    private int k = 8;

    @Option(names = "--q", description = "Symbols of each variable (default 2).")
    private int q = 2;

    @Option(
            names = "--distance",
            paramLabel = "D",
            description = "The distance to aim for (default: the family's own).")
    private @Nullable Double distance;

    @Option(names = "--seed", paramLabel = "N", description = "A sweep's instance_seed (default 1).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write to.")
    private Path folder;

    @Option(names = "--json", description = "Prints the reference as one JSON object.")
    private boolean json;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Family family = Labels.parse(Family.class, name);
        Instance instance =
                family.generate(new Shape(n, k, q, distance == null ? family.usualDistance() : distance, seed));
        PairFiles files = PairFiles.write(instance, folder, "");
        Reference reference = instance.reference();
        if (json) {
            JsonOutput.object(out, fields -> {
                JsonOutput.number(fields, "reference", reference.value());
                JsonOutput.number(fields, "reference_se", reference.standardError());
            });
            return;
        }
        boolean exact = reference.standardError() == 0;
        out.println("wrote " + files.p() + " and " + files.q());
        out.println("reference distance " + Digits.significant(reference.value(), exact ? 9 : 4)
                + (exact
                        ? " (exact)"
                        : " (sampled, standard error " + Digits.significant(reference.standardError(), 2) + ")"));
    }
}

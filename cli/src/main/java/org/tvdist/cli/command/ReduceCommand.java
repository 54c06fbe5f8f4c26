package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.ReducedDomain;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.cli.option.CommonOptions;
import org.tvdist.cli.option.SparsifierOptions;
import org.tvdist.cli.output.Digits;
import org.tvdist.cli.output.DomainCsv;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.cli.output.TextOutput;
import org.tvdist.formats.text.WholeFile;
import org.tvdist.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd reduce}. */
@Command(
        description = "Writes the reduced domain: a few weighted outcomes that stand for all.",
        footer = {
            "%nFor any signed combination f of the models' components, the sum of weight * |f| over the file is an unbiased estimate of the sum of |f| over all outcomes.",
            "%nExample: tvd reduce fit-a.json fit-b.csv --rows 20000 --out domain.csv"
        })
public final class ReduceCommand extends Subcommand {
    @Parameters(arity = "2", paramLabel = "MODEL", description = "Two model files, P and Q.")
    private List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The CSV file to write.")
    private Path target;

    @Option(names = "--rows", paramLabel = "M", description = "The most outcomes to keep (default 10000).")
    private @Nullable Integer rows;

    @Option(
            names = "--schedule",
            paramLabel = "paper",
            description = "Keeps the paper's m outcomes, in place of --rows.")
    private @Nullable String schedule;

    @Mixin
    private SparsifierOptions sparsifier;

    @Mixin
    private CommonOptions common;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = common.options();
        if (schedule != null && Labels.parse(Schedule.class, schedule) != Schedule.PAPER) {
            throw new RefusalException("a reduced domain is one run, so --schedule takes only paper");
        }
        options = schedule == null ? options : options.withSchedule(Schedule.PAPER);
        options = sparsifier.apply(rows == null ? options : options.withRows(rows));
        for (Path file : files) {
            if (Files.exists(target) && Files.exists(file) && Files.isSameFile(file, target)) {
                throw new RefusalException("--out would replace the model " + file);
            }
        }
        Model p = common.read(files.get(0), err);
        Model q = common.read(files.get(1), err);
        ReducedDomain domain;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            domain = TotalVariation.reduce(p, q, options.withProgress(progress));
        } catch (RefusalException refusal) {
            throw refusal.at(files.get(0) + " and " + files.get(1));
        }
        DomainCsv csv = new DomainCsv(domain);
        Terminal.warn(err, domain.warnings());
        Terminal.warn(err, csv.warnings());
        WholeFile.write(target, csv::writeTo);
        report(out, domain, distance(domain, err), options.sparsifier().name());
    }

    private static double distance(ReducedDomain domain, PrintWriter err) {
        try {
            return domain.distance();
        } catch (RefusalException unresolved) {
            Terminal.warn(err, List.of(String.valueOf(unresolved.getMessage())));
            return Double.NaN;
        }
    }

    private void report(PrintWriter out, ReducedDomain domain, double distance, String sampler) throws IOException {
        if (common.json()) {
            JsonOutput.object(out, json -> {
                json.writeNumberField("rows", domain.size());
                JsonOutput.number(json, "estimate", distance);
                json.writeBooleanField("complete", domain.isComplete());
                json.writeStringField("sparsifier", sampler);
                json.writeNumberField("seed", domain.seed());
            });
            return;
        }
        TextOutput.table(
                out,
                List.of(
                        List.of(
                                "wrote",
                                target + ": " + domain.size() + " outcomes, by " + sampler + ", seed " + domain.seed()),
                        List.of("distance", Double.isNaN(distance) ? "unknown" : Digits.significant(distance, 3)),
                        List.of(
                                "guarantee",
                                domain.isComplete()
                                        ? "these are all outcomes with mass"
                                        : "none: one run is unbiased, but has no interval")));
    }
}

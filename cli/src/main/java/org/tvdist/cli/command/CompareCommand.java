package org.tvdist.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.cli.option.CommonOptions;
import org.tvdist.cli.output.Digits;
import org.tvdist.cli.output.Flags;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.cli.output.TextOutput;
import org.tvdist.experiments.Comparison;
import org.tvdist.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tvd compare}. */
@Command(
        description = "Every method and sparsifier that fits a pair, side by side.",
        footer = "%nEach gets --time-limit seconds, 10 by default, after a short warm-up.")
public final class CompareCommand extends Subcommand {
    @Parameters(arity = "2", paramLabel = "MODEL", description = "Two model files.")
    private List<Path> files;

    @Mixin
    private CommonOptions common;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = common.options();
        Model p = common.read(files.get(0), err);
        Model q = common.read(files.get(1), err);
        Comparison comparison;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            comparison = Comparison.of(p, q, options.withProgress(progress));
        } catch (RefusalException refusal) {
            throw refusal.at(files.get(0) + " and " + files.get(1));
        }
        Terminal.warn(err, comparison.reference().warnings());
        if (common.json()) {
            JsonOutput.object(out, json -> json(json, comparison));
        } else {
            text(out, comparison);
        }
    }

    private static void json(JsonGenerator json, Comparison comparison) throws IOException {
        json.writeObjectFieldStart("reference");
        JsonOutput.estimate(json, comparison.reference());
        json.writeEndObject();
        json.writeArrayFieldStart("results");
        for (Comparison.Entry entry : comparison.entries()) {
            json.writeStartObject();
            json.writeStringField("name", entry.name());
            if (entry.estimate() == null) {
                json.writeStringField("refused", Flags.in(entry.refusal()));
            } else {
                JsonOutput.estimate(json, entry.estimate());
                JsonOutput.number(json, "relative_error", comparison.error(entry.estimate()));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void text(PrintWriter out, Comparison comparison) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("method", "estimate", "interval", "guarantee", "error", "seconds")));
        List<String> unfit = new ArrayList<>();
        for (Comparison.Entry entry : comparison.entries()) {
            Estimate estimate = entry.estimate();
            if (estimate == null) {
                unfit.add("  " + entry.name() + ": " + entry.refusal().replaceFirst(";.*", ""));
                continue;
            }
            double error = comparison.error(estimate);
            rows.add(List.of(
                    entry.name(),
                    Digits.estimate(estimate),
                    Digits.interval(estimate),
                    Labels.of(estimate.guarantee()),
                    Double.isFinite(error) ? String.format(Locale.ROOT, "%+.2f%%", 100 * error) : "",
                    Digits.significant(estimate.seconds(), 2) + (estimate.stopped() ? " (stopped)" : "")));
        }
        TextOutput.table(out, rows);
        Estimate reference = comparison.reference();
        out.println("\nErrors are against " + (Digits.estimate(reference) + " " + Digits.interval(reference)).strip()
                + ", from " + Labels.of(reference.method()) + " (" + Labels.of(reference.guarantee()) + ").");
        if (!unfit.isEmpty()) {
            out.println("\nThese do not fit:\n" + Terminal.message(String.join("\n", unfit)));
        }
    }
}

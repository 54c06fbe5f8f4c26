package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.DistanceCurve;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.cli.option.CommonOptions;
import org.tvdist.cli.option.MethodOptions;
import org.tvdist.cli.output.CurveOutput;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.SequenceModel;
import org.tvdist.pair.Kind;
import org.tvdist.reports.chart.CurvePlot;
import org.tvdist.reports.chart.Images;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd curve}. */
@Command(
        description = "The distance of two HMMs or Markov chains against the length.",
        footer = {
            "%nAll intervals hold together with chance 1 - eta. --time-limit is for each length.",
            "%nExample: tvd curve fit-a.json fit-b.json --start stationary --plot curve.png"
        })
public final class CurveCommand extends Subcommand {
    /** Two small HMMs take seconds up to here, and two with 30 channels some minutes. */
    private static final int LONGEST = 16_384;

    @Parameters(index = "0", paramLabel = "P", description = "An HMM or a Markov chain.")
    private Path first;

    @Parameters(index = "1", paramLabel = "Q", description = "Another, over the same symbols.")
    private Path second;

    @Option(
            names = "--lengths",
            paramLabel = "1,10,100",
            split = ",",
            hideParamSyntax = true,
            description = "Default: 1, 2, 4 and so on, until the distance passes 0.9 or the length is --length, or "
                    + LONGEST + ".")
    private int[] lengths = {};

    @Option(names = "--csv", description = "Prints a row of CSV for each length.")
    private boolean csv;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draws the curve with its intervals, as .png, .svg or .pdf.")
    private @Nullable Path picture;

    @Mixin
    private CommonOptions common;

    @Mixin
    private MethodOptions method;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = method.apply(common.options());
        common.requireOneFormat(csv);
        if (Arrays.stream(lengths).anyMatch(length -> length < 1)) {
            throw new RefusalException("each of --lengths must be at least 1");
        }
        if (picture != null) {
            Images.checkName(picture);
        }
        SequenceModel p = read(first, err);
        SequenceModel q = read(second, err);
        try (StopOnInterrupt stop = new StopOnInterrupt()) {
            DistanceCurve curve;
            try (ProgressDisplay progress = new ProgressDisplay(err)) {
                curve = TotalVariation.curve(p, q, options.withProgress(stop.around(progress)), lengths);
            } catch (RefusalException refusal) {
                throw refusal.at(first + " and " + second);
            }
            Terminal.warn(err, curve.warnings());
            show(new CurveOutput(curve, options), out);
        }
    }

    /** Reads a model at the longest length, so that its file is checked for every step that is compared. */
    private SequenceModel read(Path path, PrintWriter err) {
        ModelFile file =
                common.reader(Arrays.stream(lengths).max().orElse(LONGEST)).read(path);
        if (!Kind.of(file.model()).isSequence()) {
            throw new RefusalException(path + ": a curve needs an HMM or a Markov chain; use tvd distance");
        }
        Terminal.warn(err, file.warnings());
        return (SequenceModel) file.model();
    }

    private void show(CurveOutput output, PrintWriter out) throws IOException {
        if (common.json()) {
            JsonOutput.object(out, output::json);
        } else if (csv) {
            output.csv(out);
        } else {
            output.table(out);
        }
        out.flush();
        if (picture != null) {
            CurvePlot.save(output.curve(), Terminal.names(List.of(first, second)), output.intervals(), picture);
        }
    }
}

package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.cli.option.CommonOptions;
import org.tvdist.cli.option.MethodOptions;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.MatrixOutput;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.DistanceMatrix;
import org.tvdist.model.Model;
import org.tvdist.reports.chart.HeatMap;
import org.tvdist.reports.chart.Images;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd matrix}. */
@Command(
        description = "All pairwise distances, or one model's from each other, as a table, CSV or JSON.",
        footer = "%nAll intervals hold together with chance 1 - eta. --time-limit is for each pair.")
public final class MatrixCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Model files.")
    private List<Path> models;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description = "Compares this one model with each of the others, and prints a row for each.")
    private @Nullable Path reference;

    @Mixin
    private CommonOptions common;

    @Mixin
    private MethodOptions method;

    @Option(names = "--csv", description = "Prints the table as CSV; a pair without a distance is empty.")
    private boolean csv;

    @Option(
            names = "--heatmap",
            paramLabel = "FILE",
            description = "Draws the matrix, ordered by clustering, as .png, .svg or .pdf.")
    private @Nullable Path picture;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = method.apply(common.options());
        common.requireOneFormat(csv);
        if (picture != null) {
            Images.checkName(picture);
        }
        if (reference == null && models.size() < 2) {
            throw new RefusalException("give two models or more, or one and --against FILE");
        }
        if (reference != null && picture != null) {
            throw new RefusalException("a heat map needs all pairs; give --heatmap or --against, not both");
        }
        List<Path> files =
                Stream.concat(Stream.ofNullable(reference), models.stream()).toList();
        List<@Nullable Model> read = read(files, err);
        DistanceMatrix matrix;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            Options shown = options.withProgress(progress);
            matrix = reference == null ? new DistanceMatrix(read, shown) : DistanceMatrix.againstFirst(read, shown);
        }
        MatrixOutput output = new MatrixOutput(matrix, Terminal.names(files));
        Terminal.warn(err, output.warnings());
        if (matrix.entries().stream().allMatch(entry -> entry.estimate() == null)) {
            throw new RefusalException("no pair could be compared");
        }
        if (common.json()) {
            JsonOutput.object(out, json -> output.json(json, options));
        } else if (csv) {
            output.csv(out);
        } else {
            output.table(out, options);
        }
        if (picture != null) {
            out.flush();
            HeatMap.save(matrix, output.names(), picture);
        }
    }

    /** Returns each file's model, or null after a warning. Only that of {@code --against} must be readable. */
    private List<@Nullable Model> read(List<Path> files, PrintWriter err) {
        Map<Path, Optional<Model>> known = new HashMap<>();
        List<@Nullable Model> read = new ArrayList<>();
        for (Path file : files) {
            read.add(known.computeIfAbsent(file, path -> {
                        try {
                            return Optional.of(common.read(path, err));
                        } catch (RefusalException refusal) {
                            if (path.equals(reference)) {
                                throw refusal;
                            }
                            Terminal.warn(err, List.of(String.valueOf(refusal.getMessage())));
                            return Optional.empty();
                        }
                    })
                    .orElse(null));
        }
        return read;
    }
}

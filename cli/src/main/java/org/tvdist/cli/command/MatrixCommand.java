package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd matrix}. */
@Command(
        description = "All pairwise distances, as a table, CSV or JSON, with an optional heat map.",
        footer = "%nAll intervals hold together with chance 1 - eta. --time-limit is for each pair.")
public final class MatrixCommand extends Subcommand {
    @Parameters(arity = "2..*", paramLabel = "MODEL", description = "Model files.")
    private List<Path> files;

    @Mixin
    private CommonOptions common;

    @Mixin
    private MethodOptions method;

    @Option(names = "--csv", description = "Prints the square matrix as CSV; a pair without a distance is empty.")
    private boolean csv;

    @Option(
            names = "--heatmap",
            paramLabel = "FILE",
            description = "Draws the matrix, ordered by clustering, as .png, .svg or .pdf.")
    private @Nullable Path picture;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Options options = method.apply(common.options());
        if (csv && common.json()) {
            throw new RefusalException("give --csv or --json, not both");
        }
        if (picture != null) {
            HeatMap.checkName(picture);
        }
        List<@Nullable Model> models = read(err);
        DistanceMatrix matrix;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            matrix = new DistanceMatrix(models, options.withProgress(progress));
        }
        MatrixOutput output = new MatrixOutput(matrix, names());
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
            HeatMap.save(matrix, names(), picture);
        }
    }

    private List<@Nullable Model> read(PrintWriter err) {
        Map<Path, Optional<Model>> known = new HashMap<>();
        List<@Nullable Model> models = new ArrayList<>();
        for (Path file : files) {
            models.add(known.computeIfAbsent(file, path -> {
                        try {
                            return Optional.of(common.read(path, err));
                        } catch (RefusalException refusal) {
                            Terminal.warn(err, List.of(String.valueOf(refusal.getMessage())));
                            return Optional.empty();
                        }
                    })
                    .orElse(null));
        }
        return models;
    }

    /** Returns the files' names for display. Folders are shown only where the names alone would clash. */
    private List<String> names() {
        List<String> names =
                files.stream().map(file -> String.valueOf(file.getFileName())).toList();
        return new HashSet<>(names).size() == names.size()
                ? names
                : files.stream().map(Path::toString).toList();
    }
}

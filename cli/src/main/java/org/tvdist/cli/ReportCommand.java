package org.tvdist.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.experiments.sweep.Results;
import org.tvdist.experiments.sweep.Row;
import org.tvdist.reports.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd report}. */
@Command(description = "Turns results and JMH JSON into index.html, with PNG, SVG and PDF figures.")
final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Result folders or files, or JSON from 'benchmarks.jar -rf json'. Shards are merged.")
    private List<Path> sources;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the page goes (default: the first folder).")
    private @Nullable Path folder;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Path first = sources.get(0).toAbsolutePath();
        write(sources, folder != null ? folder : Files.isDirectory(first) ? first : first.resolveSibling(""), out, err);
    }

    static void write(List<Path> sources, Path folder, PrintWriter out, PrintWriter err) throws IOException {
        List<Row> rows = Results.read(sources, warning -> Terminal.warn(err, List.of(warning)));
        Path page;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            page = Report.write(rows, folder, progress);
        }
        out.println(page.toAbsolutePath().normalize());
    }
}

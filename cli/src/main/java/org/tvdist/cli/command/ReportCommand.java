package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd report}. */
@Command(description = "Turns results and JMH JSON into index.html, with PNG, SVG and PDF figures.")
public final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Result folders or files, or JSON from 'benchmarks.jar -rf json'. Shards are merged.")
    private List<Path> sources;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the page goes (default: the first folder).")
    private @Nullable Path folder;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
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

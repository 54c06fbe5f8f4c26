package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.cli.output.ProgressDisplay;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.Report;
import org.tvdist.reports.chart.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd report}. */
@Command(description = "Turns results and JMH JSON into index.html, with PNG, SVG and PDF figures, or into LaTeX.")
public final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Result folders or files, or JSON from 'benchmarks.jar -rf json'. Shards are merged.")
    private List<Path> sources;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the page goes (default: the first folder).")
    private @Nullable Path folder;

    @Option(
            names = "--baseline",
            paramLabel = "OLD",
            description = "Earlier results or JMH JSON. Draws both runs together, with their ratios.")
    private List<Path> baseline = new ArrayList<>();

    @Option(
            names = "--style",
            paramLabel = "NAME",
            description =
                    "page (default), or paper: vector figures at column width, and a .tex file with captions and tables.")
    private String style = "page";

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        Path first = sources.get(0).toAbsolutePath();
        Path target = folder != null ? folder : Files.isDirectory(first) ? first : first.resolveSibling("");
        write(sources, baseline, target, Labels.parse(Style.class, style), out, err);
    }

    static void write(
            List<Path> sources, List<Path> baseline, Path folder, Style style, PrintWriter out, PrintWriter err)
            throws IOException {
        Consumer<String> warnings = warning -> Terminal.warn(err, List.of(warning));
        List<Row> rows = Results.read(sources, warnings);
        Path page;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            page = baseline.isEmpty()
                    ? Report.write(rows, folder, style, progress)
                    : Report.compare(Results.read(baseline, warnings), rows, folder, style, progress, warnings);
        }
        out.println(page.toAbsolutePath().normalize());
    }
}

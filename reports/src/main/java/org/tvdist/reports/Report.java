package org.tvdist.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.text.CsvLine;
import org.tvdist.formats.text.WholeFile;
import org.tvdist.reports.chart.Images;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.page.LatexPage;
import org.tvdist.reports.page.Page;

/** Writes a report and its figures from result rows: {@code index.html}, or LaTeX for a paper. */
public final class Report {
    private Report() {}

    /** Returns the document's path. Data and document come first, so that they exist even where nothing can be drawn. */
    public static Path write(List<Row> rows, Path folder, Style style, Progress progress) throws IOException {
        return write(rows, Entries.of(requireAny(rows)), folder, style, progress);
    }

    /** Does the same for two runs side by side. */
    public static Path compare(
            List<Row> baseline, List<Row> rows, Path folder, Style style, Progress progress, Consumer<String> warnings)
            throws IOException {
        List<Entry> entries = Entries.against(baseline, requireAny(rows), warnings);
        return write(Stream.concat(rows.stream(), baseline.stream()).toList(), entries, folder, style, progress);
    }

    private static List<Row> requireAny(List<Row> rows) {
        if (rows.isEmpty()) {
            throw new RefusalException("there are no results to report yet");
        }
        return rows;
    }

    private static Path write(List<Row> rows, List<Entry> entries, Path folder, Style style, Progress progress)
            throws IOException {
        boolean forPaper = style == Style.PAPER;
        Path figures = Files.createDirectories(folder.resolve(forPaper ? LatexPage.FIGURES : Page.FIGURES));
        for (Entry entry : entries) {
            WholeFile.write(figures.resolve(entry.id() + ".csv"), csv(entry.figure()));
        }
        Path document = folder.resolve(forPaper ? LatexPage.NAME : "index.html");
        WholeFile.write(document, forPaper ? LatexPage.source(rows, entries) : Page.html(rows, entries));
        for (int i = 0; i < entries.size(); i++) {
            progress.report("figures", i, entries.size());
            Entry entry = entries.get(i);
            for (String format : forPaper ? Images.VECTOR_FORMATS : Images.FORMATS) {
                Images.save(() -> style.chart(entry.figure()), figures.resolve(entry.id() + "." + format));
            }
            if (!forPaper && entry.figure().hasPanels()) {
                Images.save(() -> Style.forPhone(entry.figure()), figures.resolve(entry.id() + Page.NARROW));
            }
        }
        return document;
    }

    /** Returns a figure's points. Those of panels also name their panel and its axes. */
    private static String csv(Figure whole) {
        StringBuilder text = new StringBuilder(CsvLine.of(
                whole.hasPanels()
                        ? List.of("series", "x", "y", "low", "high", "panel", "x_axis", "y_axis")
                        : List.of("series", whole.x().label(), whole.y().label(), "low", "high")));
        for (Figure.Panel panel : whole.parts()) {
            Figure figure = panel.figure();
            for (Figure.Curve curve : figure.curves()) {
                for (Figure.Point point : curve.points()) {
                    String x = figure.x().categories().isEmpty()
                            ? cell(point.x())
                            : CsvLine.text(figure.x().categories().get((int) point.x()));
                    List<String> cells = new ArrayList<>(List.of(
                            CsvLine.text(curve.name() + (curve.isBaseline() ? " (baseline)" : "")),
                            x,
                            cell(point.y()),
                            cell(point.low()),
                            cell(point.high())));
                    if (whole.hasPanels()) {
                        cells.addAll(List.of(
                                CsvLine.text(panel.label()),
                                figure.x().label(),
                                figure.y().label()));
                    }
                    text.append(CsvLine.of(cells));
                }
            }
        }
        return text.toString();
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Text.number(value, 6) : "";
    }
}

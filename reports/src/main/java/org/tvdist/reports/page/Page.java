package org.tvdist.reports.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Images;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Study;

/** The report's HTML: one file with no script, whose every outside string is escaped. */
public final class Page {
    /** A figure, the stem of its files, and the study that it shows. */
    public record Entry(String id, String heading, Study study, Figure figure) {}

    private final StringBuilder body = new StringBuilder();
    private final StringBuilder contents = new StringBuilder();
    private int headings;
    private int figures;

    private Page() {}

    public static String html(List<Row> rows, List<Entry> entries) {
        ReportOutline outline = new ReportOutline(entries);
        Page page = new Page();
        page.heading("Terms");
        page.body.append(part("terms.html"));
        for (ReportOutline.Chapter chapter : outline.chapters()) {
            page.heading(chapter.title());
            chapter.entries().forEach(entry -> page.figure(entry, chapter));
        }
        page.claims(entries);
        page.appendix(outline.appendix());
        String findings = outline.headlines().stream()
                .map(line -> "<li><b><a href=\"#" + line.id() + "\">" + Text.html(line.topic()) + ".</a></b> "
                        + Text.html(line.text().strip()) + "\n")
                .collect(Collectors.joining());
        return part("head.html") + "<ul class=\"findings\">\n" + findings + "</ul>\n<p class=\"method\">" + origin(rows)
                + "</p>\n<nav><h2>Contents</h2>\n<ol>\n" + page.contents + "</ol></nav>\n" + page.body + "</html>\n";
    }

    private static String part(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String origin(List<Row> rows) {
        List<String> origins = rows.stream()
                .map(Row::origin)
                .distinct()
                .map(Row::describeOrigin)
                .toList();
        return Text.count(rows.size()) + " trials, from " + Text.html(Text.list(origins, "; ")) + ". "
                + (origins.size() > 1 ? "Rows of different origin are never pooled or ranked together. " : "")
                + "Every figure and finding on this page is computed from them.";
    }

    private void heading(String title) {
        String id = "part_" + ++headings;
        contents.append("<li><a href=\"#" + id + "\">" + Text.html(title) + "</a>\n");
        body.append("<h2 id=\"" + id + "\">" + Text.html(title) + "</h2>\n");
    }

    private void appendix(List<ReportOutline.Chapter> chapters) {
        if (chapters.isEmpty()) {
            return;
        }
        heading("Appendix");
        body.append(chapters.stream()
                .map(chapter ->
                        "<a href=\"#" + chapter.entries().get(0).id() + "\">" + Text.html(chapter.title()) + "</a>")
                .collect(Collectors.joining(" · ", "<p class=\"method\">", "</p>\n")));
        for (ReportOutline.Chapter chapter : chapters) {
            body.append("<h3>" + Text.html(chapter.title()) + "</h3>\n");
            chapter.entries().forEach(entry -> figure(entry, chapter));
        }
    }

    private void claims(List<Entry> entries) {
        if (entries.stream().allMatch(entry -> entry.figure.claims().isEmpty())) {
            return;
        }
        heading("The paper's claims");
        body.append(part("claims.html"));
        for (Entry entry : entries) {
            for (Claim claim : entry.figure.claims()) {
                body.append("<tr><td><a href=\"#" + entry.id + "\">" + Text.html(claim.statement()) + "</a>");
                Stream.of(
                                claim.subject(),
                                claim.stated(),
                                claim.measured(),
                                claim.verdict().toString())
                        .forEach(cell -> body.append("<td>").append(Text.html(cell)));
                body.append('\n');
            }
        }
        body.append("</table>\n");
    }

    private void figure(Entry entry, ReportOutline.Chapter chapter) {
        String topic = entry.heading.equals(chapter.title()) ? "" : ": " + Text.html(entry.heading);
        Figure figure = entry.figure;
        String stem = "figures/" + entry.id;
        boolean zeros = figure.y().logarithmic()
                && figure.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .anyMatch(point -> point.y() == 0);
        String links = Stream.concat(Images.FORMATS.stream(), Stream.of("csv"))
                .map(format -> "<a href=\"" + stem + "." + format + "\">" + format.toUpperCase(Locale.ROOT) + "</a>")
                .collect(Collectors.joining(" · "));
        body.append("<figure id=\"" + entry.id + "\"><figcaption><b>Figure " + ++figures + topic + ".</b> "
                + Text.html(figure.caption().finding().strip()) + "</figcaption>\n<a href=\"" + stem
                + ".svg\"><img src=\"" + stem + ".png\" alt=\""
                + Text.html(figure.caption().title()) + "\"></a>\n");
        if (figure.kind() != Plot.MAP && !figure.grid().rows().isEmpty()) {
            table(figure.grid());
        }
        body.append("<p class=\"method\">" + Text.html(figure.caption().method().strip())
                + (zeros ? " Values of exactly 0 have no place on a log axis, and are in the CSV only. " : " ") + links
                + "</p></figure>\n");
    }

    private void table(Figure.Grid grid) {
        body.append("<div class=\"wide\"><table>\n<tr><th>");
        grid.columns().forEach(column -> body.append("<th>").append(Text.html(column)));
        for (int row = 0; row < grid.rows().size(); row++) {
            body.append("\n<tr><th>").append(Text.html(grid.rows().get(row)));
            for (Figure.Cell cell : grid.cells().get(row)) {
                body.append(cell.lines().stream().map(Text::html).collect(Collectors.joining("<br>", "<td>", "")));
            }
        }
        body.append("\n</table></div>\n");
    }
}

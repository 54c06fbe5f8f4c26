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
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Images;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.outline.ReportOutline;
import org.tvdist.reports.study.Captions;

/** The report's HTML: one file with no script, whose every outside string is escaped. */
public final class Page {
    public static final String FIGURES = "figures";

    /** Ends the name of a figure of panels that is laid out for a phone. */
    public static final String NARROW = "-narrow.png";

    private final ReportOutline outline;
    private final StringBuilder body = new StringBuilder();
    private final StringBuilder contents = new StringBuilder();
    private int headings;
    private int figures;

    private Page(ReportOutline outline) {
        this.outline = outline;
    }

    public static String html(List<Row> rows, List<Entry> entries) {
        ReportOutline outline = new ReportOutline(entries);
        Page page = new Page(outline);
        for (ReportOutline.Chapter chapter : outline.chapters()) {
            page.heading(chapter.title());
            chapter.entries().forEach(page::figure);
        }
        page.claims();
        page.heading("Terms");
        page.body.append(part("terms.html"));
        String findings = outline.headlines().stream()
                .map(line -> "<li><b><a href=\"#" + line.id() + "\">" + Text.html(line.topic()) + ".</a></b> "
                        + Text.html(line.text().strip()) + "\n")
                .collect(Collectors.joining());
        return part("head.html") + "<ul class=\"findings\">\n" + findings + "</ul>\n<p class=\"method\">"
                + Text.html(Captions.origin(rows)) + "</p>\n<nav><h2>Contents</h2>\n<ol>\n" + page.contents
                + "</ol></nav>\n"
                + page.body + "</html>\n";
    }

    static String part(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void heading(String title) {
        String id = "part_" + ++headings;
        contents.append("<li><a href=\"#" + id + "\">" + Text.html(title) + "</a>\n");
        body.append("<h2 id=\"" + id + "\">" + Text.html(title) + "</h2>\n");
    }

    private void claims() {
        List<Entry> entries = outline.withClaims();
        if (entries.isEmpty()) {
            return;
        }
        heading("The paper's claims");
        body.append("<p>" + Text.html(outline.verdicts() + part("claims.txt"))
                + "</p>\n<table class=\"claims\">\n<tr><th>" + String.join("<th>", Claim.HEADINGS) + "\n");
        for (Entry entry : entries) {
            for (Claim claim : entry.figure().claims()) {
                body.append("<tr><td><a href=\"#" + entry.id() + "\">" + Text.html(claim.statement()) + "</a>");
                claim.cells().stream()
                        .skip(1)
                        .forEach(cell -> body.append("<td>").append(Text.html(cell)));
                body.append('\n');
            }
        }
        body.append("</table>\n");
    }

    private void figure(Entry entry) {
        Figure figure = entry.figure();
        String stem = FIGURES + "/" + entry.id();
        boolean zeros = figure.y().logarithmic()
                && figure.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .anyMatch(point -> point.y() == 0);
        String links = Stream.concat(Images.FORMATS.stream(), Stream.of("csv"))
                .map(format -> "<a href=\"" + stem + "." + format + "\">" + format.toUpperCase(Locale.ROOT) + "</a>")
                .collect(Collectors.joining(" · "));
        body.append("<figure id=\"" + entry.id() + "\"><figcaption><b>Figure " + ++figures + ". "
                + Text.html(outline.lead(entry))
                + "</b> " + Text.html(figure.caption().finding().strip()) + "</figcaption>\n<a href=\"" + stem
                + ".svg\"><picture>"
                + (figure.hasPanels() ? "<source media=\"(max-width: 40rem)\" srcset=\"" + stem + NARROW + "\">" : "")
                + "<img" + (figure.hasPanels() ? " class=\"panels\"" : "") + " src=\"" + stem + ".png\" alt=\""
                + Text.html(figure.caption().title()) + "\"></picture></a>\n");
        if (figure.hasTable()) {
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

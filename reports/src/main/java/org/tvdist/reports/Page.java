package org.tvdist.reports;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.experiments.sweep.Column;
import org.tvdist.experiments.sweep.Row;

/** The report's HTML: one file with no script, whose every outside string is escaped. */
final class Page {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>tvdist report</title>
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: auto; padding: 1rem; color: #222; background: #fff }
            h2, p, figcaption { overflow-wrap: anywhere }
            img { width: 100%; height: auto }
            figure { margin: 0 0 2.5rem }
            figcaption, table { font-size: .9rem }
            table { border-collapse: collapse; width: 100% }
            th, td { text-align: left; padding: .3rem .5rem; border-bottom: 1px solid #ddd }
            td:nth-child(4) { white-space: nowrap }
            a { color: #0060a0 }
            @media (max-width: 40rem) {
              h1 { font-size: 1.4rem }
              tr { display: flex; flex-wrap: wrap; gap: 0 .8rem; padding: .4rem 0; border-bottom: 1px solid #ddd }
              tr:first-child { display: none }
              td { border: 0; padding: 0 }
              td:nth-child(-n+2) { width: 100% }
              td:nth-child(3)::before { content: "paper " }
              td:nth-child(4)::before { content: "measured " }
              td:nth-child(5) { font-weight: bold }
            }
            </style>
            <h1>Total variation distance by domain reduction: measurements</h1>
            """;

    /** A figure, the study that it shows, and the stem of its files. */
    record Entry(String id, String study, Figure figure) {}

    private Page() {}

    static String html(List<Row> rows, List<Entry> entries) {
        StringBuilder page =
                new StringBuilder(HEAD).append("<p>").append(rows.size()).append(" trials.");
        for (Column column : List.of(Column.COMMIT, Column.JVM, Column.CPU)) {
            String values = rows.stream()
                    .filter(row -> row.has(column))
                    .map(row -> row.text(column))
                    .distinct()
                    .collect(Collectors.joining("; "));
            page.append(
                    values.isEmpty()
                            ? ""
                            : " " + (column == Column.COMMIT ? "Version" : column.name()) + ": " + Text.html(values)
                                    + ".");
        }
        page.append("</p>\n").append(claims(entries));
        String study = "";
        for (Entry entry : entries) {
            page.append(entry.study.equals(study) ? "" : "<h2>" + Text.html(entry.study) + "</h2>\n")
                    .append(figure(entry));
            study = entry.study;
        }
        return page.append("</html>\n").toString();
    }

    private static String claims(List<Entry> entries) {
        StringBuilder rows = new StringBuilder();
        for (Entry entry : entries) {
            for (Figure.Claim claim : entry.figure.claims()) {
                rows.append("<tr><td><a href=\"#")
                        .append(entry.id)
                        .append("\">")
                        .append(Text.html(claim.statement()))
                        .append("</a>");
                Stream.of(claim.subject(), claim.stated(), claim.measured(), claim.verdict())
                        .forEach(cell -> rows.append("<td>").append(Text.html(cell)));
                rows.append('\n');
            }
        }
        return rows.isEmpty() ? "" : """
                <h2>The paper's claims</h2>
                <p>Each exponent is an upper bound that leaves out log factors. Measured ones are fits on log scales, with 95% intervals.
                A claim has room if the whole interval lies below it, and is exceeded if the whole interval lies above.
                At small sizes the log factors alone can do that, so it does not refute the theorem.</p>
                <table>
                <tr><th>Claim<th>Measured on<th>Paper<th>Measured<th>Verdict
                """ + rows + "</table>\n";
    }

    private static String figure(Entry entry) {
        Figure figure = entry.figure;
        String stem = "figures/" + entry.id;
        boolean zeros = figure.y().logarithmic()
                && figure.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .anyMatch(point -> point.y() == 0);
        String links = Stream.concat(Images.FORMATS.stream(), Stream.of("csv"))
                .map(format -> "<a href=\"" + stem + "." + format + "\">" + format.toUpperCase(Locale.ROOT) + "</a>")
                .collect(Collectors.joining(" · "));
        return "<figure id=\"" + entry.id + "\"><a href=\"" + stem + ".svg\"><img src=\"" + stem + ".png\" alt=\""
                + Text.html(figure.title())
                + "\"></a>\n<figcaption><b>" + Text.html(figure.title()) + ".</b> "
                + Text.html(figure.caption().strip())
                + (zeros ? " Values of exactly 0 have no place on a log axis, and are in the CSV only. " : " ") + links
                + "</figcaption></figure>\n";
    }
}

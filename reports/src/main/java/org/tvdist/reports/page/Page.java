package org.tvdist.reports.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.outline.ReportOutline;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.SettingsTable;

/** The report's HTML: one file with no script. Its template, page.html, escapes every value. */
public final class Page {
    public static final String FIGURES = "figures";

    /** Ends the name of a figure of panels that is laid out for a phone. */
    public static final String NARROW = "-narrow.png";

    private Page() {}

    public static String html(List<Row> rows, List<Entry> entries) {
        ReportOutline outline = new ReportOutline(entries);
        List<Map<String, Object>> chapters = new ArrayList<>();
        int number = 0;
        for (ReportOutline.Chapter chapter : outline.chapters()) {
            List<Map<String, Object>> figures = new ArrayList<>();
            for (Entry entry : chapter.entries()) {
                figures.add(figure(entry, ++number, outline.lead(entry)));
            }
            chapters.add(Map.of("title", chapter.title(), "figures", figures));
        }
        List<Entry> withClaims = outline.withClaims();
        Map<String, Object> page = Map.ofEntries(
                Map.entry("headlines", outline.headlines()),
                Map.entry("origin", Captions.origin(rows)),
                Map.entry("chapters", chapters),
                Map.entry("folder", FIGURES),
                Map.entry("narrow", NARROW),
                Map.entry("hasClaims", !withClaims.isEmpty()),
                Map.entry("verdicts", outline.verdicts() + part("claims.txt")),
                Map.entry("claimHeadings", Claim.HEADINGS),
                Map.entry("withClaims", withClaims));
        return Mustache.compiler()
                .withLoader(name -> new StringReader(part(name)))
                .compile(part("page.html"))
                .execute(page);
    }

    private static Map<String, Object> figure(Entry entry, int number, String lead) {
        Figure figure = entry.figure();
        boolean hidesZeros = figure.y().logarithmic()
                && figure.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .anyMatch(point -> point.y() == 0);
        return Map.ofEntries(
                Map.entry("id", entry.id()),
                Map.entry("number", number),
                Map.entry("lead", lead),
                Map.entry("figure", figure),
                Map.entry("hidesZeros", hidesZeros),
                Map.entry("values", table(figure.grid())),
                Map.entry("settings", table(SettingsTable.of(entry.studies()))));
    }

    private static Map<String, Object> table(Figure.Grid grid) {
        return Map.of(
                "columns", grid.columns(),
                "rows",
                        IntStream.range(0, grid.rows().size())
                                .mapToObj(row -> Map.of(
                                        "heading",
                                        grid.rows().get(row),
                                        "cells",
                                        grid.cells().get(row)))
                                .toList());
    }

    static String part(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

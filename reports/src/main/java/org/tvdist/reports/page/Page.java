package org.tvdist.reports.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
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
        return Mustache.compiler()
                .compile(part("page.html"))
                .execute(Map.of(
                        "headlines",
                        outline.headlines(),
                        "origin",
                        Captions.origin(rows),
                        "chapters",
                        chapters,
                        "hasClaims",
                        !outline.withClaims().isEmpty(),
                        "verdicts",
                        outline.verdicts() + part("claims.txt"),
                        "claimHeadings",
                        Claim.HEADINGS,
                        "withClaims",
                        outline.withClaims()));
    }

    private static Map<String, Object> figure(Entry entry, int number, String lead) {
        Figure figure = entry.figure();
        boolean hidesZeros = figure.y().logarithmic()
                && figure.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .anyMatch(point -> point.y() == 0);
        Figure.Grid grid = figure.grid();
        List<Map<String, Object>> table = IntStream.range(0, grid.rows().size())
                .mapToObj(row -> Map.of(
                        "heading", grid.rows().get(row), "cells", grid.cells().get(row)))
                .toList();
        return Map.of(
                "id",
                entry.id(),
                "number",
                number,
                "lead",
                lead,
                "figure",
                figure,
                "hidesZeros",
                hidesZeros,
                "table",
                table);
    }

    static String part(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Column;
import org.tvdist.reports.analysis.Findings;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.study.Captions;

/** Joins figures of the built-in studies as panels of one, wherever a run has them all. */
final class Sheets {
    /** A figure of panels, which are named row after row. */
    private record Sheet(
            String id,
            String title,
            int columns,
            List<String> panels,
            Function<Entry, String> label,
            Function<List<Entry>, String> finding) {}

    private static final List<String> SIZES =
            List.of("scaling-in-n", "scaling-in-k", "scaling-in-q", "scaling-in-accuracy");
    private static final List<String> MATRICES =
            List.of("outliers", "rare-columns", "scaled-rows", "chain-step", "rare-step", "tree-join");

    private static final List<Sheet> SHEETS = List.of(
            new Sheet(
                    "overview",
                    "Error and time against n, k, q and ε",
                    4,
                    ids(SIZES, "error", "time"),
                    Sheets::sizes,
                    SheetFindings::overview),
            new Sheet(
                    "operations",
                    "Operations against n, k, q and ε",
                    4,
                    ids(SIZES, "operations"),
                    Sheets::sizes,
                    SheetFindings::exponents),
            new Sheet(
                    "circuits",
                    "Time and operations on circuits",
                    2,
                    ids(List.of("circuits-by-width", "circuits-by-regions"), "time", "operations"),
                    Sheets::sizes,
                    SheetFindings::exponents),
            new Sheet(
                    "constant",
                    "The constant in the paper's m",
                    2,
                    ids(List.of("one-step-by-k", "whole-runs-by-n"), "constant"),
                    Entry::heading,
                    SheetFindings::joined),
            new Sheet(
                    "tiny-distances",
                    "Error and time down to the least distance",
                    2,
                    ids(List.of("tiny-distances"), "error", "time"),
                    entry -> "",
                    SheetFindings::tinyDistances),
            new Sheet(
                    "matrices-error",
                    "Distortion of each sparsifier alone",
                    3,
                    ids(MATRICES, "error"),
                    Entry::heading,
                    panels -> SheetFindings.tally(panels, "distorts least")),
            new Sheet(
                    "matrices-time",
                    "Time of each sparsifier alone",
                    3,
                    ids(MATRICES, "time"),
                    Entry::heading,
                    panels -> SheetFindings.tally(panels, "is fastest")),
            new Sheet(
                    "algorithm-1",
                    "Algorithm 1 with each sparsifier",
                    2,
                    ids(List.of("algorithm-1", "algorithm-1-on-rare-events"), "error", "error-time"),
                    entry -> entry.study().first().text(Column.FAMILY),
                    panels -> SheetFindings.tally(panels.subList(0, 2), "errs least for its rows")));

    private Sheets() {}

    private static List<String> ids(List<String> studies, String... kinds) {
        return Stream.of(kinds)
                .flatMap(kind -> studies.stream().map(study -> study + "-" + kind))
                .toList();
    }

    private static String sizes(Entry entry) {
        return Captions.sizes(entry.study());
    }

    /** Returns the entries, with each sheet in the place of its first panel, and its other panels gone. */
    static List<Entry> merge(List<Entry> entries) {
        List<Entry> merged = new ArrayList<>(entries);
        for (Sheet sheet : SHEETS) {
            List<Entry> panels = sheet.panels.stream()
                    .flatMap(id -> entries.stream()
                            .filter(entry -> entry.id().equals(id)
                                    && entry.study().axis().isNumeric()))
                    .toList();
            if (panels.size() == sheet.panels.size()) {
                merged.replaceAll(entry -> entry.id().equals(sheet.panels.get(0)) ? join(sheet, panels) : entry);
                merged.removeIf(entry -> sheet.panels.contains(entry.id()));
            }
        }
        return merged;
    }

    private static Entry join(Sheet sheet, List<Entry> panels) {
        Figure figure = Figure.of(
                new Figure.Caption(sheet.title, sheet.finding.apply(panels), method(panels)),
                new Figure.Panels(
                        sheet.columns,
                        panels.stream()
                                .map(panel -> new Figure.Panel(sheet.label.apply(panel), panel.figure()))
                                .toList()));
        return new Entry(
                sheet.id,
                sheet.title,
                panels.stream().map(Entry::study).distinct().toList(),
                figure);
    }

    /** Returns the panels' captions on method as one: first the sentences that all studies share, then each study's own under its name. */
    private static String method(List<Entry> panels) {
        Map<String, Set<String>> sentencesByStudy = new LinkedHashMap<>();
        for (Entry panel : panels) {
            Set<String> own = sentencesByStudy.computeIfAbsent(panel.heading(), unused -> new LinkedHashSet<>());
            Stream.of(panel.figure().caption().method().split("(?<=\\. )"))
                    .filter(sentence -> !sentence.startsWith(Findings.SLOPES))
                    .forEach(own::add);
        }
        Set<String> common =
                new LinkedHashSet<>(sentencesByStudy.values().iterator().next());
        sentencesByStudy.values().forEach(common::retainAll);
        StringBuilder text = new StringBuilder(String.join("", common));
        sentencesByStudy.forEach((study, own) -> {
            own.removeAll(common);
            text.append(own.isEmpty() ? "" : study + ". " + String.join("", own));
        });
        return text.toString();
    }
}

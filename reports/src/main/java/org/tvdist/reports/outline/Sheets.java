package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.study.Captions;

/** Joins figures of the built-in studies as panels of one, wherever a run has them all. */
final class Sheets {
    /** A figure of panels, which are named row after row. */
    private record Sheet(
            String id,
            String title,
            String subject,
            int columns,
            List<String> panels,
            Function<Entry, String> label,
            Function<List<Entry>, String> finding) {}

    private static final List<String> ORDINARY =
            List.of("scaling-in-n", "scaling-in-k", "scaling-in-q", "scaling-in-accuracy");
    private static final List<String> CANCELLING =
            List.of("cancelling-in-n", "cancelling-in-k", "cancelling-in-q", "cancelling-in-accuracy");
    private static final List<String> BOTH =
            Stream.concat(ORDINARY.stream(), CANCELLING.stream()).toList();
    private static final List<String> CIRCUITS = List.of("circuits-by-regions", "circuits-by-width");
    private static final List<String> MATRICES =
            List.of("outliers", "rare-columns", "scaled-rows", "chain-step", "rare-step", "tree-join");

    private static final String WORK =
            "Counted operations beside the worst-case bounds: the paper's for Algorithm 1, and ours for reduction. ";

    /** Where two have one id, the second serves a run with fewer studies, such as that of the benchmark jar. */
    private static final List<Sheet> SHEETS = List.of(
            new Sheet(
                    "overview",
                    "Time against n, k, q and ε",
                    "The time of each method at ε = 0.05, and of Algorithm 1 at 0.5, on ordinary pairs (top) and on pairs "
                            + "that cancel to 1e-5 (bottom); the last column varies ε for all. ",
                    4,
                    ids(BOTH, "time"),
                    Sheets::regime,
                    SheetFindings::regimes),
            new Sheet(
                    "errors",
                    "Error against n, k, q and ε",
                    "The errors of the same trials, against the ε that each was allowed. ",
                    4,
                    ids(BOTH, "error"),
                    Sheets::regime,
                    SheetFindings::errors),
            new Sheet(
                    "overview",
                    "Error and time against n, k, q and ε",
                    "Each method's error (top) and time (bottom), as one size grows. ",
                    4,
                    ids(ORDINARY, "error", "time"),
                    Sheets::sizes,
                    panels -> SheetFindings.race(panels, "Here") + SheetFindings.errors(panels)),
            new Sheet(
                    "other-models",
                    "Time and error on HMMs, tree automata and circuits",
                    "Each method's time (top) and its error against an independent reference (bottom), on random pairs. ",
                    4,
                    ids(List.of("hidden-markov-models", "automata", CIRCUITS.get(0), CIRCUITS.get(1)), "time", "error"),
                    Sheets::family,
                    panels -> SheetFindings.race(panels, "Here") + SheetFindings.errors(panels)),
            new Sheet(
                    "operations",
                    "Operations against each size",
                    WORK,
                    3,
                    ids(Stream.concat(ORDINARY.stream(), CIRCUITS.stream()).toList(), "operations"),
                    Sheets::family,
                    SheetFindings::verdicts),
            new Sheet(
                    "operations",
                    "Operations against each size",
                    WORK,
                    4,
                    ids(ORDINARY, "operations"),
                    Sheets::sizes,
                    SheetFindings::verdicts),
            new Sheet(
                    "constant",
                    "The constant in the paper's m",
                    "The least constant with which Algorithm 1 would have kept its promise on these pairs, against the 1 that we give it. ",
                    2,
                    ids(List.of("one-step-by-k", "whole-runs-by-n"), "constant"),
                    Entry::heading,
                    SheetFindings::joined),
            new Sheet(
                    "rates",
                    "The errors of Algorithm 1",
                    "The distortion of one step and of all, and the error of the answer, beside the paper's lemmas. ",
                    3,
                    ids(List.of("one-step", "all-steps", "whole-runs-by-rows"), "error"),
                    Entry::heading,
                    SheetFindings::slopes),
            new Sheet(
                    "tiny-distances",
                    "Error and time down to the least distance",
                    "The error and the time of a proof by reduction, against the exact distance of a pair that cancels. ",
                    2,
                    ids(List.of("tiny-distances"), "error", "time"),
                    entry -> "",
                    SheetFindings::tinyDistances),
            new Sheet(
                    "matrices-error",
                    "Distortion of each sparsifier alone",
                    "The worst relative error of any query after one draw by each sparsifier, against the rows kept, on six matrices. ",
                    3,
                    ids(MATRICES, "error"),
                    Entry::heading,
                    panels -> SheetFindings.tally(panels, "distorts least")),
            new Sheet(
                    "matrices-time",
                    "Time of each sparsifier alone",
                    "The time of the same draws. ",
                    3,
                    ids(MATRICES, "time"),
                    Entry::heading,
                    panels -> SheetFindings.tally(panels, "is fastest")),
            new Sheet(
                    "algorithm-1",
                    "Algorithm 1 with each sparsifier",
                    "The error of Algorithm 1 with each sparsifier at k = 8, against its rows (top) and its time (bottom). ",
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

    private static String regime(Entry entry) {
        return (entry.id().startsWith("scaling") ? "ordinary: " : "cancelling: ") + sizes(entry);
    }

    private static String family(Entry entry) {
        return entry.study().first().text(Column.FAMILY) + ": " + sizes(entry);
    }

    /** Returns the entries, with each sheet in the place of its first panel, and its other panels gone. */
    static List<Entry> merge(List<Entry> entries) {
        List<Entry> merged = new ArrayList<>(entries);
        for (Sheet sheet : SHEETS) {
            List<Entry> panels = sheet.panels.stream()
                    .flatMap(id -> merged.stream()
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
        List<String> notes = panels.stream()
                .flatMap(panel -> panel.figure().caption().notes().stream())
                .distinct()
                .toList();
        Figure figure = Figure.of(
                new Figure.Caption(sheet.title, sheet.subject, sheet.finding.apply(panels), notes, ""),
                new Figure.Panels(
                        sheet.columns,
                        panels.stream()
                                .map(panel -> new Figure.Panel(sheet.label.apply(panel), panel.figure()))
                                .toList()));
        return new Entry(
                sheet.id,
                sheet.title,
                panels.stream().map(Entry::study).distinct().toList(),
                figure.kind() == Plot.OPERATIONS ? figure.with(SheetFindings.exponents(panels)) : figure);
    }
}

package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.BaselineComparison;
import org.tvdist.reports.analysis.CostFigures;
import org.tvdist.reports.analysis.Efficiency;
import org.tvdist.reports.analysis.EqualCost;
import org.tvdist.reports.analysis.ErrorAgainstTime;
import org.tvdist.reports.analysis.ErrorFigures;
import org.tvdist.reports.analysis.MethodMap;
import org.tvdist.reports.analysis.MissRates;
import org.tvdist.reports.analysis.Misses;
import org.tvdist.reports.analysis.Noise;
import org.tvdist.reports.analysis.OpenConstant;
import org.tvdist.reports.analysis.PerformanceProfile;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.study.Study;

/** Turns result rows into the figures that their studies ask for, and those that span studies. */
public final class Entries {
    private static final Collector<Row, ?, Map<String, List<Row>>> BY_STUDY =
            Collectors.groupingBy(row -> row.text(Column.STUDY), LinkedHashMap::new, Collectors.toList());

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    private Entries() {}

    public static List<Entry> of(List<Row> rows) {
        // Other code or another machine gives other numbers, so each origin has figures of its own.
        Map<Row, Map<String, List<Row>>> origins =
                rows.stream().collect(Collectors.groupingBy(Row::origin, LinkedHashMap::new, BY_STUDY));
        Entries all = new Entries();
        origins.forEach((origin, studies) -> all.addOrigin(
                studies.values().stream().map(Study::of).toList(),
                origins.size() > 1 ? " (" + origin.describeOrigin() + ")" : ""));
        return origins.size() > 1 ? all.entries : Sheets.merge(all.entries);
    }

    /** Returns figures of both runs with their ratios, for each study that they share. */
    public static List<Entry> against(List<Row> baseline, List<Row> rows, Consumer<String> warnings) {
        Map<String, List<Row>> before = baseline.stream().collect(BY_STUDY);
        Entries all = new Entries();
        List<String> unmatched = new ArrayList<>();
        rows.stream().collect(BY_STUDY).forEach((name, own) -> {
            Optional<BaselineComparison> found = BaselineComparison.of(own, before.getOrDefault(name, List.of()));
            if (found.isEmpty()) {
                unmatched.add(name);
                return;
            }
            for (Figure figure : found.get().figures(kinds(own.get(0)))) {
                all.add(
                        name + " " + Labels.of(figure.kind()) + " ratio",
                        name,
                        List.of(found.get().study()),
                        figure);
            }
        });
        if (all.entries.isEmpty()) {
            throw new RefusalException(
                    "the baseline has no study with the same name and settings as a new one, so nothing can be compared");
        }
        if (!unmatched.isEmpty()) {
            warnings.accept("left out, since the baseline has no cell of theirs: " + String.join(", ", unmatched));
        }
        return all.entries;
    }

    private void addOrigin(List<Study> studies, String suffix) {
        for (Study study : studies) {
            String name = study.first().text(Column.STUDY);
            for (Plot kind : kinds(study.first())) {
                figure(kind, study)
                        .ifPresent(figure -> add(name + " " + Labels.of(kind), name + suffix, List.of(study), figure));
            }
        }
        List<Study> profiled =
                studies.stream().filter(PerformanceProfile::joins).toList();
        if (!profiled.isEmpty()) {
            add("profile", "Performance profile" + suffix, profiled, new PerformanceProfile(studies).figure());
        }
        List<Study> judged = studies.stream()
                .filter(study -> study.rows().stream().anyMatch(MissRates::isJudged))
                .toList();
        if (!judged.isEmpty()) {
            add("miss-rates", "Miss rates" + suffix, judged, new MissRates(studies).figure());
        }
    }

    private void add(String name, String heading, List<Study> studies, Figure figure) {
        String stem =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceFirst("^-", "");
        String id = stem.substring(Math.max(0, stem.length() - 100));
        entries.add(new Entry(ids.add(id) ? id : id + "-" + entries.size(), heading, studies, figure));
    }

    private static List<Plot> kinds(Row row) {
        boolean asksForFigures = row.plots().stream().anyMatch(plot -> plot != Plot.BOUNDS);
        return asksForFigures ? row.plots() : List.of(Plot.ERROR, Plot.TIME);
    }

    /** Returns the study's own figure of a kind, or nothing for a kind that spans studies. */
    private static Optional<Figure> figure(Plot kind, Study study) {
        return Optional.ofNullable(
                switch (kind) {
                    case TIME -> CostFigures.time(study);
                    case OPERATIONS -> CostFigures.operations(study);
                    case ALLOCATION -> CostFigures.allocation(study);
                    case ROWS -> CostFigures.rows(study);
                    case ERROR -> ErrorFigures.error(study);
                    case ERROR_TIME -> ErrorAgainstTime.figure(study);
                    case EQUAL_COST -> EqualCost.figure(study);
                    case CONSTANT -> OpenConstant.figure(study);
                    case FAILURES -> Misses.figure(study);
                    case EFFICIENCY -> Efficiency.figure(study);
                    case MAP -> MethodMap.of(study);
                    case NOISE -> Noise.figure(study);
                    case PROFILE, MISS_RATES, BOUNDS -> null;
                });
    }
}

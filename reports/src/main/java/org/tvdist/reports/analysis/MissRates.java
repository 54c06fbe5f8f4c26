package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Grid;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Guarantees;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Miss rates by family, over every trial that aimed at ε and has a reference. Families, guarantees and η are never pooled. */
public final class MissRates {
    /** The trials of one family at one η, with one class of guarantee. */
    private record Group(String family, double eta, Guarantee guarantee) {}

    private final List<Study> studies;
    private final Map<Group, List<Row>> groups;

    public MissRates(List<Study> studies) {
        this.studies = studies;
        groups = studies.stream()
                .flatMap(study -> study.rows().stream())
                .filter(MissRates::isJudged)
                .collect(Collectors.groupingBy(
                        row -> new Group(
                                Text.pair(row.text(Column.FAMILY)), row.number(Column.ETA), Guarantees.of(row)),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** Returns whether a trial can miss: it ended, it aimed at ε and not at a number of rows, and its distance is known. */
    public static boolean isJudged(Row row) {
        // A benchmark's row is a mean, which would hide a miss.
        return row.is(Status.OK)
                && !row.is(Measure.BENCHMARK)
                && !row.has(Column.ROW_BUDGET)
                && Stream.of(Column.RELATIVE_ERROR, Column.GUARANTEE, Column.ETA)
                        .allMatch(row::has);
    }

    private List<Row> trials(Group group) {
        return groups.getOrDefault(group, List.of());
    }

    /** Returns the rate in percent, with its interval. */
    private Point rate(Group group, double x) {
        Point share = Summaries.share(x, trials(group), Summaries::fails);
        return new Point(x, 100 * share.y(), 100 * share.low(), 100 * share.high());
    }

    public Figure figure() {
        double eta = Collections.max(
                        groups.keySet().stream()
                                .collect(Collectors.groupingBy(Group::eta, TreeMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        List<String> families = groups.keySet().stream()
                .filter(group -> group.eta == eta)
                .map(Group::family)
                .distinct()
                .toList();
        List<Curve> curves = new ArrayList<>();
        for (Guarantee guarantee : List.of(Guarantee.PROVEN, Guarantee.EMPIRICAL)) {
            curves.add(Curve.measured(
                    Guarantees.describe(guarantee) + " results",
                    groups.keySet().stream()
                            .filter(group -> group.eta == eta && group.guarantee == guarantee)
                            .map(group -> rate(group, families.indexOf(group.family)))
                            .toList()));
        }
        curves.add(Curve.bound(
                "allowed, η", List.of(Point.at(-0.5, 100 * eta), Point.at(families.size() - 0.5, 100 * eta))));
        Caption caption = new Caption(
                "Miss rates by family, at η = " + Text.number(eta),
                "The share of results that miss in each family, against the " + Text.number(100 * eta)
                        + "% that η allows. ",
                worst(Guarantee.PROVEN, eta) + worst(Guarantee.EMPIRICAL, eta),
                "A miss is an estimate outside 1 ± ε, or an interval that does not hold the distance. Every finished trial of every study "
                        + "counts, if it aimed at ε and has a reference. Intervals are 95% Clopper-Pearson ones, for the instances that were run. "
                        + "A long bar stops at the edge. The table gives it whole, and adds other values of η, and results with no guarantee. "
                        + worst(Guarantee.NONE, eta) + Misses.of(studies).excess());
        List<Claim> claims = studies.stream()
                .filter(study -> study.first().plots().contains(Plot.MISS_RATES))
                .flatMap(study -> Misses.claims(study).stream())
                .toList();
        return new Figure(
                        Plot.MISS_RATES,
                        caption,
                        new Axis("family", false, families),
                        Axis.linear("trials that miss (%)"),
                        curves,
                        claims)
                .with(table(eta));
    }

    /** Returns a sentence on the family with the highest rate. Among equals, that is the one whose rate is least certain. */
    private String worst(Guarantee guarantee, double eta) {
        List<Group> own = groups.keySet().stream()
                .filter(group -> group.guarantee == guarantee && group.eta == eta)
                .toList();
        if (own.isEmpty()) {
            return "";
        }
        Group worst = Collections.max(
                own,
                Comparator.<Group>comparingDouble(group -> rate(group, 0).y())
                        .thenComparingDouble(group -> rate(group, 0).high()));
        String methods = trials(worst).stream()
                .filter(Summaries::fails)
                .map(row -> Contender.of(row).name())
                .distinct()
                .collect(Collectors.joining(", "));
        if (methods.isEmpty()) {
            return guarantee == Guarantee.NONE
                    ? ""
                    : Findings.opening(guarantee) + "none of " + own.size()
                            + " families had a miss; the least tested is " + worst.family + ", with " + describe(worst)
                            + ". ";
        }
        return Findings.opening(guarantee) + "the worst of " + own.size() + " families is " + worst.family + ", where "
                + describe(worst) + " missed, by " + methods + ". ";
    }

    private String describe(Group group) {
        Point rate = rate(group, 0);
        return Text.count(trials(group).stream().filter(Summaries::fails).count()) + " of "
                + Text.count(trials(group).size()) + Text.interval(rate.low(), rate.high(), "%");
    }

    private Grid table(double usualEta) {
        List<Group> rows = groups.keySet().stream()
                .map(group -> new Group(group.family, group.eta, Guarantee.NONE))
                .distinct()
                .sorted(Comparator.comparing(group -> group.eta != usualEta))
                .toList();
        return new Grid(
                rows.stream()
                        .map(row -> row.family + (row.eta == usualEta ? "" : ", η = " + Text.number(row.eta)))
                        .toList(),
                Guarantees.CLASSES.stream().map(Guarantees::describe).toList(),
                rows.stream()
                        .map(row -> Guarantees.CLASSES.stream()
                                .map(guarantee -> new Group(row.family, row.eta, guarantee))
                                .map(group -> groups.containsKey(group) ? Cell.of(describe(group)) : Cell.of())
                                .toList())
                        .toList());
    }
}

package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.Findings;
import org.tvdist.reports.analysis.MissRates;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.figure.Verdict;
import org.tvdist.reports.study.Summaries;

/** What a figure of several panels shows, in fewer words than its panels would use. */
final class SheetFindings {
    private SheetFindings() {}

    static String joined(List<Entry> panels) {
        return panels.stream().map(panel -> panel.figure().caption().finding()).collect(Collectors.joining());
    }

    private static Stream<Curve> curves(List<Entry> panels, Plot kind, Contender contender) {
        return panels.stream()
                .filter(panel -> panel.figure().kind() == kind)
                .flatMap(panel -> panel.figure().curves().stream())
                .filter(curve -> curve.contender().equals(contender));
    }

    /** Returns how far each contender gets in n, how the proof compares with Algorithm 1, and who missed. */
    static String overview(List<Entry> panels) {
        List<Entry> times = panels.stream()
                .filter(panel -> panel.figure().kind() == Plot.TIME)
                .toList();
        List<String> reach = times.get(0).figure().curves().stream()
                .filter(curve -> !curve.contender().isNone())
                .flatMap(curve -> curve.last().stream()
                        .map(last -> curve.name() + " at n = " + Text.number(last.x(), 6) + " ("
                                + Text.number(last.y(), 2) + " s)"))
                .toList();
        DoubleSummaryStatistics leads = times.stream()
                .flatMap(panel -> curves(List.of(panel), Plot.TIME, Contender.ALGORITHM_1)
                        .flatMap(curve -> curve.reached().stream())
                        .map(point -> Ranking.at(point.x(), panel.figure().curves())))
                .mapToDouble(race -> race.behind(Contender.ALGORITHM_1) / race.behind(Contender.PROVEN_REDUCTION))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<Row> results = times.stream()
                .flatMap(panel -> panel.study().rows().stream())
                .filter(MissRates::isJudged)
                .toList();
        long off = results.stream().filter(Summaries::isOutside).count();
        return (leads.getCount() == 0
                        ? ""
                        : "Where both ran, Algorithm 1 with constant 1 takes " + Text.span(leads)
                                + " times as long as lewis proven. ")
                + "The first column ends with " + Text.list(reach, ", ") + ". "
                + (results.isEmpty()
                        ? ""
                        : (off == 0 ? "None" : Text.count(off)) + " of the " + Text.count(results.size())
                                + " estimates erred by more than ε. ");
    }

    /** Returns the slopes of reduction's operations, beside the paper's. */
    static String exponents(List<Entry> panels) {
        StringBuilder text = new StringBuilder();
        for (Contender contender : List.of(Contender.PROVEN_REDUCTION, Contender.REDUCTION)) {
            List<String> slopes = panels.stream()
                    .flatMap(panel -> panel.figure().claims().stream()
                            .filter(claim -> claim.series().equals(contender.name()))
                            .map(claim -> claim.measured() + " in "
                                    + panel.study().axis().symbol() + " (paper " + claim.stated()
                                    + remark(claim.verdict()) + ")"))
                    .toList();
            if (!slopes.isEmpty()) {
                text.append(
                                text.isEmpty()
                                        ? "At the largest sizes tried, the work of " + contender + " has the exponent "
                                        : "That of the empirical " + contender + " has ")
                        .append(Text.list(slopes, ", "))
                        .append(". ");
            }
        }
        return text.isEmpty() ? "No curve has three points. " : text.toString();
    }

    private static String remark(Verdict verdict) {
        return verdict == Verdict.STEEPER ? ", so ours is steeper" : verdict.isDecided() ? "" : "; undecided";
    }

    static String tinyDistances(List<Entry> panels) {
        List<Point> errors = curves(panels, Plot.ERROR, Contender.PROVEN_REDUCTION)
                .flatMap(curve -> curve.reached().stream())
                .toList();
        DoubleSummaryStatistics times = curves(panels, Plot.TIME, Contender.PROVEN_REDUCTION)
                .flatMap(curve -> curve.reached().stream())
                .mapToDouble(Point::y)
                .summaryStatistics();
        return errors.isEmpty()
                ? joined(panels)
                : "Down to a distance of " + Text.number(errors.get(0).x()) + ", a proof by reduction takes "
                        + Text.span(times)
                        + " s, and its typical error is at most "
                        + Text.number(
                                100
                                        * errors.stream()
                                                .mapToDouble(Point::y)
                                                .max()
                                                .orElseThrow(),
                                2) + "%. ";
    }

    /** Returns in how many of all the panels' cells each contender is lowest. */
    static String tally(List<Entry> panels, String merit) {
        List<Ranking> cells = panels.stream()
                .flatMap(panel ->
                        Findings.rankings(Findings.rivals(panel.figure().curves())).values().stream())
                .toList();
        Map<Contender, List<Ranking>> won = cells.stream()
                .filter(cell -> cell.winner().isPresent())
                .collect(Collectors.groupingBy(
                        cell -> cell.winner().orElseThrow(), LinkedHashMap::new, Collectors.toList()));
        List<String> clauses = new ArrayList<>();
        won.forEach((contender, own) -> clauses.add(
                contender + (clauses.isEmpty() ? " " + merit : "") + " in " + own.size() + ", by a factor of "
                        + Text.span(own.stream().mapToDouble(Ranking::lead).summaryStatistics())));
        return "Of " + cells.size() + " cells, "
                + (clauses.isEmpty() ? "none has a clear winner" : Text.list(clauses, "; ")) + ". ";
    }
}

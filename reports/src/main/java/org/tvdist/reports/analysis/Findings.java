package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Study;

/** What the curves of a figure show, in sentences. */
public final class Findings {
    private Findings() {}

    static String slopes(Study study, List<Curve> curves) {
        if (!study.axis().isNumeric() || study.x() == Column.DISTANCE) {
            return "";
        }
        String slopes = curves.stream()
                .flatMap(curve -> Fit.of(curve.points()).map(fit -> curve.name() + " " + fit).stream())
                .collect(Collectors.joining("; "));
        return slopes.isEmpty() ? "" : "Slopes at the large end: " + slopes + ". ";
    }

    /**
     * Returns the curves that may be ranked together. Curves with other settings than the first, or with no goal, are
     * no rivals. Nor is auto, which runs one of the others.
     */
    public static List<Curve> rivals(List<Curve> curves) {
        return curves.stream()
                .filter(curve -> curve.name().equals(curve.contender().name())
                        && !List.of(Contender.PLAIN_DOUBLES, Contender.of(Method.AUTO))
                                .contains(curve.contender()))
                .toList();
    }

    /**
     * Returns sentences that name the lowest curve at each place where its interval lies apart from all the others'.
     */
    static String winners(Study study, List<Curve> curves, String merit) {
        List<Curve> rivals = rivals(curves);
        List<Double> places = rivals.stream()
                .flatMap(curve -> curve.points().stream().map(Point::x))
                .distinct()
                .sorted()
                .filter(place -> Ranking.at(place, rivals).ranked().size() > 1)
                .toList();
        Map<Optional<Contender>, List<Double>> won = places.stream()
                .collect(Collectors.groupingBy(
                        place -> Ranking.at(place, rivals).winner(), LinkedHashMap::new, Collectors.toList()));
        List<Double> open = won.remove(Optional.<Contender>empty());
        List<String> clauses = new ArrayList<>();
        won.forEach((name, own) -> clauses.add(name.orElseThrow() + (clauses.isEmpty() ? " " + merit : "") + " "
                + where(study, own, places) + lead(own, rivals)));
        return (clauses.isEmpty() ? "" : Text.list(clauses, "; ") + ". ")
                + (open == null
                        ? ""
                        : "No one " + merit + " " + where(study, open, places) + ", where the intervals overlap. ");
    }

    private static String lead(List<Double> places, List<Curve> rivals) {
        DoubleSummaryStatistics leads = places.stream()
                .map(place -> Ranking.at(place, rivals))
                .mapToDouble(ranking -> ranking.behind(ranking.ranked().get(1).contender()))
                .summaryStatistics();
        return ", by a factor of " + Text.span(leads);
    }

    /** Returns a sentence on where the paper's algorithm in doubles has no digit left. */
    public static String breakdown(List<Curve> errors) {
        return errors.stream()
                .filter(curve -> curve.contender().equals(Contender.PLAIN_DOUBLES))
                .flatMap(curve -> curve.reached().stream())
                .filter(point -> point.y() > 1)
                .map(Point::x)
                .max(Double::compare)
                .map(x -> "The paper's algorithm in plain doubles is off by over 100% at " + Text.number(x) + ". ")
                .orElse("");
    }

    private static String where(Study study, List<Double> own, List<Double> all) {
        List<String> names = own.stream().map(study.axis()::at).toList();
        if (!study.axis().isNumeric()) {
            return "on " + Text.list(names, ", ");
        }
        boolean consecutive = own.size() > 2 && Collections.indexOfSubList(all, own) >= 0;
        return "at " + study.axis().symbol() + " = "
                + (consecutive ? names.get(0) + " to " + names.get(names.size() - 1) : Text.list(names, ", "));
    }

    /** Returns a sentence on where each curve ends that was tried further. */
    static String reach(Study study, List<Curve> curves) {
        List<String> ends = new ArrayList<>();
        for (Curve curve : study.axis().isNumeric() ? curves : List.<Curve>of()) {
            curve.last()
                    .filter(last -> last.x()
                            < curve.points().get(curve.points().size() - 1).x())
                    .ifPresent(last -> ends.add(curve.name() + (ends.isEmpty() ? " gets no further than " : " than ")
                            + study.axis().symbol() + " = " + study.axis().at(last.x())));
        }
        return ends.isEmpty() ? "" : Text.list(ends, ", ") + ". ";
    }

    /** Returns the range of each curve's values, for a figure that ranks nothing. */
    static String spans(List<Curve> curves, String unit) {
        List<String> spans = new ArrayList<>();
        for (Curve curve : curves) {
            DoubleSummaryStatistics values =
                    curve.reached().stream().mapToDouble(Point::y).summaryStatistics();
            if (values.getCount() > 0) {
                spans.add(Text.span(values) + unit + " for " + curve.name());
            }
        }
        return spans.isEmpty() ? "No cell has a value. " : "Values are " + Text.list(spans, "; ") + ". ";
    }

    /** Returns the winners and the ends, or else the spans. */
    static String race(Study study, List<Curve> curves, String merit, String unit) {
        String winners = winners(study, curves, merit);
        return (winners.isEmpty() ? spans(curves, unit) : winners) + reach(study, curves);
    }
}

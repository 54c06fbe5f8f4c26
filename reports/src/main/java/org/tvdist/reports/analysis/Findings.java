package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Guarantees;
import org.tvdist.reports.study.Series;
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

    /** Returns the curves that may be ranked together. A run with no goal is no rival, nor is auto, which runs one of the others. */
    public static List<Curve> rivals(Study study, List<Curve> curves) {
        List<String> names = study.series().stream()
                .filter(series -> series.isRival()
                        && !series.contender().equals(Contender.PLAIN_DOUBLES)
                        && !series.runs(Contender.of(Method.AUTO)))
                .map(Series::name)
                .toList();
        return curves.stream().filter(curve -> names.contains(curve.name())).toList();
    }

    public static List<Curve> inClass(Guarantee guarantee, List<Curve> curves) {
        return curves.stream().filter(curve -> curve.guarantee() == guarantee).toList();
    }

    /** Returns the words that start a sentence on one class of guarantee. */
    static String opening(Guarantee guarantee) {
        return switch (guarantee) {
            case EXACT, PROVEN -> "With a proof, ";
            case EMPIRICAL -> "With an empirical interval, ";
            case NONE -> "With no guarantee, ";
        };
    }

    /** Returns the ranking at each place where two or more curves have a value. */
    public static SortedMap<Double, Ranking> rankings(List<Curve> curves) {
        SortedMap<Double, Ranking> rankings = new TreeMap<>();
        curves.stream()
                .flatMap(curve -> curve.points().stream())
                .forEach(point -> rankings.computeIfAbsent(point.x(), place -> Ranking.at(place, curves)));
        rankings.values().removeIf(ranking -> ranking.ranked().size() < 2);
        return rankings;
    }

    /** Returns a sentence that names the lowest curve at each place, within the strongest class of guarantee that has rivals. */
    private static String winners(Study study, List<Curve> curves, String merit) {
        List<Curve> rivals = rivals(study, curves);
        boolean mixed = rivals.stream().map(Curve::guarantee).distinct().count() > 1;
        return Guarantees.CLASSES.stream()
                .map(guarantee ->
                        winners(study, rankings(inClass(guarantee, rivals)), mixed ? opening(guarantee) : "", merit))
                .filter(sentence -> !sentence.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String winners(Study study, SortedMap<Double, Ranking> rankings, String opening, String merit) {
        List<Double> places = List.copyOf(rankings.keySet());
        Map<Optional<Contender>, SortedMap<Double, Ranking>> won = new LinkedHashMap<>();
        rankings.forEach((place, ranking) ->
                won.computeIfAbsent(ranking.winner(), unused -> new TreeMap<>()).put(place, ranking));
        SortedMap<Double, Ranking> open = won.remove(Optional.<Contender>empty());
        List<String> clauses = new ArrayList<>();
        won.forEach((name, own) -> clauses.add(name.orElseThrow() + (clauses.isEmpty() ? " " + merit : "") + " "
                + where(study, List.copyOf(own.keySet()), places) + ", by a factor of "
                + Text.span(own.values().stream().mapToDouble(Ranking::lead).summaryStatistics())
                + " over the next"));
        if (open != null) {
            clauses.add("the lead may be noise " + where(study, List.copyOf(open.keySet()), places));
        }
        return clauses.isEmpty() ? "" : (opening.isEmpty() ? "Here, " : opening) + String.join("; ", clauses) + ". ";
    }

    /** Returns a sentence on the time of adaptive reduction, which is not ranked against proofs. */
    static String adaptiveBesideProofs(Study study, List<Curve> times) {
        List<Curve> proofs = inClass(Guarantee.PROVEN, rivals(study, times));
        DoubleSummaryStatistics ratios = study.running(Contender.ADAPTIVE_REDUCTION).filter(Series::isRival).stream()
                .flatMap(series -> series.times().reached().stream())
                .mapToDouble(point -> point.y() / Ranking.at(point.x(), proofs).lowest())
                .filter(Double::isFinite)
                .summaryStatistics();
        return ratios.getCount() == 0
                ? ""
                : "Adaptive reduction has no proof, and takes " + Text.span(ratios)
                        + " times as long as the fastest one. ";
    }

    /** Returns a sentence on the largest distance at which each curve has no digit left. */
    static String breakdown(List<Curve> errors) {
        List<String> lost = errors.stream()
                .flatMap(curve -> curve.reached().stream()
                        .filter(point -> point.y() > 1)
                        .map(Point::x)
                        .max(Double::compare)
                        .map(x -> Text.number(x) + " for " + curve.name())
                        .stream())
                .toList();
        return lost.isEmpty() ? "" : "The error passes 100% at a distance of " + Text.list(lost, ", ") + ". ";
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

    /** Returns a sentence on where each curve ends that was tried further, or on the categories that only one curve has. */
    static String reach(Study study, List<Curve> curves) {
        if (!study.axis().isNumeric()) {
            return alone(study, inClass(Guarantee.PROVEN, rivals(study, curves)));
        }
        List<String> ends = new ArrayList<>();
        for (Curve curve : curves) {
            curve.last()
                    .filter(last -> last.x()
                            < curve.points().get(curve.points().size() - 1).x())
                    .ifPresent(last -> ends.add(
                            study.axis().symbol() + " = " + study.axis().at(last.x()) + " for " + curve.name()));
        }
        return ends.isEmpty() ? "" : "Results end at " + Text.list(ends, ", ") + ". ";
    }

    private static String alone(Study study, List<Curve> proofs) {
        List<String> clauses = new ArrayList<>();
        for (Curve curve : proofs.size() > 1 ? proofs : List.<Curve>of()) {
            List<String> own = curve.reached().stream()
                    .filter(point -> Ranking.at(point.x(), proofs).ranked().size() == 1)
                    .map(point -> study.axis().at(point.x()))
                    .toList();
            if (!own.isEmpty()) {
                clauses.add(curve.name() + " on " + Text.list(own, ", "));
            }
        }
        return clauses.isEmpty() ? "" : "The only proof within the limit is by " + Text.list(clauses, "; ") + ". ";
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

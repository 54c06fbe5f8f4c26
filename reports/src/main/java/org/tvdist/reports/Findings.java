package org.tvdist.reports;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tvdist.experiments.sweep.Column;
import org.tvdist.reports.Figure.Claim;
import org.tvdist.reports.Figure.Curve;

/** What the curves of a figure show, as sentences for its caption and as claims for the table. */
final class Findings {
    private Findings() {}

    /** Judges the slope of each curve of the given contenders against the paper's exponent. */
    static List<Claim> exponents(
            List<Curve> curves, List<String> contenders, String statement, String subject, double bound) {
        return curves.stream()
                .filter(curve -> contenders.contains(curve.contender()))
                .flatMap(curve ->
                        Fit.of(curve.points())
                                .map(fit -> Claim.exponent(statement, curve.name() + subject, bound, fit))
                                .stream())
                .toList();
    }

    static String slopes(Study study, List<Curve> curves) {
        if (!study.axis().logarithmic() || study.x() == Column.DISTANCE) {
            return "";
        }
        String slopes = curves.stream()
                .flatMap(curve -> Fit.of(curve.points()).map(fit -> curve.name() + " " + fit).stream())
                .collect(Collectors.joining("; "));
        return slopes.isEmpty() ? "" : "Fitted slopes, with 95% intervals: " + slopes + ". ";
    }

    /** Names the lowest curve over each stretch of the axis. Curves with other settings, or no goal, are no rivals. */
    static String winners(Study study, List<Curve> curves, String merit) {
        List<Curve> rivals = curves.stream()
                .filter(curve ->
                        curve.name().equals(curve.contender()) && !curve.name().equals(Study.LITERAL))
                .toList();
        SortedMap<Double, Map.Entry<String, Double>> best = new TreeMap<>();
        for (Curve curve : rivals) {
            curve.points().stream()
                    .filter(point -> point.y() >= 0)
                    .forEach(point -> best.merge(
                            point.x(),
                            Map.entry(curve.name(), point.y()),
                            (a, b) -> a.getValue() <= b.getValue() ? a : b));
        }
        best.keySet()
                .removeIf(place -> rivals.stream()
                                .filter(curve ->
                                        curve.points().stream().anyMatch(point -> point.x() == place && point.y() >= 0))
                                .count()
                        < 2);
        List<Double> places = List.copyOf(best.keySet());
        List<String> names = best.values().stream().map(Map.Entry::getKey).toList();
        StringJoiner stretches = new StringJoiner("; ", merit + ": ", ". ").setEmptyValue("");
        for (int from = 0, to = 0; from < names.size(); from = ++to) {
            while (to + 1 < names.size() && names.get(to + 1).equals(names.get(from))) {
                to++;
            }
            stretches.add(names.get(from) + " at " + study.symbol() + " = " + study.at(places.get(from))
                    + (to > from ? " to " + study.at(places.get(to)) : ""));
        }
        return stretches.toString();
    }
}

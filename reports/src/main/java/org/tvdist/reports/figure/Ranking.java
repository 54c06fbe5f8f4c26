package org.tvdist.reports.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;

/** The contenders that have a value at one place, lowest first. */
public record Ranking(List<Entrant> entrants) {
    public record Entrant(String name, Point point) {}

    public static Ranking at(double place, List<Curve> curves) {
        return new Ranking(curves.stream()
                .flatMap(curve -> curve.reached().stream()
                        .filter(point -> point.x() == place)
                        .map(point -> new Entrant(curve.name(), point)))
                .sorted(Comparator.comparingDouble(entrant -> entrant.point.y()))
                .toList());
    }

    /** Returns the lowest, and each other whose interval does not lie wholly above its own. One without an interval never does. */
    public List<String> leaders() {
        return IntStream.range(0, entrants.size())
                .filter(i -> i == 0
                        || !(entrants.get(i).point.low() > entrants.get(0).point.high()))
                .mapToObj(i -> entrants.get(i).name)
                .toList();
    }

    public Optional<String> winner() {
        return leaders().size() == 1 ? Optional.of(entrants.get(0).name) : Optional.empty();
    }

    /** Returns a contender's value over the lowest, or NaN if it has none. */
    public double behind(String name) {
        return entrants.stream()
                .filter(entrant -> entrant.name.equals(name))
                .mapToDouble(
                        entrant -> entrant.point.y() / entrants.get(0).point.y())
                .findFirst()
                .orElse(Double.NaN);
    }
}

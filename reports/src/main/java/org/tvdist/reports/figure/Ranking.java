package org.tvdist.reports.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;

/** The contenders that have a value at one place, lowest first. */
public record Ranking(List<Ranked> ranked) {
    /** One contender's value. */
    public record Ranked(Contender contender, Point point) {}

    /** Returns the ranking of the curves, each under its full name. */
    public static Ranking at(double place, List<Curve> curves) {
        return new Ranking(curves.stream()
                .flatMap(curve -> curve.reached().stream()
                        .filter(point -> point.x() == place)
                        .map(point -> new Ranked(new Contender(curve.name()), point)))
                .sorted(Comparator.comparingDouble(entry -> entry.point.y()))
                .toList());
    }

    /** Returns the lowest, and each other that is not clearly above it. */
    public List<Contender> leaders() {
        return IntStream.range(0, ranked.size())
                .filter(i -> i == 0 || !isAbove(ranked.get(i).point, ranked.get(0).point))
                .mapToObj(i -> ranked.get(i).contender)
                .toList();
    }

    /** Goes by the ratio within rounds where the two share theirs, and otherwise asks that their intervals lie apart. */
    private static boolean isAbove(Point one, Point lowest) {
        Contrast ratio = Contrast.logRatio(one, lowest);
        return ratio.paired() ? ratio.value() > ratio.margin() : one.low() > lowest.high();
    }

    public Optional<Contender> winner() {
        return leaders().size() == 1 ? Optional.of(ranked.get(0).contender) : Optional.empty();
    }

    public boolean isWonBy(Contender contender) {
        return winner().equals(Optional.of(contender));
    }

    /** Returns whether another is clearly lower, or has a value where this contender has none. */
    public boolean isLostBy(Contender contender) {
        return !ranked.isEmpty() && !leaders().contains(contender);
    }

    /** Returns a contender's value, or NaN if it has none. */
    public double value(Contender contender) {
        return ranked.stream()
                .filter(entry -> entry.contender.equals(contender))
                .mapToDouble(entry -> entry.point.y())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the lowest value, or NaN if there is none. */
    public double lowest() {
        return ranked.isEmpty() ? Double.NaN : ranked.get(0).point.y();
    }

    /** Returns a contender's value over the lowest, or NaN if it has none. */
    public double behind(Contender contender) {
        return value(contender) / lowest();
    }

    /** Returns the second value over the lowest. */
    public double lead() {
        return ranked.get(1).point.y() / lowest();
    }
}

package org.tvdist.reports.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.LogMean;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;

/** One benchmark against itself. The true ratio is 1, so whatever is seen is what noise can claim. */
public final class Noise {
    /** Numbers of rounds that a comparison might pool. */
    private static final List<Integer> SIZES = List.of(1, 3, 6, 10, 30);

    private Noise() {}

    public static Figure figure(Study study) {
        double[] ratios = ratios(study);
        List<Integer> sizes =
                SIZES.stream().filter(size -> size <= ratios.length).toList();
        List<Curve> curves = List.of(
                curve("largest seen", sizes, size -> largest(groups(ratios, size))),
                curve(
                        "typical 95% margin",
                        sizes,
                        size -> LogMean.of(groups(ratios, size).stream()
                                        .mapToDouble(LogMean::factor)
                                        .toArray())
                                .value()));
        Caption caption = new Caption(
                "One benchmark against itself" + Captions.family(study),
                "The time of one benchmark over that of a copy, whose true ratio is 1. ",
                finding(ratios),
                "Two cells have the same settings and other seeds. Their ratio is taken within each round. The rounds are then cut "
                        + "into consecutive groups, and each group is judged as a comparison of rivals would be. "
                        + Captions.timingCaveat(study));
        return new Figure(
                Plot.NOISE,
                caption,
                Axis.log("rounds in a group"),
                Axis.linear("apparent difference in time (%)"),
                curves,
                List.of());
    }

    /** Returns, round by round, the ratio of the first two cells that share their settings. */
    private static double[] ratios(Study study) {
        for (Series series : study.series()) {
            for (List<Row> trials : series.cells().values()) {
                if (trials.stream().map(Row::cell).distinct().count() == 2) {
                    return trials.stream()
                            .collect(Collectors.groupingBy(
                                    row -> row.whole(Column.REPETITION), TreeMap::new, Collectors.toList()))
                            .values()
                            .stream()
                            .filter(round -> round.size() == 2)
                            .mapToDouble(round -> round.get(0).number(Column.SECONDS)
                                    / round.get(1).number(Column.SECONDS))
                            .toArray();
                }
            }
        }
        return new double[0];
    }

    private static List<LogMean> groups(double[] ratios, int size) {
        return IntStream.range(0, ratios.length / size)
                .mapToObj(group -> LogMean.of(Arrays.copyOfRange(ratios, group * size, (group + 1) * size)))
                .toList();
    }

    private static double largest(List<LogMean> groups) {
        return groups.stream()
                .mapToDouble(group -> Math.max(group.value(), 1 / group.value()))
                .max()
                .orElse(Double.NaN);
    }

    private static Curve curve(String name, List<Integer> sizes, IntToDoubleFunction value) {
        return Curve.measured(
                name,
                sizes.stream()
                        .map(size -> Point.at(size, 100 * (value.applyAsDouble(size) - 1)))
                        .toList());
    }

    private static String finding(double[] ratios) {
        int size = SIZES.get(1);
        if (ratios.length < size) {
            return "This needs two cells with the same settings, and " + size + " rounds of them. ";
        }
        LogMean all = LogMean.of(ratios);
        List<LogMean> groups = groups(ratios, size);
        long winners = groups.stream()
                .filter(group -> group.low() > 1 || group.high() < 1)
                .count();
        return String.format(
                Locale.ROOT,
                "One seemed up to %.2f times as fast in a single round, and %.2f times over %d rounds. "
                        + "Of %d such groups, %d named a winner, where 1 in 20 is expected; all %d rounds give a ratio of %.2f (%.2f to %.2f). ",
                largest(groups(ratios, 1)),
                largest(groups),
                size,
                groups.size(),
                winners,
                ratios.length,
                all.value(),
                all.low(),
                all.high());
    }
}

package org.tvdist.reports.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** A table of a study's contenders, at every place on its axis. */
final class MethodTable {
    private MethodTable() {}

    /** Returns the figure with a table of times, guarantees and errors. */
    static Figure add(Figure figure, Study study) {
        return add(figure, study, MethodTable::lines);
    }

    /** Returns the figure with a table, which has these lines for a cell whose trials all finished. */
    static Figure add(Figure figure, Study study, Function<List<Row>, List<String>> lines) {
        List<Double> places = study.series().stream()
                .flatMap(series -> series.cells().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        List<List<Cell>> cells = places.stream()
                .map(place -> study.series().stream()
                        .map(series -> cell(series.trialsAt(place), lines))
                        .toList())
                .toList();
        Figure.Grid grid = new Figure.Grid(
                places.stream().map(study.axis()::at).toList(),
                study.series().stream().map(Series::name).toList(),
                cells);
        return figure.with(grid);
    }

    private static Cell cell(List<Row> trials, Function<List<Row>, List<String>> lines) {
        Optional<Row> unfinished =
                trials.stream().filter(row -> !row.is(Status.OK)).findFirst();
        if (trials.isEmpty() || unfinished.isPresent()) {
            return new Cell(
                    unfinished
                            .map(row -> row.is(Status.TIMEOUT)
                                    ? "over " + Text.number(row.number(Column.TIME_LIMIT)) + " s"
                                    : row.text(Column.STATUS))
                            .stream()
                            .toList(),
                    Contender.NONE);
        }
        return new Cell(lines.apply(trials), Contender.NONE);
    }

    private static List<String> lines(List<Row> trials) {
        double error = Summaries.error(0, trials).y();
        return List.of(
                seconds(trials),
                guarantees(trials),
                Double.isNaN(error) ? "no reference" : "off by " + String.format(Locale.ROOT, "%.2f%%", 100 * error));
    }

    static String seconds(List<Row> trials) {
        return Text.number(Summaries.seconds(0, trials).y(), 2) + " s";
    }

    static String guarantees(List<Row> trials) {
        return trials.stream().map(row -> row.text(Column.GUARANTEE)).distinct().collect(Collectors.joining(" or "));
    }
}

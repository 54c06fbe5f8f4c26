package org.tvdist.reports.analysis;

import java.util.List;
import java.util.Locale;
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
        return addByTrials(figure, study, trials -> ifFinished(trials, lines));
    }

    /** Returns the figure with a table, which has these lines for a cell's trials, finished or not. */
    static Figure addByTrials(Figure figure, Study study, Function<List<Row>, List<String>> lines) {
        List<Double> places = study.series().stream()
                .flatMap(series -> series.cells().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        List<List<Cell>> cells = places.stream()
                .map(place -> study.series().stream()
                        .map(series -> new Cell(lines.apply(series.trialsAt(place)), Contender.NONE))
                        .toList())
                .toList();
        Figure.Grid grid = new Figure.Grid(
                places.stream().map(study.axis()::at).toList(),
                study.series().stream().map(Series::name).toList(),
                cells);
        return figure.with(grid);
    }

    private static List<String> ifFinished(List<Row> trials, Function<List<Row>, List<String>> lines) {
        return trials.stream()
                .filter(row -> !row.is(Status.OK))
                .findFirst()
                .map(row -> List.of(
                        row.is(Status.TIMEOUT)
                                ? "over " + Text.number(row.number(Column.TIME_LIMIT)) + " s"
                                : row.text(Column.STATUS)))
                .orElseGet(() -> trials.isEmpty() ? List.of() : lines.apply(trials));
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

package org.tvdist.reports.study;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Text;

/** The parts of a caption that all figures of a study share: what is drawn, what was run, and how it was timed. */
public final class Captions {
    private static final List<Column> SETTINGS = List.of(
            Column.FAMILY,
            Column.N,
            Column.K,
            Column.Q,
            Column.DISTANCE,
            Column.ROW_BUDGET,
            Column.EPSILON,
            Column.ETA,
            Column.THREADS);

    private Captions() {}

    /** Returns the title of a figure of this quantity along the study's axis. */
    public static String title(Study study, String quantity) {
        return quantity
                + (study.axis().isNumeric() ? " against " : " by ")
                + study.axis().symbol()
                + family(study);
    }

    /** Returns the end of a title, which names the family if there is only one, and Algorithm 1 if nothing else ran. */
    public static String family(Study study) {
        boolean isPlain = study.rows().stream().allMatch(row -> row.is(ResearchMethod.PLAIN_DOUBLES));
        return onlyFamily(study) + (isPlain ? ", in Algorithm 1" : "");
    }

    private static String onlyFamily(Study study) {
        return study.axis().levels(Column.FAMILY) == 1 && !study.first().isOfFiles()
                ? ", " + study.first().text(Column.FAMILY)
                        + (study.first().is(Measure.DISTORTION) ? " matrix" : " family")
                : "";
    }

    /** Returns the settings that all trials share, and which trials gave no result. */
    public static String setting(Study study) {
        StudyAxis axis = study.axis();
        boolean fixedRows = study.first().has(Column.ROW_BUDGET);
        List<Column> shown = SETTINGS.stream()
                .filter(column ->
                        column != axis.column() && !(fixedRows && (column == Column.EPSILON || column == Column.ETA)))
                .filter(column -> axis.levels(column) == 1)
                .toList();
        String settings = describe(study.first(), shown);
        LongSummaryStatistics instances = study.series().stream()
                .flatMap(series -> series.trials().values().stream())
                .mapToLong(trials -> trials.stream()
                        .map(row -> row.text(Column.INSTANCE_SEED))
                        .distinct()
                        .count())
                .summaryStatistics();
        String unfinished = study.rows().stream()
                .filter(row -> !row.is(Status.OK))
                .collect(Collectors.groupingBy(
                        row -> axis.contender(row) + " " + Labels.of(row.status()),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
        return (settings.isEmpty() ? "" : "Settings: " + settings + ". ")
                + pooling(instances)
                + (study.first().is(Measure.BENCHMARK) ? "Forks: " : "Trials: ")
                + Text.count(study.rows().size()) + ". "
                + (unfinished.isEmpty() ? "" : "Cells with an unfinished trial are not drawn: " + unfinished + ". ");
    }

    private static String pooling(LongSummaryStatistics instances) {
        String least = instances.getMin() < instances.getMax() ? instances.getMin() + " to " : "";
        return instances.getMax() > 1 ? "Each cell pools " + least + instances.getMax() + " instances. " : "";
    }

    /** Returns the sizes that stay fixed along the axis, briefly enough to stand over a panel. */
    public static String sizes(Study study) {
        String sizes = describe(
                study.first(),
                Stream.of(Column.N, Column.K, Column.EPSILON)
                        .filter(column -> column != study.x())
                        .toList());
        return study.axis().isOfCircuits() ? sizes.replace("k =", "W =") : sizes;
    }

    /** Returns how many trials a report has, and from which builds and machines. */
    public static String origin(List<Row> rows) {
        List<String> origins = rows.stream()
                .map(Row::origin)
                .distinct()
                .map(Row::describeOrigin)
                .toList();
        return Text.count(rows.size()) + " trials, from " + Text.list(origins, "; ") + ". "
                + (origins.size() > 1 ? "Rows of different origin are never pooled or ranked together. " : "")
                + "Every figure and finding here is computed from them.";
    }

    /** Returns how time was measured. */
    public static String timing(Study study) {
        return study.rows().stream()
                .filter(row -> row.is(Status.OK))
                .map(Captions::timing)
                .distinct()
                .collect(Collectors.joining());
    }

    private static String timing(Row row) {
        return switch (row.timing()) {
            case JMH ->
                row.text(Column.MESSAGE).endsWith(" forks")
                        ? "Timed in " + row.text(Column.MESSAGE)
                                + " of JMH: their geometric mean, with its 95% interval on the log scale. "
                        : row.is(Measure.BENCHMARK)
                                ? "Timed in one fork of JMH, so bars leave out what varies between JVMs. "
                                : "Timed by JMH after a warm-up: the geometric mean, with its 95% interval. ";
            case WARM -> "Timed in one JVM after a warm-up: the geometric mean, with its 95% interval. ";
            case NONE -> "Times come from trials that ran side by side with no warm-up, so they are rough. ";
        };
    }

    static String describe(Row row, List<Column> columns) {
        return columns.stream()
                .filter(row::has)
                .map(column -> switch (column) {
                    case FAMILY -> Text.pair(row.text(column));
                    case EPSILON -> "ε = " + row.text(column);
                    case ETA -> "η = " + row.text(column);
                    default -> column.key() + " = " + row.text(column).replace(".0E", "e");
                })
                .collect(Collectors.joining(", "));
    }
}

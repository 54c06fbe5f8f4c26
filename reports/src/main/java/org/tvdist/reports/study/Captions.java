package org.tvdist.reports.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Timing;
import org.tvdist.reports.figure.Text;

/** The parts of a caption that all figures of a study share. */
public final class Captions {
    /** More curves than this are counted, and left to the legend. */
    private static final int MOST_NAMED = 8;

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

    /** Returns the sentence that says what a figure of this quantity compares with what. */
    public static String subject(Study study, String quantity) {
        return subject(
                study,
                quantity,
                (study.axis().isNumeric() ? "against " : "by ") + study.axis().symbol());
    }

    /** Returns the same, with other words for the horizontal axis. */
    public static String subject(Study study, String quantity, String along) {
        List<String> names = study.series().stream().map(Series::name).toList();
        String curves = names.size() > MOST_NAMED ? names.size() + " contenders" : Text.list(names, ", ");
        return quantity + " " + along + onlyFamily(study).replaceFirst(", ", " on the ")
                + (names.isEmpty() ? "" : ", for " + curves) + ". ";
    }

    /** Returns the sizes that stay fixed along the axis, briefly enough to stand over a panel. */
    public static String sizes(Study study) {
        String sizes = describe(
                study.first(),
                Stream.of(Column.N, Column.K)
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

    /** Returns a sentence if the study's times or their bars say less than they seem to. */
    public static String timingCaveat(Study study) {
        if (study.rows().stream().anyMatch(row -> row.timing() == Timing.NONE)) {
            return "Times come from trials that ran side by side with no warm-up, so they are rough. ";
        }
        return study.first().is(Measure.BENCHMARK)
                        && !study.first().text(Column.MESSAGE).endsWith(" forks")
                ? "Timed in one fork of JMH, so bars leave out what varies between JVMs. "
                : "";
    }

    public static String describe(Row row, List<Column> columns) {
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

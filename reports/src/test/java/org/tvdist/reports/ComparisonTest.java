package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.reports.analysis.PerformanceProfile;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.study.SettingsTable;

/** Rounds, pooled instances, and comparisons at equal guarantee. */
class ComparisonTest {
    /** Returns one cell's trials, one for each time. A time that is NaN stands for a time-out. */
    static List<Row> cell(int number, String contender, int n, double... seconds) {
        boolean reduces = contender.startsWith("lewis");
        return IntStream.range(0, seconds.length)
                .mapToObj(round -> ReportTest.row(n, seconds[round], Double.NaN)
                        .with(Double.isNaN(seconds[round]) ? Status.TIMEOUT : Status.OK)
                        .with(Column.STUDY, "race")
                        .with(Column.X, "n")
                        .with(Column.PLOTS, "time")
                        .with(Column.TIME_LIMIT, 500)
                        .with(Column.TRIAL, 1000 * number + round)
                        .with(Column.REPETITION, round)
                        .with(Column.INSTANCE_SEED, 1)
                        .with(Column.METHOD, reduces ? "reduction" : contender)
                        .with(Column.SPARSIFIER, reduces ? "lewis" : "")
                        .with(Column.SCHEDULE, reduces ? (contender.equals("lewis") ? "adaptive" : "proven") : "")
                        .with(Column.GUARANTEE, contender.equals("lewis") ? "empirical" : "proven"))
                .toList();
    }

    private static Entry entry(String plot, List<List<Row>> cells) {
        return Entries.of(cells.stream()
                        .flatMap(List::stream)
                        .map(row -> row.with(Column.PLOTS, plot))
                        .toList())
                .get(0);
    }

    private static String finding(String plot, List<List<Row>> cells) {
        return entry(plot, cells).figure().caption().finding();
    }

    @Test
    void aRatioWithinRoundsSeesThroughDrift() {
        List<Row> first = cell(0, "coupling", 10, 1, 4, 2, 8);
        assertThat(finding("time", List.of(first, cell(1, "monte-carlo", 10, 1.2, 4.9, 2.4, 9.4))))
                .contains("coupling is fastest at n = 10, by a factor of 1.2");
        assertThat(finding("time", List.of(first, cell(1, "monte-carlo", 10, 9.4, 2.4, 4.9, 1.2))))
                .contains("the lead may be noise");
    }

    @Test
    void anEmpiricalResultNeverWinsAgainstAProof() {
        List<List<Row>> cells = List.of(
                cell(0, "lewis", 10, 1, 1, 1),
                cell(1, "lewis proven", 10, 20, 20, 20),
                cell(2, "coupling", 10, 4, 4, 4));
        assertThat(finding("time", cells))
                .contains("With a proof, coupling is fastest at n = 10, by a factor of 5")
                .doesNotContain("reduction is fastest");
        assertThat(entry("time", cells).figure().caption().details()).contains("no proof, and takes 0.25 times");
        assertThat(entry("map", cells).figure().grid().cells().get(0).get(0).lines())
                .containsExactly("coupling", "4 s", "reduction 5×", "empirical 1 s");
    }

    private static List<Row> twoTrialsOfEachInstance(List<Row> cell) {
        return cell.stream()
                .map(row -> row.with(Column.INSTANCE_SEED, 7 + row.whole(Column.REPETITION) / 2))
                .toList();
    }

    @Test
    void pooledInstancesAreOneCurveWhoseIntervalIsOverTheInstances() {
        Figure figure = entry("time", List.of(twoTrialsOfEachInstance(cell(0, "coupling", 10, 0.1, 0.1, 1, 1, 10, 10))))
                .figure();
        assertThat(figure.curves()).extracting(Figure.Curve::name).containsExactly("coupling");
        // The logs are 0 and ± ln 10, and Student's t at two degrees of freedom is 4.303.
        assertThat(Math.log10(figure.curves().get(0).points().get(0).high()))
                .isCloseTo(4.303 / Math.sqrt(3), within(1e-3));
    }

    private static List<String> settings(List<List<Row>> cells) {
        return SettingsTable.of(entry("time", cells).studies()).cells().get(0).stream()
                .flatMap(cell -> cell.lines().stream())
                .toList();
    }

    @Test
    void theSettingsTableHasTheRangeOfWhatVaries() {
        List<Row> narrow = twoTrialsOfEachInstance(cell(0, "coupling", 10, 1, 1, 1, 1));
        List<Row> wide = twoTrialsOfEachInstance(cell(1, "coupling", 10, 2, 2, 2, 2, 2, Double.NaN)).stream()
                .map(row -> row.with(Column.K, 16))
                .toList();

        assertThat(settings(List.of(narrow))).contains("k = 4", "2 instances in a cell", "4 in all");
        assertThat(settings(List.of(wide, narrow))).contains("k = 4 to 16", "2 to 3 instances in a cell", "timeout: 1");
    }

    @Test
    void aCellWithATimeOutStandsAtItsLimitAndIsNotRanked() {
        Figure figure = entry(
                        "time", List.of(cell(0, "coupling", 10, 1, Double.NaN), cell(1, "monte-carlo", 10, 900, 900)))
                .figure();

        assertThat(figure.drawnCurves()).hasSize(2);
        assertThat(figure.curves().get(0).timeOuts()).containsExactly(Figure.Point.at(10, 500));
        assertThat(figure.curves().get(0).reached()).isEmpty();
        assertThat(figure.caption().finding()).doesNotContain("fastest");
    }

    private static List<Row> labelled(String label, List<Row> cell) {
        return cell.stream().map(row -> row.with(Column.LABEL, label)).toList();
    }

    @Test
    void aLabelNamesItsCurveWhichIsStillRankedAmongEqualProblems() {
        List<List<Row>> cells = List.of(
                labelled("ours", cell(0, "lewis proven", 10, 1, 1, 1)),
                labelled("theirs", cell(1, "coupling", 10, 2, 2, 2)),
                labelled("theirs", cell(2, "monte-carlo", 10, 3, 3, 3)),
                labelled("again", cell(3, "lewis proven", 10, 4, 4, 4)),
                labelled("easier", cell(4, "coupling", 10, 0.1, 0.1, 0.1)).stream()
                        .map(row -> row.with(Column.K, 2))
                        .toList());

        assertThat(entry("time", cells).figure().curves())
                .extracting(Figure.Curve::name)
                .containsExactly("ours", "theirs: coupling", "theirs: monte-carlo", "again", "easier");
        assertThat(finding("time", cells)).contains("ours is fastest at n = 10, by a factor of 2");
        assertThat(finding("map", cells.subList(0, 3))).contains("Reduction is fastest in 1 of 1");
    }

    @Test
    void aShardOfAPoolIsStillOneCurveAndAListOfSeedsIsSeveral() {
        List<Row> small = twoTrialsOfEachInstance(cell(0, "coupling", 10, 1, 1, 1, 1, 1, 1));
        List<Row> large = twoTrialsOfEachInstance(cell(1, "coupling", 20, 2, 2, 2, 2, 2, 2));
        assertThat(entry("time", List.of(small.subList(0, 4), large.subList(2, 6)))
                        .figure()
                        .curves())
                .hasSize(1);
        assertThat(entry("time", List.of(small.subList(0, 2), large.subList(2, 4)))
                        .figure()
                        .curves())
                .hasSize(2);
    }

    @Test
    void theProfileKeepsTimeOutsAndSaysWhereReductionLoses() {
        Entry profile = entry(
                "profile",
                List.of(
                        cell(0, "lewis proven", 10, 8, 8),
                        cell(1, "coupling", 10, 1, 1),
                        cell(2, "lewis", 10, 0.5, 0.5),
                        cell(3, "lewis proven", 20, 9, 9),
                        cell(4, "coupling", 20, 1, Double.NaN),
                        cell(5, "lewis", 20, 1, 1),
                        cell(6, "lewis proven", 30, Double.NaN),
                        cell(7, "coupling", 30, 3, 3),
                        cell(8, "lewis", 30, 6, 6),
                        cell(9, "lewis proven", 40, Double.NaN),
                        cell(10, "coupling", 40, Double.NaN),
                        cell(11, "lewis", 40, Double.NaN)));
        assertThat(profile.figure().parts().get(0).figure().curves().get(0).points())
                .extracting(point -> Math.round(point.x()) + " " + point.y())
                .containsExactly("1 0.0", "1 0.25", "8 0.25", "8 0.5", "16 0.5");
        assertThat(profile.figure().caption().finding())
                .contains(
                        "4 generated problems",
                        "reduction solves 2",
                        "coupling solves 2",
                        "adaptive reduction solves 3 with no proof",
                        "fastest proof on 1");
        assertThat(new PerformanceProfile(profile.studies()).losses())
                .contains("on 2 of 4 generated problems: coupling on 2", "takes 8 times", "on 1 it gives no proof");
    }

    private static Stream<Row> inStudy(String name, String plots, int limit, List<List<Row>> cells) {
        return cells.stream()
                .flatMap(List::stream)
                .map(row ->
                        row.with(Column.STUDY, name).with(Column.PLOTS, plots).with(Column.TIME_LIMIT, limit));
    }

    @Test
    void theProfileHoldsAllToOneLimitCountsFittedPairsApartAndSaysWhatItLeavesOut() {
        List<List<Row>> slow = List.of(
                cell(0, "lewis proven", 10, 8, 8),
                cell(1, "coupling", 10, 9, 4),
                cell(2, "zonotope", 10, 1, 1),
                cell(3, "zonotope", 5, 1, 1));
        List<List<Row>> fast = List.of(cell(0, "lewis proven", 10, 2, 2), cell(1, "coupling", 10, 1, 1));
        List<Row> rows = Stream.of(
                        inStudy("patient", "profile", 40, slow),
                        inStudy("files", "profile", 5, fast).map(row -> row.with(Column.FAMILY, "a vs b")))
                .flatMap(study -> study)
                .toList();
        Figure figure = Entries.of(rows).get(0).figure();

        assertThat(figure.caption().finding())
                .isEqualTo(
                        "Of 1 generated problem, reduction solves 0, and coupling solves 0; reduction gives the fastest proof on none. "
                                + "Of 1 fitted problem, reduction solves 1, and coupling solves 1; reduction gives the fastest proof on none. ");
        assertThat(figure.caption().details()).contains("all settings");
        Stream<Row> other = inStudy("other", "miss-rates", 5, fast).map(row -> row.with(Timing.WARM));
        assertThat(Entries.of(Stream.concat(rows.stream(), other).toList())
                        .get(0)
                        .figure()
                        .caption()
                        .details())
                .contains("1 more were timed and left out");
    }

    @Test
    void aBenchmarkAgainstItselfShowsItsLargestFalseDifference() {
        assertThat(finding(
                        "noise",
                        List.of(cell(0, "lewis", 10, 1, 2, 3, 1.1, 1.1, 1.1), cell(1, "lewis", 10, 2, 1, 3, 1, 1, 1))))
                .contains(
                        "2.00 times as fast in a single round",
                        "1.10 times over 3",
                        "Of 2 such groups, 1 named",
                        "ratio of 1.05");
        assertThat(finding("noise", List.of(cell(0, "lewis", 10, 1, 2, 3)))).contains("needs two cells");
    }
}

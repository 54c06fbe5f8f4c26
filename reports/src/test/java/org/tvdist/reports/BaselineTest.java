package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.reports.ComparisonTest.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;

/** Two runs in one figure. */
class BaselineTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @SafeVarargs
    private static List<Row> run(String commit, List<Row>... cells) {
        return Stream.of(cells)
                .flatMap(List::stream)
                .map(row -> row.with(Column.COMMIT, commit))
                .toList();
    }

    @Test
    void aRatioIsNewOverOldWithTheIntervalOfItsRounds() {
        List<Row> old = run("old", cell(0, "coupling", 10, 1, 10, 100), cell(1, "coupling", 20, 5, Double.NaN, 5));
        List<Row> now = run("new", cell(0, "coupling", 10, 1, 20, 400), cell(1, "coupling", 20, 3, 3, 3));
        Figure figure = Entries.against(old, now, warnings::add).get(0).figure();

        // The rounds' ratios are 1, 2 and 4, whose logs have the deviation ln 2. Student's t is 4.3027.
        double factor = Math.exp(4.3027 * Math.log(2) / Math.sqrt(3));
        assertThat(figure.parts().get(1).figure().curves().get(0).points())
                .singleElement()
                .satisfies(ratio -> {
                    assertThat(ratio.y()).isCloseTo(2, within(1e-9));
                    assertThat(ratio.low()).isCloseTo(2 / factor, within(1e-3));
                    assertThat(ratio.high()).isCloseTo(2 * factor, within(1e-3));
                });
        assertThat(figure.grid().cells())
                .extracting(row -> row.get(0).lines().get(0))
                .containsExactly("2 (0.36 to 11)", "none in the baseline");
    }

    @Test
    void twoRunsOfOneBuildStayApart() throws IOException {
        Path page = Report.compare(
                run("same", cell(0, "coupling", 10, 4, 4)),
                run("same", cell(0, "coupling", 10, 1, 1)),
                folder,
                Style.PAGE,
                Progress.NONE,
                warnings::add);

        assertThat(Files.readString(page)).contains("0.25 times the baseline");
        assertThat(Files.readString(folder.resolve("figures/race-time-ratio.csv")))
                .contains("coupling,10,1,", "coupling (baseline),10,4,", "coupling,10,0.25,");
    }

    @Test
    void aRatioAcrossGuaranteesSaysSo() {
        List<Row> now = cell(0, "auto", 10, 2);
        List<Row> old =
                now.stream().map(row -> row.with(Column.GUARANTEE, "empirical")).toList();

        assertThat(Entries.against(old, now, warnings::add)
                        .get(0)
                        .figure()
                        .caption()
                        .finding())
                .contains("differs: auto is proven now, and empirical in the baseline");
    }

    @Test
    void onlyWhatBothRunsMeasuredIsCompared() {
        List<Row> old = cell(0, "coupling", 10, 1).stream()
                .map(row -> row.with(Column.PLOTS, "error operations"))
                .toList();
        List<Row> counted =
                old.stream().map(row -> row.with(Column.OPERATIONS, 5)).toList();

        assertThat(Entries.against(old, counted, warnings::add))
                .extracting(Entry::id)
                .containsExactly("race-time-ratio");
        assertThat(Entries.against(run("old", counted), counted, warnings::add))
                .extracting(Entry::id)
                .containsExactly("race-operations-ratio");
    }

    @Test
    void whatCannotBeComparedIsNamed() {
        List<Row> old = run("old", cell(0, "coupling", 10, 1));
        List<Row> other = cell(1, "coupling", 10, 1).stream()
                .map(row -> row.with(Column.STUDY, "other"))
                .toList();

        assertThat(Entries.against(old, run("new", old, other), warnings::add)).hasSize(1);
        assertThat(warnings).singleElement().asString().endsWith(": other");
        assertThatThrownBy(() -> Entries.against(old, cell(0, "coupling", 20, 1), warnings::add))
                .hasMessageContaining("nothing can be compared");
        List<Row> mixed =
                Stream.concat(old.stream(), run("older", old).stream()).toList();
        assertThatThrownBy(() -> Entries.against(mixed, old, warnings::add)).hasMessageContaining("never pooled");
    }
}

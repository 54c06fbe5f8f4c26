package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;

/** Miss rates by family, and the constant in the paper's m. */
class TrustFiguresTest {
    private static Stream<Row> trials(String study, String family, String guarantee, int count, int misses) {
        return IntStream.range(0, count)
                .mapToObj(i -> ReportTest.row(10, 1, i < misses ? 0.06 : 0.04)
                        .with(Column.STUDY, study)
                        .with(Column.FAMILY, family)
                        .with(Column.GUARANTEE, guarantee)
                        .with(Column.PLOTS, "time"));
    }

    @Test
    void theHeadlineIsTheWorstFamilyOfAnyStudy() {
        List<Row> rows = Stream.of(
                        trials("easy", "overlapping", "empirical", 5000, 4),
                        trials("timed", "hmm", "empirical", 10, 1),
                        trials("other", "hmm", "empirical", 10, 2),
                        trials("proofs", "hmm", "proven", 100, 0),
                        trials("loose", "hmm", "empirical", 10, 5).map(row -> row.with(Column.ETA, 0.5)),
                        trials("fixed", "hmm", "none", 10, 10).map(row -> row.with(Column.ROW_BUDGET, 5)))
                .flatMap(study -> study)
                .toList();
        List<Entry> entries = Entries.of(rows);
        Figure figure = entries.get(entries.size() - 1).figure();
        // Tables of the exact binomial interval give 3.2% to 37.9% for 3 of 20, and 3.6% for 0 of 100.
        assertThat(figure.caption().finding())
                .contains(
                        "worst of 2 families is hmm, where 3 of 20 (3.2 to 38%) missed, by adaptive reduction",
                        "0 of 100 (0 to 3.6%)")
                .doesNotContain("no guarantee");
        assertThat(figure.grid().rows()).containsExactly("overlapping", "hmm", "hmm, η = 0.5");
    }

    private static Figure.Point constant(List<Row> trials) {
        return Entries.of(trials.stream()
                        .map(row -> row.with(Column.PLOTS, "constant").with(Column.ROW_BUDGET, 100))
                        .toList())
                .get(0)
                .figure()
                .curves()
                .get(0)
                .points()
                .get(0);
    }

    /** The interval for the 95% quantile of 200 values runs from the 184th to the 197th. */
    @Test
    void theConstantIsTheQuantileOfWhatEachStepNeeded() {
        double unit = 4 * Math.log(4) * Math.log(20) / 100;
        List<Row> steps = IntStream.rangeClosed(1, 200)
                .mapToObj(i -> ReportTest.row(10, 1, Double.NaN)
                        .with(Measure.STEP_DISTORTION)
                        .with(Column.ESTIMATE, Math.sqrt(i * unit)))
                .toList();
        Figure.Point point = constant(steps);
        assertThat(new double[] {point.low(), point.y(), point.high()})
                .containsExactly(new double[] {184, 190, 197}, within(1e-9));
        assertThat(constant(steps.subList(0, 71)).high()).isNaN();
        assertThat(constant(steps.subList(0, 72)).high()).isCloseTo(72, within(1e-9));
    }

    @Test
    void aWholeRunNeedsItsRowsOverThePapersForItsOwnError() {
        Row run = ReportTest.row(10, 1, -0.3).with(ResearchMethod.PLAIN_DOUBLES).with(Column.ROWS, 100);
        double delta = 0.3 / (3 * 10);
        assertThat(constant(List.of(run)).y())
                .isCloseTo(100 * delta * delta / (4 * Math.log(4) * Math.log(10 / 0.05)), withinPercentage(1e-9));
    }
}

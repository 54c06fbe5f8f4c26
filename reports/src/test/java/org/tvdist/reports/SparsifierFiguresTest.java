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
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;

class SparsifierFiguresTest {
    private static Stream<Row> trials(String sparsifier, String guarantee, double seconds, double error) {
        return IntStream.range(0, 6)
                .mapToObj(i -> ReportTest.row(10, seconds, i % 2 == 0 ? error : -error)
                        .with(Column.SPARSIFIER, sparsifier)
                        .with(Column.GUARANTEE, guarantee)
                        .with(Column.X, "family")
                        .with(Column.PLOTS, "efficiency"));
    }

    private static Figure figure(Stream<Row> rows) {
        return Entries.of(rows.toList()).get(0).figure();
    }

    @Test
    void theTableHasVarianceTimesTimeAndOnlyAResultWithAGuaranteeCanWin() {
        Figure figure = figure(Stream.of(
                        trials("lewis", "empirical", 2, 0.1),
                        trials("balanced", "empirical", 4, 0.01),
                        trials("uniform", "none", 1, 0.001),
                        trials("mine", "", 1, 0).map(row -> row.with(Status.FAILED)))
                .flatMap(rows -> rows));
        assertThat(figure.curves().get(0).points().get(0).y()).isCloseTo(0.02, withinPercentage(1e-9));
        assertThat(figure.grid().columns()).containsExactly("lewis", "balanced", "uniform", "mine");
        assertThat(figure.grid().cells().get(0).get(0).lines()).containsExactly("0.02", "2 s", "empirical");
        assertThat(figure.grid().cells().get(0).get(3).lines()).containsExactly("failed");
        assertThat(figure.caption().finding()).contains("balanced is most efficient on overlapping, by a factor of 50");
    }

    @Test
    void inAlgorithmOneEachSparsifierHasItsOwnCurve() {
        Figure figure = figure(Stream.of("lewis-iid", "mine")
                .flatMap(name -> trials(name, "", 1, 0.1))
                .map(row -> row.with(ResearchMethod.PLAIN_DOUBLES).with(Column.PLOTS, "error-time")));
        assertThat(figure.curves()).extracting(Figure.Curve::name).containsExactly("lewis-iid", "mine");
    }

    /** Errors fall as 1/√rows, and times grow in proportion to the rows. */
    private static Stream<Row> budgets(String sparsifier, int k, double slower, double worse, String plot) {
        return Stream.of(100, 400, 1600)
                .flatMap(rows -> trials(sparsifier, "", slower * rows, worse / Math.sqrt(rows))
                        .map(row -> row.with(ResearchMethod.PLAIN_DOUBLES)
                                .with(Column.ROW_BUDGET, rows)
                                .with(Column.K, k)
                                .with(Column.X, plot.equals("equal-cost") ? "k" : "rows")
                                .with(Column.PLOTS, plot)));
    }

    @Test
    void halfTheErrorInNineTimesTheTimeWinsAtEqualRowsAndLosesAtEqualTime() {
        Figure figure = figure(Stream.of(
                        budgets("lewis", 8, 1, 1, "equal-cost"),
                        budgets("lewis", 32, 1, 1, "equal-cost"),
                        budgets("mine", 8, 9, 0.5, "equal-cost"),
                        budgets("mine", 32, 100, 2, "equal-cost"))
                .flatMap(rows -> rows));
        List<double[]> ratios = figure.parts().stream()
                .map(panel -> panel.figure().curves().get(0).points().stream()
                        .mapToDouble(Figure.Point::y)
                        .toArray())
                .toList();

        assertThat(ratios.get(0)).containsExactly(new double[] {0.5, 2}, within(1e-9));
        assertThat(ratios.get(1)[0]).isCloseTo(1.5, within(1e-9));
        assertThat(ratios.get(1)[1]).as("no time that both span").isNaN();
        assertThat(figure.caption().finding())
                .contains(
                        "at equal rows: lewis is clearly beaten by mine at k = 8. ",
                        "at equal time: lewis is clearly beaten by none");
    }

    @Test
    void theTimeForAnErrorIsReadBetweenPoints() {
        Figure figure =
                figure(Stream.concat(budgets("lewis", 8, 1, 1, "error-time"), budgets("mine", 8, 1, 3, "error-time")));

        // Three times the error takes nine times the rows.
        assertThat(figure.caption().finding()).isEqualTo("An error of 7.5% takes 180 s by lewis; and 1600 s by mine. ");
    }

    @Test
    void theSmallerErrorLeavesOutOnlyTheWorstCurve() {
        Figure figure = figure(IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(worse -> budgets("worse" + worse, 8, 1, worse, "error-time")));

        assertThat(figure.caption().finding())
                .endsWith("An error of 7.5% takes 180 s by worse1; 710 s by worse2; and 1600 s by worse3. ");
    }

    @Test
    void aPluginIsLeftOutOfOperationsWithTheReason() {
        for (List<String> names : List.of(List.of("lewis", "mine"), List.of("mine"))) {
            Figure figure = figure(names.stream()
                    .flatMap(name -> trials(name, "proven", 1, 0.1))
                    .map(row -> row.with(Column.OPERATIONS, 1000).with(Column.PLOTS, "operations")));
            assertThat(figure.curves())
                    .hasSize(names.size() - 1)
                    .noneMatch(curve -> curve.name().contains("mine"));
            assertThat(figure.caption().finding()).contains("Left out: mine", "not counted");
        }
    }

    @Test
    void aDistortionIsTheGeometricMeanOfItsTrials() {
        Figure figure = figure(Stream.of(0.1, 0.4)
                .map(distortion -> ReportTest.row(1000, 1, Double.NaN)
                        .with(Measure.DISTORTION)
                        .with(Column.FAMILY, "outliers")
                        .with(Column.ROW_BUDGET, 50)
                        .with(Column.X, "rows")
                        .with(Column.ESTIMATE, distortion)));
        assertThat(figure.caption().title()).isEqualTo("Distortion against rows, outliers matrix");
        List<Figure.Point> points = figure.curves().get(0).points();
        assertThat(points.get(0).y()).isCloseTo(0.2, withinPercentage(1e-9));
    }
}

package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.SlopeClaims;
import org.tvdist.reports.chart.Palette;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.study.Summaries;

class VerdictTest {
    /** Three timings of each n, which lie the given factor apart. */
    private static List<Row> timed(DoubleUnaryOperator seconds, double spread, int... sizes) {
        return IntStream.of(sizes)
                .boxed()
                .flatMap(n -> Stream.of(1 / spread, 1.0, spread)
                        .map(noise -> ReportTest.row(n, noise * seconds.applyAsDouble(n), 0.01)))
                .map(row -> row.with(Column.PLOTS, "time bounds")
                        .with(Column.Q, 2)
                        .with(Column.SCHEDULE, "proven")
                        .with(Column.GUARANTEE, "proven"))
                .toList();
    }

    private static Claim claim(List<Row> rows) {
        return Entries.of(rows).get(0).figure().claims().get(0);
    }

    /** Seeded. The 95% interval should hold the exponent about 190 times; outside 178 to 199 has a chance below 0.001. */
    @Test
    void theFitRecoversAKnownExponent() {
        Random random = new Random(1);
        double arm = Math.exp(1.96 * 0.03);
        IntFunction<Figure.Point> measured = x -> {
            double y = 7 * Math.pow(x, 1.7) * Math.exp(0.03 * random.nextGaussian());
            return new Figure.Point(x, y, y / arm, y * arm);
        };
        List<Fit> fits = Stream.generate(() ->
                        IntStream.of(10, 30, 100, 300, 1000).mapToObj(measured).toList())
                .limit(200)
                .map(points -> Fit.of(points).orElseThrow())
                .toList();
        assertThat(fits.stream()
                        .filter(fit -> Math.abs(fit.slope() - 1.7) <= fit.margin())
                        .count())
                .isBetween(178L, 199L);
    }

    @Test
    void fixedCostAtTheSmallEndDoesNotFlatterTheSlope() {
        Claim claim = claim(timed(n -> 1e4 + n * n, 1.01, 1, 10, 100, 1000, 10000));
        assertThat(claim.measured()).startsWith("2.00 ± 0.0");
        assertThat(claim.subject()).endsWith("from 1000 to 10000");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 1.01, below the bound",
        "0, 2.1, 1.01, agrees",
        "0, 3, 1.01, steeper",
        "0, 1.5, 3, 'undecided: too noisy'",
        "1e5, 1, 1.01, 'undecided: fixed cost'",
        "3e4, 1.8, 1.01, 'undecided: still steepening'"
    })
    void theVerdictComesFromTheData(double fixed, double exponent, double spread, String verdict) {
        assertThat(claim(timed(n -> fixed + Math.pow(n, exponent), spread, 100, 400, 1600))
                        .verdict())
                .hasToString(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.2, below the bound",
        "1, -0.4, below the bound",
        "2, 0.4, 'undecided: still steepening'",
        "4, -0.4, 'undecided: still flattening'",
        "4, 0.4, steeper"
    })
    void aSlopeThatIsStillMovingTowardsTheBoundDecidesNothing(double slope, double bend, String verdict) {
        assertThat(SlopeClaims.verdict(3, new Fit(slope, 0.1, 1, 10, bend, 100), true))
                .hasToString(verdict);
    }

    @Test
    void singleTimingsDecideNothing() {
        List<Row> rows = timed(n -> n, 1, 100, 400, 1600).stream().distinct().toList();
        assertThat(claim(rows).verdict().isDecided()).isFalse();
    }

    /** Algorithm 1's first steps keep every row, so its own work is steeper than the bound at small n. */
    @Test
    void aSlopeIsSetBesideTheWholeFormula() {
        List<Row> small = timed(n -> n, 1.01, 40, 60, 90);
        List<Row> ofPaper = small.stream()
                .map(row -> row.with(Column.SCHEDULE, "paper").with(Column.SPARSIFIER, "lewis-iid"))
                .toList();
        assertThat(Double.parseDouble(claim(ofPaper).stated())).isBetween(3.6, 5.0);
        assertThat(claim(ofPaper).source()).isEqualTo(Claim.Source.PAPER);
    }

    @Test
    void ourProofIsJudgedByOurOwnBoundAndTheAdaptiveScheduleByNone() {
        List<Row> proofs = timed(n -> n, 1.01, 100, 400, 1600);

        assertThat(claim(proofs).bound()).isEqualTo("2 (ours)");
        assertThat(claim(proofs.stream()
                                .map(row ->
                                        row.with(Column.K, row.text(Column.N)).with(Column.N, 9))
                                .toList())
                        .bound())
                .isEqualTo("3 (ours)");
        assertThat(Entries.of(proofs.stream()
                                .map(row -> row.with(Column.SCHEDULE, "adaptive"))
                                .toList())
                        .get(0)
                        .figure()
                        .claims())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "operations", "rows"})
    void boundsAreDrawnOnlyOnRequest(String plot) {
        List<Row> rows = timed(n -> n, 1.01, 100, 400, 1600).stream()
                .map(row -> row.with(Column.OPERATIONS, row.text(Column.N))
                        .with(Column.ROWS, 9)
                        .with(Column.RUNS, 1))
                .toList();
        Function<String, Figure> figure = plots -> Entries.of(
                        rows.stream().map(row -> row.with(Column.PLOTS, plots)).toList())
                .get(0)
                .figure();

        assertThat(figure.apply(plot).curves()).extracting(Figure.Curve::name).containsExactly("reduction");
        assertThat(figure.apply(plot).claims()).isEmpty();
        assertThat(figure.apply(plot + " bounds").drawnCurves())
                .anyMatch(curve -> curve.name().startsWith("the paper's"));
    }

    /** The curve flattens as fast as the formula does, and so stays above it. */
    @Test
    void aBendThatTheFormulaHasTooLeavesNoDoubt() {
        List<Row> rows = timed(n -> Math.pow(n, 3.5) * (n - 26), 1.001, 32, 44, 60).stream()
                .map(row -> row.with(Column.SCHEDULE, "paper").with(Column.SPARSIFIER, "lewis-iid"))
                .toList();
        assertThat(claim(rows).verdict()).hasToString("steeper");
    }

    @ParameterizedTest
    @CsvSource({"2, 2.00 ± 0.02", "1, '1.00 ± 0.02, differs'"})
    void aSlopeIsFittedOnOperationsAndCheckedAgainstTime(double exponentOfTime, String inTime) {
        Claim claim = claim(timed(n -> Math.pow(n, exponentOfTime), 1.01, 100, 1000, 10000).stream()
                .map(row -> row.with(Column.OPERATIONS, Math.pow(row.number(Column.N), 2)))
                .toList());
        assertThat(claim.cells()).contains("Work against n", "2.00 ± 0.00", inTime, "agrees");
    }

    @Test
    void aSizeAtWhichNothingWasSampledIsLeftOutOfTheSlope() {
        Claim claim = claim(timed(n -> n, 1.01, 10, 100, 1000, 2000).stream()
                .map(row -> row.whole(Column.N) < 2000
                        ? row.with(Column.OPERATIONS, row.whole(Column.N))
                        : row.with(Column.OPERATIONS, 1).with(Column.GUARANTEE, "exact"))
                .toList());
        assertThat(claim.measured()).isEqualTo("1.00 ± 0.00");
    }

    @Test
    void aFamilyWithAnotherTheoremGetsNoVerdictFromThisOne() {
        List<Row> rows = timed(n -> n, 1.01, 100, 400, 1600).stream()
                .map(row -> row.with(Column.FAMILY, "automaton"))
                .toList();
        assertThat(Entries.of(rows).get(0).figure().claims()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 0, holds",
        "20, 0, 'undecided: too few trials'",
        "1000, 55, 'undecided: too few trials'",
        "1000, 80, exceeded"
    })
    void missesAreJudgedWithTheirNoise(int trials, int misses, String verdict) {
        List<Row> rows = IntStream.range(0, trials)
                .mapToObj(i -> ReportTest.row(10, 1, i < misses ? 0.06 : 0.04).with(Column.PLOTS, "failures"))
                .toList();
        assertThat(claim(rows).verdict()).hasToString(verdict);
    }

    /** With one size the sparsifiers lie along the axis, and with two each is a series. */
    @ParameterizedTest
    @CsvSource({"1", "2"})
    void eachSparsifierAnswersForItsOwnMisses(int sizes) {
        List<Row> rows = IntStream.range(0, 2000)
                .mapToObj(i -> ReportTest.row(10 + i % sizes, 1, i < 1800 ? 0.04 : 0.06)
                        .with(Column.SPARSIFIER, i < 1000 ? "lewis" : "uniform")
                        .with(Column.PLOTS, "failures"))
                .toList();
        Figure figure = Entries.of(rows).get(0).figure();
        assertThat(figure.claims())
                .extracting(claim -> claim.series() + " " + claim.verdict())
                .containsExactly("adaptive reduction holds", "uniform exceeded");
        assertThat(figure.caption().finding()).contains("too many come from uniform.");
    }

    private static Stream<Row> rival(double factor, int... sizes) {
        return timed(n -> factor * n, 1.05, sizes).stream()
                .map(row -> row.with(Column.METHOD, "monte-carlo")
                        .with(Column.SPARSIFIER, "")
                        .with(Column.SCHEDULE, ""));
    }

    private static List<Entry> race(String plot, Stream<Row> rival) {
        return Entries.of(Stream.concat(timed(n -> n, 1.05, 10, 20, 40).stream(), rival)
                .map(row -> row.with(Column.PLOTS, plot))
                .toList());
    }

    @ParameterizedTest
    @CsvSource({"2, reduction is fastest at", "0.5, monte-carlo is fastest at", "1.1, the lead may be noise"})
    void onlyIntervalsThatPartNameAWinner(double factor, String finding) {
        assertThat(race("time", rival(factor, 10, 20, 40))
                        .get(0)
                        .figure()
                        .caption()
                        .finding())
                .contains(finding);
    }

    @Test
    void theMapSaysWhereReductionIsAloneAndWhereItLoses() {
        Figure map = race("map", Stream.concat(rival(0.25, 10), rival(1.1, 20)))
                .get(0)
                .figure();
        assertThat(map.grid().cells().get(0))
                .extracting(cell -> cell.contender().name())
                .containsExactly("monte-carlo", "", "reduction");
        assertThat(map.caption().finding())
                .contains("fastest in 1 of 3", "in 1 it alone finishes", "to monte-carlo, by a factor of 4");
    }

    @ParameterizedTest
    @EnumSource(names = {"COMMIT", "CPU", "JVM"})
    void rowsOfAnotherOriginAreNeverPooled(Column column) {
        List<Entry> entries =
                race("time", timed(n -> 100 * n, 1.05, 10, 20, 40).stream().map(row -> row.with(column, "other")));
        assertThat(entries)
                .filteredOn(entry -> entry.figure().kind() == Plot.TIME)
                .extracting(entry -> Math.round(
                        entry.figure().curves().get(0).points().get(0).y()))
                .containsExactly(10L, 1000L);
        assertThat(entries).extracting(Entry::id).doesNotHaveDuplicates();
    }

    @Test
    void noBarOfWildTimingsReachesZero() {
        Figure.Point point = Summaries.seconds(10, timed(n -> 1, 10, 10));
        // The logs are 0 and ± ln 10, and Student's t at two degrees of freedom is 4.303.
        assertThat(Math.log10(point.low())).isCloseTo(-4.303 / Math.sqrt(3), within(1e-3));
        assertThat(point.low() * point.high()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aZeroIsNotLeftOutOfAGeometricMean() {
        assertThat(Summaries.mean(
                                1,
                                List.of(ReportTest.row(1, 0, 0), ReportTest.row(1, 4, 0)),
                                row -> row.number(Column.SECONDS))
                        .y())
                .isZero();
    }

    @Test
    void aStepThatSampledNothingDoesNotEraseTheDistortionOfTheOthers() {
        List<Row> rows = IntStream.of(16, 64, 256)
                .boxed()
                .flatMap(budget -> Stream.of(0.0, 0.5, 2.0)
                        .map(factor -> ReportTest.row(16, 1, 0)
                                .with(Column.ROW_BUDGET, budget)
                                .with(Column.ESTIMATE, factor / Math.sqrt(budget))))
                .map(row -> row.with(Measure.STEP_DISTORTION)
                        .with(Column.SPARSIFIER, "lewis-iid")
                        .with(Column.PLOTS, "error bounds"))
                .toList();
        Figure figure = Entries.of(rows).get(0).figure();
        assertThat(figure.curves().get(0).points().stream()
                        .mapToDouble(Figure.Point::y)
                        .toArray())
                .containsExactly(new double[] {0.25, 0.125, 0.0625}, within(1e-12));
        assertThat(figure.claims().get(0).measured()).startsWith("-0.50");
        assertThat(figure.caption().details()).contains("Trials left out for a distortion of exactly 0", ": 3.");
        List<Row> zeros =
                rows.stream().map(row -> row.with(Column.ESTIMATE, 0.0)).toList();
        assertThat(Entries.of(zeros).get(0).figure().caption().finding()).startsWith("No trial has a distortion");
    }

    @Test
    void noTwoSeriesShareAColour() {
        List<Contender> names = Stream.concat(
                        Stream.of("zonotope", "exact", "lewis-ejml", "uniform", "auto", "lewis"),
                        IntStream.range(0, 30).mapToObj(i -> "plug-in " + i))
                .map(Contender::new)
                .toList();
        assertThat(Palette.assign(names).values())
                .hasSize(36)
                .extracting(Palette::colour)
                .doesNotHaveDuplicates();
    }
}

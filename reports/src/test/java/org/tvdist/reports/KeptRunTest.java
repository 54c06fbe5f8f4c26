package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Results;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.outline.ReportOutline;
import org.tvdist.reports.study.Study;

/** Checks the report that is drawn from the results in docs/results. */
class KeptRunTest {
    private static List<Entry> entries;
    private static ReportOutline outline;

    @BeforeAll
    static void read() throws IOException {
        entries = Entries.of(Results.read(List.of(Path.of("../docs/results")), warning -> fail(warning)));
        outline = new ReportOutline(entries);
    }

    private static Entry entry(String id) {
        return entries.stream()
                .filter(entry -> entry.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void eachOfAtMostThirtyFiguresAnswersAQuestion() {
        assertThat(entries).hasSizeBetween(25, 30).extracting(outline::lead).allMatch(lead -> lead.endsWith("?"));
    }

    @Test
    void atMostTwoVerdictsAreUndecidedAndTheManualNamesThem() throws IOException {
        String manual = Files.readString(Path.of("../docs/performance.md"));

        assertThat(manual).contains(outline.verdicts().strip());
        assertThat(outline.withClaims())
                .flatMap(entry -> entry.figure().claims())
                .hasSizeGreaterThan(20)
                .filteredOn(claim -> !claim.verdict().isDecided())
                .hasSizeLessThanOrEqualTo(2)
                .allSatisfy(claim -> assertThat(manual).contains("| " + claim.statement() + " | " + claim.series()));
    }

    @Test
    void noSumOverAllOutcomesIsDrawnWithAnError() {
        assertThat(entries)
                .flatMap(entry -> entry.figure().parts())
                .filteredOn(panel -> panel.figure().kind() == Plot.ERROR)
                .flatMap(panel -> panel.figure().drawnCurves())
                .isNotEmpty()
                .noneMatch(curve -> curve.name().equals("enumeration"));
    }

    @Test
    void everyCaptionHasTwoOrThreeSentences() {
        assertThat(entries)
                .allSatisfy(entry -> assertThat(entry.figure().caption().text().split("\\. "))
                        .hasSizeBetween(2, 3));
    }

    @Test
    void everyPanelOfTheOpeningFigureHasTheSamplersAndOurProof() {
        Entry opening = outline.chapters().get(0).entries().get(0);

        assertThat(opening.figure().parts())
                .hasSize(8)
                .allSatisfy(panel -> assertThat(panel.figure().drawnCurves())
                        .extracting(Figure.Curve::name)
                        .contains("reduction", "monte-carlo", "coupling", "Algorithm 1, at a looser ε"));
    }

    @Test
    void theSettingsThatCaptionsNameAreThoseOfTheTrials() {
        List<Study> opening = entry("overview").studies();
        assertThat(entry("overview").figure().caption().subject()).contains("ε = 0.05", "at 0.5", "cancel to 1e-5");
        assertThat(opening)
                .filteredOn(study -> study.x() != Column.EPSILON)
                .flatMap(Study::rows)
                .allMatch(row -> row.number(Column.EPSILON) == (row.is(Schedule.PAPER) ? 0.5 : 0.05));
        assertThat(opening.subList(4, 8)).flatMap(Study::rows).allMatch(row -> row.number(Column.DISTANCE) == 1e-5);
        assertThat(entry("algorithm-1").figure().caption().subject()).contains("k = 8");
        assertThat(entry("algorithm-1").studies()).flatMap(Study::rows).allMatch(row -> row.whole(Column.K) == 8);
    }

    @Test
    void panelsStateASharedNoteOnceAndKeepTheirOwnNumbersOut() {
        assertThat(entry("errors").figure().caption().details()).containsOnlyOnce("Errors are root mean squares");
        assertThat(entry("overview").figure().parts().get(0).figure().caption().details())
                .contains("Slopes");
        assertThat(entry("overview").figure().caption().details()).doesNotContain("Slopes");
    }

    @Test
    void theProfileLeavesNoTimedProblemOut() {
        assertThat(entry("profile").figure().caption().details()).startsWith("The problems are all settings");
    }
}

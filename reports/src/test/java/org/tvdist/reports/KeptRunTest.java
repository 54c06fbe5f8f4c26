package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tvdist.experiments.results.Results;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.outline.ReportOutline;

/** Checks the report that is drawn from the results in docs/results. */
class KeptRunTest {
    private static List<Entry> entries;
    private static ReportOutline outline;

    @BeforeAll
    static void read() throws IOException {
        entries = Entries.of(Results.read(List.of(Path.of("../docs/results")), warning -> fail(warning)));
        outline = new ReportOutline(entries);
    }

    @Test
    void eachOfAboutThirtyFiguresAnswersAQuestion() {
        assertThat(entries).hasSizeBetween(25, 32).extracting(outline::lead).allMatch(lead -> lead.endsWith("?"));
    }

    @Test
    void atMostTwoVerdictsAreUndecided() {
        List<Claim> claims = entries.stream()
                .flatMap(entry -> entry.figure().claims().stream())
                .toList();
        assertThat(claims)
                .hasSizeGreaterThan(20)
                .filteredOn(claim -> !claim.verdict().isDecided())
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void everyPanelOfTheOpeningFigureHasFiveMethodsAndABound() {
        List<Figure.Panel> panels =
                outline.chapters().get(0).entries().get(0).figure().parts();
        assertThat(panels).hasSize(8);
        for (int p = 0; p < panels.size(); p++) {
            assertThat(panels.get(p).figure().curves())
                    .filteredOn(curve -> !curve.reached().isEmpty())
                    .extracting(Figure.Curve::name)
                    .containsExactlyInAnyOrder(
                            "lewis proven",
                            "lewis",
                            "uniform",
                            "enumeration",
                            "Algorithm 1",
                            p < 4 ? "ε, the error allowed" : "paper's time bound");
        }
    }
}

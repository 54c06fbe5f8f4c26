package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Marker;
import org.tvdist.reports.chart.Palette;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.figure.Contender;

class PaperStyleTest {
    @TempDir
    Path folder;

    @Test
    void aFigureIsAColumnWideWithNoTitleAndItsCaptionRunsNoCommand() throws IOException {
        List<Row> rows = ComparisonTest.cell(0, "\\input{x} 5% a_b é 名", 10, 1, 2);
        String source = Files.readString(Report.write(rows, folder, Style.PAPER, Progress.NONE));
        assertThat(source)
                .contains(
                        "{figures-paper/race-time.pdf}",
                        "\\textbackslash{}input\\{x\\} 5\\% a\\_b \\'{e} (U+540D)",
                        "$\\varepsilon$ = 0.05")
                .doesNotContain("\\input")
                .matches("\\p{ASCII}*");
        try (PDDocument pdf =
                Loader.loadPDF(folder.resolve("figures-paper/race-time.pdf").toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(240);
        }
        assertThat(Files.readString(folder.resolve("figures-paper/race-time.svg")))
                .contains("variables n")
                .doesNotContain("Time against");
        assertThat(folder.resolve("index.html")).doesNotExist();
    }

    @Test
    void thirteenCurvesDifferWithoutColour() {
        List<Contender> names = IntStream.range(0, 13)
                .mapToObj(i -> new Contender("plug-in " + i))
                .toList();
        assertThat(Palette.assign(names).values())
                .extracting(Palette::marker)
                .doesNotHaveDuplicates()
                .doesNotContain(Marker.NONE);
    }
}

package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Palette;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.page.LatexPage;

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
                .contains("a_b")
                .doesNotContain("Time against");
        assertThat(folder.resolve("index.html")).doesNotExist();
    }

    @Test
    void latexKeepsAccentsHoweverTheyWereTyped() {
        List<Row> rows = ComparisonTest.cell(0, "Erdős Erdo\u030Bs Łódź Čech ç ą ī ệ λ", 10, 1, 2);

        assertThat(LatexPage.source(rows, Entries.of(rows)))
                .contains(
                        "Erd\\H{o}s Erd\\H{o}s \\L{}\\'{o}d\\'{z} \\v{C}ech {\\c{c}} {\\fontencoding{T1}\\selectfont\\k{a}} "
                                + "\\={\\i} {\\d{\\^{e}}} $\\lambda$");
    }

    @Test
    void noTickAtTheEndOfAnAxisIsCutOff() throws IOException {
        List<Row> rows = Stream.concat(
                        ComparisonTest.cell(0, "coupling", 128, 1, 1).stream(),
                        ComparisonTest.cell(1, "coupling", 8192, 2, 2).stream())
                .toList();
        Report.write(rows, folder, Style.PAGE, Progress.NONE);
        BufferedImage image =
                ImageIO.read(folder.resolve("figures/race-time.png").toFile());
        assertThat(image.getRGB(image.getWidth() - 2, 0, 2, image.getHeight(), null, 0, 2))
                .containsOnly(Color.WHITE.getRGB());
    }

    @Test
    void thirteenCurvesDifferWithoutColour() {
        List<Contender> names = IntStream.range(0, 13)
                .mapToObj(i -> new Contender("plug-in " + i))
                .toList();
        assertThat(Palette.assign(names).values()).extracting(Palette::marker).doesNotHaveDuplicates();
    }
}

package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.chart.Style;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ReportTest {
    @TempDir
    Path folder;

    static Row row(int n, double seconds, double error) {
        return Row.EMPTY
                .with(Column.STUDY, "<b>study")
                .with(Column.FAMILY, "overlapping")
                .with(Column.METHOD, "reduction")
                .with(Column.SPARSIFIER, "lewis")
                .with(Column.SCHEDULE, "adaptive")
                .with(Column.N, n)
                .with(Column.K, 4)
                .with(Column.EPSILON, 0.05)
                .with(Column.ETA, 0.05)
                .with(Status.OK)
                .with(Column.SECONDS, seconds)
                .with(Column.RELATIVE_ERROR, error);
    }

    @Test
    void zeroErrorsMissingCellsAndMarkupBreakNothing() throws Exception {
        List<Row> rows = Stream.of(
                        row(10, 1, 0),
                        row(20, 2, 0.01).with(Column.SECONDS_ERROR, 5.0),
                        row(40, 3, Double.NaN).with(Status.TIMEOUT),
                        row(10, 1, 0.02).with(Column.SPARSIFIER, "=<script>&"),
                        row(10, 0, 0).with(Column.STUDY, "nothing").with(Status.REFUSED))
                .map(row -> row.with(Column.PLOTS, "error time rows failures allocation error-time equal-cost bounds"))
                .toList();
        assertThat(Files.readString(Report.write(rows, folder, Style.PAGE, Progress.NONE)))
                .contains("&lt;b&gt;study", "timeout: 1", "An exact sum has no error")
                .doesNotContain("<script", "<b>study", "NaN");
        assertThat(ImageIO.read(folder.resolve("figures/b-study-error.png").toFile())
                        .getWidth())
                .isGreaterThan(1000);
        assertThat(Files.readString(folder.resolve("figures/b-study-error.csv")))
                .contains("lewis,10,,", "lewis,20,0.01,", "'=<script>");
        assertThat(svg("b-study-error").getElementsByTagName("script").getLength())
                .isZero();
    }

    private Document svg(String id) throws Exception {
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        return xml.newDocumentBuilder()
                .parse(folder.resolve("figures/" + id + ".svg").toFile());
    }

    @Test
    void aUsersNameIsTextInAnSvgAndNeitherMarkupNorTex() throws Exception {
        String name = "$\\frac{<i>名$";
        Report.write(List.of(row(10, 1, 0.01).with(Column.SPARSIFIER, name)), folder, Style.PAGE, Progress.NONE);
        NodeList texts = svg("b-study-time").getElementsByTagName("text");
        List<Element> labels = IntStream.range(0, texts.getLength())
                .mapToObj(i -> (Element) texts.item(i))
                .toList();

        assertThat(labels).extracting(Element::getTextContent).contains(name);
        assertThat(labels).allMatch(label -> label.getAttribute("style").contains("sans-serif"));
    }
}

package org.tvdist.reports.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;

/** Reads positions back from the pixels. In each figure, a bound lies at the lower end of a point's bar. */
class PanelChartTest {
    private static final Color BOUND = new Color(0xB4B4B4);
    private static final Color FIRST_CURVE = new Color(0x0072B2);

    private static BufferedImage paint(Axis x, Curve... curves) {
        Figure figure = new Figure(Plot.TIME, Figure.Caption.NONE, x, Axis.log("y"), List.of(curves), List.of());
        Canvas canvas = Style.PAGE.chart(figure).scaledBy(2);
        // The last 30 units hold the legend.
        BufferedImage image = new BufferedImage(canvas.getWidth(), canvas.getHeight() - 60, BufferedImage.TYPE_INT_RGB);
        canvas.paint(image.createGraphics(), canvas.getWidth(), canvas.getHeight());
        return image;
    }

    /** Returns the box around the colour. Smoothed text has any grey, but not in two pixels by two. */
    private static Rectangle extent(BufferedImage image, Color colour, int block) {
        Rectangle box = new Rectangle(-1, -1);
        for (int x = 0; x < image.getWidth() - block; x++) {
            for (int y = 0; y < image.getHeight() - block; y++) {
                if (Arrays.stream(image.getRGB(x, y, block, block, null, 0, block))
                        .allMatch(rgb -> rgb == colour.getRGB())) {
                    box.add(x, y);
                }
            }
        }
        return box;
    }

    /** The bound's other end sets the range, which has room for XChart's log axis or not. */
    @ParameterizedTest
    @ValueSource(doubles = {20, 1e6})
    void aBarEndsWhereItsIntervalDoes(double top) {
        BufferedImage image = paint(
                Axis.log("x"),
                Curve.measured("a", List.of(new Point(1e-300, 2, 1, 2.2))),
                Curve.bound(
                        "b",
                        List.of(Point.at(1e-200, 1), Point.at(1e-100, 1), Point.at(1e-100, top), Point.at(1, top))));
        Rectangle bound = extent(image, BOUND, 2);
        Rectangle bar = extent(image, FIRST_CURVE, 1);

        assertThat(bar.getMaxY()).isCloseTo(bound.getMaxY(), within(3.0));
        assertThat(bound.getMinX() - bar.getCenterX()).isCloseTo(bound.getWidth() / 2, within(4.0));
    }

    @Test
    void aTimeOutIsAnArrowThatStartsAtItsLimit() {
        BufferedImage image = paint(
                Axis.log("x"),
                Curve.measured("a", List.of(Point.timeOut(1, 5))),
                Curve.bound("b", List.of(Point.at(10, 0.1), Point.at(10, 5), Point.at(100, 5))));
        Rectangle bound = extent(image, BOUND, 2);
        // The legend has a second line, for the arrow.
        Rectangle arrow = extent(image.getSubimage(0, 0, image.getWidth(), bound.y + bound.height), FIRST_CURVE, 1);

        assertThat(arrow.getMaxY()).isCloseTo(bound.getMinY(), within(8.0));
        assertThat(arrow.height).isGreaterThan(15);
    }

    @Test
    void besideCategoriesABoundStandsUpright() {
        BufferedImage image = paint(
                new Axis("x", false, List.of("first", "second")),
                Curve.measured("a", List.of(new Point(0, 2, 1, 5))),
                Curve.bound("b", List.of(Point.at(0, 1), Point.at(1, 1))));
        Rectangle bound = extent(image, BOUND, 2);
        Rectangle bar = extent(image, FIRST_CURVE, 1);

        assertThat(bound.width).isLessThan(8);
        assertThat(bar.getMinX()).isCloseTo(bound.getCenterX(), within(3.0));
        assertThat(bar.getCenterY()).isCloseTo(bound.getMinY(), within(3.0));
    }
}

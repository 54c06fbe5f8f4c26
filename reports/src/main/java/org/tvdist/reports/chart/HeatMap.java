package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.HeatMapChart;
import org.tvdist.experiments.DistanceMatrix;
import org.tvdist.reports.chart.Canvas.Anchor;
import org.tvdist.reports.figure.Text;

/** A distance matrix as a picture, with like models next to each other. */
public final class HeatMap {
    private static final int MOST_WITH_VALUES = 16;
    private static final int LONGEST_NAME = 36;
    private static final int KEY_WIDTH = 110;

    /** From pale yellow to blue: lightness alone carries the value. */
    private static final Color[] COLOURS = {new Color(0xFFF5C8), new Color(0x3787CD)};

    private HeatMap() {}

    /** Writes PNG, SVG or PDF, by the file's name. A pair without a distance is grey. */
    public static void save(DistanceMatrix matrix, List<String> names, Path file) throws IOException {
        List<Integer> order = matrix.clusteredOrder();
        double[][] distances = order.stream()
                .map(row -> order.stream()
                        .mapToDouble(column -> matrix.distance(row, column))
                        .toArray())
                .toArray(double[][]::new);
        Images.save(
                () -> draw(
                        distances,
                        order.stream()
                                .map(i -> Text.label(names.get(i), LONGEST_NAME))
                                .toList()),
                file);
    }

    private static Canvas draw(double[][] distances, List<String> names) {
        boolean hasValues = names.size() <= MOST_WITH_VALUES;
        int cell = hasValues ? 58 : Math.max(4, Math.min(24, 1600 / names.size()));
        int side = cell * names.size();
        Font font = Canvas.FONT.deriveFont(Math.min(13, cell) - 0.5f);
        int margin = 24 + (int) Canvas.widest(names, font);
        double largest = Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0)
                .max()
                .orElse(1);
        HeatMapChart chart = CellChart.of(distances, Double.parseDouble(Text.number(largest, 2)), COLOURS);
        chart.getStyler()
                .setGradientColorColumnWeight(16)
                .setGradientColorColumnHeight(side - 40)
                .setLegendVisible(true)
                .setLegendPadding(20);
        // The key takes its room from the cells, so the chart is resized so that those are square.
        int guess = side + KEY_WIDTH;
        Canvas.layOut(chart::paint, guess, side);
        double widthOfCells = chart.getScreenXFromChart(names.size() - 1);
        int width = (int) Math.round(guess + side - widthOfCells);
        Canvas canvas = new Canvas(margin + side + KEY_WIDTH, "Total variation distance");
        int top = canvas.extend(side + margin);
        canvas.place(chart::paint, new Rectangle(margin, top, width, side));
        for (int row = 0; row < names.size(); row++) {
            double along = (row + 0.5) * cell;
            canvas.write(names.get(row), margin - 8, top + along, Anchor.END, font, Color.BLACK);
            canvas.write(names.get(row), margin + along, top + side + 8, Anchor.TOP, font, Color.BLACK);
            // XChart writes all values in one pattern, which cannot serve both 0.4 and 1e-30.
            for (int column = 0; hasValues && column < names.size(); column++) {
                double distance = distances[row][column];
                String text = Double.isNaN(distance) ? "n/a" : Text.number(distance, 2);
                canvas.write(text, margin + (column + 0.5) * cell, top + along, Anchor.MIDDLE, font, Color.BLACK);
            }
        }
        return canvas;
    }
}

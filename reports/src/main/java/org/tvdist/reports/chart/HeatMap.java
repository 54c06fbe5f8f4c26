package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.tvdist.experiments.DistanceMatrix;
import org.tvdist.reports.figure.Text;

/** A distance matrix as a picture, with like models next to each other. */
public final class HeatMap {
    private HeatMap() {}

    /** Writes PNG, SVG or PDF, by the file's name. A pair without a distance is grey. */
    public static void save(DistanceMatrix matrix, List<String> names, Path file) throws IOException {
        int cell = names.size() <= Grid.MOST_WITH_VALUES ? 58 : Math.max(4, Math.min(24, 1600 / names.size()));
        int margin = 44
                + 8
                        * names.stream()
                                .mapToInt(name ->
                                        Text.label(name, Grid.LONGEST_NAME).length())
                                .max()
                                .orElse(0);
        Images.save(() -> new Grid(matrix, names, cell, margin), file);
    }

    /** Painted here and only saved by XChart, whose own heat map garbles turned labels at print resolution. */
    private static final class Grid extends XYChart {
        static final int MOST_WITH_VALUES = 16;
        static final int LONGEST_NAME = 36;
        private static final int TOP = 44;
        private static final int KEY_STEPS = 40;

        private final DistanceMatrix matrix;
        private final List<String> names;
        private final int cell;
        private final int margin;

        Grid(DistanceMatrix matrix, List<String> names, int cell, int margin) {
            super(margin + cell * names.size() + 120, TOP + cell * names.size() + margin);
            this.matrix = matrix;
            this.names = names;
            this.cell = cell;
            this.margin = margin;
        }

        /** Returns a colour from pale yellow to blue: lightness alone carries the value. */
        private static Color shade(double share) {
            return Double.isNaN(share)
                    ? Color.LIGHT_GRAY
                    : new Color((int) (255 - 200 * share), (int) (245 - 110 * share), (int) (200 + 5 * share));
        }

        @Override
        public void paint(Graphics2D graphics, int width, int height) {
            ChartText.blank(graphics, width, height);
            graphics.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
            graphics.drawString("Total variation distance", 16, 26);
            // Never exactly 12, which the SVG encoder leaves out as its default and viewers then draw at 16.
            graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(Math.min(13, cell) - 0.5f));
            List<Integer> order = matrix.clusteredOrder();
            int side = cell * order.size();
            double largest = matrix.entries().stream()
                    .mapToDouble(entry -> matrix.distance(entry.first(), entry.second()))
                    .filter(value -> value > 0)
                    .max()
                    .orElse(1);
            for (int row = 0; row < order.size(); row++) {
                for (int column = 0; column < order.size(); column++) {
                    paintCell(graphics, row, column, matrix.distance(order.get(row), order.get(column)), largest);
                }
                String name = Text.label(names.get(order.get(row)), LONGEST_NAME);
                int length = graphics.getFontMetrics().stringWidth(name);
                graphics.drawString(name, margin - 8 - length, TOP + row * cell + cell / 2 + 4);
                ChartText.upwards(graphics, name, margin + (row + 0.5) * cell + 4, TOP + side + 8 + length);
            }
            graphics.drawString(Text.number(largest, 2), margin + side + 42, TOP + 10);
            graphics.drawString("0", margin + side + 42, TOP + side);
            for (int step = 0; step < KEY_STEPS; step++) {
                graphics.setColor(shade(1 - step / (KEY_STEPS - 1.0)));
                graphics.fillRect(margin + side + 20, TOP + step * side / KEY_STEPS, 16, side / KEY_STEPS + 1);
            }
        }

        private void paintCell(Graphics2D graphics, int row, int column, double distance, double largest) {
            graphics.setColor(shade(distance / largest));
            graphics.fillRect(margin + column * cell, TOP + row * cell, cell, cell);
            graphics.setColor(Color.BLACK);
            if (names.size() <= MOST_WITH_VALUES) {
                String text = Double.isNaN(distance) ? "n/a" : Text.number(distance, 2);
                graphics.drawString(
                        text,
                        margin
                                + column * cell
                                + (cell - graphics.getFontMetrics().stringWidth(text)) / 2,
                        TOP + row * cell + cell / 2 + 4);
            }
        }
    }
}

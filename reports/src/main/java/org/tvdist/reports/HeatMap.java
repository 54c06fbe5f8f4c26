package org.tvdist.reports;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;
import org.tvdist.experiments.DistanceMatrix;

/** A distance matrix as a picture, with like models next to each other. */
public final class HeatMap {
    private static final int MOST_WITH_VALUES = 14;

    private HeatMap() {}

    /** Refuses a name that no format fits, so that a caller can find out before the work. */
    public static void checkName(Path file) {
        Images.format(file);
    }

    /** Writes PNG, SVG or PDF, by the file's name. A pair without a distance is left white. */
    public static void save(DistanceMatrix matrix, List<String> names, Path file) throws IOException {
        Images.save(() -> chart(matrix, names), file);
    }

    private static HeatMapChart chart(DistanceMatrix matrix, List<String> names) {
        List<Integer> order = matrix.clusteredOrder();
        int size = order.size();
        List<Number[]> cells = new ArrayList<>();
        double largest = Double.MIN_NORMAL;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double distance = matrix.distance(order.get(row), order.get(column));
                if (!Double.isNaN(distance)) {
                    cells.add(new Number[] {column, size - 1 - row, distance});
                    largest = Math.max(largest, distance);
                }
            }
        }
        List<String> labels =
                order.stream().map(model -> Text.label(names.get(model), 36)).toList();
        List<String> downwards = new ArrayList<>(labels);
        Collections.reverse(downwards);
        int side = Math.min(2000, 320 + (size <= MOST_WITH_VALUES ? 56 : 22) * size);
        HeatMapChart chart = new HeatMapChart(side + 100, side);
        chart.setTitle("Total variation distance");
        HeatMapStyler styler = chart.getStyler();
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setPlotContentSize(1)
                .setLocale(Locale.ROOT);
        styler.setPlotGridLinesVisible(false).setXAxisLabelRotation(90);
        styler.setRangeColors(new Color[] {new Color(0xFFF3C4), new Color(0x9AD1C0), new Color(0x3E8EC4)})
                .setMin(0)
                .setMax(largest)
                .setShowValue(size <= MOST_WITH_VALUES)
                .setValueFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        styler.setHeatMapDecimalValueFormatter(value -> Text.number(value, 2));
        chart.addSeries("distance", labels, downwards, cells);
        return chart;
    }
}

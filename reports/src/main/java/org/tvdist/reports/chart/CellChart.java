package org.tvdist.reports.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;

/** Coloured cells, as an XChart heat map that has nothing around it but its key, if it is given one. */
final class CellChart {
    private CellChart() {}

    /** Takes the values by row, from the top. They run from 0 to the highest through the colours, and a NaN is grey. */
    static HeatMapChart of(double[][] values, double highest, Color... colours) {
        List<Number[]> cells = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < values[row].length; column++) {
                double value = values[row][column];
                cells.add(Double.isNaN(value) ? null : new Number[] {column, values.length - 1 - row, value});
            }
        }
        HeatMapChart chart = new HeatMapChart(0, 0, Styler.ChartTheme.XChart);
        chart.addSeries("cells", places(values[0].length), places(values.length), cells);
        HeatMapStyler styler = chart.getStyler();
        Canvas.style(styler);
        styler.setMin(0).setMax(highest).setRangeColors(colours).setDrawBorder(true);
        styler.setAxisTicksVisible(false)
                .setAxisTitlesVisible(false)
                .setPlotGridLinesVisible(false)
                .setPlotMargin(0);
        styler.setLegendVisible(false).setChartPadding(0).setPlotContentSize(1);
        styler.setPlotBackgroundColor(Color.LIGHT_GRAY).setPlotBorderVisible(false);
        return chart;
    }

    private static List<Integer> places(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}

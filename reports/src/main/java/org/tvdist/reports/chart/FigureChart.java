package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/**
 * Draws a figure. XChart's own log axes throw on zero and cannot label 300 decades, so it is given logs on linear
 * axes, and the ticks are drawn here.
 */
public final class FigureChart extends XYChart {
    private static final Font TICK_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final int PLOT_HEIGHT = 410;

    private final Scale across;
    private final Scale up;
    private final Legend seriesKeys;

    public FigureChart(Figure figure) {
        super(width(figure), PLOT_HEIGHT + Legend.height(shown(figure), width(figure)));
        List<Figure.Point> points = figure.curves().stream()
                .flatMap(curve -> figure.drawable(curve).stream())
                .toList();
        across = Scale.covering(figure.x(), points.stream().mapToDouble(Figure.Point::x));
        up = Scale.covering(
                figure.y(),
                points.stream().flatMapToDouble(point -> DoubleStream.of(point.y(), point.high(), point.low())));
        setTitle(Text.label(figure.caption().title(), 68));
        setXAxisTitle(figure.x().label());
        // A blank title reserves the room; XChart would set the real one on top of the tick labels.
        setYAxisTitle(" ");
        style(getStyler());
        // Corners keep the axes in place when there is little or nothing to draw.
        hidden("corners", new double[] {across.from(), across.to()}, new double[] {up.from(), up.to()})
                .setLineColor(new Color(0, 0, 0, 0));
        List<Figure.Curve> curves = shown(figure);
        seriesKeys = new Legend(curves, figure.x().logarithmic());
        long measured =
                curves.stream().filter(curve -> !curve.contender().isNone()).count();
        for (int c = 0; c < curves.size(); c++) {
            // Categories have no order, so their points stand side by side and are not joined.
            boolean shifts =
                    !figure.x().logarithmic() && !curves.get(c).contender().isNone();
            add(figure.drawable(curves.get(c)), c, shifts ? 0.7 * (c + 0.5) / measured - 0.35 : 0);
        }
    }

    /** Returns the width. It is narrow, with the legend below, so that the figure can be read on a phone. */
    private static int width(Figure figure) {
        return Math.max(640, 110 + 72 * figure.x().categories().size());
    }

    private static List<Figure.Curve> shown(Figure figure) {
        return figure.curves().stream()
                .filter(curve -> !figure.drawable(curve).isEmpty())
                .toList();
    }

    private void style(XYStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendVisible(false)
                .setPlotBorderColor(Color.DARK_GRAY)
                .setChartTitleFont(TICK_FONT.deriveFont(Font.BOLD, 15))
                .setMarkerSize(Legend.MARKER)
                .setPlotContentSize(1)
                .setLocale(Locale.ROOT);
        styler.setAxisTitleFont(TICK_FONT.deriveFont(14f))
                .setPlotGridLinesVisible(false)
                .setAxisTicksVisible(false)
                .setAxisTitlePadding(across.axis().categories().isEmpty() ? 26 : 44);
        styler.setYAxisLeftWidthHint(76).setChartTitlePadding(8);
    }

    private XYSeries hidden(String name, double[] x, double[] y) {
        XYSeries series = addSeries("\0" + name, x, y);
        series.setMarker(SeriesMarkers.NONE);

        return series;
    }

    private void add(List<Figure.Point> points, int index, double shift) {
        Legend.Key key = seriesKeys.keys().get(index);
        Palette palette = key.palette();
        double[] x = points.stream()
                .mapToDouble(point -> across.place(point.x()) + shift)
                .toArray();
        XYSeries series = addSeries(
                "series " + index,
                x,
                points.stream().mapToDouble(point -> up.place(point.y())).toArray());

        series.setMarker(palette.marker()).setMarkerColor(palette.colour()).setLineColor(palette.colour());
        series.setLineStyle(key.stroke());
        series.setXYSeriesRenderStyle(
                key.joined() ? XYSeries.XYSeriesRenderStyle.Line : XYSeries.XYSeriesRenderStyle.Scatter);
        for (int i = 0; i < x.length; i++) {
            Figure.Point point = points.get(i);
            if (point.high() > point.low()) {
                hidden(index + " " + i, new double[] {x[i], x[i]}, new double[] {
                            up.place(point.low()), up.place(point.high())
                        })
                        .setLineColor(palette.colour())
                        .setLineStyle(new BasicStroke(1));
            }
        }
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        ChartText.blank(graphics, width, height);
        super.paint(graphics, width - 12, PLOT_HEIGHT);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setFont(TICK_FONT);
        seriesKeys.paint(graphics, PLOT_HEIGHT, width);
        double left = getScreenXFromChart(across.from());
        double right = getScreenXFromChart(across.to());
        double bottom = getScreenYFromChart(up.from());
        double top = getScreenYFromChart(up.to());
        graphics.setStroke(new BasicStroke(1));
        graphics.setFont(TICK_FONT);
        up.ticks().forEach((place, label) -> {
            double y = getScreenYFromChart(place);
            rule(graphics, new Line2D.Double(left, y, right, y));
            graphics.drawString(
                    label, (float) left - 5 - graphics.getFontMetrics().stringWidth(label), (float) y + 4);
        });
        graphics.setFont(getStyler().getAxisTitleFont());
        graphics.setColor(Color.BLACK);
        String title = up.axis().label();
        ChartText.upwards(
                graphics, title, 20, (top + bottom + graphics.getFontMetrics().stringWidth(title)) / 2);
        boolean named = !across.axis().categories().isEmpty();
        graphics.setFont(named ? TICK_FONT.deriveFont(10.5f) : TICK_FONT);
        across.ticks().forEach((place, label) -> {
            double x = getScreenXFromChart(place);
            rule(graphics, new Line2D.Double(x, top, x, bottom));
            String[] lines = named ? wrap(Text.label(label, 40)) : new String[] {label};
            for (int i = 0; i < lines.length; i++) {
                ChartText.centred(graphics, lines[i], x, bottom + 17 + 12 * i);
            }
        });
    }

    /** Returns a category's name broken after a hyphen or a blank, into at most three lines. */
    private static String[] wrap(String name) {
        return name.replaceAll("(.{1,13})([- ]|$)", "$1$2\n").strip().split("\n", 3);
    }

    private static void rule(Graphics2D graphics, Line2D line) {
        graphics.setColor(new Color(0, 0, 0, 28));
        graphics.draw(line);
        graphics.setColor(Color.BLACK);
    }
}

package org.tvdist.reports;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws a figure. XChart's own log axes throw on zero and cannot label 300 decades, so it is given logs on linear
 * axes, and the ticks are drawn here.
 */
final class FigureChart extends XYChart {
    private static final Font TICK_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final float[][] DASHES = {{1, 0}, {7, 4}, {2, 3}, {9, 3, 2, 3}};

    private final Scale across;
    private final Scale up;

    FigureChart(Figure figure) {
        super(
                680
                        + 18 * figure.x().categories().size()
                        + 7
                                * figure.curves().stream()
                                        .mapToInt(curve ->
                                                Math.min(48, curve.name().length()))
                                        .max()
                                        .orElse(0),
                460);
        List<Figure.Point> points = figure.curves().stream()
                .flatMap(curve -> figure.drawable(curve).stream())
                .toList();
        across = Scale.covering(figure.x(), points.stream().mapToDouble(Figure.Point::x));
        up = Scale.covering(
                figure.y(),
                points.stream()
                        .flatMapToDouble(point ->
                                DoubleStream.of(point.y(), point.high(), Math.max(point.low(), point.y() / 3))));
        setTitle(Text.label(figure.title(), 80));
        setXAxisTitle(figure.x().label());
        // A blank title reserves the room; XChart would set the real one on top of the tick labels.
        setYAxisTitle(" ");
        style(getStyler());
        // Corners keep the axes in place when there is little or nothing to draw.
        hidden("corners", new double[] {across.from(), across.to()}, new double[] {up.from(), up.to()})
                .setLineColor(new Color(0, 0, 0, 0));
        List<String> contenders =
                figure.curves().stream().map(Figure.Curve::contender).toList();
        long measured = contenders.stream().filter(name -> !name.isEmpty()).count();
        for (int c = 0; c < contenders.size(); c++) {
            // Categories have no order, so their points stand side by side and are not joined.
            double shift = figure.x().logarithmic() ? 0 : 0.6 * (c + 0.5) / measured - 0.3;
            add(figure, c, contenders, contenders.get(c).isEmpty() ? 0 : shift);
        }
    }

    private void style(XYStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setPlotBorderColor(Color.DARK_GRAY)
                .setChartTitleFont(TICK_FONT.deriveFont(Font.BOLD, 16))
                .setLegendFont(TICK_FONT)
                .setMarkerSize(9)
                .setLegendSeriesLineLength(34)
                .setPlotContentSize(1)
                .setLocale(Locale.ROOT);
        styler.setAxisTitleFont(TICK_FONT.deriveFont(14f))
                .setPlotGridLinesVisible(false)
                .setAxisTicksVisible(false)
                .setAxisTitlePadding(across.axis().categories().isEmpty() ? 26 : 40);
        styler.setYAxisLeftWidthHint(76).setChartTitlePadding(8);
    }

    private XYSeries hidden(String name, double[] x, double[] y) {
        XYSeries series = addSeries("\0" + name, x, y);
        series.setMarker(SeriesMarkers.NONE);
        series.setShowInLegend(false);
        return series;
    }

    private void add(Figure figure, int index, List<String> contenders, double shift) {
        Figure.Curve curve = figure.curves().get(index);
        List<Figure.Point> points = figure.drawable(curve);
        if (points.isEmpty()) {
            return;
        }
        boolean bound = curve.contender().isEmpty();
        int repeat = Collections.frequency(contenders.subList(0, index), curve.contender());
        boolean joined = figure.x().logarithmic() || bound;
        Palette palette = bound
                ? new Palette(Color.GRAY, SeriesMarkers.NONE)
                : joined || repeat == 0
                        ? Palette.of(curve.contender(), contenders)
                        : Palette.of(
                                curve.name(),
                                figure.curves().stream()
                                        .skip(1)
                                        .map(Figure.Curve::name)
                                        .toList());
        double[] x = points.stream()
                .mapToDouble(point -> across.place(point.x()) + shift)
                .toArray();
        XYSeries series = addSeries(
                "series " + index,
                x,
                points.stream().mapToDouble(point -> up.place(point.y())).toArray());
        series.setLabel(Text.label(curve.name(), 48));
        series.setMarker(palette.marker()).setMarkerColor(palette.colour()).setLineColor(palette.colour());
        float[] dash = DASHES[(repeat + (bound ? 1 : 0)) % DASHES.length];
        series.setLineStyle(
                new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dash[1] == 0 ? null : dash, 0));
        series.setXYSeriesRenderStyle(
                joined ? XYSeries.XYSeriesRenderStyle.Line : XYSeries.XYSeriesRenderStyle.Scatter);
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
        super.paint(graphics, width, height);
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
        Lettering.upwards(
                graphics, title, 20, (top + bottom + graphics.getFontMetrics().stringWidth(title)) / 2);
        boolean named = !across.axis().categories().isEmpty();
        graphics.setFont(named ? TICK_FONT.deriveFont(10.5f) : TICK_FONT);
        across.ticks().forEach((place, label) -> {
            double x = getScreenXFromChart(place);
            rule(graphics, new Line2D.Double(x, top, x, bottom));
            String[] lines = named ? Text.label(label, 30).split("(?<=[- ])", 3) : new String[] {label};
            for (int i = 0; i < lines.length; i++) {
                graphics.drawString(
                        lines[i],
                        (float) x - graphics.getFontMetrics().stringWidth(lines[i]) / 2f,
                        (float) bottom + 17 + 12 * i);
            }
        });
    }

    private static void rule(Graphics2D graphics, Line2D line) {
        graphics.setColor(new Color(0, 0, 0, 28));
        graphics.draw(line);
        graphics.setColor(Color.BLACK);
    }
}

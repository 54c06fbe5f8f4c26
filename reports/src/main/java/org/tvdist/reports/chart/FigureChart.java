package org.tvdist.reports.chart;

import java.awt.Rectangle;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;

/** Lays out one or more panels, with one legend below them. Panels of a row share their vertical scale if they show one quantity. */
final class FigureChart {
    private static final int EDGE = 10;
    private static final int GAP = 16;
    private static final int LEFT_MARGIN = 66;
    private static final int BOTTOM_MARGIN = 42;
    private static final int LONGEST_CATEGORY = 28;

    /** In a plot that is less high, XChart ignores the spacing that we ask of its ticks. */
    private static final int LEAST_HEIGHT = 170;

    /** The room for a tick's label, across and up. */
    private static final int LABEL_WIDTH = 52;

    private static final int LABEL_HEIGHT = 26;

    private final Canvas canvas;
    private final Legend legend;
    private final int columns;

    private FigureChart(Canvas canvas, Legend legend, int columns) {
        this.canvas = canvas;
        this.legend = legend;
        this.columns = columns;
    }

    static Canvas draw(List<Figure.Panel> parts, int columns, int width, String title) {
        Legend legend = new Legend(
                parts.stream()
                        .flatMap(part -> part.figure().drawnCurves().stream())
                        .toList(),
                PanelChart.isSideways(parts.get(0).figure()));
        FigureChart layout = new FigureChart(new Canvas(width, title), legend, columns);
        for (int from = 0; from < parts.size(); from += columns) {
            layout.addRow(parts.subList(from, Math.min(parts.size(), from + columns)));
        }
        legend.addTo(layout.canvas);
        return layout.canvas;
    }

    private void addRow(List<Figure.Panel> row) {
        List<Figure> figures = row.stream().map(Figure.Panel::figure).toList();
        Figure first = figures.get(0);
        boolean sharesValues = figures.stream().map(Figure::y).distinct().count() == 1;
        // Only the first panel of a row is labelled at its side, if all have the same values or categories there.
        boolean sharesSide = sharesValues || PanelChart.isSideways(first);
        List<String> categories = first.x().categories().stream()
                .map(name -> Text.label(name, LONGEST_CATEGORY))
                .toList();
        int margin = categories.isEmpty() ? LEFT_MARGIN : 12 + (int) Canvas.widest(categories, Canvas.FONT);
        int gap = sharesSide ? GAP : GAP + margin;
        int width = (canvas.getWidth() - EDGE - margin - (columns - 1) * gap) / columns;
        double wanted = categories.isEmpty()
                ? 0.6 * width
                : categories.size()
                        * Math.max(16, 6 * PanelChart.measured(first).size());
        int height = (int) Math.max(LEAST_HEIGHT, wanted);
        canvas.extend(row.get(0).label().isEmpty() ? 8 : 24);
        int top = canvas.extend(height + BOTTOM_MARGIN);
        for (int i = 0; i < row.size(); i++) {
            Rectangle frame = new Rectangle(margin + i * (width + gap), top, width, height);
            addPanel(figures.get(i), sharesValues ? figures : List.of(figures.get(i)), frame, i == 0 || !sharesSide);
            canvas.write(row.get(i).label(), frame.getCenterX(), top - 11, Canvas.Anchor.MIDDLE);
        }
        for (int i = 0; i < categories.size(); i++) {
            canvas.write(
                    categories.get(i), margin - 5, top + (i + 0.5) * height / categories.size(), Canvas.Anchor.END);
        }
    }

    private void addPanel(Figure figure, List<Figure> sharingValues, Rectangle frame, boolean labelsSide) {
        boolean sideways = PanelChart.isSideways(figure);
        DoubleStream places = points(List.of(figure)).stream().mapToDouble(Point::x);
        DoubleStream values = Scale.reach(figure.y(), points(sharingValues));
        Scale across = Scale.covering(
                sideways ? figure.y() : figure.x(), sideways ? values : places, frame.width, LABEL_WIDTH);
        Scale up = Scale.covering(
                sideways ? figure.x() : figure.y(), sideways ? places : values, frame.height, LABEL_HEIGHT);
        PanelChart panel = new PanelChart(figure, across, up, legend, labelsSide);
        canvas.place(panel.chart()::paint, panel.boundsAround(frame));
    }

    private static List<Point> points(List<Figure> figures) {
        return figures.stream()
                .flatMap(figure -> figure.curves().stream()
                        .flatMap(curve -> Stream.concat(figure.drawable(curve).stream(), curve.timeOuts().stream())))
                .toList();
    }
}

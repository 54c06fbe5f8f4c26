package org.tvdist.reports.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.reports.figure.Figure;

/** Lays out one or more panels, with one legend below them. Panels of a row share their vertical scale if they show one quantity. */
final class FigureChart implements Drawing {
    private static final int EDGE = 10;
    private static final int GAP = 14;

    private final List<PanelChart> panels = new ArrayList<>();
    private final Legend legend;
    private final int width;
    private int panelsHeight;

    FigureChart(List<Figure.Panel> parts, int columns, int width) {
        this.width = width;
        legend = new Legend(
                parts.stream()
                        .map(Figure.Panel::figure)
                        .flatMap(figure -> figure.curves().stream()
                                .filter(curve -> !figure.drawable(curve).isEmpty()))
                        .toList(),
                width);
        for (int from = 0; from < parts.size(); from += columns) {
            addRow(parts.subList(from, Math.min(parts.size(), from + columns)), columns);
        }
    }

    private void addRow(List<Figure.Panel> row, int columns) {
        List<Figure> figures = row.stream().map(Figure.Panel::figure).toList();
        boolean shared = figures.stream().map(Figure::y).distinct().count() == 1;
        int margin = PanelChart.leftMargin(figures.get(0));
        double each = (width - EDGE - margin - (columns - 1.0) * (shared ? GAP : GAP + margin)) / columns;
        int height = PanelChart.plotHeight(figures.get(0), each);
        int top = panelsHeight + (row.get(0).label().isEmpty() ? 8 : 24);
        for (int i = 0; i < row.size(); i++) {
            Rectangle2D frame =
                    new Rectangle2D.Double(margin + i * (each + (shared ? GAP : GAP + margin)), top, each, height);
            panels.add(new PanelChart(
                    row.get(i), frame, values(shared ? figures : List.of(figures.get(i))), i == 0 || !shared));
        }
        panelsHeight = top + height + PanelChart.BOTTOM_MARGIN;
    }

    private static Scale values(List<Figure> figures) {
        return Scale.ofValues(
                figures.get(0).y(),
                figures.stream()
                        .flatMap(figure -> figure.curves().stream().flatMap(curve -> figure.drawable(curve).stream()))
                        .toList());
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return panelsHeight + legend.height();
    }

    @Override
    public void paint(Graphics2D graphics, int top) {
        graphics.translate(0, top);
        panels.forEach(panel -> panel.paint(graphics, legend));
        legend.paint(graphics, panelsHeight);
    }
}

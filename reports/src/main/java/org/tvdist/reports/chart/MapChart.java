package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.HeatMapChart;
import org.tvdist.reports.chart.Canvas.Anchor;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** Lays out a figure's grid as coloured cells. Each names its winner, so the colours add nothing that grey would lose. */
final class MapChart {
    private static final int NARROWEST_CELL = 112;
    private static final int LEFT = 62;
    private static final int LINE = 16;
    private static final Font FONT = Canvas.FONT.deriveFont(12.5f);

    private MapChart() {}

    static Canvas draw(Figure figure, int width, String title) {
        Figure.Grid grid = figure.grid();
        int columns = Math.max(1, grid.columns().size());
        int across = Math.max(NARROWEST_CELL, (width - LEFT) / columns);
        List<Figure.Cell> cells = grid.cells().stream().flatMap(List::stream).toList();
        int down =
                10 + LINE * cells.stream().mapToInt(cell -> cell.lines().size()).reduce(3, Math::max);
        Canvas canvas = new Canvas(LEFT + across * columns, title);
        int height = down * grid.rows().size();
        int top = canvas.extend(height + 44);
        if (!cells.isEmpty()) {
            HeatMapChart chart = colours(figure, cells, columns);
            chart.getStyler().setAnnotationLineColor(Color.WHITE).setAnnotationLineStroke(new BasicStroke(2));
            IntStream.range(1, columns).forEach(i -> chart.addAnnotation(new AnnotationLine(i * across, true, true)));
            IntStream.range(1, grid.rows().size())
                    .forEach(i -> chart.addAnnotation(new AnnotationLine(i * down, false, true)));
            canvas.place(chart::paint, new Rectangle(LEFT, top, across * columns, height));
        }
        for (int row = 0; row < grid.rows().size(); row++) {
            for (int column = 0; column < grid.columns().size(); column++) {
                write(
                        canvas,
                        grid.cells().get(row).get(column),
                        LEFT + (column + 0.5) * across,
                        top + (row + 0.5) * down);
            }
            canvas.write(grid.rows().get(row), LEFT / 2.0, top + (row + 0.5) * down, Anchor.MIDDLE, FONT, Color.BLACK);
        }
        for (int column = 0; column < grid.columns().size(); column++) {
            canvas.write(grid.columns().get(column), LEFT + (column + 0.5) * across, top + height + 12, Anchor.MIDDLE);
        }
        canvas.write(figure.x().label(), (LEFT + canvas.getWidth()) / 2.0, top + height + 31, Anchor.MIDDLE);
        return canvas;
    }

    private static boolean isAlone(Figure.Cell cell) {
        return cell.lines().contains("alone");
    }

    /** Each cell's value is its own place among the colours. A method that stands alone gets a dark shade, and any other a tint. */
    private static HeatMapChart colours(Figure figure, List<Figure.Cell> cells, int columns) {
        Map<Contender, Palette> palettes = Palette.assign(
                figure.curves().stream().map(Figure.Curve::contender).distinct().toList());
        double[][] places = new double[cells.size() / columns][columns];
        Color[] colours = new Color[cells.size()];
        for (int i = 0; i < colours.length; i++) {
            Figure.Cell cell = cells.get(i);
            Palette palette = palettes.get(cell.contender());
            Color colour = palette == null ? Color.LIGHT_GRAY : palette.colour();
            colours[i] = isAlone(cell) ? colour.darker() : Palette.tint(colour);
            places[i / columns][i % columns] = i;
        }
        return CellChart.of(places, colours.length - 1, colours);
    }

    private static void write(Canvas canvas, Figure.Cell cell, double x, double y) {
        for (int i = 0; i < cell.lines().size(); i++) {
            canvas.write(
                    Text.label(cell.lines().get(i), 18),
                    x,
                    y + (i - (cell.lines().size() - 1) / 2.0) * LINE,
                    Anchor.MIDDLE,
                    i == 0 && !cell.contender().isNone() ? FONT.deriveFont(Font.BOLD) : FONT,
                    isAlone(cell) ? Color.WHITE : Color.BLACK);
        }
    }
}

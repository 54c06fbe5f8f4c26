package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** Draws a figure's grid as coloured cells. Each names its winner, so the colours add nothing that grey would lose. */
final class MapChart implements Drawing {
    private static final int NARROWEST_CELL = 112;
    private static final int LEFT = 62;
    private static final int LINE = 16;
    private static final Font FONT = ChartText.FONT.deriveFont(12.5f);

    private final Figure figure;
    private final int cellWidth;
    private final int cellHeight;

    MapChart(Figure figure, int width) {
        this.figure = figure;
        cellWidth = Math.max(
                NARROWEST_CELL,
                (width - LEFT) / Math.max(1, figure.grid().columns().size()));
        cellHeight = 10
                + LINE
                        * figure.grid().cells().stream()
                                .flatMap(List::stream)
                                .mapToInt(cell -> cell.lines().size())
                                .reduce(3, Math::max);
    }

    @Override
    public int width() {
        return LEFT + cellWidth * Math.max(1, figure.grid().columns().size());
    }

    @Override
    public int height() {
        return cellHeight * figure.grid().rows().size() + 44;
    }

    @Override
    public void paint(Graphics2D graphics, int top) {
        Figure.Grid grid = figure.grid();
        Map<Contender, Palette> palettes = Palette.assign(
                figure.curves().stream().map(Figure.Curve::contender).distinct().toList());
        for (int row = 0; row < grid.rows().size(); row++) {
            graphics.setFont(FONT);
            ChartText.centred(graphics, grid.rows().get(row), LEFT / 2.0, top + (row + 0.5) * cellHeight + 4);
            for (int column = 0; column < grid.columns().size(); column++) {
                Figure.Cell cell = grid.cells().get(row).get(column);
                Palette palette = palettes.get(cell.contender());
                paintCell(
                        graphics,
                        cell,
                        palette == null ? Color.LIGHT_GRAY : palette.colour(),
                        LEFT + column * cellWidth,
                        top + row * cellHeight);
            }
        }
        int bottom = top + cellHeight * grid.rows().size();
        graphics.setFont(ChartText.FONT);
        for (int column = 0; column < grid.columns().size(); column++) {
            ChartText.centred(graphics, grid.columns().get(column), LEFT + (column + 0.5) * cellWidth, bottom + 17);
        }
        ChartText.centred(graphics, figure.x().label(), (LEFT + width()) / 2.0, bottom + 36);
    }

    /** A method that stands alone gets a dark shade of its colour, and any other a tint. */
    private void paintCell(Graphics2D graphics, Figure.Cell cell, Color colour, int left, int top) {
        boolean alone = cell.lines().contains("alone");
        IntUnaryOperator shade = part -> alone ? part * 3 / 5 : 255 - (255 - part) * 2 / 5;
        graphics.setColor(new Color(
                shade.applyAsInt(colour.getRed()),
                shade.applyAsInt(colour.getGreen()),
                shade.applyAsInt(colour.getBlue())));
        graphics.fillRect(left + 1, top + 1, cellWidth - 2, cellHeight - 2);
        graphics.setColor(alone ? Color.WHITE : Color.BLACK);
        for (int i = 0; i < cell.lines().size(); i++) {
            graphics.setFont(i == 0 && !cell.contender().isNone() ? FONT.deriveFont(Font.BOLD) : FONT);
            double down = (i - (cell.lines().size() - 1) / 2.0) * LINE + 4;
            ChartText.centred(
                    graphics,
                    Text.label(cell.lines().get(i), 18),
                    left + cellWidth / 2.0,
                    top + cellHeight / 2.0 + down);
        }
        graphics.setColor(Color.BLACK);
    }
}

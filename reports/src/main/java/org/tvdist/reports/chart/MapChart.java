package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.knowm.xchart.XYChart;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** Draws a figure's grid as coloured cells. XChart only saves it. */
public final class MapChart extends XYChart {
    private static final int CELL_WIDTH = 112;
    private static final int CELL_HEIGHT = 76;
    private static final int LEFT = 72;
    private static final int TOP = 40;
    private static final int LINE = 16;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(12.5f);

    private final Figure figure;

    public MapChart(Figure figure) {
        super(
                Math.max(640, LEFT + CELL_WIDTH * figure.grid().columns().size() + 8),
                TOP + CELL_HEIGHT * figure.grid().rows().size() + 52);
        this.figure = figure;
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        ChartText.blank(graphics, width, height);
        graphics.setFont(FONT.deriveFont(Font.BOLD, 15));
        ChartText.centred(graphics, Text.label(figure.caption().title(), 68), width / 2.0, 24);
        Figure.Grid grid = figure.grid();
        Map<Contender, Palette> palettes = Palette.assign(
                figure.curves().stream().map(Figure.Curve::contender).distinct().toList());
        int bottom = TOP + CELL_HEIGHT * grid.rows().size();
        for (int row = 0; row < grid.rows().size(); row++) {
            graphics.setFont(FONT);
            ChartText.centred(graphics, grid.rows().get(row), LEFT / 2.0, TOP + (row + 0.5) * CELL_HEIGHT + 4);
            for (int column = 0; column < grid.columns().size(); column++) {
                Figure.Cell cell = grid.cells().get(row).get(column);
                Palette palette = palettes.get(cell.contender());
                paintCell(
                        graphics,
                        cell,
                        palette == null ? Color.LIGHT_GRAY : palette.colour(),
                        LEFT + column * CELL_WIDTH,
                        TOP + row * CELL_HEIGHT);
            }
        }
        graphics.setFont(FONT);
        for (int column = 0; column < grid.columns().size(); column++) {
            ChartText.centred(graphics, grid.columns().get(column), LEFT + (column + 0.5) * CELL_WIDTH, bottom + 17);
        }
        graphics.setFont(FONT.deriveFont(14f));
        ChartText.centred(graphics, figure.x().label(), LEFT + grid.columns().size() * CELL_WIDTH / 2.0, bottom + 40);
    }

    /** A method that stands alone gets its full colour, and any other a tint. */
    private static void paintCell(Graphics2D graphics, Figure.Cell cell, Color colour, int left, int top) {
        boolean alone = cell.lines().contains("alone");
        IntUnaryOperator tint = part -> alone ? part : 255 - (255 - part) * 2 / 5;
        graphics.setColor(new Color(
                tint.applyAsInt(colour.getRed()),
                tint.applyAsInt(colour.getGreen()),
                tint.applyAsInt(colour.getBlue())));
        graphics.fillRect(left + 1, top + 1, CELL_WIDTH - 2, CELL_HEIGHT - 2);
        graphics.setColor(alone ? Color.WHITE : Color.BLACK);
        for (int i = 0; i < cell.lines().size(); i++) {
            graphics.setFont(i == 0 && !cell.contender().isNone() ? FONT.deriveFont(Font.BOLD) : FONT);
            double down = (i - (cell.lines().size() - 1) / 2.0) * LINE + 4;
            ChartText.centred(
                    graphics,
                    Text.label(cell.lines().get(i), 17),
                    left + CELL_WIDTH / 2.0,
                    top + CELL_HEIGHT / 2.0 + down);
        }
        graphics.setColor(Color.BLACK);
    }
}

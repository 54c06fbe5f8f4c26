package org.tvdist.reports.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import org.knowm.xchart.XYChart;
import org.tvdist.reports.figure.Text;

/**
 * A drawing with its title, as a chart that XChart can save. XChart does not draw it: its log axes throw on zero and cannot label 300
 * decades, and it has no panels.
 */
final class Canvas extends XYChart {
    private static final int TITLE_HEIGHT = 30;

    private final Drawing drawing;
    private final String heading;
    private final double scale;

    /** An empty heading takes no room. */
    Canvas(Drawing drawing, String heading, double scale) {
        super((int) Math.round(scale * drawing.width()), (int) Math.ceil(scale * (top(heading) + drawing.height())));
        this.drawing = drawing;
        this.heading = heading;
        this.scale = scale;
    }

    private static int top(String heading) {
        return heading.isEmpty() ? 0 : TITLE_HEIGHT;
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        ChartText.blank(graphics, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(scale, scale);
        if (!heading.isEmpty()) {
            graphics.setFont(ChartText.FONT.deriveFont(Font.BOLD, 14));
            ChartText.centred(graphics, Text.label(heading, drawing.width() / 9), drawing.width() / 2.0, 21);
        }
        graphics.setFont(ChartText.FONT);
        drawing.paint(graphics, top(heading));
    }
}

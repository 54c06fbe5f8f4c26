package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/** Text that the charts draw themselves. */
final class ChartText {
    private ChartText() {}

    /** Clears the picture, and leaves smooth black for writing. */
    static void blank(Graphics2D graphics, int width, int height) {
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(Color.BLACK);
    }

    static void centred(Graphics2D graphics, String text, double x, double y) {
        graphics.drawString(text, (float) x - graphics.getFontMetrics().stringWidth(text) / 2f, (float) y);
    }

    /** Writes upwards from a point. It turns back by hand, since SVG output keeps the turn of a disposed copy. */
    static void upwards(Graphics2D graphics, String text, double x, double y) {
        graphics.rotate(-Math.PI / 2);
        graphics.drawString(text, (float) -y, (float) x);
        graphics.rotate(Math.PI / 2);
    }
}

package org.tvdist.reports.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;

/** Text that the charts draw themselves. */
final class ChartText {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private ChartText() {}

    /** Returns the length of a text in the usual font. */
    static double width(String text) {
        return width(FONT, text);
    }

    private static double width(Font font, String text) {
        return font.getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** Clears the picture, and leaves smooth black for writing. */
    static void blank(Graphics2D graphics, int width, int height) {
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(Color.BLACK);
    }

    static void centred(Graphics2D graphics, String text, double x, double y) {
        graphics.drawString(text, (float) (x - width(graphics.getFont(), text) / 2), (float) y);
    }

    /** Writes upwards from a point. It turns back by hand, since SVG output keeps the turn of a disposed copy. */
    static void upwards(Graphics2D graphics, String text, double x, double y) {
        graphics.rotate(-Math.PI / 2);
        graphics.drawString(text, (float) -y, (float) x);
        graphics.rotate(Math.PI / 2);
    }
}

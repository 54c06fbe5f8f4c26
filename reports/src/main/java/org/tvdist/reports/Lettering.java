package org.tvdist.reports;

import java.awt.Graphics2D;

/** Text that the charts draw themselves. */
final class Lettering {
    private Lettering() {}

    /** Writes upwards from a point. It turns back by hand, since SVG output keeps the turn of a disposed copy. */
    static void upwards(Graphics2D graphics, String text, double x, double y) {
        graphics.rotate(-Math.PI / 2);
        graphics.drawString(text, (float) -y, (float) x);
        graphics.rotate(Math.PI / 2);
    }
}

package org.tvdist.reports.chart;

import java.awt.Graphics2D;

/** A picture of a known size, without its title. */
interface Drawing {
    int width();

    int height();

    /** Paints the picture with its upper edge at the given height. */
    void paint(Graphics2D graphics, int top);
}

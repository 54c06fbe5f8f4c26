package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import org.knowm.xchart.style.markers.Marker;

/** The shapes that tell curves apart where colour cannot, as in print. Each is a polygon or a star. XChart's own are too few, and none is hollow. */
public enum MarkerShape {
    CIRCLE(24, 0, 3.6, 1),
    SQUARE(4, 45, 4.5, 1),
    DIAMOND(4, 0, 4.8, 1),
    TRIANGLE_UP(3, 0, 5, 1),
    TRIANGLE_DOWN(3, 180, 5, 1),
    STAR(5, 0, 5.2, 0.42),
    CROSS(4, 45, 5.5, 0.22),
    TRIANGLE_LEFT(3, 270, 5, 1),
    PLUS(4, 0, 5.5, 0.22),
    TRIANGLE_RIGHT(3, 90, 5, 1),
    THREE_RAYS_DOWN(3, 180, 5.8, 0.18),
    SIX_RAYS(6, 0, 5.5, 0.25),
    THREE_RAYS_UP(3, 0, 5.8, 0.18);

    private final int corners;
    private final int degrees;
    private final double radius;

    /** A star's inner radius over its outer one, and 1 for a polygon. */
    private final double waist;

    MarkerShape(int corners, int degrees, double radius, double waist) {
        this.corners = corners;
        this.degrees = degrees;
        this.radius = radius;
        this.waist = waist;
    }

    /** Returns the shape at a place in the order, which comes round again after the last. */
    static MarkerShape of(int place) {
        return values()[place % values().length];
    }

    Marker marker(boolean hollow) {
        return new Marker() {
            @Override
            public void paint(Graphics2D graphics, double x, double y, int size) {
                Color colour = graphics.getColor();
                graphics.setColor(hollow ? Color.WHITE : colour);
                graphics.fill(at(x, y));
                graphics.setColor(colour);
                graphics.setStroke(new BasicStroke(1.2f));
                graphics.draw(at(x, y));
            }
        };
    }

    /**
     * Returns an arrow that starts at its point, and says that the value lies beyond.
     *
     * @param shift how far to its right an upright arrow stands, so that those of several curves stay apart
     */
    static Marker arrow(boolean sideways, double shift) {
        return new Marker() {
            @Override
            public void paint(Graphics2D graphics, double x, double y, int size) {
                Path2D path = new Path2D.Double();
                path.moveTo(0, 2);
                path.lineTo(0, -8);
                path.moveTo(-3, -4);
                path.lineTo(0, -8);
                path.lineTo(3, -4);
                path.transform(AffineTransform.getQuadrantRotateInstance(sideways ? 1 : 0));
                path.transform(AffineTransform.getTranslateInstance(x + shift, y));
                graphics.setStroke(new BasicStroke(1.6f));
                graphics.draw(path);
            }
        };
    }

    private Shape at(double x, double y) {
        Path2D path = new Path2D.Double();
        path.moveTo(x + radius * Math.sin(Math.toRadians(degrees)), y - radius * Math.cos(Math.toRadians(degrees)));
        int steps = waist < 1 ? 2 * corners : corners;
        for (int step = 1; step < steps; step++) {
            double angle = Math.toRadians(degrees + 360.0 * step / steps);
            double reach = step % 2 == 1 ? waist * radius : radius;
            path.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
        }
        path.closePath();
        return path;
    }
}

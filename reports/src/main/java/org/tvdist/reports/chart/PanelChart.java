package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;

/** Draws one pair of axes and its curves. Categories run down the side, where their names have room. */
final class PanelChart {
    static final int BOTTOM_MARGIN = 42;

    private static final int LONGEST_CATEGORY = 26;
    private static final Color RULE = new Color(0xE4E4E4);

    /** A step function has too many points to mark, and gets about one marker in this length. */
    private static final double MARKER_SPACING = 55;

    /** A tick's label may pass the frame by this much. More would be cut off, or meet the next panel's. */
    private static final double OVERHANG = 4;

    /** The least space between the labels of two ticks, which would otherwise read as one number. */
    private static final double LABEL_GAP = 4;

    private final Figure figure;
    private final String label;
    private final Rectangle2D frame;
    private final boolean labelsSide;
    private final boolean sideways;
    private final Scale places;
    private final Scale values;

    PanelChart(Figure.Panel panel, Rectangle2D frame, Scale values, boolean labelsSide) {
        figure = panel.figure();
        label = panel.label();
        this.frame = frame;
        this.values = values;
        this.labelsSide = labelsSide;
        sideways = !figure.x().categories().isEmpty();
        places = Scale.covering(
                figure.x(),
                figure.curves().stream()
                        .flatMap(curve -> figure.drawable(curve).stream())
                        .mapToDouble(Point::x));
    }

    static int leftMargin(Figure figure) {
        return figure.x().categories().stream()
                .mapToInt(name -> 12 + (int) ChartText.width(Text.label(name, LONGEST_CATEGORY)))
                .max()
                .orElse(66);
    }

    static int plotHeight(Figure figure, double width) {
        int categories = figure.x().categories().size();
        return categories == 0
                ? (int) Math.max(170, 0.6 * width)
                : Math.max(100, categories * Math.max(16, 6 * measured(figure).size()));
    }

    private static List<Curve> measured(Figure figure) {
        return figure.curves().stream()
                .filter(curve ->
                        !curve.contender().isNone() && !figure.drawable(curve).isEmpty())
                .toList();
    }

    void paint(Graphics2D graphics, Legend legend) {
        paintAxes(graphics);
        List<Curve> measured = measured(figure);
        for (Curve curve : figure.curves()) {
            if (curve.contender().isNone() && !figure.drawable(curve).isEmpty()) {
                line(graphics, legend.key(curve), figure.drawable(curve));
            }
        }
        // The first curve is the one that a study is about, so it goes on top.
        for (int c = measured.size() - 1; c >= 0; c--) {
            paintCurve(
                    graphics,
                    measured.get(c),
                    legend.key(measured.get(c)),
                    sideways ? 0.8 * (c + 0.5) / measured.size() - 0.4 : 0);
        }
    }

    private Point2D at(double place, double value) {
        double along = places.share(place);
        double up = values.share(value);
        return sideways
                ? new Point2D.Double(frame.getX() + up * frame.getWidth(), frame.getY() + along * frame.getHeight())
                : new Point2D.Double(frame.getX() + along * frame.getWidth(), frame.getMaxY() - up * frame.getHeight());
    }

    private void line(Graphics2D graphics, Legend.Key key, List<Point> points) {
        Path2D path = new Path2D.Double();
        for (Point point : points) {
            Point2D at = at(point.x(), point.y());
            if (path.getCurrentPoint() == null) {
                path.moveTo(at.getX(), at.getY());
            }
            path.lineTo(at.getX(), at.getY());
        }
        key.draw(graphics, path);
    }

    private void paintCurve(Graphics2D graphics, Curve curve, Legend.Key key, double shift) {
        List<Point> points = figure.drawable(curve);
        if (!sideways) {
            line(graphics, key, points);
        }
        double marked = Double.NEGATIVE_INFINITY;
        for (int i = points.size() - 1; i >= 0; i--) {
            Point point = points.get(i);
            Point2D at = at(point.x() + shift, point.y());
            if (point.high() > point.low()) {
                graphics.setColor(key.palette().colour());
                graphics.setStroke(new BasicStroke(1));
                graphics.draw(
                        new Line2D.Double(at(point.x() + shift, point.low()), at(point.x() + shift, point.high())));
            }
            if (figure.kind() != Plot.PROFILE || Math.abs(at.getX() - marked) > MARKER_SPACING) {
                key.mark(graphics, at.getX(), at.getY());
                marked = at.getX();
            }
        }
    }

    private void paintAxes(Graphics2D graphics) {
        graphics.setStroke(new BasicStroke(1));
        Scale across = sideways ? values : places;
        paintHorizontalTicks(graphics, across);
        (sideways ? places : values).ticks(frame.getHeight() / 26).forEach((share, text) -> {
            double y =
                    sideways ? frame.getY() + share * frame.getHeight() : frame.getMaxY() - share * frame.getHeight();
            double border =
                    sideways ? frame.getHeight() / figure.x().categories().size() / 2 : 0;
            rule(graphics, new Line2D.Double(frame.getX(), y + border, frame.getMaxX(), y + border));
            String shown = Text.label(text, LONGEST_CATEGORY);
            if (labelsSide) {
                graphics.drawString(shown, (float) (frame.getX() - 5 - ChartText.width(shown)), (float) y + 4);
            }
        });
        graphics.setColor(Color.DARK_GRAY);
        graphics.draw(frame);
        graphics.setColor(Color.BLACK);
        ChartText.centred(graphics, across.axis().label(), frame.getCenterX(), frame.getMaxY() + 34);
        if (!label.isEmpty()) {
            ChartText.centred(graphics, label, frame.getCenterX(), frame.getY() - 6);
        }
        if (labelsSide && !sideways) {
            String title = values.axis().label();
            ChartText.upwards(graphics, title, frame.getX() - 52, frame.getCenterY() + ChartText.width(title) / 2);
        }
    }

    private void paintHorizontalTicks(Graphics2D graphics, Scale across) {
        double lastLabelEnd = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, String> tick :
                across.ticks(frame.getWidth() / 52).entrySet()) {
            double x = frame.getX() + tick.getKey() * frame.getWidth();
            rule(graphics, new Line2D.Double(x, frame.getY(), x, frame.getMaxY()));
            double half = ChartText.width(tick.getValue()) / 2;
            double centre = Math.max(frame.getX() + half - OVERHANG, Math.min(frame.getMaxX() - half + OVERHANG, x));
            if (centre - half > lastLabelEnd + LABEL_GAP) {
                ChartText.centred(graphics, tick.getValue(), centre, frame.getMaxY() + 16);
                lastLabelEnd = centre + half;
            }
        }
    }

    private static void rule(Graphics2D graphics, Line2D line) {
        graphics.setColor(RULE);
        graphics.draw(line);
        graphics.setColor(Color.BLACK);
    }
}

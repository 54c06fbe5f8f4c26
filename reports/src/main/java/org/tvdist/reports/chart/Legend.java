package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Guarantees;

/**
 * How each curve of a figure is drawn, and the key to them below the plot. Where guarantees differ, the weaker ones are named, and drawn
 * with broken lines and hollow markers.
 */
final class Legend {
    private static final int LINE = 19;
    private static final int SAMPLE = 30;
    private static final int MARGIN = 14;
    private static final float[] DASHED = {6, 3};
    private static final float[] DOTTED = {1.5f, 2.5f};
    private static final float[][] OF_BOUNDS = {{1000, 0}, {9, 4}, {3, 3}};
    private static final Color BOUND = new Color(0xB4B4B4);

    /** One curve's look. */
    record Key(String name, Palette palette, BasicStroke stroke, boolean hollow) {
        void draw(Graphics2D graphics, Shape line) {
            graphics.setColor(palette.colour());
            graphics.setStroke(stroke);
            graphics.draw(line);
        }

        void mark(Graphics2D graphics, double x, double y) {
            Shape shape = palette.marker().at(x, y);
            graphics.setColor(hollow ? Color.WHITE : palette.colour());
            graphics.fill(shape);
            graphics.setColor(palette.colour());
            graphics.setStroke(new BasicStroke(1.2f));
            graphics.draw(shape);
        }
    }

    private final Map<String, Key> keys = new LinkedHashMap<>();
    private final int width;
    private final int columns;

    /** Curves of one name, in different panels, share a key. */
    Legend(List<Curve> all, int width) {
        this.width = width;
        Map<String, Curve> curves = new LinkedHashMap<>();
        all.forEach(curve -> curves.merge(curve.name(), curve, (one, other) -> rank(other) > rank(one) ? other : one));
        List<Curve> measured = curves.values().stream()
                .filter(curve -> !curve.contender().isNone())
                .toList();
        List<Contender> looks = new ArrayList<>();
        for (Curve curve : measured) {
            looks.add(looks.contains(curve.contender()) ? new Contender("\0" + looks.size()) : curve.contender());
        }
        Map<Contender, Palette> palettes = Palette.assign(looks);
        int strongest = measured.stream().mapToInt(Legend::rank).min().orElse(0);
        for (int c = 0; c < measured.size(); c++) {
            Curve curve = measured.get(c);
            boolean weaker = rank(curve) > strongest;
            float[] dash = curve.guarantee() == Guarantee.NONE ? DOTTED : DASHED;
            String name = curve.name() + (weaker ? " (" + Guarantees.describe(curve.guarantee()) + ")" : "");
            keys.put(
                    curve.name(),
                    new Key(
                            name,
                            Objects.requireNonNull(palettes.get(looks.get(c))),
                            stroke(1.6f, weaker ? dash : null),
                            weaker));
        }
        for (String name : curves.keySet()) {
            float[] dash = OF_BOUNDS[(keys.size() - measured.size()) % OF_BOUNDS.length];
            keys.putIfAbsent(name, new Key(name, new Palette(BOUND, Marker.NONE), stroke(3, dash), false));
        }
        double longest = keys.values().stream()
                .mapToDouble(key -> ChartText.width(shown(key)))
                .max()
                .orElse(0);
        columns = Math.max(1, (int) ((width - MARGIN) / (SAMPLE + 14 + longest)));
    }

    private static int rank(Curve curve) {
        return Guarantees.CLASSES.indexOf(curve.guarantee());
    }

    private static BasicStroke stroke(float thickness, float @Nullable [] dash) {
        return new BasicStroke(thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dash, 0);
    }

    private String shown(Key key) {
        return Text.label(key.name, (width - SAMPLE - 2 * MARGIN) / 7);
    }

    Key key(Curve curve) {
        return Objects.requireNonNull(keys.get(curve.name()));
    }

    int height() {
        return LINE * ((keys.size() + columns - 1) / columns) + 6;
    }

    void paint(Graphics2D graphics, int top) {
        int place = 0;
        for (Key key : keys.values()) {
            int x = MARGIN + place % columns * (width - MARGIN) / columns;
            int y = top + 11 + place++ / columns * LINE;
            key.draw(graphics, new Line2D.Double(x, y, x + SAMPLE, y));
            key.mark(graphics, x + SAMPLE / 2.0, y);
            graphics.setColor(Color.BLACK);
            graphics.drawString(shown(key), x + SAMPLE + 5, y + 5);
        }
    }
}

package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.tvdist.Guarantee;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Guarantees;

/**
 * How each curve of a figure is drawn, and the key to them that its panels share. Where guarantees differ, the weaker ones are named, and drawn
 * with broken lines and hollow markers.
 */
final class Legend {
    private static final int LINE = 20;
    private static final int SAMPLE = 30;
    private static final int MARGIN = 14;
    private static final float[] DASHED = {6, 3};
    private static final float[] DOTTED = {1.5f, 2.5f};
    private static final float[][] OF_BOUNDS = {{1000, 0}, {9, 4}, {3, 3}};
    private static final Color BOUND = new Color(0xB4B4B4);

    private static final BasicStroke NO_LINE = stroke(0, new float[] {0, 1000});

    /** One curve's look. */
    record Key(String name, Color colour, Marker marker, BasicStroke stroke) {
        private Key paler() {
            return new Key(name, Palette.tint(colour), marker, stroke);
        }

        private void paintSample(Graphics2D graphics, int width, int height) {
            graphics.setColor(colour);
            graphics.setStroke(stroke);
            graphics.drawLine(0, height / 2, width, height / 2);
            marker.paint(graphics, width / 2.0, height / 2.0, height);
        }
    }

    private final Map<String, Key> keys = new LinkedHashMap<>();

    /** Curves of one name, in different panels, share a key. */
    Legend(List<Curve> all, boolean sideways) {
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
            Palette palette = Objects.requireNonNull(palettes.get(looks.get(c)));
            keys.put(
                    curve.name(),
                    new Key(
                            name,
                            palette.colour(),
                            palette.marker().marker(weaker),
                            stroke(1.6f, weaker ? dash : null)));
        }
        for (String name : curves.keySet()) {
            float[] dash = OF_BOUNDS[(keys.size() - measured.size()) % OF_BOUNDS.length];
            keys.putIfAbsent(name, new Key(name, BOUND, SeriesMarkers.NONE, stroke(3, dash)));
        }
        if (all.stream().anyMatch(curve -> !curve.timeOuts().isEmpty())) {
            keys.put("\0", new Key("over the time limit", Color.BLACK, MarkerShape.arrow(sideways, 0), NO_LINE));
        }
        if (all.stream().anyMatch(Curve::isBaseline)) {
            keys.put(
                    "",
                    new Key("pale curves: the baseline", Color.BLACK, SeriesMarkers.NONE, stroke(1.6f, null)).paler());
        }
    }

    private static int rank(Curve curve) {
        return Guarantees.CLASSES.indexOf(curve.guarantee());
    }

    private static BasicStroke stroke(float thickness, float @Nullable [] dash) {
        return new BasicStroke(thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dash, 0);
    }

    Key key(Curve curve) {
        Key key = Objects.requireNonNull(keys.get(curve.name()));
        return curve.isBaseline() ? key.paler() : key;
    }

    /** Adds the keys at the bottom, in as many columns as fit. */
    void addTo(Canvas canvas) {
        int width = canvas.getWidth() - MARGIN;
        List<Key> all = List.copyOf(keys.values());
        List<String> names = all.stream()
                .map(key -> Text.label(key.name, (width - SAMPLE - MARGIN) / 7))
                .toList();
        double longest = Canvas.widest(names, Canvas.FONT);
        int columns = Math.max(1, (int) (width / (SAMPLE + MARGIN + longest)));
        int top = canvas.extend(LINE * ((all.size() + columns - 1) / columns) + 4);
        for (int i = 0; i < all.size(); i++) {
            Rectangle sample =
                    new Rectangle(MARGIN + i % columns * width / columns, top + i / columns * LINE, SAMPLE, LINE);
            canvas.place(all.get(i)::paintSample, sample);
            canvas.write(names.get(i), sample.getMaxX() + 5, sample.getCenterY(), Canvas.Anchor.START);
        }
    }
}

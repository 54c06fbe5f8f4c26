package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** How each curve of a figure is drawn, and the key to them below the plot. */
final class Legend {
    static final int MARKER = 9;

    private static final int LINE = 20;
    private static final int SAMPLE = 34;
    private static final int LONGEST_NAME = 64;
    private static final float[][] DASHES = {{7, 4}, {2, 3}, {9, 3, 2, 3}};

    /** One curve's look. */
    record Key(String name, Palette palette, BasicStroke stroke, boolean joined) {}

    private final List<Figure.Curve> curves;
    private final List<Key> keys = new ArrayList<>();

    Legend(List<Figure.Curve> curves, boolean ordered) {
        this.curves = curves;
        List<Contender> looks = new ArrayList<>();
        for (Figure.Curve curve : curves) {
            looks.add(looks.contains(curve.contender()) ? new Contender("\0" + looks.size()) : curve.contender());
        }
        Map<Contender, Palette> palettes = Palette.assign(IntStream.range(0, curves.size())
                .filter(c -> !curves.get(c).contender().isNone())
                .mapToObj(looks::get)
                .toList());
        int bounds = 0;
        for (int c = 0; c < curves.size(); c++) {
            Palette palette = palettes.get(looks.get(c));
            String name = Text.label(curves.get(c).name(), LONGEST_NAME);
            if (palette != null) {
                keys.add(new Key(name, palette, stroke(null), ordered));
            } else {
                int grey = 100 + 45 * bounds % 101;
                keys.add(new Key(
                        name,
                        new Palette(new Color(grey, grey, grey), SeriesMarkers.NONE),
                        stroke(DASHES[bounds++ % DASHES.length]),
                        true));
            }
        }
    }

    private static BasicStroke stroke(float @Nullable [] dash) {
        return new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dash, 0);
    }

    List<Key> keys() {
        return keys;
    }

    private static int columns(List<Figure.Curve> curves, int width) {
        int longest = curves.stream()
                .mapToInt(curve -> Math.min(LONGEST_NAME, curve.name().length()))
                .max()
                .orElse(0);
        return Math.max(1, (width - 40) / (SAMPLE + 22 + 7 * longest));
    }

    static int height(List<Figure.Curve> curves, int width) {
        return LINE * (int) Math.ceil((double) curves.size() / columns(curves, width)) + 6;
    }

    void paint(Graphics2D graphics, int top, int width) {
        int columns = columns(curves, width);
        for (int i = 0; i < keys.size(); i++) {
            Key key = keys.get(i);
            int x = 30 + i % columns * (width - 40) / columns;
            int y = top + 8 + i / columns * LINE;
            graphics.setColor(key.palette.colour());
            graphics.setStroke(key.stroke);
            if (key.joined) {
                graphics.drawLine(x, y, x + SAMPLE, y);
            }
            key.palette.marker().paint(graphics, x + SAMPLE / 2.0, y, MARKER);
            graphics.setColor(Color.BLACK);
            graphics.drawString(key.name, x + SAMPLE + 6, y + 5);
        }
    }
}

package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.tvdist.reports.figure.Text;

/**
 * Lays out charts as one picture, which XChart can save. It also writes the names around them. Those may be a user's, and XChart would
 * read $…$ in them as TeX, and turn them into outlines in which a letter that this machine's fonts lack is lost.
 */
public final class Canvas extends XYChart {
    /** Never of size 12, which the SVG encoder leaves out as its default and viewers then draw at 16. */
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private static final Color CLEAR = new Color(0, true);

    private static final int TITLE_HEIGHT = 30;

    /** The method by which any of XChart's charts paints itself. */
    interface Painter {
        void paint(Graphics2D graphics, int width, int height);
    }

    /** Which point of a text lies at the given position. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** The end of a text that runs upwards. */
        TOP
    }

    private final List<Consumer<Graphics2D>> parts = new ArrayList<>();
    private final int unscaledWidth;
    private int bottom;
    private double scale = 1;

    /** An empty title takes no room. */
    Canvas(int width, String title) {
        super(width, 0);
        unscaledWidth = width;
        if (!title.isEmpty()) {
            write(
                    Text.label(title, width / 9),
                    width / 2.0,
                    16,
                    Anchor.MIDDLE,
                    FONT.deriveFont(Font.BOLD, 14),
                    Color.BLACK);
            extend(TITLE_HEIGHT);
        }
    }

    /** Gives a chart the look that all ours share. */
    static void style(AxesChartStyler styler) {
        styler.setChartBackgroundColor(CLEAR)
                .setLegendBackgroundColor(CLEAR)
                .setLegendBorderColor(CLEAR)
                .setLegendFont(FONT)
                .setPlotBorderColor(Color.DARK_GRAY);
        styler.setAxisTitleFont(FONT)
                .setAxisTickLabelsFont(FONT)
                .setAxisTickPadding(3)
                .setAxisTitlePadding(8);
        styler.setAxisTicksLineVisible(false)
                .setAxisTicksMarksVisible(false)
                .setAxisTickMarkLength(0)
                .setPlotMargin(2);
        styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        styler.setPlotGridLinesColor(new Color(0xE4E4E4)).setPlotGridLinesStroke(new BasicStroke(1));
    }

    /** Returns the width of the widest text, or 0 if there is none. */
    static double widest(List<String> texts, Font font) {
        return texts.stream().mapToDouble(text -> width(text, font)).max().orElse(0);
    }

    private static double width(String text, Font font) {
        return font.getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** Paints a chart off screen. XChart knows where its plot lies only after that. */
    static void layOut(Painter chart, int width, int height) {
        chart.paint(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width, height);
    }

    /** Adds room at the bottom, and returns where it starts. */
    int extend(int height) {
        bottom += height;
        return bottom - height;
    }

    Canvas scaledBy(double factor) {
        scale *= factor;
        return this;
    }

    void place(Painter chart, Rectangle bounds) {
        // Graphics2D.create would not do: in SVG, a copy's transform outlasts the copy.
        parts.add(graphics -> {
            graphics.translate(bounds.x, bounds.y);
            chart.paint(graphics, bounds.width, bounds.height);
            graphics.translate(-bounds.x, -bounds.y);
        });
    }

    void write(String text, double x, double y, Anchor anchor) {
        write(text, x, y, anchor, FONT, Color.BLACK);
    }

    /** Adds a text, centred on the position across its line and anchored along it. */
    void write(String text, double x, double y, Anchor anchor, Font font, Color colour) {
        boolean turns = anchor == Anchor.TOP;
        double before = width(text, font) * (anchor == Anchor.START ? 0 : anchor == Anchor.MIDDLE ? 0.5 : 1);
        parts.add(graphics -> {
            graphics.setFont(font);
            graphics.setColor(colour);
            graphics.rotate(turns ? -Math.PI / 2 : 0);
            graphics.drawString(
                    text, (float) ((turns ? -y : x) - before), (float) ((turns ? x : y) + 0.35 * font.getSize2D()));
            graphics.rotate(turns ? Math.PI / 2 : 0);
        });
    }

    @Override
    public int getWidth() {
        return (int) Math.round(scale * unscaledWidth);
    }

    @Override
    public int getHeight() {
        return (int) Math.ceil(scale * bottom);
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(scale, scale);
        parts.forEach(part -> part.accept(graphics));
    }
}

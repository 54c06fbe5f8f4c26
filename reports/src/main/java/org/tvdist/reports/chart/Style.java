package org.tvdist.reports.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;

/** What figures are drawn for. */
public enum Style {
    /** A web page: figures have titles. */
    PAGE,
    /** A paper of two columns: figures have no titles, and are as wide as one column or both. */
    PAPER;

    /** Widths in the charts' own units, in which text is 13 high. */
    private static final int COLUMN = 400;

    private static final int BOTH_COLUMNS = 840;
    private static final int ON_PAGE = 560;
    private static final int MAP_ON_PAGE = 680;
    private static final int ON_PHONE = 440;

    /** Points for each unit, so that a column has 240 and text has 7.8. */
    private static final double PAPER_SCALE = 0.6;

    /** Returns whether a figure spans both columns of a paper. */
    public static boolean isWide(Figure figure) {
        return figure.hasPanels() || figure.kind() == Plot.MAP;
    }

    public Canvas chart(Figure figure) {
        boolean isMap = figure.kind() == Plot.MAP;
        int width = this == PAPER
                ? (isWide(figure) ? BOTH_COLUMNS : COLUMN)
                : (figure.hasPanels() ? BOTH_COLUMNS : isMap ? MAP_ON_PAGE : ON_PAGE);
        String title = this == PAPER ? "" : figure.caption().title();
        Canvas canvas = isMap
                ? MapChart.draw(figure, width, title)
                : FigureChart.draw(figure.parts(), figure.panels().columns(), width, title);
        return canvas.scaledBy(this == PAPER ? PAPER_SCALE : 1);
    }

    /** Returns a figure of panels in two columns. Where it had two rows, those become the columns. */
    public static Canvas forPhone(Figure figure) {
        List<Figure.Panel> parts = figure.parts();
        int columns = figure.panels().columns();
        boolean turns = columns > 2 && parts.size() == 2 * columns;
        List<Figure.Panel> order = IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(turns ? i / 2 + i % 2 * columns : i))
                .toList();
        return FigureChart.draw(order, Math.min(2, order.size()), ON_PHONE, "");
    }
}

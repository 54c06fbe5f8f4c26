package org.tvdist.reports.figure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Plot;

/**
 * One figure as data, before it is drawn.
 *
 * @param grid the cells of a map, or a table that goes with the figure
 * @param panels the parts of a figure that has several, and then no curves of its own
 */
public record Figure(
        Plot kind, Caption caption, Axis x, Axis y, List<Curve> curves, List<Claim> claims, Grid grid, Panels panels) {
    public Figure(Plot kind, Caption caption, Axis x, Axis y, List<Curve> curves, List<Claim> claims) {
        this(kind, caption, x, y, curves, claims, Grid.EMPTY, new Panels(1, List.of()));
    }

    /** Returns a figure of several others, with all their claims. */
    public static Figure of(Caption caption, Panels panels) {
        Figure first = panels.parts.get(0).figure;
        List<Claim> claims = panels.parts.stream()
                .flatMap(part -> part.figure.claims.stream())
                .toList();
        return new Figure(first.kind, caption, first.x, first.y, List.of(), claims, Grid.EMPTY, panels);
    }

    public Figure with(Grid cells) {
        return new Figure(kind, caption, x, y, curves, claims, cells, panels);
    }

    public Figure withCurves(List<Curve> others) {
        return new Figure(kind, caption, x, y, others, claims, grid, panels);
    }

    public boolean hasPanels() {
        return !panels.parts.isEmpty();
    }

    public boolean hasTable() {
        return kind != Plot.MAP && !grid.rows.isEmpty();
    }

    /** Returns the panels, or this figure as the only one. */
    public List<Panel> parts() {
        return hasPanels() ? panels.parts : List.of(new Panel("", this));
    }

    /**
     * The words that go with a figure. Its caption is the subject and the finding.
     *
     * @param subject one sentence on what is compared with what
     * @param finding one or two sentences on what that shows
     * @param notes sentences on the method, which stand apart with the settings, and which panels can share
     * @param minorFindings sentences on this figure's own curves, such as their slopes, which follow the notes
     */
    public record Caption(String title, String subject, String finding, List<String> notes, String minorFindings) {
        public static final Caption NONE = new Caption("", "", "");

        public Caption(String title, String subject, String finding, String... notes) {
            this(title, subject, finding, List.of(notes), "");
        }

        public Caption withMinorFindings(String sentences) {
            return new Caption(title, subject, finding, notes, sentences);
        }

        /** Returns the notes and the minor findings as one text. */
        public String details() {
            return String.join("", notes) + minorFindings;
        }

        public String text() {
            return (subject + finding).strip();
        }
    }

    /** Figures side by side, row after row, with one legend. */
    public record Panels(int columns, List<Panel> parts) {}

    /** A figure under a short label. */
    public record Panel(String label, Figure figure) {}

    /** Cells by row and column, for a map or a table. */
    public record Grid(List<String> rows, List<String> columns, List<List<Cell>> cells) {
        static final Grid EMPTY = new Grid(List.of(), List.of(), List.of());
    }

    /** A few short lines, and the contender whose colour they get, if any. */
    public record Cell(List<String> lines, Contender contender) {
        public static Cell of(String... lines) {
            return new Cell(List.of(lines), Contender.NONE);
        }
    }

    /** Categories, if there are any, stand at 0, 1, 2 and so on. */
    public record Axis(String label, boolean logarithmic, List<String> categories) {
        public static Axis log(String label) {
            return new Axis(label, true, List.of());
        }

        public static Axis linear(String label) {
            return new Axis(label, false, List.of());
        }

        public boolean canShow(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    /**
     * A value with its error bar, whose ends are NaN where there is none.
     *
     * @param replicates the values behind a mean, by round or by instance, so that two points can be compared in pairs
     */
    public record Point(double x, double y, double low, double high, Map<String, Double> replicates) {
        public Point(double x, double y, double low, double high) {
            this(x, y, low, high, Map.of());
        }

        public static Point at(double x, double y) {
            return new Point(x, y, Double.NaN, Double.NaN);
        }

        /** Returns a time that is known only to lie above a limit. */
        public static Point timeOut(double x, double limit) {
            return new Point(x, Double.NaN, limit, Double.POSITIVE_INFINITY);
        }

        /** Returns the ratio to another point, with its 95% interval. */
        public Point over(Point other) {
            double ratio = y / other.y;
            double factor = Math.exp(Contrast.logRatio(this, other).margin());
            return new Point(x, ratio, ratio / factor, ratio * factor);
        }

        /** Returns the longer arm of the bar on the log scale, or NaN if there is no bar. */
        public double logMargin() {
            return Math.max(Math.log(high / y), low > 0 ? Math.log(y / low) : 0);
        }
    }

    /**
     * A line of points. The contender fixes colour and marker; a curve without one is a bound, not a measurement.
     *
     * @param guarantee the weakest of its results, with exact ones counted as proven
     * @param isBaseline whether it is from an earlier run, with which the curve of the same name is compared
     */
    public record Curve(String name, Contender contender, Guarantee guarantee, List<Point> points, boolean isBaseline) {
        public Curve(String name, Contender contender, Guarantee guarantee, List<Point> points) {
            this(name, contender, guarantee, points, false);
        }

        public Curve asBaseline() {
            return new Curve(name, contender, guarantee, points, true);
        }

        public static Curve bound(String name, List<Point> points) {
            return new Curve(name, Contender.NONE, Guarantee.NONE, points);
        }

        /** Returns measured values that are no method's results. */
        public static Curve measured(String name, List<Point> points) {
            return new Curve(name, new Contender(name), Guarantee.NONE, points);
        }

        public Curve named(String other) {
            return new Curve(other, contender, guarantee, points, isBaseline);
        }

        public Curve through(List<Point> others) {
            return new Curve(name, contender, guarantee, others, isBaseline);
        }

        /** Returns the points that have a value. */
        public List<Point> reached() {
            return points.stream().filter(point -> point.y() >= 0).toList();
        }

        /** Returns the time-outs, each as a point at its limit. */
        public List<Point> timeOuts() {
            return points.stream()
                    .filter(point -> Double.isNaN(point.y()) && point.high() == Double.POSITIVE_INFINITY)
                    .map(point -> Point.at(point.x(), point.low()))
                    .toList();
        }

        public Optional<Point> last() {
            return reached().stream().reduce((earlier, later) -> later);
        }
    }

    /** Returns the curves that have a point or a time-out to draw. */
    public List<Curve> drawnCurves() {
        return curves.stream()
                .filter(curve -> !drawable(curve).isEmpty() || !curve.timeOuts().isEmpty())
                .toList();
    }

    /** Returns the points of a curve that the axes have a place for. */
    public List<Point> drawable(Curve curve) {
        return curve.points().stream()
                .filter(point -> x.canShow(point.x()) && y.canShow(point.y()))
                .toList();
    }
}

package org.tvdist.reports.figure;

import java.util.List;
import java.util.Optional;
import org.tvdist.experiments.results.Plot;

/** One figure as data, before it is drawn. */
public record Figure(Plot kind, Caption caption, Axis x, Axis y, List<Curve> curves, List<Claim> claims, Grid grid) {
    public Figure(Plot kind, Caption caption, Axis x, Axis y, List<Curve> curves, List<Claim> claims) {
        this(kind, caption, x, y, curves, claims, new Grid(List.of(), List.of(), List.of()));
    }

    /** What the figure is of, what it shows, and how it was made. */
    public record Caption(String title, String finding, String method) {}

    /** Cells by row and column, for a map or a table. */
    public record Grid(List<String> rows, List<String> columns, List<List<Cell>> cells) {}

    /** A few short lines, and the contender whose colour they get, if any. */
    public record Cell(List<String> lines, Contender contender) {}

    /** Categories, if there are any, stand at 0, 1, 2 and so on. */
    public record Axis(String label, boolean logarithmic, List<String> categories) {
        public static Axis log(String label) {
            return new Axis(label, true, List.of());
        }

        public boolean canShow(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    /** The ends of the error bar are NaN where there is none. */
    public record Point(double x, double y, double low, double high) {
        public static Point at(double x, double y) {
            return new Point(x, y, Double.NaN, Double.NaN);
        }

        /** Returns the longer arm of the bar on the log scale, or NaN if there is no bar. */
        double logMargin() {
            return Math.max(Math.log(high / y), low > 0 ? Math.log(y / low) : 0);
        }
    }

    /** The contender fixes colour and marker; a curve without one is a bound, not a measurement. */
    public record Curve(String name, Contender contender, List<Point> points) {
        public static Curve bound(String name, List<Point> points) {
            return new Curve(name, Contender.NONE, points);
        }

        /** Returns the points that have a value. */
        public List<Point> reached() {
            return points.stream().filter(point -> point.y() >= 0).toList();
        }

        public Optional<Point> last() {
            return reached().stream().reduce((earlier, later) -> later);
        }
    }

    /** Returns the points of a curve that the axes have a place for. */
    public List<Point> drawable(Curve curve) {
        return curve.points().stream()
                .filter(point -> x.canShow(point.x()) && y.canShow(point.y()))
                .toList();
    }
}

package org.tvdist.reports;

import java.util.List;

/** One figure as data, before it is drawn. */
record Figure(String kind, String title, String caption, Axis x, Axis y, List<Curve> curves, List<Claim> claims) {
    /** Categories, if there are any, stand at 0, 1, 2 and so on. */
    record Axis(String label, boolean logarithmic, List<String> categories) {
        static Axis log(String label) {
            return new Axis(label, true, List.of());
        }

        boolean canShow(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    /** The ends of the error bar are NaN where there is none. */
    record Point(double x, double y, double low, double high) {
        static Point at(double x, double y) {
            return new Point(x, y, Double.NaN, Double.NaN);
        }
    }

    /** The contender fixes colour and marker; a curve without one is a bound, not a measurement. */
    record Curve(String name, String contender, List<Point> points) {
        static Curve bound(String name, List<Point> points) {
            return new Curve(name, "", points);
        }
    }

    /** One line of the table that sets the paper's statements beside what was measured. */
    record Claim(String statement, String subject, String stated, String measured, String verdict) {
        /** Judges an upper bound on an exponent. */
        static Claim exponent(String statement, String subject, double bound, Fit fit) {
            String verdict = fit.slope() - fit.margin() > bound
                    ? "exceeded"
                    : fit.slope() + fit.margin() < bound ? "holds, with room" : "consistent";
            return new Claim(statement, subject, Text.number(bound), fit.toString(), verdict);
        }
    }

    /** Returns the points of a curve that the axes have a place for. */
    List<Point> drawable(Curve curve) {
        return curve.points().stream()
                .filter(point -> x.canShow(point.x()) && y.canShow(point.y()))
                .toList();
    }
}

package org.tvdist.reports;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The exponent of a power law, by least squares on logs, with the half-width of its 95% interval. */
record Fit(double slope, double margin) {
    /** Needs three positive points. */
    static Optional<Fit> of(List<Figure.Point> points) {
        SimpleRegression regression = new SimpleRegression();
        points.stream()
                .filter(point -> point.x() > 0 && point.y() > 0)
                .forEach(point -> regression.addData(Math.log(point.x()), Math.log(point.y())));
        return regression.getN() < 3 || !Double.isFinite(regression.getSlope())
                ? Optional.empty()
                : Optional.of(new Fit(regression.getSlope(), regression.getSlopeConfidenceInterval()));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f ± %.2f", slope, margin);
    }
}

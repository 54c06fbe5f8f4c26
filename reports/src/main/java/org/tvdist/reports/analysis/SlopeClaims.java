package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.figure.Verdict;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;

/** Judges measured slopes against those of a bound. */
public final class SlopeClaims {
    /** A slope agrees with the formula's if its whole interval is within this share of it. */
    private static final double AGREEMENT = 0.2;

    /** A cost that has grown less than this is still mostly fixed cost, which flatters any slope. */
    private static final double PAST_FIXED_COST = 10;

    /** What a slope is measured on. */
    enum Quantity {
        OPERATIONS("Work"),
        TIME("Time"),
        ROWS("Rows"),
        ERROR("Error"),
        DISTORTION("Distortion");

        private final String title;

        Quantity(String title) {
            this.title = title;
        }
    }

    private final Study study;
    private final Quantity quantity;
    private final List<Figure.Curve> curves;

    /** Takes a curve for each of the study's series. */
    SlopeClaims(Study study, Quantity quantity, List<Figure.Curve> curves) {
        this.study = study;
        this.quantity = quantity;
        this.curves = curves;
    }

    /** Returns a claim for each curve of a method, over the range of its fit, if the study asks for bounds. */
    List<Claim> judge(Contender method, Claim.Source source, ToDoubleFunction<Row> formula) {
        List<Claim> claims = new ArrayList<>();
        for (int c = 0; c < study.series().size(); c++) {
            Series series = study.series().get(c);
            if (study.showsBounds() && series.runs(method)) {
                String family = series.name().contains("(") ? "" : study.first().text(Column.FAMILY) + ", ";
                List<Figure.Point> measured = curves.get(c).points();
                Fit.of(measured).ifPresent(fit -> {
                    double bound = slope(series, fit, formula);
                    Fit beside = fit.straightenedBy(bend(series, measured, formula));
                    claims.add(new Claim(
                            quantity.title + " against " + study.axis().symbol(),
                            series.name(),
                            family + "from " + study.axis().at(fit.from()) + " to "
                                    + study.axis().at(fit.to()),
                            source,
                            Text.number(bound),
                            fit.toString(),
                            quantity == Quantity.OPERATIONS
                                    ? inTime(fit, series.times().points())
                                    : "",
                            verdict(bound, beside, quantity != Quantity.ERROR && quantity != Quantity.DISTORTION)));
                });
            }
        }
        return claims;
    }

    private static String inTime(Fit work, List<Figure.Point> times) {
        return work.alongside(times)
                .map(time -> time
                        + (Math.abs(time.slope() - work.slope()) > time.margin() + work.margin() + Fit.STRAIGHT
                                ? ", differs"
                                : ""))
                .orElse("");
    }

    /** Returns how much the formula's own slope changes over the measured curve's last three points. */
    private static double bend(Series series, List<Figure.Point> measured, ToDoubleFunction<Row> formula) {
        return Fit.of(measured.stream()
                        .filter(point -> point.x() > 0 && point.y() > 0)
                        .map(point -> Figure.Point.at(
                                point.x(),
                                formula.applyAsDouble(series.trialsAt(point.x()).get(0))))
                        .toList())
                .map(Fit::bend)
                .orElse(0.0);
    }

    /** Returns the formula's own slope between the ends of a fit. */
    private static double slope(Series series, Fit fit, ToDoubleFunction<Row> formula) {
        DoubleUnaryOperator at = x -> formula.applyAsDouble(series.trialsAt(x).get(0));
        return Math.log(at.applyAsDouble(fit.to()) / at.applyAsDouble(fit.from())) / Math.log(fit.to() / fit.from());
    }

    /** Returns the verdict from the interval on the last slope, unless that slope is still moving towards the bound. */
    public static Verdict verdict(double bound, Fit fit, boolean isCost) {
        double apart = Math.abs(fit.slope() - bound);
        if (apart + fit.margin() <= AGREEMENT * Math.abs(bound)) {
            return Verdict.AGREES;
        }
        if (!(apart > fit.margin())) {
            return Verdict.TOO_NOISY;
        }
        double towards = fit.slope() > bound ? -fit.bend() : fit.bend();
        boolean closing = towards > Fit.STRAIGHT;
        if (fit.slope() > bound) {
            return closing ? Verdict.STILL_FLATTENING : Verdict.STEEPER;
        }
        if (isCost && fit.growth() < PAST_FIXED_COST) {
            return Verdict.FIXED_COST;
        }
        return closing ? Verdict.STILL_STEEPENING : Verdict.BELOW;
    }
}

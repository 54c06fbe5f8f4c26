package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Study;

/** Judges measured slopes against those of the paper's formulas. */
public final class SlopeClaims {
    /** A slope agrees with the formula's if its whole interval is within this share of it. */
    private static final double AGREEMENT = 0.2;

    /** A cost that has grown less than this is still mostly fixed cost, which flatters any slope. */
    private static final double PAST_FIXED_COST = 10;

    /** A curve decides nothing if this many more bends like its last would bring it to the formula's slope. */
    private static final double BENDS_AHEAD = 3;

    private SlopeClaims() {}

    /** Judges each curve of the given contenders against a formula of the paper, over the range of its fit. */
    static List<Claim> exponents(
            Study study,
            List<Figure.Curve> curves,
            List<String> contenders,
            String quantity,
            ToDoubleFunction<Row> formula) {
        List<Claim> claims = new ArrayList<>();
        for (int c = 0; c < study.series().size(); c++) {
            Study.Series series = study.series().get(c);
            if (contenders.contains(series.contender())) {
                String subject = series.name()
                        + (series.name().contains("(")
                                ? ""
                                : ", " + study.first().text(Column.FAMILY));
                Fit.of(curves.get(c).points()).ifPresent(fit -> {
                    double bound = slope(series, fit, formula);
                    claims.add(new Claim(
                            quantity + " against " + study.symbol(),
                            subject + ", from " + study.at(fit.from()) + " to " + study.at(fit.to()),
                            Text.number(bound),
                            fit.toString(),
                            verdict(bound, fit, quantity.matches("Time|Rows"))));
                });
            }
        }
        return claims;
    }

    /** Returns the formula's own slope between the ends of a fit. */
    static double slope(Study.Series series, Fit fit, ToDoubleFunction<Row> formula) {
        DoubleUnaryOperator at = x -> formula.applyAsDouble(
                Objects.requireNonNull(series.cells().get(x)).get(0));
        return Math.log(at.applyAsDouble(fit.to()) / at.applyAsDouble(fit.from())) / Math.log(fit.to() / fit.from());
    }

    public static String verdict(double bound, Fit fit, boolean isCost) {
        double apart = Math.abs(fit.slope() - bound);
        if (apart + fit.margin() <= AGREEMENT * Math.abs(bound)) {
            return "agrees";
        }
        double gap = apart - fit.margin();
        if (!(gap > 0)) {
            return "undecided: too noisy";
        }
        double towards = fit.slope() > bound ? -fit.bend() : fit.bend();
        boolean closing = towards > Fit.STRAIGHT && BENDS_AHEAD * towards >= gap;
        if (fit.slope() > bound) {
            return closing ? "undecided: still flattening" : "steeper";
        }
        if (isCost && fit.growth() < PAST_FIXED_COST) {
            return "undecided: fixed cost";
        }
        return closing ? "undecided: still steepening" : "holds";
    }
}

package org.tvdist.reports.analysis;

import java.util.List;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Variance times time, which stays the same when an estimate is repeated and averaged. It comes with a table. */
public final class Efficiency {
    private Efficiency() {}

    public static Figure figure(Study study) {
        List<Curve> curves = study.curves(Efficiency::product);
        Caption caption = new Caption(
                Captions.title(study, "Variance times time"),
                Captions.subject(study, "Variance times time"),
                Findings.race(study, curves, "is most efficient", " s"),
                "The variance is the mean squared relative error over seeds, so it holds any bias, and the error of a sampled "
                        + "reference. The time is that of the whole job. Lower is better. Bars reach two standard errors. "
                        + "The table gives the product, the time, and the guarantee. "
                        + Captions.timingCaveat(study));
        Figure figure = new Figure(
                Plot.EFFICIENCY, caption, study.axis().drawn(), Axis.log("variance × time (s)"), curves, List.of());
        return MethodTable.add(figure, study, Efficiency::lines);
    }

    private static Point product(double x, List<Row> trials) {
        Point error = Summaries.error(x, trials);
        Point seconds = Summaries.seconds(x, trials);
        double product = error.y() * error.y() * seconds.y();
        double factor =
                Math.exp(Math.hypot(2 * Math.log(error.high() / error.y()), Math.log(seconds.high() / seconds.y())));
        return new Point(x, product, product / factor, product * factor);
    }

    private static List<String> lines(List<Row> trials) {
        double product = product(0, trials).y();
        return List.of(
                Double.isNaN(product) ? "no reference" : Text.number(product, 2),
                MethodTable.seconds(trials),
                MethodTable.guarantees(trials));
    }
}

package org.tvdist.reports.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.figure.Verdict;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Guarantees;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/**
 * How often results broke their promise: an estimate outside 1 ± ε, or an interval that does not hold the distance.
 *
 * @param cells the trials of each setting
 * @param settings how many settings are judged together, of which these may be a part
 */
public record Misses(List<List<Row>> cells, int settings) {
    /** The chance of calling some sound cell significantly above η. */
    private static final double FALSE_ALARM = 0.01;

    public static Misses of(List<Study> studies) {
        List<List<Row>> cells = studies.stream()
                .flatMap(study -> study.series().stream())
                .flatMap(series -> series.trials().values().stream())
                .map(rows -> rows.stream()
                        .filter(row -> row.is(Status.OK) && row.has(Column.ETA) && row.has(Column.RELATIVE_ERROR))
                        .toList())
                .filter(rows -> !rows.isEmpty())
                .toList();
        return new Misses(cells, cells.size());
    }

    public static Figure figure(Study study) {
        List<Figure.Curve> curves = study.curves((x, rows) -> Summaries.share(x, rows, Summaries::fails));
        curves.addAll(ErrorFigures.boundsBy(Column.ETA, study, "allowed, η", row -> row.number(Column.ETA)));
        Misses misses = of(List.of(study));
        Figure.Caption caption = new Figure.Caption(
                Captions.title(study, "Misses"),
                Captions.subject(study, "Misses"),
                misses.finding(),
                "A miss is an estimate outside 1 ± ε, or an interval that does not hold the distance. Bars are 95% binomial intervals. ");
        return new Figure(
                Plot.FAILURES,
                caption,
                study.axis().drawn(),
                Figure.Axis.linear("share of trials that miss"),
                curves,
                claims(study));
    }

    /** Returns a verdict on each contender of a study. */
    static List<Claim> claims(Study study) {
        return of(List.of(study)).byContender().entrySet().stream()
                .map(own -> own.getValue().claim(own.getKey(), study.first().text(Column.STUDY)))
                .toList();
    }

    /** Splits the cells, so that each contender is judged by its own trials. */
    private Map<Contender, Misses> byContender() {
        return cells.stream()
                .collect(Collectors.groupingBy(
                        rows -> Contender.of(rows.get(0)),
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), own -> new Misses(own, settings))));
    }

    private Claim claim(Contender contender, String study) {
        return new Claim(
                "Misses have chance at most η",
                contender.name(),
                study,
                Guarantees.weakest(cells.get(0)) == Guarantee.PROVEN ? Claim.Source.OURS : Claim.Source.NO_THEOREM,
                "η",
                tally(),
                "",
                verdict());
    }

    private String tally() {
        return Text.count(cells.stream().mapToInt(Misses::count).sum()) + " of "
                + Text.count(cells.stream().mapToInt(List::size).sum());
    }

    private static int count(List<Row> rows) {
        return (int) rows.stream().filter(Summaries::fails).count();
    }

    private static BinomialDistribution allowed(List<Row> rows) {
        return new BinomialDistribution(null, rows.size(), rows.get(0).number(Column.ETA));
    }

    /** Returns the highest rate of any cell, in units of its η. */
    private double worst() {
        return cells.stream()
                .mapToDouble(rows -> count(rows) / allowed(rows).getNumericalMean())
                .max()
                .orElse(Double.NaN);
    }

    private long above() {
        return cells.stream()
                .filter(rows -> 1 - allowed(rows).cumulativeProbability(count(rows) - 1) < FALSE_ALARM / settings)
                .count();
    }

    /** Returns the cells that are significantly below η: so few misses would be unlikely at η. */
    private long below() {
        return cells.stream()
                .filter(rows -> allowed(rows).cumulativeProbability(count(rows)) < 0.05)
                .count();
    }

    Verdict verdict() {
        return above() > 0 ? Verdict.EXCEEDED : below() == cells.size() ? Verdict.HOLDS : Verdict.TOO_FEW_TRIALS;
    }

    /** Returns a sentence on the single settings with a guarantee, whose misses a family's easier ones could hide. */
    String excess() {
        List<List<Row>> promised = cells.stream()
                .filter(rows -> MissRates.isJudged(rows.get(0)) && Guarantees.weakest(rows) != Guarantee.NONE)
                .toList();
        return "Of " + Text.count(promised.size()) + " single settings with a guarantee, "
                + new Misses(promised, promised.size()).above() + " missed significantly more often than η allows. ";
    }

    public String finding() {
        String blamed = byContender().entrySet().stream()
                .filter(own -> own.getValue().above() > 0)
                .map(own -> own.getKey().name())
                .collect(Collectors.joining(", "));
        return "In all, " + tally() + " estimates missed"
                + (blamed.isEmpty() ? "" : ", and too many come from " + blamed)
                + ". Of " + cells.size() + " settings, " + above()
                + " missed significantly more often than η allows, and "
                + below() + " significantly less"
                + (worst() > 0 ? "; the worst rate is " + Text.number(worst(), 2) + " η. " : ". ");
    }
}

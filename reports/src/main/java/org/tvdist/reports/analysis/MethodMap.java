package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Guarantees;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;

/** Which method is fastest, over the study's axis and k. Only those with the strongest guarantee are ranked. */
public final class MethodMap {
    /** One cell of the map: the ranking, and the time of empirical reduction if that stands apart, or else NaN. */
    private record Race(Ranking ranking, double empirical) {}

    private MethodMap() {}

    public static Figure of(Study study) {
        List<Curve> curves = study.times();
        SortedMap<Double, Map<String, Curve>> byWidth = new TreeMap<>(Comparator.reverseOrder());
        for (int c = 0; c < curves.size(); c++) {
            Curve curve = curves.get(c);
            Map<String, Curve> rivals = byWidth.computeIfAbsent(
                    study.series().get(c).settings().number(Column.K), k -> new LinkedHashMap<>());
            // A contender that is there twice, under other settings, keeps its full name.
            String name = rivals.containsKey(curve.contender().name())
                    ? curve.name()
                    : curve.contender().name();
            rivals.put(name, curve.named(name));
        }
        List<Double> places = curves.stream()
                .flatMap(curve -> curve.points().stream().map(Figure.Point::x))
                .distinct()
                .sorted()
                .toList();
        Guarantee strongest = Guarantees.CLASSES.stream()
                .filter(guarantee -> curves.stream()
                        .anyMatch(curve ->
                                curve.guarantee() == guarantee && curve.last().isPresent()))
                .findFirst()
                .orElse(Guarantee.PROVEN);
        Contender ours =
                named(study, strongest == Guarantee.PROVEN ? Contender.REDUCTION : Contender.ADAPTIVE_REDUCTION);
        Contender adaptive = named(study, Contender.ADAPTIVE_REDUCTION);
        List<List<Race>> races = byWidth.values().stream()
                .map(rivals -> places.stream()
                        .map(place -> race(place, List.copyOf(rivals.values()), strongest, adaptive))
                        .toList())
                .toList();
        List<Contender> ranked = Findings.inClass(strongest, curves).stream()
                .map(Curve::contender)
                .distinct()
                .toList();
        Figure.Grid grid = new Figure.Grid(
                byWidth.keySet().stream()
                        .map(k -> k.isNaN() ? "" : "k = " + Text.number(k))
                        .toList(),
                places.stream().map(study.axis()::at).toList(),
                races.stream()
                        .map(row -> row.stream().map(race -> cell(race, ours)).toList())
                        .toList());
        String subject = "The fastest of "
                + Text.list(ranked.stream().map(Contender::name).toList(), ", ") + ", at each k and "
                + study.axis().symbol() + ". ";
        String notes =
                "A grey cell names all that noise could put first. Below the time stands how many times as long reduction "
                        + "takes, or the next method where reduction wins. A method is alone if no other finished within the limit. "
                        + Captions.timingCaveat(study);
        List<Ranking> cells =
                races.stream().flatMap(List::stream).map(Race::ranking).toList();
        Figure.Caption caption = new Figure.Caption(
                Captions.title(study, strongest == Guarantee.PROVEN ? "Fastest proof" : "Fastest method"),
                subject,
                ranked.contains(ours)
                        ? finding(cells, ours, study.first().number(Column.TIME_LIMIT))
                        : "Reduction did not run with the others' guarantee, so it is not ranked. ",
                notes);
        return new Figure(Plot.MAP, caption, study.axis().drawn(), Axis.log("time (s)"), curves, List.of()).with(grid);
    }

    private static Contender named(Study study, Contender method) {
        return study.running(method).map(Series::contender).orElse(method);
    }

    private static Race race(double place, List<Curve> curves, Guarantee strongest, Contender adaptive) {
        List<Curve> apart = strongest == Guarantee.PROVEN ? Findings.inClass(Guarantee.EMPIRICAL, curves) : List.of();
        return new Race(
                Ranking.at(place, Findings.inClass(strongest, curves)),
                Ranking.at(place, apart).value(adaptive));
    }

    private static Cell cell(Race race, Contender ours) {
        Ranking ranking = race.ranking;
        List<String> lines =
                new ArrayList<>(ranking.leaders().stream().map(Contender::name).toList());
        lines.add(lines.isEmpty() ? "none finished" : Text.number(ranking.lowest(), 2) + " s");
        if (ranking.ranked().size() == 1) {
            lines.add("alone");
        } else if (ranking.behind(ours) > 1 && !ranking.leaders().contains(ours)) {
            lines.add("reduction " + Text.number(ranking.behind(ours), 2) + "×");
        } else if (ranking.winner().isPresent()) {
            lines.add("next " + Text.number(ranking.lead(), 2) + "×");
        }
        if (race.empirical > 0) {
            lines.add("empirical " + Text.number(race.empirical, 1) + " s");
        }
        return new Cell(lines, ranking.winner().orElse(Contender.NONE));
    }

    private static String finding(List<Ranking> cells, Contender ours, double limit) {
        List<Ranking> won = cells.stream().filter(cell -> cell.isWonBy(ours)).toList();
        List<Ranking> lost = cells.stream().filter(cell -> cell.isLostBy(ours)).toList();
        long alone = won.stream().filter(cell -> cell.ranked().size() == 1).count();
        DoubleSummaryStatistics behind = lost.stream()
                .mapToDouble(cell -> cell.behind(ours))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<String> victors = lost.stream()
                .map(cell -> cell.ranked().get(0).contender().name())
                .distinct()
                .toList();
        return "Reduction is fastest in "
                + (won.isEmpty() ? "none" : won.size()) + " of " + cells.size()
                + " cells"
                + (alone == 0 ? "" : ", and in " + alone + " it alone finishes within " + Text.number(limit) + " s")
                + ". "
                + (lost.isEmpty()
                        ? ""
                        : "It loses in " + lost.size() + ", to " + Text.list(victors, ", ")
                                + (behind.getCount() == 0 ? "" : ", by a factor of " + Text.span(behind)) + ". ");
    }
}

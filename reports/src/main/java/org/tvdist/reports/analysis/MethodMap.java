package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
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
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Which method is fastest, over the study's axis and k. */
public final class MethodMap {
    private static final Contender OURS = Contender.REDUCTION;

    private MethodMap() {}

    public static Figure of(Study study) {
        List<Curve> curves = study.curves(Summaries::seconds);
        SortedMap<Double, Map<String, Curve>> byWidth = new TreeMap<>(Comparator.reverseOrder());
        for (int c = 0; c < curves.size(); c++) {
            Curve curve = curves.get(c);
            Map<String, Curve> rivals = byWidth.computeIfAbsent(
                    study.series().get(c).settings().number(Column.K), k -> new LinkedHashMap<>());
            // A contender that is there twice, under other settings, keeps its full name.
            String name = rivals.containsKey(curve.contender().name())
                    ? curve.name()
                    : curve.contender().name();
            rivals.put(name, new Curve(name, curve.contender(), curve.points()));
        }
        List<Double> places = curves.stream()
                .flatMap(curve -> curve.points().stream().map(Figure.Point::x))
                .distinct()
                .sorted()
                .toList();
        List<List<Ranking>> rankings = byWidth.values().stream()
                .map(rivals -> places.stream()
                        .map(place -> Ranking.at(place, List.copyOf(rivals.values())))
                        .toList())
                .toList();
        Figure.Grid grid = new Figure.Grid(
                byWidth.keySet().stream()
                        .map(k -> k.isNaN() ? "" : "k = " + Text.number(k))
                        .toList(),
                places.stream().map(study.axis()::at).toList(),
                rankings.stream()
                        .map(row -> row.stream().map(MethodMap::cell).toList())
                        .toList());
        String method = "Each cell names the fastest of "
                + Text.list(
                        curves.stream()
                                .map(curve -> curve.contender().name())
                                .distinct()
                                .toList(),
                        ", ")
                + ", or in grey all whose intervals overlap. A method is alone if no other finished within "
                + Text.number(study.first().number(Column.TIME_LIMIT)) + " s. " + Captions.setting(study)
                + Captions.timing(study);
        Figure.Caption caption = new Figure.Caption(
                Captions.title(study, "Fastest method"),
                finding(
                        rankings.stream().flatMap(List::stream).toList(),
                        study.first().number(Column.TIME_LIMIT)),
                method);
        return new Figure(Plot.MAP, caption, study.axis().drawn(), Axis.log("time (s)"), curves, List.of(), grid);
    }

    private static Cell cell(Ranking ranking) {
        if (ranking.ranked().isEmpty()) {
            return new Cell(List.of("none finished"), Contender.NONE);
        }
        List<String> lines =
                new ArrayList<>(ranking.leaders().stream().map(Contender::name).toList());
        lines.add(Text.number(ranking.ranked().get(0).point().y(), 2) + " s");
        if (ranking.ranked().size() == 1) {
            lines.add("alone");
        } else if (ranking.winner().isPresent()) {
            Contender other =
                    ranking.behind(OURS) > 1 ? OURS : ranking.ranked().get(1).contender();
            lines.add((other.equals(OURS) ? OURS.name() : "next") + " " + Text.number(ranking.behind(other), 2)
                    + "× this");
        }
        return new Cell(lines, ranking.winner().orElse(Contender.NONE));
    }

    private static String finding(List<Ranking> cells, double limit) {
        List<Ranking> won = cells.stream()
                .filter(cell -> cell.winner().equals(Optional.of(OURS)))
                .toList();
        List<Ranking> lost = cells.stream()
                .filter(cell -> !cell.ranked().isEmpty() && !cell.leaders().contains(OURS))
                .toList();
        long alone = won.stream().filter(cell -> cell.ranked().size() == 1).count();
        DoubleSummaryStatistics behind = lost.stream()
                .mapToDouble(cell -> cell.behind(OURS))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<String> victors = lost.stream()
                .map(cell -> cell.ranked().get(0).contender().name())
                .distinct()
                .toList();
        return "Domain reduction is fastest in " + (won.isEmpty() ? "none" : won.size()) + " of " + cells.size()
                + " cells"
                + (alone == 0
                        ? ""
                        : ", and in " + alone + " it is the only method that finishes within " + Text.number(limit)
                                + " s")
                + ". "
                + (lost.isEmpty()
                        ? ""
                        : "It loses in " + lost.size() + ", to " + Text.list(victors, ", ")
                                + (behind.getCount() == 0 ? "" : ", by a factor of " + Text.span(behind)) + ". ");
    }
}

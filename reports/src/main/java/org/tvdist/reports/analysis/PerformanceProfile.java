package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Grid;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Guarantees;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/**
 * The share of problems that each method solves within a factor of the fastest proof (Dolan and Moré, 2002). A problem is a setting
 * at which a study times our proof against another method. A time-out or a refusal leaves it unsolved, so neither drops out of the picture.
 */
public final class PerformanceProfile {
    private static final Contender OURS = Contender.REDUCTION;

    private static final List<Column> OF_PROBLEM =
            List.of(Column.FAMILY, Column.N, Column.K, Column.Q, Column.DISTANCE, Column.EPSILON, Column.ETA);

    /** A problem's contenders, and the times of those that finished: of the ones with a proof, and of all. */
    private record Problem(String study, String kind, Set<Contender> ran, Ranking proofs, Ranking all) {
        /** Returns infinity for a method that did not finish. One that finished where no proof did gets 1. */
        double ratio(Contender contender) {
            if (Double.isNaN(all.value(contender))) {
                return Double.POSITIVE_INFINITY;
            }
            return proofs.ranked().isEmpty() ? 1 : all.value(contender) / proofs.lowest();
        }

        boolean isWon() {
            return proofs.isWonBy(OURS);
        }

        boolean isAlone() {
            return isWon() && proofs.ranked().size() == 1;
        }

        boolean isLost() {
            return proofs.isLostBy(OURS);
        }
    }

    private final Map<Contender, Guarantee> contenders = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();
    private final double limit;

    /** How many settings would be problems, had their study joined. */
    private final long leftOut;

    /** Takes all studies of a run, of which those that ask for it join. */
    public PerformanceProfile(List<Study> studies) {
        List<Study> joined = studies.stream().filter(PerformanceProfile::joins).toList();
        List<Row> trials =
                joined.stream().flatMap(study -> study.rows().stream()).toList();
        byContender(trials).forEach((contender, own) -> contenders.put(contender, Guarantees.weakest(own)));
        limit = trials.stream()
                .mapToDouble(row -> row.number(Column.TIME_LIMIT))
                .min()
                .orElse(Double.NaN);
        for (Study study : joined) {
            settings(study)
                    .filter(own -> own.containsKey(OURS) || !contenders.containsKey(OURS))
                    .forEach(own -> problems.add(problem(study, own)));
        }
        leftOut = studies.stream()
                .filter(study -> !joins(study) && study.first().timing() != Timing.NONE)
                .flatMap(PerformanceProfile::settings)
                .filter(own -> own.containsKey(OURS)
                        && own.values().stream().anyMatch(rows -> !rows.get(0).has(Column.SPARSIFIER)))
                .count();
    }

    public static boolean joins(Study study) {
        return study.first().plots().contains(Plot.PROFILE);
    }

    /** Returns each setting's trials. */
    private static Stream<Map<Contender, List<Row>>> settings(Study study) {
        return study.rows().stream()
                .collect(Collectors.groupingBy(row -> row.only(OF_PROBLEM), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(PerformanceProfile::byContender);
    }

    /** Leaves out auto, which runs one of the others. */
    private static Map<Contender, List<Row>> byContender(List<Row> trials) {
        return trials.stream()
                .filter(row -> !row.is(Method.AUTO))
                .collect(Collectors.groupingBy(Contender::of, LinkedHashMap::new, Collectors.toList()));
    }

    private Problem problem(Study study, Map<Contender, List<Row>> trials) {
        List<Curve> finished = new ArrayList<>();
        trials.forEach((contender, own) -> {
            if (own.stream().allMatch(row -> row.is(Status.OK) && !(row.number(Column.SECONDS) > limit))) {
                finished.add(new Curve(
                        contender.name(), contender, Guarantees.weakest(own), List.of(Summaries.seconds(0, own))));
            }
        });
        boolean isOfFiles = trials.values().stream().anyMatch(own -> own.get(0).isOfFiles());
        return new Problem(
                study.first().text(Column.STUDY),
                isOfFiles ? "fitted" : "generated",
                trials.keySet(),
                Ranking.at(0, Findings.inClass(Guarantee.PROVEN, finished)),
                Ranking.at(0, finished));
    }

    private Map<String, List<Problem>> by(Function<Problem, String> key) {
        return problems.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    public Figure figure() {
        // A method that was not tried on a problem has not failed on it.
        List<Contender> drawn = contenders.keySet().stream()
                .filter(contender -> problems.stream().allMatch(problem -> problem.ran.contains(contender)))
                .toList();
        List<Figure.Panel> panels = new ArrayList<>();
        StringBuilder finding = new StringBuilder();
        by(Problem::kind).forEach((kind, own) -> {
            panels.add(new Figure.Panel(Text.count(own.size(), kind + " problem"), panel(own, drawn)));
            finding.append(solved(kind, own, drawn));
        });
        Caption caption = new Caption(
                "Performance profile",
                "The share of problems that each method solves within " + Text.number(limit)
                        + " s, and within a given multiple of the fastest proof's time. ",
                finding.toString(),
                (leftOut == 0
                                ? "The problems are all settings at which this run times our proof against another method. "
                                : "The problems are the settings of the studies in the table; " + leftOut
                                        + " more were timed and left out. ")
                        + "One is solved if every trial ended within the least time limit of these studies. Every proof that ran "
                        + "can set the fastest time, but only a method that ran on all problems has a curve. Other problems would "
                        + "give other shares. The table is for reduction, and leaves ties out. ");
        return Figure.of(caption, new Figure.Panels(panels.size(), panels)).with(table());
    }

    private Figure panel(List<Problem> own, List<Contender> drawn) {
        double slowest = own.stream()
                .flatMapToDouble(problem -> drawn.stream().mapToDouble(problem::ratio))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        List<Curve> curves = drawn.stream()
                .map(contender -> new Curve(
                        contender.name(),
                        contender,
                        contenders.getOrDefault(contender, Guarantee.NONE),
                        steps(own, contender, 2 * slowest)))
                .toList();
        return new Figure(
                Plot.PROFILE,
                Caption.NONE,
                Axis.log("time / fastest proof"),
                Axis.linear("share of problems solved"),
                curves,
                List.of());
    }

    private static List<Point> steps(List<Problem> own, Contender contender, double end) {
        double[] ratios = own.stream()
                .mapToDouble(problem -> problem.ratio(contender))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < ratios.length; i++) {
            points.add(Point.at(ratios[i], (double) i / own.size()));
            points.add(Point.at(ratios[i], (i + 1.0) / own.size()));
        }
        points.add(Point.at(end, (double) ratios.length / own.size()));
        return points;
    }

    private String solved(String kind, List<Problem> own, List<Contender> drawn) {
        List<String> counts = drawn.stream()
                .map(contender ->
                        contender + " solves " + count(own, problem -> Double.isFinite(problem.ratio(contender)))
                                + (contenders.get(contender) == Guarantee.PROVEN ? "" : " with no proof"))
                .toList();
        long won = count(own, Problem::isWon);
        return "Of " + Text.count(own.size(), kind + " problem") + ", "
                + (counts.isEmpty() ? "no method ran on all" : Text.list(counts, ", "))
                + (contenders.containsKey(OURS)
                        ? "; reduction gives the fastest proof on " + (won == 0 ? "none" : won)
                        : "")
                + ". ";
    }

    private static long count(List<Problem> some, Predicate<Problem> counts) {
        return some.stream().filter(counts).count();
    }

    /** Returns sentences on the problems where another proof is faster than reduction's. */
    public String losses() {
        List<Problem> lost = problems.stream().filter(Problem::isLost).toList();
        List<String> counts = by(Problem::kind).entrySet().stream()
                .map(kind -> count(kind.getValue(), Problem::isLost) + " of "
                        + kind.getValue().size() + " " + kind.getKey())
                .toList();
        long unsolved = count(lost, problem -> Double.isInfinite(problem.ratio(OURS)));
        return "Another proof is faster than reduction's on " + Text.list(counts, " ") + " problems"
                + (lost.isEmpty() ? "" : ": " + victors(lost))
                + (lost.size() == unsolved ? "" : ". Reduction then takes " + behind(lost) + " times as long")
                + (unsolved == 0 ? "" : ", and on " + unsolved + " it gives no proof within the limit") + ". ";
    }

    private static String victors(List<Problem> lost) {
        return Text.list(
                lost.stream()
                        .collect(Collectors.groupingBy(
                                problem -> problem.proofs.ranked().get(0).contender(),
                                LinkedHashMap::new,
                                Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(victor -> victor.getKey() + " on " + victor.getValue())
                        .toList(),
                ", ");
    }

    private static String behind(List<Problem> lost) {
        DoubleSummaryStatistics factors = lost.stream()
                .mapToDouble(problem -> problem.ratio(OURS))
                .filter(Double::isFinite)
                .summaryStatistics();
        return factors.getCount() == 0 ? "" : Text.span(factors);
    }

    private Grid table() {
        Map<String, List<Problem>> byStudy = by(Problem::study);
        List<List<Cell>> cells = new ArrayList<>();
        for (List<Problem> own : byStudy.values()) {
            List<Problem> lost = own.stream().filter(Problem::isLost).toList();
            cells.add(Stream.of(
                            own.size(),
                            count(own, problem -> Double.isFinite(problem.ratio(OURS))),
                            count(own, Problem::isWon),
                            count(own, Problem::isAlone),
                            lost.size(),
                            behind(lost))
                    .map(value -> Cell.of(value.toString()))
                    .toList());
        }
        return new Grid(
                List.copyOf(byStudy.keySet()),
                List.of("problems", "solves", "wins", "of them alone", "loses", "by a factor of"),
                cells);
    }
}

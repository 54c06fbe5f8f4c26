package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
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
 * The share of problems that each method solves within a factor of the fastest proof (Dolan and Moré, 2002). A problem is one setting
 * of one study, and a time-out or a refusal leaves it unsolved, so neither drops out of the picture.
 */
public final class PerformanceProfile {
    /** A problem's times: of the methods with a proof, and of all. */
    private record Problem(String study, Ranking proofs, Ranking all) {
        /** Returns infinity for a method that did not finish. One that finished where no proof did gets 1. */
        double ratio(Contender contender) {
            if (Double.isNaN(all.value(contender))) {
                return Double.POSITIVE_INFINITY;
            }
            return proofs.ranked().isEmpty() ? 1 : all.value(contender) / proofs.lowest();
        }

        boolean isWon() {
            return proofs.winner().equals(Optional.of(OURS));
        }

        boolean isLost() {
            return !proofs.ranked().isEmpty() && !proofs.leaders().contains(OURS);
        }
    }

    private static final Contender OURS = Contender.PROVEN_REDUCTION;

    private final List<Study> studies;
    private final Map<Contender, Guarantee> contenders = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    public PerformanceProfile(List<Study> studies) {
        this.studies = studies;
        studies.stream()
                .flatMap(study -> study.rows().stream())
                .filter(row -> !row.is(Method.AUTO))
                .collect(Collectors.groupingBy(Contender::of, LinkedHashMap::new, Collectors.toList()))
                .forEach((contender, trials) -> contenders.put(contender, Guarantees.weakest(trials)));
        List<Column> ofProblem =
                List.of(Column.FAMILY, Column.N, Column.K, Column.Q, Column.DISTANCE, Column.EPSILON, Column.ETA);
        for (Study study : studies) {
            study.rows().stream()
                    .collect(Collectors.groupingBy(
                            row -> row.only(ofProblem), LinkedHashMap::new, Collectors.groupingBy(Contender::of)))
                    .values()
                    .forEach(trials -> problems.add(problem(study, trials)));
        }
    }

    private Problem problem(Study study, Map<Contender, List<Row>> trials) {
        List<Curve> finished = new ArrayList<>();
        contenders.forEach((contender, guarantee) -> {
            List<Row> own = trials.getOrDefault(contender, List.of());
            if (own.stream().allMatch(row -> row.is(Status.OK))) {
                finished.add(new Curve(contender.name(), contender, guarantee, List.of(Summaries.seconds(0, own))));
            }
        });
        return new Problem(
                study.first().text(Column.STUDY),
                Ranking.at(0, Findings.inClass(Guarantee.PROVEN, finished)),
                Ranking.at(0, finished));
    }

    public Figure figure() {
        DoubleSummaryStatistics ratios = problems.stream()
                .flatMapToDouble(problem -> contenders.keySet().stream().mapToDouble(problem::ratio))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<Curve> curves = contenders.entrySet().stream()
                .map(own -> new Curve(
                        own.getKey().name(), own.getKey(), own.getValue(), steps(own.getKey(), 2 * ratios.getMax())))
                .toList();
        String limits = Text.span(studies.stream()
                .mapToDouble(study -> study.first().number(Column.TIME_LIMIT))
                .summaryStatistics());
        Caption caption = new Caption(
                "Performance profile",
                solved(),
                "A problem is one setting of a study in the table, and is solved if every trial ended within " + limits
                        + " s. A curve's right end is the share that it solved at all. Only proofs set the fastest time, so a method "
                        + "without one can lie left of 1. Shares depend on this choice of problems. The table is for "
                        + OURS
                        + ", and leaves ties out. ");
        return new Figure(
                        Plot.PROFILE,
                        caption,
                        Axis.log("time over the fastest proof's"),
                        Axis.linear("share of problems solved"),
                        curves,
                        List.of())
                .with(table());
    }

    private List<Point> steps(Contender contender, double end) {
        double[] ratios = problems.stream()
                .mapToDouble(problem -> problem.ratio(contender))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < ratios.length; i++) {
            points.add(Point.at(ratios[i], (double) i / problems.size()));
            points.add(Point.at(ratios[i], (i + 1.0) / problems.size()));
        }
        points.add(Point.at(end, (double) ratios.length / problems.size()));
        return points;
    }

    private String solved() {
        List<String> sentences = new ArrayList<>();
        for (Guarantee guarantee : Guarantees.CLASSES) {
            List<String> counts = contenders.keySet().stream()
                    .filter(contender -> contenders.get(contender) == guarantee)
                    .map(contender -> contender + " solves "
                            + count(problems, problem -> Double.isFinite(problem.ratio(contender))))
                    .toList();
            if (!counts.isEmpty()) {
                sentences.add(Findings.opening(guarantee) + Text.list(counts, ", ") + ". ");
            }
        }
        return "There are " + problems.size() + " problems. " + String.join("", sentences)
                + (contenders.containsKey(OURS)
                        ? "Reduction gives the fastest proof on " + count(problems, Problem::isWon)
                                + ", and the only one on " + count(problems, PerformanceProfile::isAlone)
                                + " of those. "
                        : "");
    }

    private static boolean isAlone(Problem problem) {
        return problem.isWon() && problem.proofs.ranked().size() == 1;
    }

    private static long count(List<Problem> some, Predicate<Problem> counts) {
        return some.stream().filter(counts).count();
    }

    /** Returns sentences on the problems where another proof is faster than reduction's. */
    public String losses() {
        List<Problem> lost = problems.stream().filter(Problem::isLost).toList();
        long unsolved = count(lost, problem -> Double.isInfinite(problem.ratio(OURS)));
        return "Another proof is faster than reduction's on " + lost.size() + " of " + problems.size() + " problems"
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
        Map<String, List<Problem>> byStudy = problems.stream()
                .collect(Collectors.groupingBy(Problem::study, LinkedHashMap::new, Collectors.toList()));
        List<List<Cell>> cells = new ArrayList<>();
        for (List<Problem> own : byStudy.values()) {
            List<Problem> lost = own.stream().filter(Problem::isLost).toList();
            cells.add(Stream.of(
                            own.size(),
                            count(own, Problem::isWon),
                            count(own, PerformanceProfile::isAlone),
                            lost.size(),
                            behind(lost))
                    .map(value -> Cell.of(value.toString()))
                    .toList());
        }
        return new Grid(
                List.copyOf(byStudy.keySet()),
                List.of("problems", "wins", "of them alone", "loses", "by a factor of"),
                cells);
    }
}

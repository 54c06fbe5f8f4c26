package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.analysis.Bounds;
import org.tvdist.reports.analysis.Findings;
import org.tvdist.reports.analysis.MissRates;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Grid;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Ranking;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.figure.Verdict;
import org.tvdist.reports.study.Summaries;

/** What a figure of several panels shows, in fewer words than its panels would use. */
final class SheetFindings {
    private SheetFindings() {}

    static String joined(List<Entry> panels) {
        return panels.stream().map(panel -> panel.figure().caption().finding()).collect(Collectors.joining());
    }

    private static Stream<Curve> curves(List<Entry> panels, Plot kind, Contender contender) {
        return panels.stream()
                .filter(panel -> panel.figure().kind() == kind)
                .flatMap(panel -> panel.figure().curves().stream())
                .filter(curve -> curve.contender().equals(contender));
    }

    /** Returns a sentence on each half of the panels. */
    static String regimes(List<Entry> panels) {
        int half = panels.size() / 2;
        return race(panels.subList(0, half), "On ordinary pairs")
                + race(panels.subList(half, 2 * half), "On pairs that cancel");
    }

    /** Returns a sentence on the time of reduction's proof, against that of the fastest other proof. */
    static String race(List<Entry> panels, String place) {
        List<Ranking> races = new ArrayList<>();
        for (Entry panel : panels) {
            List<Curve> proofs = Findings.inClass(
                    Guarantee.PROVEN,
                    Findings.rivals(panel.study(), panel.figure().curves()));
            curves(List.of(panel), Plot.TIME, Contender.REDUCTION)
                    .filter(unused -> proofs.size() > 1)
                    .flatMap(curve -> curve.points().stream())
                    .forEach(point -> races.add(Ranking.at(point.x(), proofs)));
        }
        List<Ranking> won =
                races.stream().filter(race -> race.isWonBy(Contender.REDUCTION)).toList();
        List<Ranking> lost = races.stream()
                .filter(race -> race.isLostBy(Contender.REDUCTION))
                .toList();
        return races.isEmpty()
                ? ""
                : place + ", reduction is fastest at " + won.size() + " of " + races.size() + " points"
                        + most(won.stream()
                                .filter(race -> race.ranked().size() > 1)
                                .mapToDouble(Ranking::lead))
                        + ", and another proof at " + lost.size()
                        + most(lost.stream().mapToDouble(race -> race.behind(Contender.REDUCTION))) + ". ";
    }

    private static String most(DoubleStream factors) {
        return factors.filter(Double::isFinite).max().stream()
                .mapToObj(factor -> " (by up to " + Text.number(factor, 2) + " times)")
                .collect(Collectors.joining());
    }

    /** Returns a sentence on how many results erred by more than ε. The benchmark jar gives only mean errors, so its report gets the first panel's finding. */
    static String errors(List<Entry> panels) {
        List<Entry> errors = panels.stream()
                .filter(panel -> panel.figure().kind() == Plot.ERROR)
                .toList();
        List<String> counts = errors.stream()
                .flatMap(panel -> panel.study().rows().stream())
                .filter(row -> MissRates.isJudged(row) && !Summaries.isSum(row))
                .collect(Collectors.groupingBy(Contender::of, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> own.getValue().stream().filter(Summaries::isOutside).count() + " of "
                        + Text.count(own.getValue().size()) + " by " + own.getKey())
                .toList();
        return counts.isEmpty()
                ? "In the first panel: " + joined(errors.subList(0, 1))
                : "Estimates that were off by more than ε: " + Text.list(counts, ", ") + ". ";
    }

    /** Returns a sentence on the verdicts by each bound. */
    static String verdicts(List<Entry> panels) {
        String text = verdicts(panels, Claim.Source.PAPER, "The work of Algorithm 1 grows", "the paper's bound")
                + verdicts(panels, Claim.Source.OURS, "The work of reduction grows", "our own bound");
        return text.isEmpty() ? "No slope is judged. " : text;
    }

    private static String verdicts(List<Entry> panels, Claim.Source source, String subject, String bound) {
        Map<String, List<String>> sizes = new LinkedHashMap<>();
        for (Entry panel : panels) {
            claim(panel, source)
                    .ifPresent(
                            claim -> sizes.computeIfAbsent(words(claim.verdict(), bound), unused -> new ArrayList<>())
                                    .add(panel.study().axis().symbol()));
        }
        List<String> clauses = sizes.entrySet().stream()
                .map(verdict -> verdict.getKey() + " in " + Text.list(verdict.getValue(), ", "))
                .toList();
        return clauses.isEmpty() ? "" : subject + " " + Text.list(clauses, "; ") + ". ";
    }

    private static String words(Verdict verdict, String bound) {
        return switch (verdict) {
            case AGREES -> "like " + bound;
            case BELOW -> "more slowly than " + bound;
            case STEEPER -> "faster than " + bound;
            default -> "at an undecided rate";
        };
    }

    private static Optional<Claim> claim(Entry panel, Claim.Source source) {
        return panel.figure().claims().stream()
                .filter(claim -> claim.source() == source)
                .findFirst();
    }

    /** Returns a table of exponents, in which worst cases stand beside worst cases, and measurements beside measurements. */
    static Grid exponents(List<Entry> panels) {
        List<List<Cell>> cells = new ArrayList<>();
        for (Entry panel : panels) {
            Optional<Bounds.Exponents> bounds = Bounds.along(panel.study().axis());
            cells.add(Stream.of(
                            bounds.map(Bounds.Exponents::paper),
                            bounds.map(Bounds.Exponents::ours),
                            // At sizes that Algorithm 1 can reach, its formula has not yet settled to its exponent.
                            claim(panel, Claim.Source.PAPER)
                                    .map(claim -> claim.measured() + " (its formula there: " + claim.stated() + ")"),
                            claim(panel, Claim.Source.OURS).map(Claim::measured))
                    .map(value -> Cell.of(value.map(Object::toString).orElse("")))
                    .toList());
        }
        return new Grid(
                panels.stream()
                        .map(panel -> "exponent of " + panel.study().axis().symbol())
                        .toList(),
                List.of("worst case, the paper's", "worst case, ours", "measured, Algorithm 1", "measured, reduction"),
                cells);
    }

    /** Returns a sentence on each panel's slopes, and the paper's. */
    static String slopes(List<Entry> panels) {
        List<String> slopes = panels.stream()
                .filter(panel -> !panel.figure().claims().isEmpty())
                .map(panel -> Text.list(
                                panel.figure().claims().stream()
                                        .map(Claim::measured)
                                        .toList(),
                                " ") + " (bound "
                        + panel.figure().claims().get(0).stated() + ")")
                .toList();
        return slopes.isEmpty()
                ? "No slope is judged. "
                : "From left to right, the slopes are " + Text.list(slopes, "; ") + ". ";
    }

    static String tinyDistances(List<Entry> panels) {
        List<Point> errors = curves(panels, Plot.ERROR, Contender.REDUCTION)
                .flatMap(curve -> curve.reached().stream())
                .toList();
        DoubleSummaryStatistics times = curves(panels, Plot.TIME, Contender.REDUCTION)
                .flatMap(curve -> curve.reached().stream())
                .mapToDouble(Point::y)
                .summaryStatistics();
        return errors.isEmpty()
                ? joined(panels.subList(0, 1))
                : "Down to a distance of " + Text.number(errors.get(0).x()) + ", a proof by reduction takes "
                        + Text.span(times)
                        + " s, and its typical error is at most "
                        + Text.number(
                                100
                                        * errors.stream()
                                                .mapToDouble(Point::y)
                                                .max()
                                                .orElseThrow(),
                                2) + "%. ";
    }

    /** Returns in how many of all the panels' cells each contender is lowest. */
    static String tally(List<Entry> panels, String merit) {
        List<Ranking> cells = panels.stream()
                .flatMap(panel ->
                        Findings.rankings(
                                Findings.rivals(panel.study(), panel.figure().curves()))
                                .values()
                                .stream())
                .toList();
        Map<Contender, List<Ranking>> won = cells.stream()
                .filter(cell -> cell.winner().isPresent())
                .collect(Collectors.groupingBy(
                        cell -> cell.winner().orElseThrow(), LinkedHashMap::new, Collectors.toList()));
        List<String> clauses = new ArrayList<>();
        won.forEach((contender, own) -> clauses.add(
                contender + (clauses.isEmpty() ? " " + merit : "") + " in " + own.size() + ", by a factor of "
                        + Text.span(own.stream().mapToDouble(Ranking::lead).summaryStatistics())));
        return "Of " + cells.size() + " cells, "
                + (clauses.isEmpty() ? "none has a clear winner" : Text.list(clauses, "; ")) + ". ";
    }
}

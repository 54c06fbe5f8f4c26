package org.tvdist.reports.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.SpecKeys;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** The rows that share a study name, split into series along one axis. */
public final class Study {
    public static final String LITERAL = "Algorithm 1 in doubles";
    private static final List<Column> CONTENDER =
            List.of(Column.METHOD, Column.SPARSIFIER, Column.SCHEDULE, Column.PAIRS);
    private static final List<Column> AXES = List.of(
            Column.N,
            Column.K,
            Column.Q,
            Column.ROW_BUDGET,
            Column.EPSILON,
            Column.DISTANCE,
            Column.ETA,
            Column.THREADS,
            Column.CONSTANT);

    private final List<Row> rows;
    private final Column x;
    private final List<String> categories;
    private final List<Series> series = new ArrayList<>();

    /** One curve's rows, by their place on the axis. Only finished trials are listed, so a place may have none. */
    public record Series(String name, String contender, Row settings, SortedMap<Double, List<Row>> cells) {
        List<Figure.Point> points(BiFunction<Double, List<Row>, Figure.Point> summary) {
            return cells.entrySet().stream()
                    .map(cell -> summary.apply(cell.getKey(), cell.getValue()))
                    .toList();
        }
    }

    public Study(List<Row> rows) {
        this.rows = rows;
        x = chooseAxis();
        boolean numeric =
                AXES.contains(x) && rows.stream().allMatch(row -> row.text(x).matches("([0-9.]+([eE]-?\\d+)?)?"));
        categories = numeric
                ? List.of()
                : rows.stream().map(row -> row.text(x)).distinct().toList();
        List<Column> fixed = new ArrayList<>(Column.GRID);
        fixed.remove(x);
        fixed.removeIf(this::comesWithFamily);
        Map<Row, List<Row>> groups = rows.stream()
                .collect(Collectors.groupingBy(row -> row.only(fixed), LinkedHashMap::new, Collectors.toList()));
        groups.forEach((settings, members) -> {
            SortedMap<Double, List<Row>> cells = new TreeMap<>();
            members.forEach(row ->
                    cells.computeIfAbsent(place(row), at -> new ArrayList<>()).add(row));
            // The trials that beat a time limit are the lucky ones, so a cell with a time-out is left out whole.
            cells.replaceAll((at, trials) ->
                    trials.stream().allMatch(row -> row.is(Column.STATUS, "ok")) ? trials : List.of());
            series.add(new Series(name(settings, groups.keySet()), contender(settings), settings, cells));
        });
    }

    /** Along an axis of families, each may bring its own sizes and distance. */
    private boolean comesWithFamily(Column column) {
        return x == Column.FAMILY
                && List.of(Column.N, Column.K, Column.Q, Column.DISTANCE, Column.INSTANCE_SEED)
                        .contains(column)
                && rows.stream()
                                .map(row -> row.only(List.of(Column.FAMILY, column)))
                                .distinct()
                                .count()
                        == levels(Column.FAMILY);
    }

    private Column chooseAxis() {
        Optional<Column> asked = Column.GRID.stream()
                .filter(column -> first().is(Column.X, column.key()))
                .findFirst();
        Column widest = Collections.max(AXES, Comparator.comparingLong(this::levels));
        return asked.orElse(
                levels(Column.FAMILY) >= Math.max(2, levels(widest))
                        ? Column.FAMILY
                        : levels(widest) > 1
                                ? widest
                                : levels(Column.SPARSIFIER) > 1 && levels(Column.METHOD) == 1
                                        ? Column.SPARSIFIER
                                        : Column.METHOD);
    }

    private long levels(Column column) {
        return rows.stream()
                .filter(row -> row.has(column))
                .map(row -> row.text(column))
                .distinct()
                .count();
    }

    private double place(Row row) {
        return !categories.isEmpty()
                ? categories.indexOf(row.text(x))
                : x == Column.EPSILON ? 1 / row.number(x) : row.number(x);
    }

    public static String contender(Row row) {
        if (row.is(Column.METHOD, SpecKeys.PLAIN_DOUBLES)) {
            return LITERAL;
        }
        if (row.is(Column.SCHEDULE, "paper") && row.is(Column.SPARSIFIER, "lewis-iid")) {
            return "Algorithm 1";
        }
        String name = Stream.of(
                        row.is(Column.METHOD, "reduction") ? "" : row.text(Column.METHOD),
                        row.text(Column.SPARSIFIER),
                        row.is(Column.SCHEDULE, "adaptive") ? "" : row.text(Column.SCHEDULE),
                        row.is(Column.PAIRS, "all") ? "all pairs" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
        return name.isEmpty() ? "measured" : name;
    }

    /** Adds the settings that set a series apart from the first, or from another of the same contender. */
    private String name(Row settings, Set<Row> all) {
        List<Column> telling = Column.GRID.stream()
                .filter(column -> !CONTENDER.contains(column) && settings.has(column))
                .filter(column -> (first().has(column) && !first().is(column, settings.text(column)))
                        || all.stream()
                                .anyMatch(other -> contender(other).equals(contender(settings))
                                        && !other.is(column, settings.text(column))))
                .toList();
        List<Column> shown = telling.contains(Column.FAMILY) ? List.of(Column.FAMILY) : telling;
        boolean enough = all.stream()
                        .filter(other -> contender(other).equals(contender(settings))
                                && other.only(shown).equals(settings.only(shown)))
                        .count()
                == 1;
        return contender(settings)
                + (telling.isEmpty() ? "" : " (" + describe(settings, enough ? shown : telling) + ")");
    }

    private static String describe(Row row, List<Column> columns) {
        return columns.stream()
                .filter(row::has)
                .map(column -> switch (column) {
                    case FAMILY -> Text.pair(row.text(column));
                    case EPSILON -> "ε = " + row.text(column);
                    case ETA -> "η = " + row.text(column);
                    default -> column.key() + " = " + row.text(column).replace(".0E", "e");
                })
                .collect(Collectors.joining(", "));
    }

    /** Returns a curve for each series, in a list that may grow. */
    public List<Figure.Curve> curves(BiFunction<Double, List<Row>, Figure.Point> summary) {
        return series.stream()
                .map(one -> new Figure.Curve(one.name, one.contender, one.points(summary)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public List<Figure.Curve> means(ToDoubleFunction<Row> value) {
        return curves((place, trials) -> Summaries.mean(place, trials, value));
    }

    public List<Figure.Curve> medians(ToDoubleFunction<Row> value) {
        return curves((place, trials) -> Summaries.median(place, trials, value));
    }

    /** Returns a formula's value at every place that has trials, finished or not. */
    public Figure.Curve bound(String name, ToDoubleFunction<Row> formula) {
        return bound(name, row -> true, formula);
    }

    public Figure.Curve bound(String name, Predicate<Row> applies, ToDoubleFunction<Row> formula) {
        SortedMap<Double, Figure.Point> points = new TreeMap<>();
        rows.stream()
                .filter(applies)
                .forEach(row ->
                        points.computeIfAbsent(place(row), at -> Figure.Point.at(at, formula.applyAsDouble(row))));
        return Figure.Curve.bound(name, List.copyOf(points.values()));
    }

    /** Returns one cell's trials, with those that did not finish. */
    public List<Row> trials(Series one, double place) {
        return rows.stream()
                .filter(row -> place(row) == place
                        && row.only(one.settings.values().keySet()).equals(one.settings))
                .toList();
    }

    /** Returns whether the study sets reduction against the paper's bound, and is no race of many methods or samplers. */
    public boolean isScaling() {
        return first().has(Column.K)
                && !first().isOfFiles()
                && series.stream().allMatch(one -> one.contender.matches("lewis( proven)?|Algorithm 1|monte-carlo"));
    }

    public Row first() {
        return rows.get(0);
    }

    public List<Row> rows() {
        return rows;
    }

    public Column x() {
        return x;
    }

    public List<Series> series() {
        return series;
    }

    /** Returns whether the paper's circuit theorem, and not its mixture theorem, applies. */
    public boolean isCircuit() {
        return Arrays.stream(Family.values())
                .anyMatch(family -> first().is(Column.FAMILY, Labels.of(family))
                        && family.form().isCircuit());
    }

    /** Returns the axis's short name, as a title uses it. */
    public String symbol() {
        return switch (x) {
            case N -> isCircuit() ? "L" : "n";
            case K -> isCircuit() ? "W" : "k";
            case EPSILON -> "1/ε";
            case ETA -> "η";
            case FAMILY -> first().isOfFiles() ? "pair" : "family";
            default -> x.key();
        };
    }

    public Figure.Axis axis() {
        String label = switch (x) {
            case N -> isCircuit() ? "variables (regions L + 1)" : "variables n";
            case K ->
                isCircuit()
                        ? "width W of both models"
                        : first().has(Column.FAMILY) ? "components k of both models" : "columns k";
            case Q -> "symbols q";
            case ROW_BUDGET -> "rows m";
            case DISTANCE -> "true distance";
            default -> symbol();
        };
        return new Figure.Axis(
                label, categories.isEmpty(), categories.stream().map(Text::pair).toList());
    }

    public String at(double place) {
        return categories.isEmpty()
                ? (place >= 10 ? Long.toString(Math.round(place)) : Text.number(place))
                : Text.pair(categories.get((int) place));
    }

    public String title(String quantity) {
        return quantity
                + (categories.isEmpty() ? " against " : " by ")
                + symbol()
                + (levels(Column.FAMILY) == 1 && !first().isOfFiles()
                        ? ", " + first().text(Column.FAMILY) + " family"
                        : "");
    }

    /** Says what was run, and which trials gave no result. */
    public String setting() {
        List<Column> shown = Stream.of(
                        Column.FAMILY,
                        Column.N,
                        Column.K,
                        Column.Q,
                        Column.DISTANCE,
                        Column.ROW_BUDGET,
                        Column.EPSILON,
                        Column.ETA,
                        Column.THREADS)
                .filter(column -> column != x
                        && !(first().has(Column.ROW_BUDGET) && (column == Column.EPSILON || column == Column.ETA)))
                .filter(column -> !comesWithFamily(column) || levels(column) == 1)
                .toList();
        String settings = describe(first(), shown);
        Map<String, Long> unfinished = rows.stream()
                .filter(row -> !row.is(Column.STATUS, "ok"))
                .collect(Collectors.groupingBy(
                        row -> contender(row) + " " + row.text(Column.STATUS), TreeMap::new, Collectors.counting()));
        return (settings.isEmpty() ? "" : "Settings, unless the figure gives others: " + settings + ". ") + "Trials: "
                + rows.size() + ". "
                + (unfinished.isEmpty()
                        ? ""
                        : "Cells with an unfinished trial are not drawn: "
                                + unfinished.entrySet().stream()
                                        .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                                        .collect(Collectors.joining(", "))
                                + ". ");
    }

    /** Says how time was measured. */
    public String timing() {
        return rows.stream()
                .filter(row -> row.is(Column.STATUS, "ok"))
                .map(row -> switch (row.text(Column.TIMING)) {
                    case "jmh" ->
                        row.text(Column.MESSAGE).endsWith(" forks")
                                ? "Timed in " + row.text(Column.MESSAGE)
                                        + " of JMH: their geometric mean, with its 95% interval on the log scale. "
                                : "Timed in one fork of JMH, so bars leave out what varies between JVMs. ";
                    case "warm" ->
                        "Timed in one JVM after a warm-up: the geometric mean of the trials, with its 95% interval on the log scale. ";
                    default -> "Times come from trials that ran side by side with no warm-up, so they are rough. ";
                })
                .distinct()
                .collect(Collectors.joining());
    }
}

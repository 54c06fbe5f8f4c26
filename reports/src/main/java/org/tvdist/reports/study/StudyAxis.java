package org.tvdist.reports.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Schedule;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.family.Form;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** The setting that varies along a study's horizontal axis: which it is, where each trial lies on it, and its names. */
public final class StudyAxis {
    private static final List<Column> NUMERIC = List.of(
            Column.N,
            Column.K,
            Column.Q,
            Column.ROW_BUDGET,
            Column.EPSILON,
            Column.DISTANCE,
            Column.ETA,
            Column.THREADS,
            Column.CONSTANT);
    private static final List<Column> OF_FAMILY =
            List.of(Column.N, Column.K, Column.Q, Column.DISTANCE, Column.INSTANCE_SEED);

    private final List<Row> rows;
    private final Row first;
    private final Column column;

    /** How many sparsifiers the study runs in the engine, and in Algorithm 1 in plain doubles. */
    private final long engineSparsifiers;

    private final long plainSparsifiers;

    /** Empty if the setting is a number. */
    private final List<String> categories;

    StudyAxis(List<Row> rows) {
        this.rows = rows;
        first = rows.get(0);
        engineSparsifiers = sparsifiers(row -> row.is(Method.REDUCTION) && !row.is(Schedule.PAPER));
        plainSparsifiers = sparsifiers(row -> row.is(ResearchMethod.PLAIN_DOUBLES));
        column = first.axis().orElseGet(this::mostVaried);
        boolean numeric = NUMERIC.contains(column)
                && rows.stream().allMatch(row -> !row.has(column) || isNumber(row.text(column)));
        categories = numeric
                ? List.of()
                : rows.stream().map(row -> row.text(column)).distinct().toList();
    }

    static boolean isNumber(String text) {
        return text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?");
    }

    private long sparsifiers(Predicate<Row> counts) {
        return rows.stream()
                .filter(counts)
                .map(row -> row.text(Column.SPARSIFIER))
                .distinct()
                .count();
    }

    private Column mostVaried() {
        Column widest = Collections.max(NUMERIC, Comparator.comparingLong(this::levels));
        if (levels(Column.FAMILY) >= Math.max(2, levels(widest))) {
            return Column.FAMILY;
        }
        if (levels(widest) > 1) {
            return widest;
        }
        return levels(Column.SPARSIFIER) > 1 && levels(Column.METHOD) == 1 ? Column.SPARSIFIER : Column.METHOD;
    }

    /** Returns the number of values that a setting takes in the study. */
    long levels(Column setting) {
        return rows.stream()
                .filter(row -> row.has(setting))
                .map(row -> row.text(setting))
                .distinct()
                .count();
    }

    /** Returns whether the axis fixes another setting, as each family may bring its own sizes and distance. */
    boolean determines(Column setting) {
        return column == Column.FAMILY
                && OF_FAMILY.contains(setting)
                && rows.stream()
                                .map(row -> row.only(List.of(Column.FAMILY, setting)))
                                .distinct()
                                .count()
                        == levels(Column.FAMILY);
    }

    /** Returns a trial's contender. Where the engine, or Algorithm 1 in doubles, runs with several sparsifiers, they are the contenders. */
    Contender contender(Row row) {
        if (plainSparsifiers < 2 || !row.is(ResearchMethod.PLAIN_DOUBLES) || !row.has(Column.SPARSIFIER)) {
            return engineSparsifiers > 1 ? Contender.bySparsifier(row) : Contender.of(row);
        }
        return new Contender(row.text(Column.SPARSIFIER) + (levels(Column.METHOD) > 1 ? " in doubles" : ""));
    }

    /** Returns a trial's position on the axis. */
    public double place(Row row) {
        if (!isNumeric()) {
            return categories.indexOf(row.text(column));
        }
        return column == Column.EPSILON ? 1 / row.number(column) : row.number(column);
    }

    public Column column() {
        return column;
    }

    public boolean isNumeric() {
        return categories.isEmpty();
    }

    /** Returns whether the pairs are circuits, whose sizes have other letters and another theorem than mixtures'. */
    public boolean isOfCircuits() {
        return hasForm(Form::isCircuit);
    }

    /** Returns whether the paper's bound on time for mixtures or for circuits applies. Automata and HMMs have another. */
    public boolean hasTimeBound() {
        return hasForm(form -> form.isMixture() || (form.isCircuit() && form != Form.DENSE_AUTOMATA));
    }

    private boolean hasForm(Predicate<Form> wanted) {
        return Arrays.stream(Family.values())
                .anyMatch(family -> first.is(Column.FAMILY, Labels.of(family)) && wanted.test(family.form()));
    }

    /** Returns the short name, as a title uses it. */
    public String symbol() {
        return switch (column) {
            case N -> isOfCircuits() ? "L" : "n";
            case K -> isOfCircuits() ? "W" : "k";
            case EPSILON -> "1/ε";
            case ETA -> "η";
            case FAMILY -> first.isOfFiles() ? "pair" : "family";
            default -> column.key();
        };
    }

    /** Returns the axis as a figure draws it. */
    public Figure.Axis drawn() {
        boolean isOfMatrices = !first.has(Column.FAMILY) || first.is(Measure.DISTORTION);
        String label = switch (column) {
            case N ->
                isOfCircuits() ? "variables, L + 1" : first.is(Measure.DISTORTION) ? "matrix rows n" : "variables n";
            case K -> isOfCircuits() ? "width W" : isOfMatrices ? "columns k" : "components k";
            case Q -> "symbols q";
            case ROW_BUDGET -> "rows m";
            case DISTANCE -> "true distance";
            default -> symbol();
        };
        return new Figure.Axis(
                label, isNumeric(), categories.stream().map(Text::pair).toList());
    }

    /** Returns the value at a position, as text. */
    public String at(double place) {
        if (!isNumeric()) {
            return Text.pair(categories.get((int) place));
        }
        return place >= 10 ? Long.toString(Math.round(place)) : Text.number(place);
    }
}

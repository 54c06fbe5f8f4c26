package org.tvdist.experiments.results;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Schedule;

/** Text by column: a cell's settings, or a whole trial with its result. What is absent is empty. */
public record Row(Map<Column, String> values) {
    /** Stands between the names of two files in the family column. */
    public static final String BETWEEN_FILES = " vs ";

    public static final Row EMPTY = new Row(new EnumMap<>(Column.class));

    public Row with(Keyword word) {
        return with(word.column(), word);
    }

    /** Returns a copy with one cell replaced. An empty text or a number that is not finite clears it. */
    public Row with(Column column, Object value) {
        Map<Column, String> changed = new EnumMap<>(Column.class);
        changed.putAll(values);
        String text = value instanceof Enum<?> constant
                ? Labels.of(constant)
                : value instanceof Double number && !Double.isFinite(number) ? "" : value.toString();
        changed.compute(column, (key, old) -> text.isEmpty() ? null : text);
        return new Row(changed);
    }

    public String text(Column column) {
        return values.getOrDefault(column, "");
    }

    public boolean has(Column column) {
        return values.containsKey(column);
    }

    public boolean is(Column column, String value) {
        return text(column).equals(value);
    }

    public boolean is(Keyword word) {
        return is(word.column(), Labels.of((Enum<?>) word));
    }

    public boolean is(Method method) {
        return is(Column.METHOD, Labels.of(method));
    }

    public boolean is(Schedule schedule) {
        return is(Column.SCHEDULE, Labels.of(schedule));
    }

    public boolean is(Guarantee guarantee) {
        return is(Column.GUARANTEE, Labels.of(guarantee));
    }

    public Status status() {
        return word(Column.STATUS, Status.class);
    }

    public Measure measure() {
        return has(Column.MEASURE) ? word(Column.MEASURE, Measure.class) : Measure.ESTIMATE;
    }

    public Timing timing() {
        return has(Column.TIMING) ? word(Column.TIMING, Timing.class) : Timing.NONE;
    }

    /** Returns the figures that the spec asked for, if any. */
    public List<Plot> plots() {
        return has(Column.PLOTS)
                ? Stream.of(text(Column.PLOTS).split(" +"))
                        .map(label -> Labels.parse(Plot.class, label))
                        .toList()
                : List.of();
    }

    /** Returns the setting that the spec put on the horizontal axis, if any. */
    public Optional<Column> axis() {
        return Column.GRID.stream().filter(column -> is(Column.X, column.key())).findFirst();
    }

    /** Returns the constant that a cell names, or refuses with the valid names. */
    public <E extends Enum<E>> E word(Column column, Class<E> type) {
        return Labels.parse(type, text(column));
    }

    /** Returns whether the trial failed or was refused. A time-out is a result. */
    public boolean lacksResult() {
        return is(Status.FAILED) || is(Status.REFUSED);
    }

    /** Returns whether the pair is two files, whose names then stand for the family. */
    public boolean isOfFiles() {
        return text(Column.FAMILY).contains(Row.BETWEEN_FILES);
    }

    /** Returns what the trials of one cell share: their spec, and the number of the first. */
    public String cell() {
        return text(Column.SPEC) + " " + (whole(Column.TRIAL) - whole(Column.REPETITION));
    }

    /** Returns the code and the machine. A benchmark's own JSON names no machine, so its file stands for that. */
    public Row origin() {
        return only(List.of(Column.COMMIT, Column.JVM, has(Column.CPU) ? Column.CPU : Column.SPEC));
    }

    /** Returns the origin in words. */
    public String describeOrigin() {
        Row origin = origin();
        String text = Stream.of(Column.SPEC, Column.COMMIT, Column.JVM, Column.CPU)
                .filter(origin::has)
                .map(column -> (column == Column.COMMIT ? "tvdist " : "") + origin.text(column))
                .collect(Collectors.joining(", "));
        return text.isEmpty() ? "an unknown origin" : text;
    }

    /** Returns NaN for an empty cell. */
    public double number(Column column) {
        return has(column) ? Double.parseDouble(text(column)) : Double.NaN;
    }

    public int whole(Column column) {
        return (int) number(column);
    }

    public long seed(Column column) {
        return Long.parseLong(text(column));
    }

    /** Returns only the given columns. */
    public Row only(Collection<Column> columns) {
        Map<Column, String> kept = new EnumMap<>(Column.class);
        columns.stream().filter(this::has).forEach(column -> kept.put(column, text(column)));
        return new Row(kept);
    }
}

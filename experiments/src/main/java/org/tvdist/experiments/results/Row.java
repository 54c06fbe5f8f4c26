package org.tvdist.experiments.results;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text by column: a cell's settings, or a whole trial with its result. What is absent is empty. */
public record Row(Map<Column, String> values) {
    /** Stands between the names of two files in the family column. */
    public static final String BETWEEN_FILES = " vs ";

    public static final Row EMPTY = new Row(new EnumMap<>(Column.class));

    public Row with(Column column, Object value) {
        Map<Column, String> changed = new EnumMap<>(Column.class);
        changed.putAll(values);
        String text = value instanceof Double number && !Double.isFinite(number) ? "" : value.toString();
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

    /** Returns whether the trial failed or was refused. A time-out is a result. */
    public boolean lacksResult() {
        return is(Column.STATUS, "failed") || is(Column.STATUS, "refused");
    }

    /** Returns whether the pair is two files, whose names then stand for the family. */
    public boolean isOfFiles() {
        return text(Column.FAMILY).contains(Row.BETWEEN_FILES);
    }

    /** Returns the code and the machine. A benchmark's own JSON names neither, so its file stands for them. */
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

package org.tvdist.experiments.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.text.Numbers;
import org.tvdist.spi.Sparsifiers;

/** The keys of a study: which exist, their defaults, and the values that each may take. */
public final class SpecKeys {

    /** The research-only method: Algorithm 1 on raw features. */
    public static final String PLAIN_DOUBLES = "plain-doubles";

    static final List<Column> SINGLE = List.of(Column.TIME_LIMIT, Column.TIMING, Column.X, Column.GIVE_UP);
    static final List<String> PLOTS = List.of("time", "error", "error-time", "failures", "rows", "allocation", "map");

    private static final Map<Column, String> DEFAULTS = Map.ofEntries(
            Map.entry(Column.FAMILY, "overlapping"),
            Map.entry(Column.N, "100"),
            Map.entry(Column.K, "8"),
            Map.entry(Column.Q, "2"),
            Map.entry(Column.INSTANCE_SEED, "1"),
            Map.entry(Column.MEASURE, "estimate"),
            Map.entry(Column.METHOD, "reduction"),
            Map.entry(Column.SPARSIFIER, "lewis"),
            Map.entry(Column.SCHEDULE, "adaptive"),
            Map.entry(Column.CONSTANT, "1.0"),
            Map.entry(Column.PAIRS, "drawn"),
            Map.entry(Column.EPSILON, "0.05"),
            Map.entry(Column.ETA, "0.05"),
            Map.entry(Column.THREADS, "1"),
            Map.entry(Column.TIME_LIMIT, "60.0"),
            Map.entry(Column.TIMING, "none"));

    /** In a whole number, such commas group digits. In any other number, a comma is the decimal mark. */
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+");

    private SpecKeys() {}

    public static String byDefault(Column column) {
        return DEFAULTS.getOrDefault(column, "");
    }

    /** Checks one value, and returns it in the one spelling that results use. */
    static String canonical(Column column, String text) {
        Options options = Options.defaults();
        return switch (column) {
            case FAMILY -> Labels.of(Labels.parse(Family.class, text));
            case SCHEDULE -> Labels.of(Labels.parse(Schedule.class, text));
            case SPARSIFIER -> Sparsifiers.named(text).name();
            case METHOD ->
                oneOf(
                        text,
                        Stream.concat(Arrays.stream(Method.values()).map(Labels::of), Stream.of(PLAIN_DOUBLES))
                                .toList());
            case MEASURE -> oneOf(text, List.of("estimate", "step-distortion", "total-distortion", "weights"));
            case GIVE_UP -> oneOf(text, List.of("true", "false")).equals("true") ? "true" : "";
            case PAIRS -> oneOf(text, List.of("drawn", "all"));
            case TIMING -> oneOf(text, List.of("none", "warm", "jmh"));
            case X -> oneOf(text, Column.GRID.stream().map(Column::key).toList());
            case N, ROW_BUDGET -> Long.toString(whole(text, 1, Integer.MAX_VALUE));
            case K, Q -> Long.toString(whole(text, 2, Integer.MAX_VALUE));
            case THREADS -> Long.toString(whole(text, 1, 4096));
            case INSTANCE_SEED -> Long.toString(whole(text, 1, Integer.MAX_VALUE));
            case DISTANCE -> Double.toString(new Shape(1, 2, 2, real(text), 0).distance());
            case EPSILON -> Double.toString(options.withEpsilon(real(text)).epsilon());
            case ETA -> Double.toString(options.withEta(real(text)).eta());
            default -> Double.toString(real(text));
        };
    }

    static String oneOf(String text, List<String> valid) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (!valid.contains(plain)) {
            throw new RefusalException("'" + text + "' is not one of " + String.join(", ", valid));
        }
        return plain;
    }

    static long whole(String text, long least, long most) {
        BigDecimal value = Numbers.cell(THOUSANDS.matcher(text.strip()).matches() ? text.replace(",", "") : text);
        if (value.stripTrailingZeros().scale() > 0 || value.doubleValue() < least || value.doubleValue() > most) {
            throw new RefusalException(text + " is not a whole number from " + least + " to " + most);
        }
        return value.longValue();
    }

    private static double real(String text) {
        double value = Numbers.cell(text).doubleValue();
        if (!(value > 0 && value < 1e9)) {
            throw new RefusalException(text + " is not above 0 and below 1e9");
        }
        return value;
    }

    /** Blanks the settings that do not apply to a cell, so that cells which differ only there become one. */
    public static Row normalise(Row asked) {
        boolean estimates = asked.is(Column.MEASURE, "estimate");
        Family family = asked.isOfFiles() ? null : Labels.parse(Family.class, asked.text(Column.FAMILY));
        if (family == null && asked.is(Column.TIMING, "jmh")) {
            throw new RefusalException("'timing' cannot be jmh for 'files'; use warm");
        }
        Row cell = estimates ? asked : asked.with(Column.METHOD, PLAIN_DOUBLES);
        boolean literal = cell.is(Column.METHOD, PLAIN_DOUBLES);
        if (literal
                && (!cell.has(Column.ROW_BUDGET)
                        || family == null
                        || !family.form().isMixture())) {
            throw new RefusalException("'rows' and a 'family' of mixtures are needed for "
                    + asked.text(estimates ? Column.METHOD : Column.MEASURE));
        }
        if (literal && cell.is(Column.TIMING, "jmh") && !cell.is(Column.MEASURE, "weights")) {
            throw new RefusalException("'timing' cannot be jmh for Algorithm 1 in plain doubles; use warm");
        }
        List<Column> unused = new ArrayList<>();
        if (cell.is(Column.MEASURE, "weights")) {
            unused.addAll(List.of(Column.FAMILY, Column.N, Column.Q, Column.DISTANCE));
        } else if (family != null) {
            cell = cell.with(Column.K, family.form().width(cell.whole(Column.K)))
                    .with(Column.Q, family.form().alphabet(cell.whole(Column.Q)));
            cell = cell.has(Column.DISTANCE) ? cell : cell.with(Column.DISTANCE, family.usualDistance());
        }
        if (!estimates) {
            unused.add(Column.METHOD);
        }
        if (!cell.is(Column.METHOD, "reduction")) {
            unused.addAll(List.of(Column.SCHEDULE, Column.PAIRS, Column.CONSTANT));
            unused.addAll(literal ? List.of() : List.of(Column.SPARSIFIER, Column.ROW_BUDGET));
        } else if (cell.has(Column.ROW_BUDGET)) {
            unused.addAll(List.of(Column.SCHEDULE, Column.CONSTANT));
        } else if (!cell.is(Column.SCHEDULE, "paper")) {
            unused.add(Column.CONSTANT);
        }
        for (Column column : unused) {
            cell = cell.with(column, "");
        }
        return cell;
    }
}

package org.tvdist.experiments.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.experiments.algorithm1.TestMatrix;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JoinPairs;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Timing;
import org.tvdist.formats.text.Numbers;
import org.tvdist.spi.Sparsifiers;

/** The keys of a study: which exist, their defaults, and the values that each may take. */
public final class SpecKeys {

    static final List<Column> SINGLE = List.of(Column.TIME_LIMIT, Column.TIMING, Column.X, Column.GIVE_UP);

    private static final Map<Column, String> DEFAULTS = Map.ofEntries(
            Map.entry(Column.FAMILY, Labels.of(Family.OVERLAPPING)),
            Map.entry(Column.N, "100"),
            Map.entry(Column.K, "8"),
            Map.entry(Column.Q, "2"),
            Map.entry(Column.INSTANCE_SEED, "1"),
            Map.entry(Column.MEASURE, Labels.of(Measure.ESTIMATE)),
            Map.entry(Column.METHOD, Labels.of(Method.REDUCTION)),
            Map.entry(Column.SPARSIFIER, "lewis"),
            Map.entry(Column.SCHEDULE, Labels.of(Schedule.ADAPTIVE)),
            Map.entry(Column.CONSTANT, "1.0"),
            Map.entry(Column.PAIRS, Labels.of(JoinPairs.DRAWN)),
            Map.entry(Column.EPSILON, "0.05"),
            Map.entry(Column.ETA, "0.05"),
            Map.entry(Column.THREADS, "1"),
            Map.entry(Column.TIME_LIMIT, "60.0"),
            Map.entry(Column.TIMING, Labels.of(Timing.NONE)));

    /** In a whole number, such commas group digits. In any other number, a comma is the decimal mark. */
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+");

    private SpecKeys() {}

    public static String byDefault(Column column) {
        return DEFAULTS.getOrDefault(column, "");
    }

    /** Returns a value in the one spelling that results use, after checking it. */
    static String canonical(Column column, String text) {
        Options options = Options.defaults();
        return switch (column) {
            case FAMILY ->
                TestMatrix.named(text.strip().toLowerCase(Locale.ROOT))
                        .map(Labels::of)
                        .orElseGet(() -> Labels.of(Labels.parse(Family.class, text)));
            case SCHEDULE -> Labels.of(Labels.parse(Schedule.class, text));
            case SPARSIFIER -> Sparsifiers.named(text).name();
            case METHOD -> oneOf(text, Method.values(), ResearchMethod.values());
            case MEASURE ->
                oneOf(text, EnumSet.complementOf(EnumSet.of(Measure.BENCHMARK)).toArray(Measure[]::new));
            case GIVE_UP -> oneOf(text, List.of("true", "false")).equals("true") ? "true" : "";
            case PAIRS -> oneOf(text, JoinPairs.values());
            case TIMING -> oneOf(text, Timing.values());
            case PLOTS -> oneOf(text, Plot.values());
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

    private static String oneOf(String text, Enum<?>[]... valid) {
        return oneOf(
                text,
                Arrays.stream(valid).flatMap(Arrays::stream).map(Labels::of).toList());
    }

    private static String oneOf(String text, List<String> valid) {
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

    /**
     * Returns a cell without the settings that do not apply to it, so that cells which differ only there become one.
     */
    public static Row normalise(Row asked) {
        boolean isOfMatrix = TestMatrix.named(asked.text(Column.FAMILY)).isPresent();
        if (isOfMatrix != asked.is(Measure.DISTORTION)) {
            throw new RefusalException("the measure distortion, and no other, takes a matrix as its 'family': "
                    + Arrays.stream(TestMatrix.values()).map(Labels::of).collect(Collectors.joining(", ")));
        }
        return isOfMatrix ? ofMatrix(asked) : ofPair(asked);
    }

    private static Row ofMatrix(Row asked) {
        if (!(asked.number(Column.ROW_BUDGET) < asked.number(Column.N))) {
            throw new RefusalException("distortion needs 'rows' to keep, fewer than the matrix's 'n' rows");
        }
        if (asked.is(Timing.JMH)) {
            throw new RefusalException("'timing' cannot be jmh for distortion; use warm");
        }
        return without(
                asked,
                List.of(Column.Q, Column.DISTANCE, Column.METHOD, Column.SCHEDULE, Column.PAIRS, Column.CONSTANT));
    }

    private static Row ofPair(Row asked) {
        boolean estimates = asked.is(Measure.ESTIMATE);
        Family family = asked.isOfFiles() ? null : asked.word(Column.FAMILY, Family.class);
        if (family == null && asked.is(Timing.JMH)) {
            throw new RefusalException("'timing' cannot be jmh for 'files'; use warm");
        }
        Row cell = estimates ? asked : asked.with(ResearchMethod.PLAIN_DOUBLES);
        boolean plain = cell.is(ResearchMethod.PLAIN_DOUBLES);
        boolean hasPapersRows = plain && estimates && cell.is(Schedule.PAPER) && !cell.has(Column.ROW_BUDGET);
        if (plain
                && (!(cell.has(Column.ROW_BUDGET) || hasPapersRows)
                        || family == null
                        || !family.form().isMixture())) {
            throw new RefusalException("'rows' and a 'family' of mixtures are needed for "
                    + asked.text(estimates ? Column.METHOD : Column.MEASURE));
        }
        if (plain && cell.is(Timing.JMH) && !cell.is(Measure.WEIGHTS)) {
            throw new RefusalException("'timing' cannot be jmh for Algorithm 1 in plain doubles; use warm");
        }
        List<Column> unused = new ArrayList<>();
        if (cell.is(Measure.WEIGHTS)) {
            unused.addAll(List.of(Column.FAMILY, Column.N, Column.Q, Column.DISTANCE));
        } else if (family != null) {
            cell = cell.with(Column.K, family.form().width(cell.whole(Column.K)))
                    .with(Column.Q, family.form().alphabet(cell.whole(Column.Q)));
            cell = cell.has(Column.DISTANCE) ? cell : cell.with(Column.DISTANCE, family.usualDistance());
        }
        if (!estimates) {
            unused.add(Column.METHOD);
        }
        if (hasPapersRows) {
            unused.add(Column.PAIRS);
        } else if (!cell.is(Method.REDUCTION)) {
            unused.addAll(List.of(Column.SCHEDULE, Column.PAIRS, Column.CONSTANT));
            unused.addAll(plain ? List.of() : List.of(Column.SPARSIFIER, Column.ROW_BUDGET));
        } else if (cell.has(Column.ROW_BUDGET)) {
            unused.addAll(List.of(Column.SCHEDULE, Column.CONSTANT));
        } else if (!cell.is(Schedule.PAPER)) {
            unused.add(Column.CONSTANT);
        }
        return without(cell, unused);
    }

    private static Row without(Row asked, List<Column> unused) {
        Row cell = asked;
        for (Column column : unused) {
            cell = cell.with(column, "");
        }
        return cell;
    }
}

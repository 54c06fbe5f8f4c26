package org.tvdist.experiments.sweep;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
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
import org.tvdist.experiments.results.Timing;
import org.tvdist.formats.text.Numbers;
import org.tvdist.spi.Sparsifiers;

/** The keys of a study: which exist, and the values that each may take. */
final class SpecKeys {

    static final List<Column> SINGLE =
            List.of(Column.TIME_LIMIT, Column.TIMING, Column.FORKS, Column.X, Column.GIVE_UP, Column.LABEL);

    /** In a whole number, such commas group digits. In any other number, a comma is the decimal mark. */
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+");

    private SpecKeys() {}

    /** Returns a value in the one spelling that results use, after checking it. */
    static String canonical(Column column, String text) {
        Options options = Options.defaults();
        return switch (column) {
            case FAMILY ->
                TestMatrix.named(text.strip().toLowerCase(Locale.ROOT))
                        .map(Labels::of)
                        .orElseGet(() -> Labels.of(Labels.parse(Family.class, text)));
            case LABEL -> label(text);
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
            case N, ROW_BUDGET, FORKS -> Long.toString(whole(text, 1, Integer.MAX_VALUE));
            case K, Q -> Long.toString(whole(text, 2, Integer.MAX_VALUE));
            case THREADS -> Long.toString(whole(text, 1, 4096));
            case INSTANCE_SEED -> Long.toString(whole(text, 1, Integer.MAX_VALUE));
            case DISTANCE -> Double.toString(new Shape(1, 2, 2, real(text), 0).distance());
            case EPSILON -> Double.toString(options.withEpsilon(real(text)).epsilon());
            case ETA -> Double.toString(options.withEta(real(text)).eta());
            default -> Double.toString(real(text));
        };
    }

    /** Returns the name of a study or a curve. Its first character keeps a spreadsheet from taking it for a formula. */
    static String name(String text) {
        if (!text.matches("[\\p{L}\\p{N}][^\\p{Cc}]{0,79}")) {
            throw new RefusalException("a name starts with a letter or digit, and has at most 80 characters");
        }
        return text;
    }

    private static String label(String text) {
        if (text.equals("NA")) {
            throw new RefusalException("NA would be read as no label, since R writes it for an empty cell");
        }
        return name(text);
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
}

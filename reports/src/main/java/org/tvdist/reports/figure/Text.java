package org.tvdist.reports.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Numbers and names as the report writes them. */
public final class Text {
    private Text() {}

    public static String number(double value) {
        return number(value, 3);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 5
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String span(DoubleSummaryStatistics values) {
        String least = number(values.getMin(), 2);
        String most = number(values.getMax(), 2);
        return least.equals(most) ? least : least + " to " + most;
    }

    /** Returns an interval in brackets, after a blank, or nothing if it lacks an end. */
    public static String interval(double low, double high, String unit) {
        return low <= high ? " (" + number(low, 2) + " to " + number(high, 2) + unit + ")" : "";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Returns a count with its noun, which takes an s unless there is one. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the parts joined as in a sentence, with "and" before the last. */
    public static String list(List<String> parts, String separator) {
        int last = parts.size() - 1;
        return last < 1
                ? String.join("", parts)
                : String.join(separator, parts.subList(0, last))
                        + (parts.get(last).contains(" ") ? separator : " ") + "and " + parts.get(last);
    }

    /** Returns the names of two files, shortened to what they share, where they differ only by .p and .q. */
    public static String pair(String names) {
        return names.replaceFirst("^(?:.*/)?([^/]*)\\.p(\\.json(?:\\.gz)?) vs (?:.*/)?\\1\\.q\\2$", "$1");
    }

    /** Returns a name that is short, and free of characters that XML forbids. */
    public static String label(String text, int most) {
        String plain = text.replaceAll("\\p{C}", " ");
        return plain.length() <= most ? plain : "…" + plain.substring(plain.length() - most + 1);
    }
}

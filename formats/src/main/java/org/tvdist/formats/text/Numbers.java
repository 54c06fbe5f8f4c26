package org.tvdist.formats.text;

import java.math.BigDecimal;
import org.tvdist.RefusalException;

/** Reads numbers exactly as they are written, in any locale. */
public final class Numbers {
    public static final int MOST_CHARACTERS = 2000;
    public static final int LARGEST_EXPONENT = 1000;

    private Numbers() {}

    /** Returns the number in a table cell, which may have a decimal comma, a percent sign or a typographic minus. */
    public static BigDecimal cell(String text) {
        BigDecimal number = exact(plain(text));
        return isPercentage(text) ? number.movePointLeft(2) : number;
    }

    /** Returns the same as a double, quickly and without limits, for a cell that is known to be a number. */
    public static double roughCell(String text) {
        return Double.parseDouble(plain(text)) / (isPercentage(text) ? 100 : 1);
    }

    private static boolean isPercentage(String cell) {
        return cell.strip().endsWith("%");
    }

    private static String plain(String cell) {
        String number = isPercentage(cell) ? cell.substring(0, cell.lastIndexOf('%')) : cell;
        return number.strip().replace(',', '.').replace('\u2212', '-');
    }

    public static BigDecimal exact(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new RefusalException("a number is longer than the limit of " + MOST_CHARACTERS + " digits");
        }
        BigDecimal value;
        try {
            value = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new RefusalException(
                    text.isEmpty() ? "a number is missing" : quote(text) + " is not a finite number", e);
        }
        if (value.signum() == 0) {
            return BigDecimal.valueOf(0, Math.max(0, Math.min(value.scale(), MOST_CHARACTERS)));
        }
        if (Math.abs((long) value.precision() - value.scale() - 1) > LARGEST_EXPONENT) {
            throw new RefusalException("the exponent of " + quote(text) + " is past the limit of " + LARGEST_EXPONENT);
        }
        return value;
    }

    public static int whole(String text) {
        try {
            return exact(text).intValueExact();
        } catch (ArithmeticException e) {
            throw new RefusalException(quote(text) + " is not a whole number below 2^31", e);
        }
    }

    /** Returns text from a file, quoted for a message, short and on one line. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }
}

package org.tvdist.reports;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and names as the report writes them. */
final class Text {
    private Text() {}

    static String number(double value) {
        return number(value, 3);
    }

    static String number(double value, int digits) {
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

    static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Keeps a name short, and free of characters that XML forbids. */
    static String label(String text, int most) {
        String plain = text.replaceAll("\\p{C}", " ");
        return plain.length() <= most ? plain : "…" + plain.substring(plain.length() - most + 1);
    }
}

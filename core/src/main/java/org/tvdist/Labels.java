package org.tvdist;

import java.util.Locale;
import java.util.StringJoiner;

/** The names that enum constants have on the command line and in files: lower case, with hyphens. */
public final class Labels {
    private Labels() {}

    /** Returns {@code monte-carlo} for {@code MONTE_CARLO}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the constant with this label in any letter case, or refuses with the valid labels. */
    public static <E extends Enum<E>> E parse(Class<E> type, String label) {
        StringJoiner valid = new StringJoiner(", ");
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(label.strip())) {
                return constant;
            }
            valid.add(of(constant));
        }
        String kind = type.getSimpleName().toLowerCase(Locale.ROOT);
        throw new RefusalException("unknown " + kind + " '" + label + "'; choose from " + valid);
    }
}

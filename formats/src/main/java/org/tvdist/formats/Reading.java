package org.tvdist.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.tvdist.RefusalException;
import org.tvdist.model.Probabilities;

/** What one file's reader has noticed on its way. */
final class Reading {
    private static final double QUIET_ROUNDING = 1e-6;

    private final List<String> warnings = new ArrayList<>();
    private double worstSum = 1;

    /** Hands over each line that is not blank, stripped, and puts its number in front of a refusal. */
    static void eachLine(String text, Consumer<String> reader) {
        int number = 0;
        try {
            for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
                number++;
                String line = lines.next().strip();
                if (!line.isEmpty()) {
                    reader.accept(line);
                }
            }
        } catch (RefusalException refusal) {
            throw refusal.at("line " + number);
        }
    }

    Probabilities row(List<BigDecimal> values) {
        Probabilities row = Probabilities.of(values);
        worstSum = Math.abs(row.writtenSum() - 1) > Math.abs(worstSum - 1) ? row.writtenSum() : worstSum;
        return row;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (Math.abs(worstSum - 1) > QUIET_ROUNDING * (1 + 1e-6)) {
            all.add("rows were divided by their sums; the furthest from 1 is " + (float) worstSum);
        }
        return all;
    }
}

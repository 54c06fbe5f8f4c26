package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;

/** A table that is printed a row at a time, since each may take minutes to measure. */
final class MarkdownTable {
    private final PrintStream out;

    MarkdownTable(PrintStream out, String... heads) {
        this.out = out;
        row((Object[]) heads);
        row(Collections.nCopies(heads.length, "---").toArray());
    }

    void row(Object... cells) {
        out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? number(value) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).toPlainString() : "";
    }
}

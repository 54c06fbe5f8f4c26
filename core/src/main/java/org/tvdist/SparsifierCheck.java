package org.tvdist;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tvdist.contract.Audit;
import org.tvdist.contract.Watchdog;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Violation;
import org.tvdist.work.TimeUp;

/**
 * Whether a sparsifier keeps its contract, as {@code tvd check-sparsifier} tests it. In a unit test:
 *
 * <pre>{@code
 * SparsifierCheck.of(new MySparsifier(), 1).requireHolds();
 * }</pre>
 *
 * <p>A check makes some hundred thousand calls on small matrices, and takes seconds. Passing it is evidence, not proof.
 */
public final class SparsifierCheck {
    /** An input with more distinct rows is cut short in {@link #toString}. */
    private static final int MOST_LINES = 16;

    private static final Duration USUAL_LIMIT = Duration.ofMinutes(2);

    private final Audit audit;
    private final long seed;

    private SparsifierCheck(Audit audit, long seed) {
        this.audit = audit;
        this.seed = seed;
    }

    /** Returns the result of a check that may take two minutes. The seed chooses its matrices and its draws. */
    public static SparsifierCheck of(Sparsifier sparsifier, long seed) {
        return of(sparsifier, seed, USUAL_LIMIT);
    }

    /** Returns the same, or throws a {@link RefusalException} that names the sparsifier once the limit has passed. */
    public static SparsifierCheck of(Sparsifier sparsifier, long seed, Duration limit) {
        try {
            return Watchdog.run(
                    Options.defaults().withSparsifier(sparsifier).withTimeLimit(limit),
                    job -> new SparsifierCheck(new Audit(sparsifier, seed), seed));
        } catch (TimeUp stopped) {
            throw new RefusalException("the time limit passed before the check of the sparsifier '" + sparsifier.name()
                    + "' had ended; a slow one needs a longer limit");
        }
    }

    /** Returns whether no clause is broken. */
    public boolean holds() {
        return violations().isEmpty();
    }

    /** Throws an {@link AssertionError} that holds the whole report, if a clause is broken. */
    public void requireHolds() {
        if (!holds()) {
            throw new AssertionError(toString());
        }
    }

    /** Returns each broken clause, with the smallest input that was found to show it. */
    public List<Violation> violations() {
        return audit.violations();
    }

    /** Returns the clauses that were tested and hold. One that the sparsifier does not promise is not tested. */
    public List<Clause> passed() {
        return audit.passed();
    }

    /** Returns the clauses that cannot be tested until another fault is mended. */
    public List<Clause> untested() {
        return audit.untested();
    }

    /**
     * Returns the most chance that a check accuses a sparsifier which keeps the contract. For a mean that is too low, this
     * assumes that a row is never given over twice the largest weight that it was seen to get.
     */
    public double falseAlarmRate() {
        return Audit.FALSE_ALARM;
    }

    /** Returns the largest bias, common to all weights, that the draws leave room for, if that clause holds. */
    public OptionalDouble biasBound() {
        return passed().contains(Clause.UNBIASED) ? OptionalDouble.of(audit.biasBound()) : OptionalDouble.empty();
    }

    /** Returns the report: a line for each clause, and the input of each that is broken. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        passed().forEach(clause -> lines.add(line("holds", clause)));
        untested().forEach(clause -> lines.add(line("not tested", clause)));
        for (Violation violation : violations()) {
            lines.add(line("BROKEN", violation.clause()));
            lines.add("    " + violation.detail());
            violation.rows().ifPresent(rows -> addInput(rows, violation.budget(), lines));
        }
        lines.add("");
        lines.add((holds() ? "The contract holds" : "The contract is broken") + " (seed " + seed + ").");
        biasBound()
                .ifPresent(bound -> lines.add(
                        String.format(Locale.ROOT, "A bias common to all weights is below %.2g%%.", 100 * bound)));
        lines.add(String.format(
                Locale.ROOT, "False-alarm rate: at most %.0e for a sparsifier that keeps it.", falseAlarmRate()));
        return String.join(System.lineSeparator(), lines);
    }

    private static String line(String verdict, Clause clause) {
        return String.format(Locale.ROOT, "%-10s  %-13s  %s", verdict, Labels.of(clause), clause.statement());
    }

    private static void addInput(Rows rows, int budget, List<String> lines) {
        lines.add("    smallest input found: budget " + budget + ", siblings " + rows.siblings() + ", and these "
                + rows.count() + " rows");
        int row = 0;
        for (int line = 0; row < rows.count() && line < MOST_LINES; line++) {
            int first = row;
            while (row < rows.count() && entries(rows, row).equals(entries(rows, first))) {
                row++;
            }
            lines.add("      " + entries(rows, first) + (row - first > 1 ? ", " + (row - first) + " times" : ""));
        }
        if (row < rows.count()) {
            lines.add("      and " + (rows.count() - row) + " more");
        }
    }

    private static List<Double> entries(Rows rows, int row) {
        return IntStream.range(0, rows.columns())
                .mapToObj(column -> rows.get(row, column))
                .toList();
    }
}

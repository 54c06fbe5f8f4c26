package org.tvdist.reports.figure;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JoinPairs;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;

/**
 * A method with its sparsifier and schedule, as figures name it. The set is open, since plug-ins and benchmarks bring
 * names of their own.
 */
public record Contender(String name) {
    /** Stands for a curve or a cell that belongs to no method, such as a bound. */
    public static final Contender NONE = new Contender("");

    /** Domain reduction with the default sparsifier and schedule. */
    public static final Contender REDUCTION = new Contender("reduction");

    public static final Contender ADAPTIVE_REDUCTION = new Contender("adaptive reduction");

    /** Domain reduction that draws rows as the paper does. */
    public static final Contender INDEPENDENT_DRAWS = new Contender("lewis-iid");

    public static final Contender ALGORITHM_1 = new Contender("Algorithm 1");
    public static final Contender PLAIN_DOUBLES = new Contender("Algorithm 1 in doubles");

    /** Returns the contender of a method that has no settings of its own. */
    public static Contender of(Method method) {
        return new Contender(Labels.of(method));
    }

    /** Returns the contender that a trial belongs to. */
    public static Contender of(Row row) {
        boolean isDefaultEngine =
                row.is(Method.REDUCTION) && row.is(Column.SPARSIFIER, "lewis") && !row.is(JoinPairs.ALL);
        if (isDefaultEngine && row.is(Schedule.PROVEN)) {
            return REDUCTION;
        }
        return isDefaultEngine && row.is(Schedule.ADAPTIVE) ? ADAPTIVE_REDUCTION : bySparsifier(row);
    }

    /** Returns the same where sparsifiers are compared, so that the default one is named too. */
    public static Contender bySparsifier(Row row) {
        if (row.is(ResearchMethod.PLAIN_DOUBLES) && !row.is(Schedule.PAPER)) {
            return PLAIN_DOUBLES;
        }
        if (row.is(Schedule.PAPER) && row.is(Column.SPARSIFIER, INDEPENDENT_DRAWS.name)) {
            return ALGORITHM_1;
        }
        String name = Stream.of(
                        row.is(Method.REDUCTION) ? "" : row.text(Column.METHOD),
                        row.text(Column.SPARSIFIER),
                        row.is(Schedule.ADAPTIVE) ? "" : row.text(Column.SCHEDULE),
                        row.is(JoinPairs.ALL) ? "all pairs" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
        return new Contender(name.isEmpty() ? "measured" : name);
    }

    public boolean isNone() {
        return equals(NONE);
    }

    @Override
    public String toString() {
        return name;
    }
}

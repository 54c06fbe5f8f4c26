package org.tvdist.reports.study;

import java.util.Comparator;
import java.util.List;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;

/** The three classes within which results may be compared: proven or exact, empirical, and none. */
public final class Guarantees {
    /** The strongest first. */
    public static final List<Guarantee> CLASSES = List.of(Guarantee.PROVEN, Guarantee.EMPIRICAL, Guarantee.NONE);

    private Guarantees() {}

    public static Guarantee of(Row result) {
        if (result.is(Guarantee.EXACT) || result.is(Guarantee.PROVEN)) {
            return Guarantee.PROVEN;
        }
        return result.is(Guarantee.EMPIRICAL) ? Guarantee.EMPIRICAL : Guarantee.NONE;
    }

    /** Returns the weakest class among one contender's results, or the class that it aimed at if it has none. */
    public static Guarantee weakest(List<Row> trials) {
        Row first = trials.get(0);
        boolean aimsAtProof = first.is(Schedule.PROVEN) || !first.has(Column.SPARSIFIER);
        return trials.stream()
                .filter(row -> row.is(Status.OK))
                .map(Guarantees::of)
                .max(Comparator.comparingInt(CLASSES::indexOf))
                .orElse(aimsAtProof ? Guarantee.PROVEN : Guarantee.EMPIRICAL);
    }

    /** Returns the words for a class. */
    public static String describe(Guarantee guarantee) {
        return guarantee == Guarantee.NONE ? "no guarantee" : Labels.of(guarantee);
    }
}

package org.tvdist.reduction.basis;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Makes directions orthogonal, in working precision. Elimination bounds each entry of its directions, but not their
 * condition number, which can double with each of them.
 *
 * <p>The multiples are found in doubles and then taken as exact, so every step can be undone exactly. A direction that
 * mostly cancels is scaled up by a power of two and treated again, so each round gains a double's digits.
 *
 * @param <V> a vector in working precision
 */
final class GramSchmidt<V> {
    private final Precision<V> precision;
    private final int rows;
    private final List<V> directions = new ArrayList<>();
    private final List<double[]> rounded = new ArrayList<>();
    private final List<V> negatedCoordinates = new ArrayList<>();

    GramSchmidt(Precision<V> precision, List<V> given, int rows) {
        this.precision = precision;
        this.rows = rows;
        given.forEach(direction -> add(direction, given.size()));
    }

    /** Returns the orthogonal directions, with norms between 1 and 2. One that cancels entirely is left out. */
    List<V> directions() {
        return directions;
    }

    /** Returns minus the coordinates of each given direction in the new ones. */
    List<V> negatedCoordinates() {
        return negatedCoordinates;
    }

    private void add(V direction, int rank) {
        V negated = precision.zeros(rank);
        negatedCoordinates.add(negated);
        // The given direction is scale × rest, plus the earlier ones times their coordinates.
        V rest = direction;
        double scale = 1;
        for (double before = norm(rest); scale > Math.scalb(1.0, -precision.bits()); before = norm(rest)) {
            Stop.check();
            double[] entries = precision.toDoubles(rest, rows);
            double[] multiples = new double[rank];
            for (int i = 0; i < rounded.size(); i++) {
                multiples[i] = Doubles.dot(rounded.get(i), entries) / Doubles.dot(rounded.get(i), rounded.get(i));
            }
            Counter.add(precision.multiplyAddWork().plus(Operation.SCALAR_STEP, 1), (directions.size() + 4.0) * rows);
            V left = precision.negatedSum(directions, precision.of(multiples), rows);
            addMultiple(left, rest, 1);
            addMultiple(negated, precision.of(multiples), -scale);
            double after = norm(left);
            if (after == 0) {
                return;
            }
            rest = precision.zeros(rows);
            addMultiple(rest, left, Math.scalb(1.0, -Math.getExponent(after)));
            scale = Math.scalb(scale, Math.getExponent(after));
            if (after > before / 2) {
                precision.copy(precision.of(new double[] {-scale}), 0, negated, directions.size());
                directions.add(rest);
                rounded.add(precision.toDoubles(rest, rows));
                return;
            }
        }
    }

    private void addMultiple(V target, V source, double factor) {
        precision.subtractMultiple(target, source, precision.of(new double[] {-factor}), 0);
    }

    private double norm(V vector) {
        double[] entries = precision.toDoubles(vector, rows);
        return Math.sqrt(Doubles.dot(entries, entries));
    }
}

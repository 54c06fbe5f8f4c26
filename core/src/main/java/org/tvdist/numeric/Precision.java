package org.tvdist.numeric;

import java.math.MathContext;
import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.work.Work;

/**
 * One level of working precision, as operations on vectors whose entries are of order 1 or less.
 *
 * @param <V> a vector
 */
public interface Precision<V> {
    /** Returns the precision levels from the lowest to the highest. The last resolves distances far below 1e-300. */
    static List<Precision<?>> levels() {
        return List.of(
                new Doubles(),
                new DoubleDouble(),
                new FixedPoint(224),
                new FixedPoint(448),
                new FixedPoint(832),
                new FixedPoint(FixedPoint.MOST_BITS));
    }

    /** Returns b such that one operation errs by about 2^-b. */
    int bits();

    /** Returns enough decimal digits to prepare this level's inputs in. */
    default MathContext digits() {
        return new MathContext(bits() * 3 / 10 + 12);
    }

    /** Returns the power of two that {@link #get} multiplies by, so that no entry underflows a double. */
    default int shift() {
        return 0;
    }

    /**
     * Returns how far one rounding of every coefficient moves a feature, in ℓ1 and times 2^shift. With whitened children, a
     * change e of the coefficients moves it by at most √length · ‖e‖₂.
     */
    default double featureError(int length) {
        return Math.scalb(Math.sqrt(length), shift() - bits());
    }

    /** Returns the work of one multiply-add on an entry of a vector. */
    Work multiplyAddWork();

    /** Returns the work of bringing one of a model's parameters into this precision. */
    Work conversionWork();

    V zeros(int length);

    V of(List<Ratio> values);

    V of(double[] values);

    /** Returns an entry times 2^shift. */
    double get(V vector, int index);

    /** Returns a vector's first entries as doubles, without the shift. */
    default double[] toDoubles(V vector, int length) {
        double unshift = Math.scalb(1.0, -shift());
        double[] entries = new double[length];
        for (int i = 0; i < length; i++) {
            entries[i] = get(vector, i) * unshift;
        }
        return entries;
    }

    /** Returns the index of the entry that is largest in size. */
    int largest(V vector);

    void copy(V from, int fromIndex, V to, int toIndex);

    /** Returns the vector divided by one of its entries, which becomes exactly 1. */
    V divide(V vector, int index);

    /** Subtracts factors[index] × source. */
    void subtractMultiple(V target, V source, V factors, int index);

    /** Returns −Σ factors[j] × sources[j], which has the sources' length. */
    default V negatedSum(List<V> sources, V factors, int length) {
        V sum = zeros(length);
        for (int j = 0; j < sources.size(); j++) {
            subtractMultiple(sum, sources.get(j), factors, j);
        }
        return sum;
    }

    /**
     * Takes direction {@code next} out of a column, and records its coefficient, which is the column's entry at that
     * direction's pivot. It may go on to later directions if all their coefficients are above the noise.
     *
     * @return the number of directions taken out
     */
    default int eliminate(V column, List<V> directions, int[] pivots, int next, V coefficients, double noise) {
        copy(column, pivots[next], coefficients, next);
        subtractMultiple(column, directions.get(next), coefficients, next);
        return 1;
    }

    /** Adds weight × left[i] × right[j] to entry i · length(right) + j. */
    void addOuter(V target, Ratio weight, V left, V right);
}

package org.tvdist.numeric;

import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The first precision level: plain doubles. Its own loops are ones that the JIT vectorises. */
public final class Doubles implements Precision<double[]> {
    private static final Kernels KERNELS = Kernels.best();

    /** An outer product with rows this long goes along them. Striding across them would miss the cache at every entry. */
    private static final int LONG_ROW = 16;

    public static void addMultiple(double[] target, double[] source, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /**
     * Subtracts factors[j] × sources[j] for j in [from, to), from the target's first {@code length} entries. Taking
     * four sources in one pass saves most loads and stores, and rounds as taking them one at a time does.
     */
    public static void subtractMultiples(
            double[] target, int length, List<double[]> sources, double[] factors, int from, int to) {
        int j = from;
        for (; j + 4 <= to; j += 4) {
            if (factors[j] != 0 || factors[j + 1] != 0 || factors[j + 2] != 0 || factors[j + 3] != 0) {
                KERNELS.subtractFour(target, length, sources, factors, j);
            }
        }
        for (; j < to; j++) {
            double factor = factors[j];
            double[] source = sources.get(j);
            for (int i = 0; i < length; i++) {
                target[i] -= factor * source[i];
            }
        }
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0);
    }

    /** Returns a's product with the vector that starts at {@code at}. Four sums keep the additions from waiting on each other. */
    public static double dot(double[] a, double[] vectors, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= a.length; i += 4) {
            s0 += a[i] * vectors[at + i];
            s1 += a[i + 1] * vectors[at + i + 1];
            s2 += a[i + 2] * vectors[at + i + 2];
            s3 += a[i + 3] * vectors[at + i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * vectors[at + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns Σ|a − b|. */
    public static double l1Distance(double[] a, double[] b) {
        Counter.add(Operation.SCALAR_STEP, a.length);
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }

    /** Returns 2 to a power of at most 1023, or 0 below the normal range. Math.scalb loops over large exponents. */
    public static double powerOfTwo(long exponent) {
        return exponent < Double.MIN_EXPONENT ? 0 : Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << 52);
    }

    public static int argMax(double[] vector) {
        int best = 0;
        double size = -1;
        for (int i = 0; i < vector.length; i++) {
            if (Math.abs(vector[i]) > size) {
                size = Math.abs(vector[i]);
                best = i;
            }
        }
        return best;
    }

    @Override
    public int bits() {
        return 53;
    }

    @Override
    public Work multiplyAddWork() {
        return Work.of(Operation.VECTOR_STEP, 1);
    }

    @Override
    public Work conversionWork() {
        return Work.of(Operation.SCALAR_STEP, 4);
    }

    @Override
    public double[] zeros(int length) {
        return new double[length];
    }

    @Override
    public double[] of(List<Ratio> values) {
        double[] vector = new double[values.size()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = values.get(i).doubleValue();
        }
        return vector;
    }

    @Override
    public double[] of(double[] values) {
        return values.clone();
    }

    @Override
    public double get(double[] vector, int index) {
        return vector[index];
    }

    @Override
    public int largest(double[] vector) {
        return argMax(vector);
    }

    @Override
    public void copy(double[] from, int fromIndex, double[] to, int toIndex) {
        to[toIndex] = from[fromIndex];
    }

    @Override
    public double[] divide(double[] vector, int index) {
        double[] quotient = new double[vector.length];
        double divisor = vector[index];
        for (int i = 0; i < quotient.length; i++) {
            quotient[i] = vector[i] / divisor;
        }
        return quotient;
    }

    @Override
    public void subtractMultiple(double[] target, double[] source, double[] factors, int index) {
        if (factors[index] != 0) {
            addMultiple(target, source, -factors[index]);
        }
    }

    @Override
    public double[] negatedSum(List<double[]> sources, double[] factors, int length) {
        double[] sum = new double[length];
        subtractMultiples(sum, length, sources, factors, 0, sources.size());
        return sum;
    }

    @Override
    public int eliminate(
            double[] column, List<double[]> directions, int[] pivots, int next, double[] coefficients, double noise) {
        coefficients[next] = column[pivots[next]];
        int end = next + 1;
        int limit = Math.abs(coefficients[next]) > noise ? Math.min(next + 4, directions.size()) : end;
        // Only the entries at the pivots are updated here, so that one pass over the column serves up to four
        // directions.
        for (; end < limit; end++) {
            double entry = column[pivots[end]];
            for (int j = next; j < end; j++) {
                entry -= coefficients[j] * directions.get(j)[pivots[end]];
            }
            if (!(Math.abs(entry) > noise)) {
                break;
            }
            coefficients[end] = entry;
        }
        if (coefficients[next] != 0) {
            subtractMultiples(column, column.length, directions, coefficients, next, end);
        }
        return end - next;
    }

    @Override
    public void addOuter(double[] target, Ratio weight, double[] left, double[] right) {
        if (right.length >= LONG_ROW) {
            for (int i = 0; i < left.length; i++) {
                double factor = weight.doubleValue() * left[i];
                for (int j = 0; j < right.length; j++) {
                    target[i * right.length + j] += factor * right[j];
                }
            }
            return;
        }
        for (int j = 0; j < right.length; j++) {
            double factor = weight.doubleValue() * right[j];
            for (int i = 0; i < left.length && factor != 0; i++) {
                target[i * right.length + j] += factor * left[i];
            }
        }
    }
}

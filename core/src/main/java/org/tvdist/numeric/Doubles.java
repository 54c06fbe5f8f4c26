package org.tvdist.numeric;

import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The first precision level: plain doubles. The loops are ones that the JIT vectorises. */
public final class Doubles implements Precision<double[]> {
    public static void addMultiple(double[] target, double[] source, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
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
    public void addOuter(double[] target, Ratio weight, double[] left, double[] right) {
        for (int j = 0; j < right.length; j++) {
            double factor = weight.doubleValue() * right[j];
            for (int i = 0; i < left.length && factor != 0; i++) {
                target[i * right.length + j] += factor * left[i];
            }
        }
    }
}

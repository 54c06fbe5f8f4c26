package org.tvdist.numeric;

import java.math.BigInteger;
import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The second precision level: each number is the unevaluated sum of two doubles (Dekker), about 31 digits. */
final class DoubleDouble implements Precision<DoubleDouble.Vector> {
    /** The bits beyond a double's to which an input is divided out. */
    private static final int SPARE_BITS = 60;

    record Vector(double[] high, double[] low) {}

    /** Adds a × b to entry i. The error is relative to the operands, not the result, which is all that reduction needs. */
    static void addProduct(double[] high, double[] low, int i, double a, double aLow, double b, double bLow) {
        double product = a * b;
        double error = HotSpot.HAS_FMA
                ? Math.fma(aLow, b, Math.fma(a, bLow, Math.fma(a, b, -product)))
                : splitProductError(a, b) + a * bLow + aLow * b;
        double sum = high[i] + product;
        double taken = sum - high[i];
        double rest = (high[i] - (sum - taken)) + (product - taken) + (low[i] + error);
        high[i] = sum + rest;
        low[i] = rest - (high[i] - sum);
    }

    /** Returns a × b less its rounded value, exactly and without FMA, by Dekker's split into halves of 26 bits. */
    static double splitProductError(double a, double b) {
        double aTop = topHalf(a);
        double bTop = topHalf(b);
        return (aTop * bTop - a * b) + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
    }

    private static double topHalf(double value) {
        double spread = (0x1p27 + 1) * value;
        return spread - (spread - value);
    }

    @Override
    public int bits() {
        return 103;
    }

    @Override
    public Work multiplyAddWork() {
        return Work.of(Operation.VECTOR_STEP, 6);
    }

    @Override
    public Work conversionWork() {
        return Work.ofDecimal(32);
    }

    @Override
    public Vector zeros(int length) {
        return new Vector(new double[length], new double[length]);
    }

    @Override
    public Vector of(List<Ratio> values) {
        Vector vector = zeros(values.size());
        for (int i = 0; i < values.size(); i++) {
            Ratio value = values.get(i);
            vector.high[i] = value.doubleValue();
            vector.low[i] = remainder(value, vector.high[i]);
        }
        return vector;
    }

    /** Returns value − rounded. It is found in whole numbers, since BigDecimal converts to a double by way of text. */
    private static double remainder(Ratio value, double rounded) {
        // A number over an equal sum is 1, but its double need not be, if the two are spelled with different digits.
        if (rounded < Double.MIN_NORMAL || (rounded == 1 && value.numerator().compareTo(value.denominator()) == 0)) {
            return 0;
        }
        int shift = 52 + SPARE_BITS - Math.getExponent(rounded);
        int tens = value.denominator().scale() - value.numerator().scale();
        BigInteger power = BigInteger.TEN.pow(Math.abs(tens));
        BigInteger top = value.numerator().unscaledValue();
        BigInteger bottom = value.denominator().unscaledValue();
        BigInteger scaled = (tens > 0 ? top.multiply(power) : top)
                .shiftLeft(shift)
                .divide(tens < 0 ? bottom.multiply(power) : bottom);
        BigInteger ofRounded = BigInteger.valueOf((long) Math.scalb(rounded, shift - SPARE_BITS))
                .shiftLeft(SPARE_BITS);
        return Math.scalb(scaled.subtract(ofRounded).doubleValue(), -shift);
    }

    @Override
    public Vector of(double[] values) {
        return new Vector(values.clone(), new double[values.length]);
    }

    @Override
    public double get(Vector vector, int index) {
        return vector.high[index];
    }

    @Override
    public int largest(Vector vector) {
        return Doubles.argMax(vector.high);
    }

    @Override
    public void copy(Vector from, int fromIndex, Vector to, int toIndex) {
        to.high[toIndex] = from.high[fromIndex];
        to.low[toIndex] = from.low[fromIndex];
    }

    @Override
    public Vector divide(Vector vector, int index) {
        Vector quotient = zeros(vector.high.length);
        double divisor = vector.high[index];
        for (int i = 0; i < quotient.high.length; i++) {
            double first = vector.high[i] / divisor;
            double remainder = (vector.high[i] - first * divisor) - splitProductError(first, divisor);
            double rest = (remainder + vector.low[i] - first * vector.low[index]) / divisor;
            quotient.high[i] = first + rest;
            quotient.low[i] = rest - (quotient.high[i] - first);
        }
        return quotient;
    }

    @Override
    public void subtractMultiple(Vector target, Vector source, Vector factors, int index) {
        if (factors.high[index] != 0) {
            Kernels.best()
                    .subtractMultiple(
                            target.high, target.low, source.high, source.low, factors.high[index], factors.low[index]);
        }
    }

    @Override
    public void addOuter(Vector target, Ratio weight, Vector left, Vector right) {
        Vector factor = of(List.of(weight));
        Vector scaled = zeros(right.high.length);
        for (int j = 0; j < right.high.length; j++) {
            addProduct(scaled.high, scaled.low, j, right.high[j], right.low[j], factor.high[0], factor.low[0]);
            for (int i = 0; i < left.high.length && scaled.high[j] != 0; i++) {
                int at = i * right.high.length + j;
                addProduct(target.high, target.low, at, left.high[i], left.low[i], scaled.high[j], scaled.low[j]);
            }
        }
    }
}

package org.tvdist.numeric;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The upper precision levels: whole multiples of 2^-bits. Only absolute errors matter, so nothing is spent on exponents. */
public final class FixedPoint implements Precision<BigInteger[]> {
    /** The bits of the top precision level. */
    public static final int MOST_BITS = 1216;

    /** Decimal digits that are enough for the top precision level. */
    public static final int MOST_DIGITS = 380;

    private final int bits;

    FixedPoint(int bits) {
        this.bits = bits;
    }

    @Override
    public int bits() {
        return bits;
    }

    @Override
    public int shift() {
        return bits / 3;
    }

    /** Returns the error of a feature. A small coefficient is rounded by as much as a large one. */
    @Override
    public double featureError(int length) {
        return Math.scalb((double) length, shift() - bits);
    }

    @Override
    public Work multiplyAddWork() {
        return Work.of(Operation.DIGIT, bits * Math.log10(2));
    }

    @Override
    public Work conversionWork() {
        return multiplyAddWork().times(4);
    }

    @Override
    public BigInteger[] zeros(int length) {
        BigInteger[] vector = new BigInteger[length];
        Arrays.fill(vector, BigInteger.ZERO);
        return vector;
    }

    @Override
    public BigInteger[] of(List<Ratio> values) {
        BigInteger[] vector = new BigInteger[values.size()];
        Arrays.setAll(vector, i -> of(values.get(i)));
        return vector;
    }

    private BigInteger of(Ratio value) {
        BigDecimal top = value.numerator();
        BigDecimal bottom = value.denominator();
        long exponent = (long) bottom.scale() - top.scale();
        // Spares the power of ten for a weight such as 1e-1000000, which long products can give.
        if (value.isZero() || exponent + top.precision() < -MOST_DIGITS) {
            return BigInteger.ZERO;
        }
        BigInteger power = BigInteger.TEN.pow((int) Math.abs(exponent));
        return exponent >= 0
                ? top.unscaledValue().multiply(power).shiftLeft(bits).divide(bottom.unscaledValue())
                : top.unscaledValue()
                        .shiftLeft(bits)
                        .divide(bottom.unscaledValue().multiply(power));
    }

    @Override
    public BigInteger[] of(double[] values) {
        BigInteger[] vector = new BigInteger[values.length];
        for (int i = 0; i < vector.length; i++) {
            int exponent = Math.getExponent(values[i]) - 52;
            vector[i] =
                    BigInteger.valueOf((long) Math.scalb(values[i], -exponent)).shiftLeft(bits + exponent);
        }
        return vector;
    }

    @Override
    public double get(BigInteger[] vector, int index) {
        int excess = Math.max(0, vector[index].bitLength() - 62);
        return Math.scalb((double) vector[index].shiftRight(excess).longValue(), excess - bits + shift());
    }

    @Override
    public int largest(BigInteger[] vector) {
        int best = 0;
        for (int i = 1; i < vector.length; i++) {
            int longer = vector[i].bitLength() - vector[best].bitLength();
            if (longer > 0 || (longer == 0 && vector[i].abs().compareTo(vector[best].abs()) > 0)) {
                best = i;
            }
        }
        return best;
    }

    @Override
    public void copy(BigInteger[] from, int fromIndex, BigInteger[] to, int toIndex) {
        to[toIndex] = from[fromIndex];
    }

    @Override
    public BigInteger[] divide(BigInteger[] vector, int index) {
        int guard = vector[index].bitLength() + 2;
        BigInteger reciprocal = BigInteger.ONE.shiftLeft(bits + guard).divide(vector[index]);
        BigInteger[] quotient = new BigInteger[vector.length];
        Arrays.setAll(quotient, i -> vector[i].multiply(reciprocal).shiftRight(guard));
        quotient[index] = BigInteger.ONE.shiftLeft(bits);
        return quotient;
    }

    @Override
    public void subtractMultiple(BigInteger[] target, BigInteger[] source, BigInteger[] factors, int index) {
        BigInteger factor = factors[index];
        for (int i = 0; i < target.length && factor.signum() != 0; i++) {
            if (source[i].signum() != 0) {
                target[i] = target[i].subtract(times(source[i], factor));
            }
        }
    }

    private BigInteger times(BigInteger a, BigInteger b) {
        return a.multiply(b).shiftRight(bits);
    }

    @Override
    public void addOuter(BigInteger[] target, Ratio weight, BigInteger[] left, BigInteger[] right) {
        BigInteger scale = of(weight);
        for (int j = 0; j < right.length; j++) {
            BigInteger factor = times(scale, right[j]);
            for (int i = 0; i < left.length && factor.signum() != 0; i++) {
                target[i * right.length + j] = target[i * right.length + j].add(times(left[i], factor));
            }
        }
    }
}

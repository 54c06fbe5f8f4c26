package org.tvdist.baseline.density;

import java.util.Arrays;
import org.tvdist.numeric.Doubles;

/** A running product for each outcome of a batch. Powers of two are counted apart, which is exact at any length. */
public final class ScaledProducts {
    private static final double LN_2 = Math.log(2);

    /** A product stays within this factor of 1, so that one more factor of up to 1e290 cannot overflow it. */
    private static final double RANGE = 1e10;

    private final double[] products;
    private final long[] exponents;

    public ScaledProducts(int batch) {
        products = new double[batch];
        exponents = new long[batch];
    }

    public void reset() {
        Arrays.fill(products, 1);
        Arrays.fill(exponents, 0);
    }

    /** Multiplies each product by its total, and replaces the total by its inverse, or by 0 if it has none. */
    public void absorb(double[] totals) {
        for (int i = 0; i < products.length; i++) {
            products[i] *= totals[i];
            if (products[i] < 1 / RANGE || products[i] > RANGE) {
                int exponent = Math.getExponent(products[i]);
                exponents[i] += exponent;
                products[i] *= Doubles.powerOfTwo(-exponent);
            }
            totals[i] = totals[i] > Double.MIN_NORMAL ? 1 / totals[i] : 0;
        }
    }

    public void logs(double[] out) {
        for (int i = 0; i < products.length; i++) {
            out[i] = Math.log(products[i]) + LN_2 * exponents[i];
        }
    }
}

package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import org.tvdist.job.Interrupts;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;

/** One Lewis iteration on a block, in place: M = AᵀU⁻¹A, then A ← A·M^(−1/2). Its workspace serves one thread. */
public final class Whitener {
    private static final Kernels KERNELS = Kernels.best();

    /** Slabs scaled at a time; the stride avoids a power of two, which would crowd a few cache sets. */
    private static final int CHUNK = 16;

    private static final int STRIDE = CHUNK * PANEL + 8;

    /** A row with this share of the largest norm is far below any rounding, and far above where squares underflow. */
    private static final double FAINT = 1e-60;

    private double[] factors = new double[0];
    private double[] chunk = new double[0];

    /** Whitens with each row's own norm as its weight, and returns the factorisation. */
    public Cholesky whiten(Block block) {
        reserve(block);
        for (int s = 0; s < block.slabs(); s++) {
            KERNELS.norms(block.data(), s * PANEL * block.columns(), block.columns(), factors, s * PANEL);
        }
        return apply(block, Cholesky.of(gram(block), 0));
    }

    /**
     * Raises the faintest of some rows' weights. The square of a norm below 1e-154 has lost its digits, so a certificate's
     * τ/u would be meaningless there, or infinite. A certificate holds for any positive weights.
     */
    public static void raiseFaint(double[] weights, int count) {
        double largest = 0;
        for (int i = 0; i < count; i++) {
            largest = weights[i] > largest ? weights[i] : largest;
        }
        double least = FAINT * largest;
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i] < least ? least : weights[i];
        }
    }

    /** Returns the factorisation of Σ aaᵀ/weight, and leaves the block as it is. */
    public Cholesky factor(Block block, double[] weights) {
        return Cholesky.of(gram(block, weights), 0);
    }

    /**
     * Whitens with the given weights.
     *
     * @param drop whether to drop directions too faint to resolve; otherwise they are amplified as far as is safe
     * @return whether any direction was that faint
     */
    public boolean whiten(Block block, double[] weights, boolean drop) {
        double[][] gram = gram(block, weights);
        Cholesky plain = Cholesky.of(gram, 0);
        boolean faint = plain.rank() < block.columns();
        apply(block, faint && !drop ? Cholesky.of(gram, 2 * Cholesky.TOLERANCE) : plain);
        return faint;
    }

    private static Cholesky apply(Block block, Cholesky cholesky) {
        block.transform(cholesky.transform());
        return cholesky;
    }

    private void reserve(Block block) {
        if (factors.length < block.slabs() * PANEL) {
            factors = new double[block.slabs() * PANEL];
        }
        // Up to three columns of padding, and one for the kernel to spill into.
        if (chunk.length < (block.columns() + 4) * STRIDE) {
            chunk = new double[(block.columns() + 4) * STRIDE];
        }
    }

    /** Returns Σ aaᵀ/weight over the rows of positive weight. Each row of the result has three spare entries. */
    public double[][] gram(Block block, double[] weights) {
        reserve(block);
        Arrays.fill(factors, 0, block.slabs() * PANEL, 0);
        for (int row = 0; row < block.count(); row++) {
            factors[block.slot(row)] = weights[row];
        }
        return gram(block);
    }

    private double[][] gram(Block block) {
        int columns = block.columns();
        int slabs = block.slabs();
        // Each row takes a square root, and each chunk adds up its lanes for every entry of the triangle.
        double triangle = columns * (columns + 4) / 2.0;
        Counter.addCall(
                slabs * PANEL * triangle,
                2 * block.entries(),
                6.0 * slabs * PANEL + 4 * triangle * Math.ceil((double) slabs / CHUNK));
        for (int i = 0; i < slabs * PANEL; i++) {
            factors[i] = factors[i] > 0 ? 1 / Math.sqrt(factors[i]) : 0;
        }
        double[][] gram = new double[columns][columns + 3];
        for (int first = 0; first < slabs; first += CHUNK) {
            Interrupts.check();
            int count = Math.min(CHUNK, slabs - first);
            for (int s = 0; s < count; s++) {
                int at = (first + s) * PANEL;
                KERNELS.scaleRows(block.data(), at * columns, columns, factors, at, chunk, s * PANEL, STRIDE);
            }
            for (int i = 0; i < columns; i++) {
                KERNELS.addDots(chunk, STRIDE, count * PANEL, i, gram[i]);
            }
        }
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }
}

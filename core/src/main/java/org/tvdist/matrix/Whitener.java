package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/** One Lewis iteration on a block, in place: M = AᵀU⁻¹A, then A ← A·M^(−1/2). Its workspace serves one thread. */
public final class Whitener {
    private static final Kernels KERNELS = Kernels.best();

    /** Slabs scaled at a time; the stride avoids a power of two, which would crowd a few cache sets. */
    private static final int CHUNK = 16;

    private static final int STRIDE = CHUNK * PANEL + 8;

    /** From this many columns on, a matrix product is quicker than dot products, although it must turn the rows first. */
    private static final int LEAST_MULTIPLIED = 48;

    /** The slabs of one such product. Their panel stays in the first-level cache. */
    private static final int MULTIPLIED_CHUNK = 9;

    /** A row with this share of the largest norm is far below any rounding, and far above where squares underflow. */
    private static final double FAINT = 1e-60;

    /** Added to a Gram matrix, this lifts every direction above the tolerance. */
    private static final double RIDGE = 2 * Cholesky.TOLERANCE;

    private double[] factors = new double[0];
    private double[] chunk = new double[0];
    private double[] turned = new double[0];

    /** Whitens with the given weights, and returns the factorisation. A direction too faint to resolve keeps its scale. */
    public Cholesky whitenInvertibly(Block block, double[] weights) {
        return apply(block, factorInvertibly(block, weights));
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

    /** Returns the same with an invertible T: a direction too faint to resolve keeps its scale. */
    public Cholesky factorInvertibly(Block block, double[] weights) {
        return Cholesky.invertible(gram(block, weights));
    }

    /** Returns the T that whitens with these weights, and amplifies faint directions as far as is safe. */
    public double[] ridgeTransform(Block block, double[] weights) {
        return Cholesky.of(gram(block, weights), RIDGE).transform();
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
        apply(block, faint && !drop ? Cholesky.of(gram, RIDGE) : plain);
        return faint;
    }

    private static Cholesky apply(Block block, Cholesky cholesky) {
        block.transform(cholesky);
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
        // An infinite weight leaves a row out, and keeps the loop of square roots free of branches, so that it runs in
        // SIMD.
        Arrays.fill(factors, 0, block.slabs() * PANEL, Double.POSITIVE_INFINITY);
        int siblings = block.siblings();
        for (int parent = 0, row = 0, count = block.count(); row < count; parent++) {
            int slot = (parent & -PANEL) * siblings + (parent & (PANEL - 1));
            for (int end = row + siblings; row < end; row++, slot += PANEL) {
                if (weights[row] > 0) {
                    factors[slot] = weights[row];
                }
            }
        }
        int columns = block.columns();
        int slabs = block.slabs();
        // Each row takes a square root, and each chunk adds up its lanes for every entry of the triangle.
        double triangle = columns * (columns + 4) / 2.0;
        Counter.addCall(
                slabs * PANEL * triangle,
                2 * block.entries(),
                6.0 * slabs * PANEL + 4 * triangle * Math.ceil((double) slabs / CHUNK));
        invertRoots(factors, slabs * PANEL);
        double[][] gram = new double[columns][columns + 3];
        if (columns < LEAST_MULTIPLIED) {
            addByDots(block, gram);
        } else {
            addByProducts(block, gram);
        }
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    /** Returns the same in one array, with no spare entries. */
    public double[] flatGram(Block block, double[] weights) {
        return Arrays.stream(gram(block, weights))
                .flatMapToDouble(row -> Arrays.stream(row, 0, block.columns()))
                .toArray();
    }

    private static void invertRoots(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = 1 / Math.sqrt(values[i]);
        }
    }

    /** Leaves some slabs in the chunk, column by column, with each row times its factor. */
    private void scale(Block block, int first, int count, int stride) {
        Stop.check();
        for (int s = 0; s < count; s++) {
            int at = (first + s) * PANEL;
            KERNELS.scaleRows(
                    block.data(), at * block.columns(), block.columns(), factors, at, chunk, s * PANEL, stride);
        }
    }

    private void addByDots(Block block, double[][] gram) {
        double[] unused = new double[gram.length + 3];
        for (int first = 0; first < block.slabs(); first += CHUNK) {
            int count = Math.min(CHUNK, block.slabs() - first);
            scale(block, first, count, STRIDE);
            for (int i = 0; i < gram.length; i += 2) {
                KERNELS.addDots(chunk, STRIDE, count * PANEL, i, gram[i], i + 1 < gram.length ? gram[i + 1] : unused);
            }
        }
    }

    /** Turns each 16 columns into a panel, so that the product kernel makes their rows of the triangle. */
    private void addByProducts(Block block, double[][] gram) {
        if (turned.length == 0) {
            turned = new double[MULTIPLIED_CHUNK * PANEL * PANEL];
        }
        int columns = gram.length;
        int panels = (columns + PANEL - 1) / PANEL;
        double[][] sums = new double[panels][];
        Arrays.setAll(sums, panel -> new double[Math.min(columns, (panel + 1) * PANEL) * PANEL]);
        double[] product = new double[columns * PANEL];
        for (int first = 0; first < block.slabs(); first += MULTIPLIED_CHUNK) {
            int rows = Math.min(MULTIPLIED_CHUNK, block.slabs() - first) * PANEL;
            scale(block, first, rows / PANEL, rows);
            for (int top = 0; top < columns; top += PANEL) {
                int end = Math.min(columns, top + PANEL);
                for (int i = top; i < end; i++) {
                    for (int row = 0; row < rows; row++) {
                        turned[row * PANEL + i - top] = chunk[i * rows + row];
                    }
                }
                KERNELS.multiply(turned, 0, rows, chunk, 0, end, product, 0);
                Doubles.addMultiple(sums[top / PANEL], product, 1);
            }
        }
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = sums[i / PANEL][j * PANEL + i % PANEL];
            }
        }
    }
}

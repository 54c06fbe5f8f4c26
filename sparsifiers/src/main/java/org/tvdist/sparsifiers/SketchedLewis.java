package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * {@code lewis-sketched}: the Lewis iteration with each round's leverage scores estimated. A round factors a sketch of
 * U^(−1/2)·A as QR, and takes u ← ‖aR⁻¹G‖ for a Gaussian G of O(log rows) columns. It takes
 * O(rows · columns · log rows + columns³) time a round, and a copy of the rows.
 *
 * <p>From Cohen and Peng, <i>ℓp Row Sampling by Lewis Weights</i> (STOC 2015). This is the running time that the paper's
 * Theorem 2.1 assumes. The estimates hold only with some probability, so there is no certificate.
 */
public final class SketchedLewis extends ScoreSampler {
    private static final int BUCKETS_PER_COLUMN = 4;
    private static final int FEWEST_BUCKETS = 64;
    private static final int MOST_ROUNDS = 6;

    /** The iteration ends once no row's share has grown by more than this factor. */
    private static final double SETTLED = 4;

    private final Block matrix = new Block();
    private final Block projected = new Block();
    private final RowSketch sketch = new RowSketch();
    private double[] previous = new double[0];

    /** For {@link ServiceLoader}. */
    public SketchedLewis() {}

    @Override
    public String name() {
        return "lewis-sketched";
    }

    @Override
    public String description() {
        return "Lewis weights estimated from sketches, in the time that the paper assumes (Cohen and Peng)";
    }

    @Override
    void score(Rows rows, RandomGenerator random, double[] out) {
        matrix.setCopy(rows);
        int count = matrix.count();
        if (previous.length < count) {
            previous = new double[count];
        }
        matrix.norms(out);
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            System.arraycopy(out, 0, previous, 0, count);
            Whitener.raiseFaint(previous, count);
            Counter.add(Operation.DRAW, count);
            Counter.addCall(0, 0, 12.0 * count);
            for (int i = 0; i < count; i++) {
                out[i] = Math.copySign(LinearAlgebra.rowFactor(previous[i]), random.nextInt() + 0.5);
            }
            int buckets = Math.max(FEWEST_BUCKETS, BUCKETS_PER_COLUMN * matrix.columns());
            estimateNorms(sketch.inverseFactor(matrix, out, buckets, random), random, out);
            settled = capAndCompare(out, count);
        }
    }

    /** Writes about ‖aR⁻¹‖ for each row. Where G would be no narrower than the rows, it is left out. */
    private void estimateNorms(double[] inverse, RandomGenerator random, double[] out) {
        int columns = matrix.columns();
        int width = Math.min(columns, 1 + Integer.SIZE - Integer.numberOfLeadingZeros(matrix.count()));
        double[] projection = inverse;
        if (width < columns) {
            double[] gaussian = new double[columns * width];
            Counter.add(Operation.DRAW, 2.0 * gaussian.length);
            Arrays.setAll(gaussian, i -> random.nextGaussian() / Math.sqrt(width));
            projection = Matrices.eachTimes(inverse, 1, columns, gaussian);
        }
        projected.setProduct(matrix, projection, 1, width);
        projected.norms(out);
    }

    /** Returns whether the scores have settled. A leverage τ²/u is at most 1, so a larger estimate is cut to that. */
    private boolean capAndCompare(double[] scores, int count) {
        double before = 0;
        double after = 0;
        double growth = 0;
        for (int i = 0; i < count; i++) {
            scores[i] = scores[i] * scores[i] > previous[i] ? Math.sqrt(previous[i]) : scores[i];
            before += previous[i];
            after += scores[i];
            growth = scores[i] > growth * previous[i] ? scores[i] / previous[i] : growth;
        }
        return growth * before <= SETTLED * after;
    }

    @Override
    public Sparsifier forThread() {
        return new SketchedLewis();
    }
}

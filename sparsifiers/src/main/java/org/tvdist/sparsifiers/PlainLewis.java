package org.tvdist.sparsifiers;

import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** {@code lewis-plain}: pivotal draws by Lewis weights. Where the rows come in Lewis position, those are their norms. */
public class PlainLewis implements CertifiedSparsifier {
    private final PivotalSampler sampler = new PivotalSampler();
    private final KernelAlgebra algebra = new KernelAlgebra();
    private final LewisWeights lewis = new LewisWeights(algebra);

    /** For {@link ServiceLoader}. */
    public PlainLewis() {}

    @Override
    public String name() {
        return "lewis-plain";
    }

    @Override
    public String description() {
        return "Lewis weights from the engine's basis, with pivotal sampling";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        design(rows, budget).draw().make(random, kept);
    }

    @Override
    public double certify(Rows rows, double[] sensitivities) {
        if (!isInLewisPosition(rows)) {
            return lewis.compute(rows, LewisWeights.SAMPLING_TOLERANCE, sensitivities);
        }
        rows.norms(sensitivities);
        double constant = rows.lewisConstant();
        double sum = 0;
        for (int row = 0, count = rows.count(); row < count; row++) {
            sensitivities[row] *= constant;
            sum += sensitivities[row];
        }
        return sum;
    }

    private static boolean isInLewisPosition(Rows rows) {
        return Double.isFinite(rows.lewisConstant());
    }

    /** Returns the rows that were just certified, in the basis in which their sensitivities are a multiple of their norms. */
    Block whitened(Rows rows) {
        if (isInLewisPosition(rows)) {
            if (rows instanceof Block block) {
                return block;
            }
            algebra.load(rows);
        }
        return algebra.matrix();
    }

    @Override
    public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
        sampler.sample(sensitivities, rows.count(), rows.siblings(), budget, random, kept);
    }

    @Override
    public boolean boundsLowerTail() {
        return true;
    }

    @Override
    public CertifiedSparsifier forThread() {
        return new PlainLewis();
    }
}

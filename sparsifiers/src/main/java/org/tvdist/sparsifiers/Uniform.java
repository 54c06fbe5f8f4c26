package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** {@code uniform}: every row has the same chance. It shows what Lewis weights buy. */
public final class Uniform implements Sparsifier {
    private final PivotalSampler sampler = new PivotalSampler();
    private double[] ones = new double[0];

    /** For {@link ServiceLoader}. */
    public Uniform() {}

    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public String description() {
        return "the same chance for every row; it can miss mass unseen, so it gives no guarantee";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        if (ones.length < rows.count()) {
            ones = new double[rows.count()];
            Arrays.fill(ones, 1);
        }
        sampler.sample(ones, rows.count(), rows.siblings(), budget, random, kept);
    }

    @Override
    public void scores(Rows rows, double[] out) {
        Arrays.fill(out, 0, rows.count(), 1);
    }

    @Override
    public Sparsifier forThread() {
        return new Uniform();
    }
}

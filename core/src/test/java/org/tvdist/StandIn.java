package org.tvdist;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Whitener;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Draws;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** A small sparsifier that answers to the default's name, so that the engine is tested without the real ones. */
public class StandIn implements CertifiedSparsifier {
    @Override
    public String name() {
        return "lewis";
    }

    @Override
    public String description() {
        return "a stand-in";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        double[] scores = new double[rows.count()];
        scores(rows, scores);
        new PivotalSampler().sample(scores, scores.length, rows.siblings(), budget, random, kept);
    }

    /** The engine's certificate, or else one round of that in docs/theory.md, with the norms as weights. */
    @Override
    public double certify(Rows rows, double[] sensitivities) {
        if (Double.isFinite(rows.lewisConstant())) {
            rows.norms(sensitivities);
            return scale(sensitivities, rows.count(), rows.lewisConstant());
        }
        double[] norms = new double[rows.count()];
        Block white = new Block();
        white.setCopy(rows);
        white.norms(norms);
        new Whitener().whiten(white, norms, true);
        white.norms(sensitivities);
        double most = 0;
        for (int row = 0; row < norms.length; row++) {
            most = norms[row] > 0 ? Math.max(most, sensitivities[row] / norms[row]) : most;
        }
        return scale(sensitivities, norms.length, most);
    }

    private static double scale(double[] sensitivities, int count, double factor) {
        double sum = 0;
        for (int row = 0; row < count; row++) {
            sensitivities[row] *= factor;
            sum += sensitivities[row];
        }
        return sum;
    }

    /** Independent draws, whose variance comes nearest to what a certificate allows. */
    @Override
    public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
        new Draws().sampleIndependently(sensitivities, rows.count(), budget, random, kept);
    }

    @Override
    public boolean boundsLowerTail() {
        return true;
    }

    /** Draws pivotally, which has far less noise, but certifies no less. */
    public static final class Pivotal extends StandIn {
        @Override
        public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
            new PivotalSampler().sample(sensitivities, rows.count(), rows.siblings(), budget, random, kept);
        }
    }

    /** Samples nothing. */
    public static final class KeepAll extends StandIn {
        @Override
        public String name() {
            return "exact";
        }

        @Override
        public boolean keepsEveryRow() {
            return true;
        }
    }

    /** Gives every row the same chance, and claims nothing. */
    public static final class Blind implements Sparsifier {
        @Override
        public String name() {
            return "blind";
        }

        @Override
        public String description() {
            return "a stand-in";
        }

        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            double[] ones = new double[rows.count()];
            Arrays.fill(ones, 1);
            new PivotalSampler().sample(ones, ones.length, rows.siblings(), budget, random, kept);
        }
    }
}

package org.tvdist.layout;

import java.util.List;
import org.tvdist.model.Ratio;

/**
 * One model's features at one node of the tree. Each feature is a probability distribution over the variables below,
 * so an absolute error in one is at most that error in the distance. The root has one feature, the model itself, or
 * else a mixture's components.
 */
public sealed interface Layer {
    int width();

    /** The features of a leaf, each a row over the symbols. */
    record Tables(List<List<Ratio>> features) implements Layer {
        @Override
        public int width() {
            return features.size();
        }
    }

    /** A sparse bilinear gate. */
    record Bilinear(int width, List<Term> terms) implements Layer {}

    /** Adds weight × left feature × right feature to the feature {@code out}. */
    record Term(int out, int left, int right, Ratio weight) {}
}

package org.tvdist.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.FixedPoint;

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

        /** Returns the features' weighted sum, which is the root's layer where there is only one variable. */
        Tables blend(List<Ratio> weights) {
            MathContext digits = new MathContext(FixedPoint.MOST_DIGITS);
            List<Ratio> table = new ArrayList<>();
            for (int symbol = 0; symbol < features.get(0).size(); symbol++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int f = 0; f < features.size(); f++) {
                    sum = sum.add(
                            weights.get(f).times(features.get(f).get(symbol)).toDecimal(digits), digits);
                }
                table.add(Ratio.of(sum));
            }
            return new Tables(List.of(table));
        }
    }

    /** A sparse bilinear gate. */
    record Bilinear(int width, List<Term> terms) implements Layer {}

    /** Adds weight × left feature × right feature to the feature {@code out}. */
    record Term(int out, int left, int right, Ratio weight) {}
}

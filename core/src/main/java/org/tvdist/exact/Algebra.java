package org.tvdist.exact;

import java.util.List;
import org.tvdist.model.Ratio;

/**
 * The operations that evaluate a model's polynomial Σ_x P(x) Π_v z[v][x_v].
 *
 * @param <T> a number
 */
public interface Algebra<T> {
    /** Returns Σ_s table[s] · z[variable][s]. */
    T leaf(int variable, List<Ratio> table);

    T times(T a, T b);

    T weightedSum(List<Ratio> weights, List<T> terms);
}

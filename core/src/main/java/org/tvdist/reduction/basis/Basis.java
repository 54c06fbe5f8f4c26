package org.tvdist.reduction.basis;

import java.util.List;
import org.tvdist.matrix.Block;

/**
 * A node's basis φ, in which its candidates are in Lewis position.
 *
 * @param <V> a vector in working precision
 * @param rows the candidates
 * @param core takes the pairs of the children's directions to φ; column-major
 * @param coefficients each feature's coordinates in φ
 * @param error the most that rounding in working precision changes a feature
 * @param condition the factor by which rounding in doubles grows in the core
 * @param spans whether the candidates have every direction
 */
public record Basis<V>(
        Block rows, double[] core, List<V> coefficients, double error, double condition, boolean spans) {}

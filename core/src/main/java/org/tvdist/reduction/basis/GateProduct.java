package org.tvdist.reduction.basis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tvdist.layout.Layer;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Pushes coefficients through one model's gate, in working precision. Terms that differ only in their left feature, such as
 * the transitions from one state, are summed first and share one outer product.
 *
 * @param <V> a vector in working precision
 */
final class GateProduct<V> {
    /** Terms with the same output and right feature. */
    private record Group<V>(List<Layer.Term> terms, V negatedWeights) {}

    private final Precision<V> precision;
    private final Layer.Bilinear gate;
    private final List<Layer.Term> singles = new ArrayList<>();
    private final List<Group<V>> groups = new ArrayList<>();
    private int mostTerms;

    GateProduct(Precision<V> precision, Layer.Bilinear gate) {
        this.precision = precision;
        this.gate = gate;
        int[] counts = new int[gate.width()];
        Map<Long, List<Layer.Term>> grouped = new LinkedHashMap<>();
        for (Layer.Term term : gate.terms()) {
            mostTerms = Math.max(mostTerms, ++counts[term.out()]);
            grouped.computeIfAbsent((long) term.right() * gate.width() + term.out(), unused -> new ArrayList<>())
                    .add(term);
        }
        Counter.add(Operation.SCALAR_STEP, 20.0 * gate.terms().size());
        for (List<Layer.Term> terms : grouped.values()) {
            Stop.check();
            if (terms.size() == 1) {
                singles.addAll(terms);
                continue;
            }
            Counter.add(precision.conversionWork(), terms.size());
            V negated = precision.zeros(terms.size());
            V weights = precision.of(terms.stream().map(Layer.Term::weight).toList());
            precision.subtractMultiple(negated, weights, precision.of(new double[] {1}), 0);
            groups.add(new Group<>(terms, negated));
        }
    }

    /** Returns whether this is the very gate that was prepared. The steps of a chain share theirs. */
    @SuppressWarnings("ReferenceEquality")
    boolean serves(Layer.Bilinear other) {
        return gate == other;
    }

    /** Returns the most terms that one feature adds up. */
    int mostTerms() {
        return mostTerms;
    }

    /** Returns each feature's coefficients over the pairs of a left and a right direction. */
    List<V> apply(List<V> lefts, int leftRank, List<V> rights, int rightRank) {
        List<V> columns = new ArrayList<>();
        for (int out = 0; out < gate.width(); out++) {
            columns.add(precision.zeros(leftRank * rightRank));
        }
        Counter.add(precision.conversionWork(), singles.size());
        Counter.add(precision.multiplyAddWork(), (double) (gate.terms().size() - singles.size()) * leftRank);
        // An outer product strides through its target, so it does not run in SIMD.
        Counter.add(
                precision.multiplyAddWork().plus(Operation.SCALAR_STEP, 1),
                (double) (singles.size() + groups.size()) * leftRank * rightRank);
        Counter.add(
                Operation.SCALAR_STEP, 40.0 * gate.width() + 4.0 * gate.terms().size());
        for (Layer.Term term : singles) {
            Stop.check();
            precision.addOuter(
                    columns.get(term.out()), term.weight(), lefts.get(term.left()), rights.get(term.right()));
        }
        for (Group<V> group : groups) {
            Stop.check();
            V sum = precision.zeros(leftRank);
            for (int i = 0; i < group.terms.size(); i++) {
                precision.subtractMultiple(sum, lefts.get(group.terms.get(i).left()), group.negatedWeights, i);
            }
            Layer.Term any = group.terms.get(0);
            precision.addOuter(columns.get(any.out()), Ratio.ONE, sum, rights.get(any.right()));
        }
        return columns;
    }
}

package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;

/** Records an evaluation of the total mass, then differentiates it backwards. A number is its place on the tape. */
final class Tape implements Algebra<Integer> {
    private final Decimals decimals;
    private final List<BigDecimal> values = new ArrayList<>();
    private final List<Gate> steps = new ArrayList<>();

    Tape(MathContext digits) {
        decimals = new Decimals(digits, null);
    }

    private int push(Gate step, BigDecimal value) {
        steps.add(step);
        values.add(value);
        return values.size() - 1;
    }

    @Override
    public Integer leaf(int variable, List<Ratio> table) {
        return push(new Gate.Leaf(variable, table), decimals.leaf(variable, table));
    }

    @Override
    public Integer times(Integer a, Integer b) {
        return push(new Gate.Product(List.of(a, b)), decimals.times(values.get(a), values.get(b)));
    }

    @Override
    public Integer weightedSum(List<Ratio> weights, List<Integer> terms) {
        return push(
                new Gate.Sum(terms, weights),
                decimals.weightedSum(weights, terms.stream().map(values::get).toList()));
    }

    BigDecimal[][] marginals(Polynomial polynomial, int[] sizes) {
        int output = polynomial.evaluate(this);
        BigDecimal[][] marginals = new BigDecimal[sizes.length][];
        Arrays.setAll(marginals, v -> zeros(sizes[v]));
        BigDecimal[] derivatives = zeros(values.size());
        derivatives[output] = BigDecimal.ONE.divide(values.get(output), decimals.digits());
        for (int i = output; i >= 0; i--) {
            Gate step = steps.get(i);
            if (step instanceof Gate.Leaf leaf) {
                for (int s = 0; s < leaf.table().size(); s++) {
                    add(
                            marginals[leaf.variable()],
                            s,
                            derivatives[i],
                            leaf.table().get(s).toDecimal(decimals.digits()));
                }
            }
            for (int c = 0; c < step.children().size(); c++) {
                BigDecimal partial = step instanceof Gate.Sum sum
                        ? sum.weights().get(c).toDecimal(decimals.digits())
                        : values.get(step.children().get(1 - c));
                add(derivatives, step.children().get(c), derivatives[i], partial);
            }
        }
        return marginals;
    }

    private void add(BigDecimal[] sums, int index, BigDecimal a, BigDecimal b) {
        sums[index] = sums[index].add(decimals.times(a, b), decimals.digits());
    }

    private static BigDecimal[] zeros(int count) {
        BigDecimal[] zeros = new BigDecimal[count];
        Arrays.fill(zeros, BigDecimal.ZERO);
        return zeros;
    }
}

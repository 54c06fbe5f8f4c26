package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.model.Ratio;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/**
 * Evaluates in rounded decimals: the weight of one outcome, or the total mass if there is none.
 *
 * @param digits the precision of every operation
 * @param outcome a state for each variable, or null to sum over all
 */
public record Decimals(MathContext digits, int @Nullable [] outcome) implements Algebra<BigDecimal> {
    @Override
    public BigDecimal leaf(int variable, List<Ratio> table) {
        if (outcome != null) {
            return table.get(outcome[variable]).toDecimal(digits);
        }
        return weightedSum(table, Collections.nCopies(table.size(), BigDecimal.ONE));
    }

    @Override
    public BigDecimal times(BigDecimal a, BigDecimal b) {
        Counter.add(Work.ofDecimal(digits.getPrecision()), 1);
        return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b, digits);
    }

    @Override
    public BigDecimal weightedSum(List<Ratio> weights, List<BigDecimal> terms) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).signum() != 0) {
                sum = sum.add(times(weights.get(i).toDecimal(digits), terms.get(i)), digits);
            }
        }
        return sum;
    }
}

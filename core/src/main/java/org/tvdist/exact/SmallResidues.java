package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.tvdist.model.Ratio;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** Evaluates modulo a fixed prime that fits a machine word. That can prove two models different, but never equal. */
final class SmallResidues implements Algebra<Long> {
    static final long PRIME = Integer.MAX_VALUE;

    private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

    /** A sequence reads the same few numbers at every step; a larger model's are not worth holding. */
    private static final int MOST_REMEMBERED = 1 << 16;

    /** The scalar steps that find a parameter's residue and add its term. */
    private static final double TERM_STEPS = 50;

    private final LongBinaryOperator point;
    private final IdentityHashMap<Ratio, Long> remembered = new IdentityHashMap<>();
    private final Map<Integer, Long> powersOfTen = new HashMap<>();

    /** The entries of a row share their denominator, so its inverse is found once. */
    private BigDecimal lastDenominator = BigDecimal.ONE;

    private long lastInverse = 1;

    /** The point gives a value below the prime for each variable and state. */
    SmallResidues(LongBinaryOperator point) {
        this.point = point;
    }

    private long residue(BigDecimal decimal) {
        long power = powersOfTen.computeIfAbsent(
                decimal.scale(),
                scale -> BigInteger.TEN
                        .modPow(BigInteger.valueOf(-scale), MODULUS)
                        .longValue());
        BigInteger digits = decimal.unscaledValue();
        return (digits.bitLength() < Long.SIZE ? digits : digits.mod(MODULUS)).longValue() % PRIME * power % PRIME;
    }

    /** Returns the number's residue. Throws ArithmeticException if the prime divides the denominator. */
    private long residue(Ratio ratio) {
        Long known = remembered.get(ratio);
        if (known != null) {
            return known;
        }
        long residue = residue(ratio.numerator());
        if (ratio.denominator().compareTo(BigDecimal.ONE) != 0) {
            if (ratio.denominator().compareTo(lastDenominator) != 0) {
                lastInverse = inverse(residue(ratio.denominator()));
                lastDenominator = ratio.denominator();
            }
            residue = residue * lastInverse % PRIME;
        }
        if (remembered.size() < MOST_REMEMBERED) {
            remembered.put(ratio, residue);
        }
        return residue;
    }

    /** Returns the inverse modulo the prime, by Fermat's little theorem. */
    private static long inverse(long value) {
        if (value == 0) {
            throw new ArithmeticException("the prime divides a denominator");
        }
        long result = 1;
        for (long exponent = PRIME - 2, power = value; exponent > 0; exponent >>= 1, power = power * power % PRIME) {
            result = (exponent & 1) == 0 ? result : result * power % PRIME;
        }
        return result;
    }

    @Override
    public Long leaf(int variable, List<Ratio> table) {
        Counter.add(Operation.SCALAR_STEP, TERM_STEPS * table.size());
        long sum = 0;
        for (int state = 0; state < table.size(); state++) {
            if (!table.get(state).isZero()) {
                sum = (sum + residue(table.get(state)) * point.applyAsLong(variable, state)) % PRIME;
            }
        }
        return sum;
    }

    @Override
    public Long times(Long a, Long b) {
        return a * b % PRIME;
    }

    @Override
    public Long weightedSum(List<Ratio> weights, List<Long> terms) {
        Counter.add(Operation.SCALAR_STEP, TERM_STEPS * weights.size());
        long sum = 0;
        for (int i = 0; i < weights.size(); i++) {
            if (!weights.get(i).isZero()) {
                sum = (sum + residue(weights.get(i)) * terms.get(i)) % PRIME;
            }
        }
        return sum;
    }
}

package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tvdist.model.Ratio;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/** Evaluates modulo a prime, at a point given by a value for each state of each variable. */
final class Residues implements Algebra<BigInteger> {
    /** A product of two residues of 192 bits, and its remainder. */
    private static final Work PRODUCT = Work.ofDecimal(58);

    private final BigInteger prime;
    private final IntFunction<List<BigInteger>> point;
    private final Map<Integer, BigInteger> powersOfTen = new HashMap<>();
    private final Map<BigDecimal, BigInteger> inverses = new HashMap<>();

    Residues(BigInteger prime, IntFunction<List<BigInteger>> point) {
        this.prime = prime;
        this.point = point;
    }

    private BigInteger residue(BigDecimal decimal) {
        BigInteger power = powersOfTen.computeIfAbsent(
                decimal.scale(), scale -> BigInteger.TEN.modPow(BigInteger.valueOf(-scale), prime));
        return times(decimal.unscaledValue(), power);
    }

    /** Returns the number's residue. Throws ArithmeticException if the prime divides the denominator. */
    private BigInteger residue(Ratio ratio) {
        BigInteger top = residue(ratio.numerator());
        return ratio.denominator().compareTo(BigDecimal.ONE) == 0
                ? top
                : top.multiply(inverses.computeIfAbsent(
                        ratio.denominator(), sum -> residue(sum).modInverse(prime)));
    }

    @Override
    public BigInteger leaf(int variable, List<Ratio> table) {
        return weightedSum(table, point.apply(variable));
    }

    @Override
    public BigInteger times(BigInteger a, BigInteger b) {
        Counter.add(PRODUCT, 1);
        return a.multiply(b).mod(prime);
    }

    @Override
    public BigInteger weightedSum(List<Ratio> weights, List<BigInteger> terms) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < weights.size(); i++) {
            if (!weights.get(i).isZero()) {
                sum = sum.add(residue(weights.get(i)).multiply(terms.get(i)));
            }
        }
        return sum.mod(prime);
    }
}

package org.tvdist.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.work.Stop;

/**
 * Solves for a chain's stationary law with no rounding, so that one chain has one law however its states are ordered or split.
 *
 * <p>Scale each row to whole numbers. By the Markov chain tree theorem, a state's chance is then in proportion to its row's sum
 * times a whole number, which is at most the product of all rows' sums. These numbers are found modulo enough primes, by the
 * elimination of Grassmann, Taksar and Heyman, and joined by the Chinese remainder theorem. That takes O(states⁴ · digits).
 */
final class StationaryLaw {
    /** The product of two residues fits in a long. */
    private static final int PRIME_BITS = 30;

    /** The most products of residues, which take about a minute. */
    private static final double MOST_PRODUCTS = 1e10;

    private StationaryLaw() {}

    /** Returns the law. The variable names the states in a refusal. */
    static Probabilities of(List<Probabilities> transition, Variable states) {
        int[] closed = closedClass(transition, states);
        BigInteger[][] rows = Arrays.stream(closed)
                .mapToObj(from -> wholeNumbers(transition.get(from), closed))
                .toArray(BigInteger[][]::new);
        List<BigInteger> sums = Arrays.stream(rows)
                .map(row -> Arrays.stream(row).reduce(BigInteger.ZERO, BigInteger::add))
                .toList();
        long bits = sums.stream().mapToLong(BigInteger::bitLength).sum();
        if (Math.pow(closed.length, 3) / 3 * bits / PRIME_BITS > MOST_PRODUCTS) {
            throw new RefusalException(
                    "the stationary law of " + closed.length + " states, with about "
                            + Math.round(bits * Math.log10(2) / closed.length)
                            + " decimals in a row, is past the limit of an exact solution; write fewer decimals, or give the start in the file");
        }
        BigInteger[] trees = treeWeights(rows, bits);
        return Probabilities.proportionalTo(IntStream.range(0, closed.length)
                        .mapToObj(s -> Ratio.of(new BigDecimal(trees[s].multiply(sums.get(s)))))
                        .toList())
                .spread(closed, transition.size());
    }

    /** Returns the states that the chain never leaves once it is among them. Each such class has a stationary law of its own. */
    private static int[] closedClass(List<Probabilities> transition, Variable states) {
        int size = transition.size();
        BitSet[] reach = new BitSet[size];
        for (int from = 0; from < size; from++) {
            Probabilities row = transition.get(from);
            reach[from] = new BitSet();
            reach[from].set(from);
            IntStream.range(0, size).filter(to -> !row.get(to).isZero()).forEach(reach[from]::set);
        }
        for (int via = 0; via < size; via++) {
            Stop.check();
            for (BitSet own : reach) {
                if (own.get(via)) {
                    own.or(reach[via]);
                }
            }
        }
        List<BitSet> classes = IntStream.range(0, size)
                .filter(from -> reach[from].stream().allMatch(to -> reach[to].get(from)))
                .mapToObj(from -> reach[from])
                .distinct()
                .toList();
        if (classes.size() > 1) {
            throw new RefusalException("the model has several stationary laws, since it has " + classes.size()
                    + " groups of states that are never left: neither of the states '"
                    + states.label(classes.get(0).nextSetBit(0)) + "' and '"
                    + states.label(classes.get(1).nextSetBit(0)) + "' leads to the other; give it a start");
        }
        return classes.get(0).stream().toArray();
    }

    /** Returns the least whole numbers in proportion to some entries of a row. All entries of a row are divided by the same sum. */
    private static BigInteger[] wholeNumbers(Probabilities row, int[] entries) {
        List<BigDecimal> written = Arrays.stream(entries)
                .mapToObj(to -> row.get(to).numerator().stripTrailingZeros())
                .toList();
        int decimals = written.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        List<BigInteger> whole = written.stream()
                .map(entry -> entry.movePointRight(decimals).toBigIntegerExact())
                .toList();
        BigInteger common = whole.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        return whole.stream().map(entry -> entry.divide(common)).toArray(BigInteger[]::new);
    }

    /** Returns each state's total weight of the spanning trees that lead to it, which has at most so many bits. */
    private static BigInteger[] treeWeights(BigInteger[][] rows, long bits) {
        BigInteger[] weights = new BigInteger[rows.length];
        Arrays.fill(weights, BigInteger.ZERO);
        BigInteger prime = BigInteger.ONE.shiftLeft(PRIME_BITS);
        for (BigInteger modulus = BigInteger.ONE; modulus.bitLength() <= bits; ) {
            prime = prime.nextProbablePrime();
            long[] residues = treeWeightsModulo(rows, prime);
            BigInteger inverse = modulus.modInverse(prime);
            for (int s = 0; s < residues.length; s++) {
                BigInteger gap = BigInteger.valueOf(residues[s]).subtract(weights[s]);
                weights[s] = weights[s].add(gap.multiply(inverse).mod(prime).multiply(modulus));
            }
            modulus = residues.length > 0 ? modulus.multiply(prime) : modulus;
        }
        return weights;
    }

    /** Returns the same modulo a prime, or nothing if the prime divides a pivot. */
    private static long[] treeWeightsModulo(BigInteger[][] rows, BigInteger prime) {
        long p = prime.longValueExact();
        long[][] left = Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .mapToLong(entry -> entry.mod(prime).longValue())
                        .toArray())
                .toArray(long[][]::new);
        long[] weights = new long[rows.length];
        weights[0] = 1;
        for (int last = rows.length - 1; last > 0; last--) {
            Stop.check();
            long[] leaving = left[last];
            long pivot = Arrays.stream(leaving, 0, last).sum() % p;
            if (pivot == 0) {
                return new long[0];
            }
            weights[0] = weights[0] * pivot % p;
            long inverse = BigInteger.valueOf(pivot).modInverse(prime).longValue();
            for (int from = 0; from < last; from++) {
                long[] row = left[from];
                long share = row[last] * inverse % p;
                row[last] = share;
                for (int to = 0; to < last; to++) {
                    row[to] = (row[to] + share * leaving[to]) % p;
                }
            }
        }
        for (int to = 1; to < rows.length; to++) {
            for (int from = 0; from < to; from++) {
                weights[to] = (weights[to] + weights[from] * left[from][to]) % p;
            }
        }
        return weights;
    }
}

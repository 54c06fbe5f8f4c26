package org.tvdist.baseline.enumeration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Likelihood;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.network.Buckets;
import org.tvdist.numeric.CompensatedSum;
import org.tvdist.numeric.WideDouble;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/**
 * A Markov network of any width, whose total mass comes from listing every outcome. Each factor is multiplied in at its last
 * variable, so an outcome needs only the factors from the first variable in which it differs from the one before.
 */
final class ListedNetwork implements Likelihood {
    /** The sum is rescaled only by this many bits or more, so what it had before is too small for its rounding to add up. */
    private static final int HEADROOM_BITS = 256;

    /** A product of mantissas is scaled back to [1, 2) once it has grown past this. */
    private static final double LARGEST_MANTISSA = 0x1p100;

    /** The outcomes whose work is counted at a time. */
    private static final int BLOCK = 1024;

    private record Factor(int[] scope, double[] mantissas, long[] exponents) {}

    private final int[] sizes;
    private final int factors;
    private final Factor[][] byLastVariable;
    private final Work productWork;
    private @Nullable WideDouble mass;

    ListedNetwork(MarkovNetwork network) {
        sizes = Pair.sizes(network.variables());
        List<int[]> scopes = Buckets.scopes(network);
        factors = scopes.size();
        byLastVariable = new Factor[sizes.length][];
        double steps = 0;
        for (int v = 0; v < sizes.length; v++) {
            int last = v;
            byLastVariable[v] = IntStream.range(0, factors)
                    .filter(f -> Arrays.stream(scopes.get(f)).max().orElse(0) == last)
                    .mapToObj(f -> factor(scopes.get(f), network.factors().get(f)))
                    .toArray(Factor[]::new);
            steps = steps / sizes[v]
                    + Arrays.stream(byLastVariable[v])
                            .mapToInt(factor -> 2 + factor.scope.length)
                            .sum();
        }
        productWork = Work.of(Operation.SCALAR_STEP, steps + sizes.length);
    }

    private static Factor factor(int[] scope, MarkovNetwork.Factor written) {
        Counter.add(Operation.SCALAR_STEP, 10.0 * written.values().size());
        List<WideDouble> values = written.values().stream()
                .map(WideDouble::near)
                .map(WideDouble::normalised)
                .toList();
        return new Factor(
                scope,
                values.stream().mapToDouble(WideDouble::mantissa).toArray(),
                values.stream().mapToLong(WideDouble::exponent).toArray());
    }

    /** The product of the factors up to each variable, at the outcome that it was last asked for. */
    private final class Products {
        private final int[] outcome =
                IntStream.generate(() -> -1).limit(sizes.length).toArray();
        private final double[] mantissas = new double[sizes.length];
        private final long[] exponents = new long[sizes.length];

        WideDouble at(int[] next) {
            int first = Arrays.mismatch(outcome, next);
            for (int v = first < 0 ? sizes.length : first; v < sizes.length; v++) {
                outcome[v] = next[v];
                double mantissa = v == 0 ? 1 : mantissas[v - 1];
                long exponent = v == 0 ? 0 : exponents[v - 1];
                for (Factor factor : byLastVariable[v]) {
                    int cell = Cells.index(factor.scope, sizes, outcome);
                    mantissa *= factor.mantissas[cell];
                    exponent += factor.exponents[cell];
                    if (mantissa > LARGEST_MANTISSA) {
                        exponent += Math.getExponent(mantissa);
                        mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
                    }
                }
                mantissas[v] = mantissa;
                exponents[v] = exponent;
            }
            return new WideDouble(mantissas[sizes.length - 1], exponents[sizes.length - 1]).normalised();
        }
    }

    private synchronized WideDouble mass() {
        if (mass == null) {
            mass = sumOfProducts();
        }
        return mass;
    }

    private WideDouble sumOfProducts() {
        Products products = new Products();
        int[] outcome = new int[sizes.length];
        CompensatedSum sum = new CompensatedSum();
        long scale = Long.MIN_VALUE / 2;
        long listed = 0;
        do {
            WideDouble term = products.at(outcome);
            if (term.mantissa() > 0 && term.exponent() > scale + HEADROOM_BITS) {
                double before = scaled(sum.value(), scale - term.exponent());
                sum = new CompensatedSum();
                sum.add(before);
                scale = term.exponent();
            }
            sum.add(scaled(term.mantissa(), term.exponent() - scale));
            if (++listed % BLOCK == 0) {
                Counter.add(productWork, BLOCK);
            }
        } while (Cells.advance(sizes, outcome));
        return new WideDouble(sum.value(), scale).normalised();
    }

    private static double scaled(double value, long bits) {
        return Math.scalb(value, (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, bits)));
    }

    /** Returns the work of one outcome in a list of them all, without its part in the total mass. */
    @Override
    public Work evaluationWork() {
        return productWork.plus(Operation.FUNCTION, 1);
    }

    /** Returns the work of each outcome in the total mass, which the first evaluator waits for. */
    Work massWork() {
        return productWork;
    }

    /** The mass has a product's error too, and the compensated sum's. */
    @Override
    public double evaluationUlps(double logSize) {
        return Ulps.FACTOR * (2 * factors + 2) + Ulps.LOG * logSize;
    }

    @Override
    public Evaluator evaluator(int batch) {
        WideDouble total = mass();
        Products products = new Products();
        return (outcomes, out) -> {
            for (int i = 0; i < batch; i++) {
                WideDouble term = products.at(outcomes[i]);
                out[i] = new WideDouble(term.mantissa() / total.mantissa(), term.exponent() - total.exponent()).log();
            }
        };
    }
}

package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Kind;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/** The probability of one outcome, in enough decimal digits to subtract two. */
public final class DecimalDensity {
    private DecimalDensity() {}

    public static Function<int[], BigDecimal> of(Model model, MathContext digits) {
        // One outcome of a network is a product of look-ups, at any width.
        if (Kind.of(model) == Kind.NETWORK) {
            BayesianNetwork network = (BayesianNetwork) model;

            return outcome ->
                    product(outcome.length, v -> network.row(v, outcome).get(outcome[v]), digits);
        }
        Polynomial polynomial = new Polynomial(model);
        BigDecimal mass =
                Kind.of(model).isNormalised() ? BigDecimal.ONE : polynomial.evaluate(new Decimals(digits, null));
        if (Kind.of(model) == Kind.MARKOV_NETWORK) {
            MarkovNetwork network = (MarkovNetwork) model;
            return outcome -> product(network.factors().size(), f -> network.value(f, outcome), digits)
                    .divide(mass, digits);
        }
        return outcome -> polynomial.evaluate(new Decimals(digits, outcome)).divide(mass, digits);
    }

    private static BigDecimal product(int count, IntFunction<Ratio> factors, MathContext digits) {
        Counter.add(Work.ofDecimal(digits.getPrecision()), count);
        return IntStream.range(0, count)
                .mapToObj(i -> factors.apply(i).toDecimal(digits))
                .reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, digits));
    }

    /** Returns digits that resolve P − Q at the outcomes that make up this distance. */
    public static MathContext digitsFor(double distance) {
        return new MathContext(45 - (int) Math.log10(distance));
    }
}

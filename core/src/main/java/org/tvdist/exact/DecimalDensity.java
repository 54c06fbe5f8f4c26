package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.pair.Kind;

/** The probability of one outcome, in enough decimal digits to subtract two. */
public final class DecimalDensity {
    private DecimalDensity() {}

    public static Function<int[], BigDecimal> of(Model model, MathContext digits) {
        // One outcome of a network is a product of look-ups, at any width.
        if (Kind.of(model) == Kind.NETWORK) {
            BayesianNetwork network = (BayesianNetwork) model;
            return outcome -> IntStream.range(0, outcome.length)
                    .mapToObj(v -> network.row(v, outcome).get(outcome[v]).toDecimal(digits))
                    .reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, digits));
        }
        Polynomial polynomial = new Polynomial(model);
        BigDecimal mass =
                Kind.of(model).isNormalised() ? BigDecimal.ONE : polynomial.evaluate(new Decimals(digits, null));
        if (Kind.of(model) == Kind.MARKOV_NETWORK) {
            MarkovNetwork network = (MarkovNetwork) model;
            return outcome -> IntStream.range(0, network.factors().size())
                    .mapToObj(f -> network.value(f, outcome).toDecimal(digits))
                    .reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, digits))
                    .divide(mass, digits);
        }
        return outcome -> polynomial.evaluate(new Decimals(digits, outcome)).divide(mass, digits);
    }

    /** Returns digits that resolve P − Q at the outcomes that make up this distance. */
    public static MathContext digitsFor(double distance) {
        return new MathContext(45 - (int) Math.log10(distance));
    }
}

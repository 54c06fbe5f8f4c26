package org.tvdist.experiments.pairs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every outcome that has mass, with its exact weight. Nothing is rounded before the last division. */
record Listing(Map<List<Integer>, BigDecimal> weights) {
    static Listing of(SmallModel model, Layout layout) {
        Map<List<Integer>, BigDecimal> weights = new HashMap<>();
        int[] x = new int[layout.count()];
        for (int carried = 0; carried < x.length; ) {
            weights.put(layout.inPair(x), model.weight().apply(x));
            for (carried = 0; carried < x.length && ++x[carried] == layout.size(carried); carried++) {
                x[carried] = 0;
            }
        }
        weights.values().removeIf(weight -> weight.signum() == 0);
        return new Listing(weights);
    }

    /** Returns the marginal on some variables, given the states of some. */
    Listing part(List<Integer> kept, Map<Integer, Integer> given) {
        Map<List<Integer>, BigDecimal> part = new HashMap<>();
        weights.forEach((outcome, weight) -> {
            if (given.keySet().stream().allMatch(v -> outcome.get(v).equals(given.get(v)))) {
                part.merge(kept.stream().map(outcome::get).toList(), weight, BigDecimal::add);
            }
        });
        return new Listing(part);
    }

    boolean isEmpty() {
        return weights.isEmpty();
    }

    private BigDecimal mass() {
        return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal weight(List<Integer> outcome) {
        return weights.getOrDefault(outcome, BigDecimal.ZERO);
    }

    double log(List<Integer> outcome) {
        BigDecimal chance = weight(outcome).divide(mass(), MathContext.DECIMAL64);
        return Math.log(chance.unscaledValue().doubleValue()) - chance.scale() * Math.log(10);
    }

    /** Returns the sign of this probability less the other's. */
    int compareAt(List<Integer> outcome, Listing other) {
        return weight(outcome)
                .multiply(other.mass())
                .compareTo(other.weight(outcome).multiply(mass()));
    }

    BigDecimal distance(Listing other) {
        BigDecimal own = mass();
        BigDecimal theirs = other.mass();
        return Stream.concat(weights.keySet().stream(), other.weights.keySet().stream())
                .distinct()
                .map(x -> weight(x)
                        .multiply(theirs)
                        .subtract(other.weight(x).multiply(own))
                        .abs())
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(own.multiply(theirs).multiply(BigDecimal.valueOf(2)), MathContext.DECIMAL128);
    }
}

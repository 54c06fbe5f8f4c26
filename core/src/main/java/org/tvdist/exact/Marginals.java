package org.tvdist.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tvdist.MarginalDistance;
import org.tvdist.pair.Pair;

/** Each variable's marginal, as the derivative of the model's polynomial, in enough digits to subtract. */
public final class Marginals {
    private static final int FIRST_DIGITS = 40;

    /** Digits that rounding may take, and that the difference must keep. */
    private static final int GUARD_DIGITS = 20;

    private static final int MOST_DIGITS = 320;

    private Marginals() {}

    public static List<MarginalDistance> distances(Pair pair) {
        Polynomial p = new Polynomial(pair.p());
        Polynomial q = new Polynomial(pair.q());
        List<MarginalDistance> distances = distances(pair, p, q, FIRST_DIGITS);
        boolean unresolved = distances.stream().anyMatch(marginal -> marginal.distance() == 0);
        return unresolved ? distances(pair, p, q, MOST_DIGITS) : distances;
    }

    private static List<MarginalDistance> distances(Pair pair, Polynomial p, Polynomial q, int precision) {
        MathContext digits = new MathContext(precision);
        BigDecimal[][] first = new Tape(digits).marginals(p, pair.sizes());
        BigDecimal[][] second = new Tape(digits).marginals(q, pair.sizes());
        List<MarginalDistance> distances = new ArrayList<>();
        for (int v = 0; v < pair.shown(); v++) {
            BigDecimal sum = BigDecimal.ZERO;
            for (int s = 0; s < first[v].length; s++) {
                sum = sum.add(first[v][s].subtract(second[v][s], digits).abs(), digits);
            }
            double distance = sum.doubleValue() / 2;
            String name = pair.variables().get(v).name();
            boolean isRounding = distance < Math.pow(10, GUARD_DIGITS - precision);
            distances.add(new MarginalDistance(name.isEmpty() ? Integer.toString(v) : name, isRounding ? 0 : distance));
        }
        distances.sort(Comparator.comparingDouble(MarginalDistance::distance).reversed());
        return distances;
    }
}

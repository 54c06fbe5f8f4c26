package org.tvdist.circuit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/** Rescales a circuit so that every gate is a distribution. Decimal exponents hold masses that a double cannot. */
public final class NormalisedCircuit {
    private NormalisedCircuit() {}

    /** Returns gates at the same indices. Terms without mass are left out, and the output stays the same model. */
    public static List<Gate> of(Circuit circuit, MathContext digits) {
        BigDecimal[] mass = new BigDecimal[circuit.gates().size()];
        List<Gate> gates = new ArrayList<>(mass.length);
        for (int g = 0; g < mass.length; g++) {
            Stop.check();
            Gate gate = circuit.gates().get(g);
            if (circuit.scope(g) < 0) {
                mass[g] = BigDecimal.ZERO;
                gates.add(gate);
            } else if (gate instanceof Gate.Leaf leaf) {
                List<BigDecimal> table = leaf.table().stream()
                        .map(value -> value.toDecimal(digits))
                        .toList();
                mass[g] = sum(table, digits);
                gates.add(new Gate.Leaf(leaf.variable(), divide(table, mass[g], digits)));
            } else if (gate instanceof Gate.Sum sum) {
                List<Integer> children = new ArrayList<>();
                List<BigDecimal> shares = new ArrayList<>();
                for (int i = 0; i < sum.children().size(); i++) {
                    int child = sum.children().get(i);
                    if (mass[child].signum() > 0 && !sum.weights().get(i).isZero()) {
                        children.add(child);
                        shares.add(sum.weights().get(i).toDecimal(digits).multiply(mass[child], digits));
                    }
                }
                mass[g] = sum(shares, digits);
                gates.add(new Gate.Sum(children, divide(shares, mass[g], digits)));
            } else {
                mass[g] = gate.children().stream()
                        .map(child -> mass[child])
                        .reduce((a, b) -> a.multiply(b, digits))
                        .orElseThrow();
                gates.add(gate);
            }
        }
        return gates;
    }

    private static BigDecimal sum(List<BigDecimal> terms, MathContext digits) {
        return terms.stream()
                .filter(term -> term.signum() > 0)
                .reduce((a, b) -> a.add(b, digits))
                .orElse(BigDecimal.ZERO);
    }

    private static List<Ratio> divide(List<BigDecimal> terms, BigDecimal total, MathContext digits) {
        // Each term has been multiplied and added, and is now divided and rounded to a double.
        Counter.add(Work.ofDecimal(digits.getPrecision()), 4.0 * terms.size());
        return terms.stream()
                .map(term -> term.signum() == 0
                        ? Ratio.ZERO
                        : term.compareTo(total) == 0 ? Ratio.ONE : Ratio.of(term.divide(total, digits)))
                .toList();
    }
}

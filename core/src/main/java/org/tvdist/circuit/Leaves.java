package org.tvdist.circuit;

import java.util.List;
import java.util.function.ToIntBiFunction;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.work.Stop;

/** Rewrites the leaves of a circuit. */
public final class Leaves {
    private Leaves() {}

    /**
     * Returns a circuit in which the rule has replaced each leaf. The rule adds gates, and returns the last. Gates that
     * the output does not use are left out.
     */
    public static Circuit.Builder replace(Circuit circuit, ToIntBiFunction<Gate.Leaf, Circuit.Builder> rule) {
        Circuit.Builder builder = Circuit.builder();
        int[] places = new int[circuit.gates().size()];
        for (int g = 0; g < places.length; g++) {
            Stop.check();
            Gate gate = circuit.gates().get(g);
            if (circuit.scope(g) < 0) {
                continue;
            }
            List<Integer> children =
                    gate.children().stream().map(child -> places[child]).toList();
            places[g] = gate instanceof Gate.Leaf leaf
                    ? rule.applyAsInt(leaf, builder)
                    : builder.add(
                            circuit.name(g),
                            gate instanceof Gate.Sum sum
                                    ? new Gate.Sum(children, sum.weights())
                                    : new Gate.Product(children));
        }
        return builder;
    }
}

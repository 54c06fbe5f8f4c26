package org.tvdist.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tvdist.RefusalException;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;

/** Infers the v-tree of one or two circuits. It exists exactly when no two scopes overlap in part. */
public final class ScopeTree {
    /** A scope, by one product that splits it and one variable from each factor. */
    private record Region(Circuit circuit, int gate, int size, int[] witnesses) {}

    private ScopeTree() {}

    public static VTree infer(List<Circuit> circuits, int variables) {
        try {
            return nest(circuits, variables, "the circuit is not structured, so it has no v-tree");
        } catch (RefusalException clash) {
            if (circuits.size() == 1) {
                throw clash;
            }
            circuits.forEach(circuit -> infer(List.of(circuit), variables));
            return nest(circuits, variables, "the circuits have no v-tree in common");
        }
    }

    private static VTree nest(List<Circuit> circuits, int variables, String problem) {
        List<Region> regions = new ArrayList<>();
        circuits.forEach(circuit -> collect(circuit, regions));
        regions.sort(Comparator.comparingInt(Region::size));
        VTree.Builder builder = new VTree.Builder(variables);
        for (Region region : regions) {
            if (builder.gather(Arrays.stream(region.witnesses())) != region.size()) {
                throw new RefusalException(
                        problem + ": product gate '" + region.circuit().name(region.gate())
                                + "' groups the variables across another product; use Method.ENUMERATION or Method.MONTE_CARLO");
            }
        }
        return builder.build();
    }

    private static void collect(Circuit circuit, List<Region> regions) {
        int[] size = new int[circuit.gates().size()];
        int[] witness = new int[size.length];
        for (int g = 0; g < size.length; g++) {
            Gate gate = circuit.gates().get(g);
            if (gate instanceof Gate.Leaf leaf) {
                size[g] = 1;
                witness[g] = leaf.variable();
            } else if (circuit.scope(g) == g) {
                size[g] =
                        gate.children().stream().mapToInt(child -> size[child]).sum();
                int[] witnesses = gate.children().stream()
                        .mapToInt(child -> witness[child])
                        .toArray();
                witness[g] = witnesses[0];
                regions.add(new Region(circuit, g, size[g], witnesses));
            } else if (circuit.scope(g) >= 0) {
                size[g] = size[circuit.scope(g)];
                witness[g] = witness[circuit.scope(g)];
            }
        }
    }
}

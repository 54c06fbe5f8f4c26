package org.tvdist.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.tvdist.circuit.NormalisedCircuit;
import org.tvdist.circuit.VTree;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.work.Stop;

/**
 * Lays a circuit out on its v-tree. A node's features are the gates that its parent reads, with sums flattened.
 *
 * <p>A node's features are the paper's Φ_S (section 4.1), and flattening applies its linear map L_S (section 4.2).
 */
final class CircuitLayers {
    private final VTree tree;
    private final MathContext digits;
    private final List<Gate> gates;
    private final List<Integer> nodeOf = new ArrayList<>();

    private CircuitLayers(Circuit circuit, VTree tree, MathContext digits) {
        this.tree = tree;
        this.digits = digits;
        gates = new ArrayList<>(NormalisedCircuit.of(circuit, digits));
        int count = gates.size();
        nodeOf.addAll(Collections.nCopies(count, -1));
        for (int g = 0; g < count; g++) {
            Stop.check();
            Gate gate = circuit.gates().get(g);
            if (circuit.scope(g) < 0) {
                continue;
            }
            if (gate instanceof Gate.Leaf leaf) {
                nodeOf.set(g, tree.leafOf(leaf.variable()));
            } else {
                int top = gate instanceof Gate.Product
                        ? pairUp(gate.children())
                        : gate.children().get(0);
                nodeOf.set(g, nodeOf.get(top));
                if (gate instanceof Gate.Product) {
                    gates.set(g, new Gate.Sum(List.of(top), List.of(Ratio.ONE)));
                }
            }
        }
    }

    static List<Layer> of(Circuit circuit, VTree tree, MathContext digits) {
        return new CircuitLayers(circuit, tree, digits).layers(circuit.gates().size() - 1);
    }

    /**
     * Returns the gate for a product of any arity, rewritten as binary products that follow the tree, left factor
     * first.
     */
    private int pairUp(List<Integer> factors) {
        Map<Integer, Integer> waiting = new HashMap<>();
        int top = -1;
        for (int factor : factors) {
            top = factor;
            int node = nodeOf.get(top);
            while (node != tree.root() && waiting.containsKey(tree.sibling(node))) {
                int other = Objects.requireNonNull(waiting.remove(tree.sibling(node)));
                gates.add(new Gate.Product(node < tree.sibling(node) ? List.of(top, other) : List.of(other, top)));
                node = tree.parent(node);
                nodeOf.add(node);
                top = gates.size() - 1;
            }
            waiting.put(node, top);
        }
        return top;
    }

    private List<Layer> layers(int output) {
        Layer[] layers = new Layer[tree.size()];
        Map<Integer, Map<Integer, Integer>> wanted = new HashMap<>();
        wanted.put(tree.root(), Map.of(output, 0));
        for (int node = tree.root(); node >= 0; node--) {
            Set<Integer> features = Objects.requireNonNull(wanted.remove(node)).keySet();
            if (tree.isLeaf(node)) {
                layers[node] =
                        new Layer.Tables(features.stream().map(this::table).toList());
                continue;
            }
            Map<Integer, Integer> left = new LinkedHashMap<>();
            Map<Integer, Integer> right = new LinkedHashMap<>();
            List<Layer.Term> terms = new ArrayList<>();
            int out = 0;
            for (int feature : features) {
                for (Map.Entry<Integer, BigDecimal> term : flatten(feature).entrySet()) {
                    List<Integer> factors = gates.get(term.getKey()).children();
                    left.putIfAbsent(factors.get(0), left.size());
                    right.putIfAbsent(factors.get(1), right.size());
                    terms.add(new Layer.Term(
                            out, left.get(factors.get(0)), right.get(factors.get(1)), Ratio.of(term.getValue())));
                }
                out++;
            }
            layers[node] = new Layer.Bilinear(out, terms);
            wanted.put(tree.left(node), left);
            wanted.put(tree.right(node), right);
        }
        return List.of(layers);
    }

    /** Returns the weight of each product or leaf under a gate. Parents go first, so each sum is opened once. */
    private Map<Integer, BigDecimal> flatten(int top) {
        Stop.check();
        Map<Integer, BigDecimal> atoms = new LinkedHashMap<>();
        TreeMap<Integer, BigDecimal> open = new TreeMap<>(Map.of(top, BigDecimal.ONE));
        while (!open.isEmpty()) {
            Map.Entry<Integer, BigDecimal> next = open.pollLastEntry();
            if (gates.get(next.getKey()) instanceof Gate.Sum sum) {
                for (int i = 0; i < sum.children().size(); i++) {
                    BigDecimal share =
                            next.getValue().multiply(sum.weights().get(i).numerator(), digits);
                    open.merge(sum.children().get(i), share, (a, b) -> a.add(b, digits));
                }
            } else {
                atoms.merge(next.getKey(), next.getValue(), (a, b) -> a.add(b, digits));
            }
        }
        return atoms;
    }

    private List<Ratio> table(int feature) {
        List<BigDecimal> sums = new ArrayList<>();
        flatten(feature).forEach((gate, weight) -> {
            List<Ratio> table = ((Gate.Leaf) gates.get(gate)).table();
            for (int symbol = 0; symbol < table.size(); symbol++) {
                BigDecimal share = weight.multiply(table.get(symbol).numerator(), digits);
                if (symbol == sums.size()) {
                    sums.add(share);
                } else {
                    sums.set(symbol, sums.get(symbol).add(share, digits));
                }
            }
        });
        return sums.stream().map(Ratio::of).toList();
    }
}

package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;

/**
 * Circuits that differ only on a few variables, the core. They are sums of classes, which tag variables keep on disjoint
 * supports. A class is a mixture of products on the core, times a hidden Markov tree on all other variables, the
 * padding, which both models share. So the distance is a sum over the classes and the core's outcomes, at any n.
 */
final class PaddedCore {
    /** One product on the core: a row for each of its variables. */
    record Term(BigDecimal weight, List<List<BigDecimal>> rows) {}

    /** One class in both models, whose padding has this many hidden states. */
    record LatentClass(int states, List<Term> p, List<Term> q) {}

    /** The shared part of a class: the moves between its states, and each variable's row in each state. */
    private record Padding(List<List<Ratio>> moves, List<List<List<Ratio>>> leaves) {}

    private final int n;
    private final int q;
    private final int[][] joins;
    private final List<Integer> tags;
    private final List<Integer> core;

    /** The tags write a class's number in base q, so they must have a digit for each. */
    PaddedCore(int n, int q, int[][] joins, List<Integer> tags, List<Integer> core) {
        this.n = n;
        this.q = q;
        this.joins = joins.clone();
        this.tags = tags;
        this.core = core;
    }

    /** Returns the pair. Each model's weights must sum to exactly 1. */
    Instance build(List<LatentClass> classes, RandomGenerator random) {
        List<Padding> paddings = IntStream.range(0, classes.size())
                .mapToObj(c -> padding(c, classes.get(c).states, random))
                .toList();
        double distance = classes.stream()
                        .map(latent -> apart(latent, new int[core.size()], 0))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue()
                / 2;
        return Instance.exact(
                circuit(classes.stream().map(LatentClass::p).toList(), paddings),
                circuit(classes.stream().map(LatentClass::q).toList(), paddings),
                distance);
    }

    /** Returns Σ|P − Q| within a class, over the core's variables from this one on. */
    private BigDecimal apart(LatentClass latent, int[] outcome, int variable) {
        if (variable == outcome.length) {
            return mass(latent.p, outcome).subtract(mass(latent.q, outcome)).abs();
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (outcome[variable] = 0; outcome[variable] < q; outcome[variable]++) {
            sum = sum.add(apart(latent, outcome, variable + 1));
        }
        return sum;
    }

    private static BigDecimal mass(List<Term> terms, int[] outcome) {
        return terms.stream()
                .map(term -> IntStream.range(0, outcome.length)
                        .mapToObj(v -> term.rows.get(v).get(outcome[v]))
                        .reduce(term.weight, BigDecimal::multiply))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Padding padding(int number, int states, RandomGenerator random) {
        List<List<Ratio>> usual = ratios(SpikyRows.table(states, q, random));
        List<List<List<Ratio>>> leaves = new ArrayList<>();
        for (int v = 0; v < n; v++) {
            leaves.add(states > 1 ? usual : ratios(SpikyRows.table(1, q, random)));
        }
        for (int digit = 0, rest = number; digit < tags.size(); digit++, rest /= q) {
            Ratio[] certain = new Ratio[q];
            Arrays.fill(certain, Ratio.ZERO);
            certain[rest % q] = Ratio.ONE;
            leaves.set(tags.get(digit), List.of(List.of(certain)));
        }
        return new Padding(ratios(SpikyRows.table(states, states, random)), leaves);
    }

    private static List<List<Ratio>> ratios(List<List<BigDecimal>> rows) {
        return rows.stream().map(row -> row.stream().map(Ratio::of).toList()).toList();
    }

    private Circuit circuit(List<List<Term>> classes, List<Padding> paddings) {
        Circuit.Builder builder = Circuit.builder();
        List<Integer> roots = new ArrayList<>();
        List<Ratio> weights = new ArrayList<>();
        for (int c = 0; c < classes.size(); c++) {
            // Terms of one class share every gate that does not read the core.
            Map<Gate, Integer> known = new HashMap<>();
            for (Term term : classes.get(c)) {
                roots.add(tree(
                        term, paddings.get(c), gate -> known.computeIfAbsent(gate, key -> builder.add("", key))));
                weights.add(Ratio.of(term.weight));
            }
        }
        builder.add("", new Gate.Sum(roots, weights));
        return builder.build();
    }

    /** Adds a gate for each node and state, and returns the root's in its first state. */
    private int tree(Term term, Padding padding, ToIntFunction<Gate> add) {
        int states = padding.moves.size();
        int[][] gates = new int[2 * n - 1][states];
        for (int v = 0; v < n; v++) {
            List<List<Ratio>> rows =
                    core.contains(v) ? ratios(List.of(term.rows.get(core.indexOf(v)))) : padding.leaves.get(v);
            for (int state = 0; state < states; state++) {
                gates[v][state] = add.applyAsInt(new Gate.Leaf(v, rows.get(state % rows.size())));
            }
        }
        for (int node = n; node < gates.length; node++) {
            int[] children = joins[node - n];
            List<Integer> products = IntStream.range(0, states)
                    .mapToObj(state -> add.applyAsInt(
                            new Gate.Product(List.of(gates[children[0]][state], gates[children[1]][state]))))
                    .toList();
            for (int state = 0; state < states; state++) {
                gates[node][state] = states == 1
                        ? products.get(0)
                        : add.applyAsInt(new Gate.Sum(products, padding.moves.get(state)));
            }
        }
        return gates[gates.length - 1][0];
    }
}

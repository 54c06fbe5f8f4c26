package org.tvdist.subset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;
import org.tvdist.network.Networks;
import org.tvdist.network.Support;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/** Cuts a network's tables down to the evidence. A given variable is then read by no table, and stays only if it is kept. */
final class NetworkEvidence {
    private final Part part;

    /** Gives a variable's index in the part's model, which is negative for one that unrolling added. */
    private final IntUnaryOperator origin;

    private int[] sizes = new int[0];
    private int[] outcome = new int[0];
    private int[] staying = new int[0];

    NetworkEvidence(Part part, IntUnaryOperator origin) {
        this.part = part;
        this.origin = origin;
    }

    private boolean isKept(int v) {
        return part.keeps(origin.applyAsInt(v));
    }

    private boolean isGiven(int v) {
        return origin.applyAsInt(v) >= 0 && part.isGiven(origin.applyAsInt(v));
    }

    private void prepare(Model network, IntPredicate matters) {
        sizes = Pair.sizes(network.variables());
        outcome = IntStream.range(0, sizes.length)
                .map(v -> isGiven(v) ? part.evidence()[origin.applyAsInt(v)] : 0)
                .toArray();
        staying = IntStream.range(0, sizes.length)
                .filter(v -> isKept(v) || (matters.test(v) && !isGiven(v)))
                .toArray();
    }

    /**
     * Returns the network given the evidence. A variable with nothing kept or given below it sums to 1. If all parents
     * of the evidence are given too, arcs keep their direction.
     */
    Conditioned apply(BayesianNetwork network) {
        BitSet ancestral = Networks.withAncestors(network, v -> isKept(v) || isGiven(v));
        prepare(network, ancestral::get);
        int[] given = ancestral.stream().filter(this::isGiven).toArray();
        if (!Arrays.stream(given)
                .allMatch(v -> network.table(v).parents().stream().allMatch(this::isGiven))) {
            return undirected(ancestral.stream().mapToObj(v -> Networks.factor(network, v)));
        }
        if (Arrays.stream(given)
                .anyMatch(v -> network.row(v, outcome).get(outcome[v]).isZero())) {
            throw Conditioned.impossible(part);
        }
        List<BayesianNetwork.Table> tables = new ArrayList<>();
        for (int v : staying) {
            BayesianNetwork.Table table = network.table(v);
            tables.add(new BayesianNetwork.Table(
                    free(table.parents()), isGiven(v) ? List.of(certain(v)) : slice(table.parents(), table.rows())));
        }
        return result(new BayesianNetwork(variables(), tables));
    }

    Conditioned apply(MarkovNetwork network) {
        prepare(network, v -> true);
        return undirected(network.factors().stream());
    }

    private Conditioned undirected(Stream<MarkovNetwork.Factor> whole) {
        List<MarkovNetwork.Factor> factors = Stream.concat(
                        whole.map(factor ->
                                new MarkovNetwork.Factor(free(factor.scope()), slice(factor.scope(), factor.values()))),
                        Arrays.stream(staying)
                                .filter(this::isGiven)
                                .mapToObj(v -> new MarkovNetwork.Factor(
                                        List.of(place(v)), certain(v).values())))
                .toList();
        MarkovNetwork network = Conditioned.requireMass(part, () -> new MarkovNetwork(variables(), factors));
        if (!Support.hasMass(network, part.which())) {
            throw Conditioned.impossible(part);
        }
        return result(network);
    }

    private Probabilities certain(int v) {
        return Conditioned.certain(outcome[v], sizes[v]);
    }

    private int place(int v) {
        return Arrays.binarySearch(staying, v);
    }

    private List<Integer> free(List<Integer> scope) {
        return scope.stream().filter(v -> !isGiven(v)).map(this::place).toList();
    }

    private <T> List<T> slice(List<Integer> scope, List<T> cells) {
        Stop.check();
        int[] all = scope.stream().mapToInt(i -> i).toArray();
        int[] free = Arrays.stream(all).filter(v -> !isGiven(v)).toArray();
        if (free.length == all.length) {
            return cells;
        }
        List<T> slice = new ArrayList<>();
        for (int cell = 0; cell < Cells.count(free, sizes); cell++) {
            Cells.assign(free, sizes, cell, outcome);
            slice.add(cells.get(Cells.index(all, sizes, outcome)));
        }
        return slice;
    }

    private List<Variable> variables() {
        return Arrays.stream(staying).mapToObj(v -> Variable.ofSize(sizes[v])).toList();
    }

    private Conditioned result(Model model) {
        return new Conditioned(model, Arrays.stream(staying).map(origin).toArray());
    }
}

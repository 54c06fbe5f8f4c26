package org.tvdist.baseline.coupling;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.baseline.density.CircuitDensity;
import org.tvdist.baseline.density.Density;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Two circuits less what they share, as two more circuits. Each matched pair of gates gives a gate for what is kept
 * and, for each model, one for what is lost, by sums and products alone.
 */
final class CircuitRemainder {
    /** Stands for a gate that is 0 everywhere. */
    private static final int ZERO = -1;

    /** The gates that a matched pair gave, with their masses. Both models lose the same mass. */
    private record Parts(int kept, int[] lost, double keptMass, double lostMass) {}

    /** The terms of a sum that is being made. */
    private final class Terms {
        private final List<Integer> children = new ArrayList<>();
        private final List<Ratio> weights = new ArrayList<>();

        Terms add(int gate, BigDecimal weight) {
            if (gate != ZERO && weight.signum() > 0) {
                children.add(gate);
                weights.add(weight.compareTo(BigDecimal.ONE) == 0 ? Ratio.ONE : Ratio.of(weight));
            }
            return this;
        }

        int gate() {
            if (weights.size() == 1 && weights.get(0).equals(Ratio.ONE)) {
                return children.get(0);
            }
            return children.isEmpty() ? ZERO : make(new Gate.Sum(children, weights));
        }
    }

    private final GateMatching matching;
    private final List<Gate> made = new ArrayList<>();
    private final Map<GateMatching.GatePair, Parts> parts = new HashMap<>();
    private final Map<List<Integer>, Integer> wholes = new HashMap<>();

    /** By side, where each of the model's own gates stands among those made. A part without a partner is lost whole. */
    private final int[][] copies = new int[2][];

    private CircuitRemainder(GateMatching matching) {
        this.matching = matching;
        for (int side = 0; side < 2; side++) {
            copies[side] = new int[matching.gates(side).size()];
            for (int g = 0; g < copies[side].length; g++) {
                copies[side][g] = copy(matching.gates(side).get(g), copies[side]);
            }
        }
        for (GateMatching.GatePair gatePair : matching.childrenFirst()) {
            Stop.check();
            parts.put(gatePair, build(gatePair));
        }
    }

    static Remainder between(Pair pair) {
        return Remainder.inEnoughDigits(
                digits -> GateMatching.candidates(Kind.circuit(pair.p()), Kind.circuit(pair.q()), digits).stream()
                        .map(matching -> new CircuitRemainder(matching).remainder(pair.logOutcomes()))
                        .reduce(Remainder::orLess)
                        .orElseThrow());
    }

    private Remainder remainder(double logOutcomes) {
        Parts output = partsOf(matching.outputs());
        return Remainder.of(output.lostMass, () -> density(output.lost[0]), () -> density(output.lost[1]), logOutcomes);
    }

    private Density density(int output) {
        Circuit.Builder circuit = Circuit.builder();
        made.subList(0, output + 1).forEach(gate -> circuit.add("", gate));
        return new CircuitDensity(circuit.build());
    }

    private int make(Gate gate) {
        Counter.add(Operation.CALL, 3);
        made.add(gate);
        return made.size() - 1;
    }

    private int copy(Gate gate, int[] places) {
        if (gate instanceof Gate.Leaf) {
            return make(gate);
        }
        List<Integer> children =
                gate.children().stream().map(child -> places[child]).toList();
        if (children.isEmpty() || children.contains(ZERO)) {
            return ZERO;
        }
        return make(gate instanceof Gate.Sum sum ? new Gate.Sum(children, sum.weights()) : new Gate.Product(children));
    }

    private Parts partsOf(GateMatching.GatePair gatePair) {
        return parts.containsKey(gatePair) ? parts.get(gatePair) : unshared(gatePair);
    }

    private Parts unshared(GateMatching.GatePair gatePair) {
        int[] lost = new int[2];
        Arrays.setAll(lost, side -> gatePair.of(side) < 0 ? ZERO : copies[side][gatePair.of(side)]);
        return new Parts(ZERO, lost, 0, 1);
    }

    private Parts build(GateMatching.GatePair gatePair) {
        List<GateMatching.Term> below = matching.below(gatePair);
        Parts built;
        if (matching.isSum(gatePair)) {
            built = sum(below);
        } else if (matching.gate(gatePair, 0) instanceof Gate.Leaf p
                && matching.gate(gatePair, 1) instanceof Gate.Leaf q
                && p.variable() == q.variable()) {
            built = leaf(p, q);
        } else {
            built = below.isEmpty() ? unshared(gatePair) : product(below);
        }
        return built.kept == ZERO ? unshared(gatePair) : built;
    }

    private Parts leaf(Gate.Leaf p, Gate.Leaf q) {
        List<BigDecimal> kept = IntStream.range(0, p.table().size())
                .mapToObj(s -> p.table().get(s).numerator().min(q.table().get(s).numerator()))
                .toList();
        int[] lost = Stream.of(p, q)
                .mapToInt(own ->
                        leaf(p.variable(), s -> own.table().get(s).numerator().subtract(kept.get(s)), kept.size()))
                .toArray();
        RowOverlap overlap = RowOverlap.of(p.table(), q.table(), s -> s);
        return new Parts(leaf(p.variable(), kept::get, kept.size()), lost, overlap.keptMass(), overlap.lostMass());
    }

    private int leaf(int variable, IntFunction<BigDecimal> entry, int size) {
        List<Ratio> table =
                IntStream.range(0, size).mapToObj(entry).map(Ratio::of).toList();
        return table.stream().allMatch(Ratio::isZero) ? ZERO : make(new Gate.Leaf(variable, table));
    }

    /**
     * Returns the parts of a pair of sums. With weights h + d, a sum keeps Σ h·kept and loses Σ (h + d)·lost + d·kept.
     */
    private Parts sum(List<GateMatching.Term> below) {
        Terms kept = new Terms();
        Terms[] lost = {new Terms(), new Terms()};
        double keptMass = 0;
        double lostMass = 0;
        for (GateMatching.Term term : below) {
            Parts child = partsOf(term.gatePair());
            BigDecimal shared = term.weight(0).min(term.weight(1));
            kept.add(child.kept, shared);
            for (int side = 0; side < 2; side++) {
                lost[side]
                        .add(child.lost[side], term.weight(side))
                        .add(child.kept, term.weight(side).subtract(shared));
            }
            keptMass += Ratio.of(shared).doubleValue() * child.keptMass;
            lostMass += Ratio.of(term.weight(0)).doubleValue() * child.lostMass
                    + Ratio.of(term.weight(0).subtract(shared)).doubleValue() * child.keptMass;
        }
        return new Parts(kept.gate(), new int[] {lost[0].gate(), lost[1].gate()}, keptMass, lostMass);
    }

    /**
     * Returns the parts of a pair of products. A product keeps kept·kept′ and loses lost·(kept′ + lost′) + kept·lost′.
     * Halving keeps most gates out of logs.
     */
    private Parts product(List<GateMatching.Term> factors) {
        if (factors.size() == 1) {
            return partsOf(factors.get(0).gatePair());
        }
        Parts left = product(factors.subList(0, factors.size() / 2));
        Parts right = product(factors.subList(factors.size() / 2, factors.size()));
        int[] lost = new int[2];
        Arrays.setAll(
                lost, side -> plus(times(left.lost[side], whole(right, side)), times(left.kept, right.lost[side])));
        return new Parts(
                times(left.kept, right.kept),
                lost,
                left.keptMass * right.keptMass,
                left.lostMass + left.keptMass * right.lostMass);
    }

    private int whole(Parts of, int side) {
        return wholes.computeIfAbsent(List.of(of.kept, of.lost[side]), both -> plus(of.kept, of.lost[side]));
    }

    private int plus(int a, int b) {
        return new Terms().add(a, BigDecimal.ONE).add(b, BigDecimal.ONE).gate();
    }

    private int times(int a, int b) {
        return a == ZERO || b == ZERO ? ZERO : make(new Gate.Product(List.of(a, b)));
    }
}

package org.tvdist.baseline.coupling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tvdist.circuit.NormalisedCircuit;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Stop;

/**
 * Pairs the gates of two normalised circuits, from the outputs down: the factors of products by their variables, and the
 * terms of sums by likeness or by position. A gate may have several partners, so a wrong choice between near copies costs
 * only their difference.
 */
final class GateMatching {

    /** A gate of each model. In a term, one may be −1. */
    record GatePair(int p, int q) {
        int of(int side) {
            return side == 0 ? p : q;
        }
    }

    /** A pair of gates below another, with the weight that each model gives it. */
    record Term(GatePair gatePair, BigDecimal ofP, BigDecimal ofQ) {
        BigDecimal weight(int side) {
            return side == 0 ? ofP : ofQ;
        }
    }

    private final List<List<Gate>> models;
    private final List<GateProfiles> profiles;
    private final boolean byPosition;
    private final Map<GatePair, List<Term>> below = new HashMap<>();
    private final Set<GatePair> finished = new LinkedHashSet<>();
    private boolean reordered;

    private GateMatching(List<List<Gate>> models, List<GateProfiles> profiles, boolean byPosition) {
        this.models = models;
        this.profiles = profiles;
        this.byPosition = byPosition;
        // Unrelated circuits would pair every gate with every other, so past this many pairs the rest stay single.
        int most = models.get(0).size() + models.get(1).size();
        Deque<GatePair> open = new ArrayDeque<>(List.of(outputs()));
        while (!open.isEmpty()) {
            Stop.check();
            GatePair gatePair = open.element();
            if (below.containsKey(gatePair)) {
                finished.add(open.pop());
            } else if (gatePair.p < 0 || gatePair.q < 0 || below.size() >= most) {
                open.pop();
            } else {
                List<Term> terms = isSum(gatePair) ? pairTerms(gatePair) : pairFactors(gatePair);
                below.put(gatePair, terms);
                terms.forEach(term -> open.push(term.gatePair));
            }
        }
    }

    /** Returns the pairing by likeness, and that by position if it is another. */
    static List<GateMatching> candidates(Circuit p, Circuit q, MathContext digits) {
        List<List<Gate>> models = List.of(NormalisedCircuit.of(p, digits), NormalisedCircuit.of(q, digits));
        List<GateProfiles> profiles = List.of(new GateProfiles(p, models.get(0)), new GateProfiles(q, models.get(1)));
        GateMatching alike = new GateMatching(models, profiles, false);
        return alike.reordered ? List.of(alike, new GateMatching(models, profiles, true)) : List.of(alike);
    }

    GatePair outputs() {
        return new GatePair(models.get(0).size() - 1, models.get(1).size() - 1);
    }

    Set<GatePair> childrenFirst() {
        return finished;
    }

    /** Returns a sum's terms or a product's factors; none for leaves, or for gates that do not match. */
    List<Term> below(GatePair gatePair) {
        return below.getOrDefault(gatePair, List.of());
    }

    List<Gate> gates(int side) {
        return models.get(side);
    }

    Gate gate(GatePair gatePair, int side) {
        return models.get(side).get(gatePair.of(side));
    }

    boolean isSum(GatePair gatePair) {
        return gate(gatePair, 0) instanceof Gate.Sum || gate(gatePair, 1) instanceof Gate.Sum;
    }

    /** Returns the gate as a sum. Any other kind of gate is a sum of itself alone. */
    private Gate.Sum asSum(GatePair gatePair, int side) {
        return gate(gatePair, side) instanceof Gate.Sum sum
                ? sum
                : new Gate.Sum(List.of(gatePair.of(side)), List.of(Ratio.ONE));
    }

    private List<Term> pairTerms(GatePair gatePair) {
        Gate.Sum p = asSum(gatePair, 0);
        Gate.Sum q = asSum(gatePair, 1);
        double[][] ofP = p.children().stream().map(profiles.get(0)::of).toArray(double[][]::new);
        double[][] ofQ = q.children().stream().map(profiles.get(1)::of).toArray(double[][]::new);
        PartMatching partners = byPosition
                ? PartMatching.byPosition(ofP.length, ofQ.length)
                : PartMatching.byLikeness(
                        ofP.length,
                        ofQ.length,
                        (i, j) -> Doubles.l1Distance(ofP[i], ofQ[j])
                                + PartMatching.apart(
                                        p.weights().get(i).doubleValue(),
                                        q.weights().get(j).doubleValue()));
        reordered |= !partners.isByPosition();
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < ofP.length; i++) {
            terms.add(term(p, i, q, partners.ofFirst()[i]));
        }
        for (int j = 0; j < ofQ.length; j++) {
            if (partners.ofSecond()[j] < 0) {
                terms.add(term(p, -1, q, j));
            }
        }
        return terms;
    }

    private static Term term(Gate.Sum p, int i, Gate.Sum q, int j) {
        return new Term(
                new GatePair(
                        i < 0 ? -1 : p.children().get(i),
                        j < 0 ? -1 : q.children().get(j)),
                i < 0 ? BigDecimal.ZERO : p.weights().get(i).numerator(),
                j < 0 ? BigDecimal.ZERO : q.weights().get(j).numerator());
    }

    /**
     * Returns the factors of two products, paired by their variables. Factors over different variables keep nothing,
     * since some leaves below them then do not match.
     */
    private List<Term> pairFactors(GatePair gatePair) {
        List<Integer> p = factors(gatePair, 0);
        List<Integer> q = factors(gatePair, 1);
        return IntStream.range(0, p.size() == q.size() ? p.size() : 0)
                .mapToObj(i -> new Term(new GatePair(p.get(i), q.get(i)), BigDecimal.ONE, BigDecimal.ONE))
                .toList();
    }

    private List<Integer> factors(GatePair gatePair, int side) {
        return gate(gatePair, side).children().stream()
                .sorted(Comparator.comparingInt(profiles.get(side)::firstVariable))
                .toList();
    }
}

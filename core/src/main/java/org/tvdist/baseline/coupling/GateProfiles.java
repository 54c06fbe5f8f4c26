package org.tvdist.baseline.coupling;

import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * A few numbers for each gate of a normalised circuit, which ignore the order of children and move little when
 * parameters do. Half are random projections of the gate's marginals. The others pass through a non-linear map at each
 * product, so they also tell apart gates with equal marginals, such as odd and even parity.
 */
final class GateProfiles {
    private static final int PROJECTIONS = 4;

    private final double[][] profiles;
    private final int[] firstVariables;

    GateProfiles(Circuit circuit, List<Gate> gates) {
        profiles = new double[gates.size()][2 * PROJECTIONS];
        firstVariables = new int[gates.size()];
        for (int g = 0; g < profiles.length; g++) {
            if (circuit.scope(g) < 0) {
                continue;
            }
            Stop.check();
            Gate gate = gates.get(g);
            firstVariables[g] = gate instanceof Gate.Leaf leaf ? leaf.variable() : Integer.MAX_VALUE;
            for (int child : circuit.gates().get(g).children()) {
                firstVariables[g] = Math.min(firstVariables[g], firstVariables[child]);
            }
            describe(gate, profiles[g]);
            Counter.add(Operation.CALL, 2);
        }
    }

    private void describe(Gate gate, double[] profile) {
        if (gate instanceof Gate.Leaf leaf) {
            SplittableRandom directions = new SplittableRandom(leaf.variable());
            for (Ratio chance : leaf.table()) {
                for (int i = 0; i < PROJECTIONS; i++) {
                    profile[i] += chance.doubleValue() * directions.nextDouble(-2, 2);
                }
            }
            return;
        }
        for (int c = 0; c < gate.children().size(); c++) {
            double weight = gate instanceof Gate.Sum sum ? sum.weights().get(c).doubleValue() : 1;
            Doubles.addMultiple(profile, profiles[gate.children().get(c)], weight);
        }
        for (int i = 0; i < PROJECTIONS && gate instanceof Gate.Product; i++) {
            profile[PROJECTIONS + i] = Math.sin(profile[i] + profile[PROJECTIONS + i]);
        }
    }

    double[] of(int gate) {
        return profiles[gate];
    }

    /** Returns the least variable below a gate, which tells the factors of a product apart. */
    int firstVariable(int gate) {
        return firstVariables[gate];
    }
}

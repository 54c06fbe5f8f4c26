package org.tvdist.baseline.recursive;

import java.util.stream.DoubleStream;
import org.tvdist.model.Mixture;
import org.tvdist.work.Stop;

/**
 * Two mixtures in doubles, with P's components first.
 *
 * @param chances by variable, symbol and component
 * @param ofP the number of P's components
 */
record ComponentRows(double[] weights, double[][][] chances, int ofP) {
    static ComponentRows of(Mixture p, Mixture q) {
        int ofP = p.weights().size();
        double[] weights = DoubleStream.concat(
                        DoubleStream.of(p.weights().toDoubles()),
                        DoubleStream.of(q.weights().toDoubles()))
                .toArray();
        double[][][] chances = new double[p.variables().size()][][];
        for (int t = 0; t < chances.length; t++) {
            Stop.check();
            chances[t] = new double[p.variables().get(t).size()][weights.length];
            for (int i = 0; i < weights.length; i++) {
                double[] row = (i < ofP ? p.row(i, t) : q.row(i - ofP, t)).toDoubles();
                for (int c = 0; c < row.length; c++) {
                    chances[t][c][i] = row[c];
                }
            }
        }
        return new ComponentRows(weights, chances, ofP);
    }

    /** Returns the least chance of a symbol in any component that has weight. */
    static double least(double[] weights, double[] symbol) {
        double least = 1;
        for (int i = 0; i < weights.length; i++) {
            least = weights[i] > 0 && symbol[i] < least ? symbol[i] : least;
        }
        return least;
    }

    /** Returns the sum of P's entries, or of Q's. */
    double total(double[] byComponent, boolean first) {
        double total = 0;
        for (int i = first ? 0 : ofP, end = first ? ofP : byComponent.length; i < end; i++) {
            total += byComponent[i];
        }
        return total;
    }
}

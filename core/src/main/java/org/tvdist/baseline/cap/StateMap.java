package org.tvdist.baseline.cap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.numeric.Doubles;

/**
 * Writes each state of one model as a weighted sum of another's. This is the L of docs/theory.md. Weights may be negative,
 * and add up to 1. Any map gives a true certificate, and a poor one only a high cap.
 *
 * @param rows for each state of {@code from} but its start, a weight for each such state of {@code to}
 */
record StateMap(HiddenChain from, HiddenChain to, double[][] rows) {
    /** Returns the map that takes each state to the one with the nearest outlook. It undoes a renumbering or a split. */
    static StateMap nearest(HiddenChain from, HiddenChain to) {
        List<double[]> theirs = List.of(to.outlooks());
        return new StateMap(
                from,
                to,
                Arrays.stream(from.outlooks())
                        .map(outlook -> indicator(nearest(outlook, theirs), to.states()))
                        .toArray(double[][]::new));
    }

    private static int nearest(double[] outlook, List<double[]> others) {
        return Doubles.argMax(others.stream()
                .mapToDouble(other -> 1 / Doubles.l1Distance(outlook, other))
                .toArray());
    }

    /** Returns the map to the same model with states merged, where their outlooks are within a distance. */
    static StateMap merging(HiddenChain chain, double distance) {
        double[][] outlooks = chain.outlooks();
        List<Integer> kept = new ArrayList<>();
        for (int state = 0; state < chain.states(); state++) {
            double[] own = outlooks[state];
            if (kept.stream().allMatch(other -> Doubles.l1Distance(own, outlooks[other]) > distance)) {
                kept.add(state);
            }
        }
        List<double[]> ofKept = kept.stream().map(state -> outlooks[state]).toList();
        double[][] rows = Arrays.stream(outlooks)
                .map(outlook -> indicator(nearest(outlook, ofKept), ofKept.size()))
                .toArray(double[][]::new);
        kept.add(chain.states());
        HiddenChain merged = new HiddenChain(
                chain.length(),
                kept.stream()
                        .map(state -> HiddenChain.mix(chain.transition()[state], rows))
                        .toArray(double[][]::new),
                Arrays.stream(chain.emissions())
                        .map(channel ->
                                kept.stream().map(state -> channel[state]).toArray(double[][]::new))
                        .toArray(double[][][]::new));
        return new StateMap(chain, merged, rows);
    }

    private static double[] indicator(int index, int size) {
        return IntStream.range(0, size).mapToDouble(i -> i == index ? 1 : 0).toArray();
    }

    StateMap with(double[][] others) {
        return new StateMap(from, to, others);
    }

    /** Returns the map that keeps only each state's largest weight. Unlike a fitted map, it respects the models' zeros. */
    StateMap rounded() {
        return with(Arrays.stream(rows)
                .map(row -> indicator(Doubles.argMax(row), row.length))
                .toArray(double[][]::new));
    }

    /** Returns the image of weights of states. */
    double[] image(double[] weights) {
        return HiddenChain.mix(weights, rows);
    }

    /** Returns where a state's image moves, jointly with a symbol. The image of one start is the other. */
    double[] imageAfter(int state, int symbol) {
        return to.after(state < rows.length ? rows[state] : indicator(to.states(), to.states() + 1), symbol);
    }
}

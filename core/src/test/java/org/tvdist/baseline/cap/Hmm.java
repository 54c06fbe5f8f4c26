package org.tvdist.baseline.cap;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.tvdist.Sample;

/**
 * The parameters of an HMM, and ways to write one distribution twice.
 *
 * @param arrivals the rows of the transition, and last that of the start
 */
record Hmm(double[][] arrivals, double[][] emission) {
    static Hmm random(int states, int symbols, boolean withZeros, Random random) {
        return new Hmm(rows(states + 1, states, withZeros, random), rows(states, symbols, withZeros, random));
    }

    private static double[][] rows(int count, int size, boolean withZeros, Random random) {
        return Stream.generate(() -> withZeros
                        ? Sample.row(size, random)
                        : normalised(random.doubles(size, 0.2, 1).toArray()))
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double[] normalised(double[] row) {
        double sum = Arrays.stream(row).sum();
        return Arrays.stream(row).map(entry -> entry / sum).toArray();
    }

    Sample at(int length) {
        return Sample.hidden(length, arrivals[emission.length], Arrays.copyOf(arrivals, emission.length), emission);
    }

    /** Returns the model whose channels show the marginals of each symbol's last digits, in base 2. */
    Sample onChannels(int channels, int length) {
        double[][][] tables = new double[channels][emission.length][2];
        for (int c = 0; c < channels; c++) {
            for (int state = 0; state < emission.length; state++) {
                for (int symbol = 0; symbol < emission[state].length; symbol++) {
                    tables[c][state][(symbol >> c) % 2] += emission[state][symbol];
                }
            }
        }
        return Sample.channels(length, arrivals[emission.length], Arrays.copyOf(arrivals, emission.length), tables);
    }

    /** Returns the same with the log of each parameter moved by about a gap. */
    Hmm nudged(double gap, Random random) {
        return new Hmm(nudged(arrivals, gap, random), nudged(emission, gap, random));
    }

    private static double[][] nudged(double[][] rows, double gap, Random random) {
        return Stream.of(rows)
                .map(row -> normalised(Arrays.stream(row)
                        .map(entry -> entry * Math.exp(gap * random.nextGaussian()))
                        .toArray()))
                .toArray(double[][]::new);
    }

    /** Returns the same distribution with a copy of one state, which takes its own share of each row's chance. */
    Hmm split(int state, Random random) {
        int copy = emission.length;
        double[][] moves = new double[copy + 2][];
        for (int from = 0; from < moves.length; from++) {
            moves[from] = Arrays.copyOf(arrivals[from == copy ? state : Math.min(from, copy)], copy + 1);
            moves[from][copy] = random.nextDouble(0.2, 0.8) * moves[from][state];
            moves[from][state] -= moves[from][copy];
        }
        double[][] shown = Arrays.copyOf(emission, copy + 1);
        shown[copy] = emission[state];
        return new Hmm(moves, shown);
    }

    /** Returns the same with the second state showing what the first does. */
    Hmm withTwins() {
        double[][] shown = emission.clone();
        shown[1] = shown[0];
        return new Hmm(arrivals, shown);
    }

    /** Returns the same distribution in another basis of the twins, if it has no zeros. */
    Hmm rotated() {
        double odds = 0.1;
        double[][] moves = Stream.of(arrivals).map(double[]::clone).toArray(double[][]::new);
        Arrays.setAll(moves[0], to -> (arrivals[0][to] + odds * arrivals[1][to]) / (1 + odds));
        for (double[] row : moves) {
            row[1] -= odds * row[0];
            row[0] *= 1 + odds;
        }
        return new Hmm(moves, emission);
    }
}

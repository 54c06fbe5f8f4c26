package org.tvdist.baseline.cap;

import java.util.Arrays;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Fits a {@link StateMap} L such that R·L = L·O, where R and O are the two models' matrices for a symbol. It solves the least
 * squares by conjugate gradients, in O(symbols · states³) for each iteration.
 */
final class MapFit {
    /** Each round starts again from the true residuals, which regains the digits that the normal equations lose. */
    private static final int ROUNDS = 4;

    /** A round ends when the squares of its gradient have fallen by this factor, or after so many iterations for each unknown. */
    private static final double PROGRESS = 1e-10;

    private static final int ITERATIONS_PER_UNKNOWN = 2;

    /** A move counts as having at least this share of an even chance, or the rarest would stall the iteration. */
    private static final double LEAST_CHANCE = 1e-3;

    private final StateMap map;
    private final int states;
    private final int width;

    /** By state, symbol and next state: one over the chance of that move. So the squares are those of chi-square. */
    private final double[][][] weights;

    private MapFit(StateMap map) {
        this.map = map;
        states = map.from().states();
        width = map.to().states();
        HiddenChain from = map.from();
        double least = LEAST_CHANCE / from.symbols() / width;
        weights = new double[states + 1][from.symbols()][];
        for (int state = 0; state <= states; state++) {
            double[] image = map.image(from.transition()[state]);
            // The start is drawn once, and a move at every step.
            double visits = state == states ? (double) states / from.length() : 1;
            for (int symbol = 0; symbol < from.symbols(); symbol++) {
                double shown = from.emission()[state][symbol];
                weights[state][symbol] = Arrays.stream(image)
                        .map(chance -> visits / (least + shown * Math.abs(chance)))
                        .toArray();
            }
        }
    }

    static StateMap from(StateMap guess) {
        StateMap map = guess;
        for (int round = 0; round < ROUNDS; round++) {
            map = new MapFit(map).improved();
        }
        return map;
    }

    /** Returns the most operations of a fit. */
    static double cost(double states, double width, int symbols) {
        double row = Operation.SCALAR_STEP.times(60 + 28 * width) + Operation.VECTOR_STEP.times(2 * width * width);
        return ROUNDS * ITERATIONS_PER_UNKNOWN * states * width * (states + 1) * (symbols + 1) * row;
    }

    private StateMap improved() {
        double[] solution =
                Arrays.stream(map.rows()).flatMapToDouble(Arrays::stream).toArray();
        double[] gradient = gradient(solution, true);
        double[] direction = gradient.clone();
        double squares = Doubles.dot(gradient, gradient);
        double goal = PROGRESS * squares;
        for (int iteration = 0; iteration < ITERATIONS_PER_UNKNOWN * solution.length && squares > goal; iteration++) {
            double[] curved = gradient(direction, false);
            double stride = squares / Doubles.dot(direction, curved);
            Doubles.addMultiple(solution, direction, -stride);
            Doubles.addMultiple(gradient, curved, -stride);
            double before = squares;
            squares = Doubles.dot(gradient, gradient);
            double[] next = gradient.clone();
            Doubles.addMultiple(next, direction, squares / before);
            direction = next;
        }
        return unflattened(solution);
    }

    private StateMap unflattened(double[] entries) {
        double[][] rows = new double[states][];
        Arrays.setAll(rows, state -> Arrays.copyOfRange(entries, state * width, (state + 1) * width));
        return map.with(rows);
    }

    /**
     * Returns half the gradient of the squares, among maps whose rows keep their sums.
     *
     * @param withStart whether the other model's start counts. Without it, the gradient is linear in the entries.
     */
    private double[] gradient(double[] entries, boolean withStart) {
        StateMap at = unflattened(entries);
        HiddenChain from = map.from();
        HiddenChain to = map.to();
        double[][] gradient = new double[states + 1][width];
        Counter.add(Operation.SCALAR_STEP, (states + 1.0) * (8 * states + from.symbols() * (40 + 18 * width)));
        Counter.add(Operation.VECTOR_STEP, (states + 1.0) * width * (states + from.symbols() * width));
        for (int state = 0; state <= states; state++) {
            double[] image = at.image(from.transition()[state]);
            double[] ofImage = new double[width];
            for (int symbol = 0; symbol < from.symbols(); symbol++) {
                double[] gap = state < states || withStart ? at.imageAfter(state, symbol) : new double[width];
                Doubles.addMultiple(gap, image, -from.emission()[state][symbol]);
                for (int k = 0; k < width; k++) {
                    gap[k] *= weights[state][symbol][k];
                }
                Doubles.addMultiple(ofImage, gap, -from.emission()[state][symbol]);
                for (int k = 0; k < width; k++) {
                    gradient[state][k] += to.emission()[k][symbol] * Doubles.dot(gap, to.transition()[k]);
                }
            }
            for (int next = 0; next < states; next++) {
                Doubles.addMultiple(gradient[next], ofImage, from.transition()[state][next]);
            }
        }
        double[] centred = new double[entries.length];
        for (int state = 0; state < states; state++) {
            double mean = Arrays.stream(gradient[state]).sum() / width;
            for (int k = 0; k < width; k++) {
                centred[state * width + k] = gradient[state][k] - mean;
            }
        }
        return centred;
    }
}

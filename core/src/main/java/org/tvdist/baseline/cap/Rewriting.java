package org.tvdist.baseline.cap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * One model written on the hidden paths of another, by a factor 1 + e on each of that one's moves (docs/theory.md). Nothing
 * rests on how the factors were found: what they leave unexplained is measured afterwards, as the slip.
 */
final class Rewriting {
    /**
     * Choices in one state, with their chances and the logs of their factors. They are the moves with one symbol of the last
     * channel, or the symbols of an earlier channel.
     */
    record Choices(int state, double[] chances, double[] logFactors) {}

    private final StateMap map;
    private final double negligible;
    private final List<Choices> moves = new ArrayList<>();
    private final List<Choices> stays = new ArrayList<>();
    private double largestResidual;
    private double largestMass = 1;

    /**
     * Writes a map's target on the paths of its source.
     *
     * @param allowedSlip differences that add up to no more are left in the slip. So 1e-30 against 1e-40 needs no factor.
     */
    Rewriting(StateMap map, double allowedSlip) {
        this.map = map;
        HiddenChain chain = map.from();
        negligible = allowedSlip
                / chain.channelSteps()
                / chain.mostSymbols()
                / map.to().states();
        Block rows = Block.of(map.rows());
        Whitener whitener = new Whitener();
        for (int state = 0; state <= chain.states(); state++) {
            // With M = Σ chance · l lᵀ over the map's rows l, the e of least Σ chance · e² is L M⁻¹ times the gap.
            double[] inverses = Arrays.stream(chain.transition()[state])
                    .map(chance -> chance > 0 ? 1 / chance : 0)
                    .toArray();
            rewrite(state, rows, whitener.factor(rows, inverses).transform());
            for (int channel = 0; channel < chain.emissions().length - 1 && state < chain.states(); channel++) {
                rewriteStay(state, channel);
            }
        }
    }

    /** Returns about the operations that make one. */
    static double cost(double states, double width, int symbols) {
        double factoring = Operation.CALL.times(2) + width * width * (states + 2 * width + 300);
        double row = Operation.CALL.times(1) + Operation.FUNCTION.times(states) + 30 * width * (states + width);
        return (states + 1) * (factoring + symbols * row);
    }

    /** Returns about what so many symbols of the earlier channels add to that, and to the moments. */
    static double stayCost(double states, double width, int symbols) {
        return states * symbols * (Operation.FUNCTION.times(PathMoments.USUAL_MOMENTS) + 60 * width);
    }

    /** Rewrites a channel after which the state stays as it is, so that there is one factor for each symbol. */
    private void rewriteStay(int state, int channel) {
        double[] image = map.rows()[state];
        double[] chances = map.from().emissions()[channel][state];
        double[][] theirs = map.to().emissions()[channel];
        double[] ofPartner = theirs[Doubles.argMax(image)];
        Choices some = new Choices(state, chances, new double[chances.length]);
        Counter.add(Operation.SCALAR_STEP, chances.length * (20.0 + 4 * image.length));
        double residual = 0;
        double mass = 0;
        for (int symbol = 0; symbol < chances.length; symbol++) {
            double gap = ofPartner[symbol] - chances[symbol];
            double change = chances[symbol] > 0 && Math.abs(gap) > negligible ? gap / chances[symbol] : 0;
            double rewritten = chances[symbol] * (1 + change);
            some.logFactors[symbol] = Math.log1p(change);
            mass += rewritten;
            for (int k = 0; k < image.length; k++) {
                residual += Math.abs(image[k] * (rewritten - theirs[k][symbol]));
            }
        }
        stays.add(some);
        largestResidual = Math.max(largestResidual, residual);
        largestMass = Math.max(largestMass, mass);
    }

    private void rewrite(int state, Block rows, double[] whitening) {
        double[] transition = map.from().transition()[state];
        double[] image = map.image(transition);
        double residual = 0;
        double mass = 0;
        for (int symbol = 0; symbol < map.from().symbols(); symbol++) {
            double shown = map.from().emission()[state][symbol];
            double[] target = map.imageAfter(state, symbol);
            double[] rewritten = new double[transition.length];
            if (shown > 0) {
                double[] changes = new double[transition.length];
                rows.dots(solve(whitening, relativeGap(target, image, shown)), changes);
                Choices some = new Choices(state, new double[changes.length], new double[changes.length]);
                Counter.add(Operation.FUNCTION, changes.length);
                for (int next = 0; next < changes.length; next++) {
                    some.chances[next] = shown * transition[next];
                    // A factor of 0 or less has no finite log, which rules out every cap.
                    some.logFactors[next] = transition[next] > 0 ? Math.log1p(changes[next]) : 0;
                    rewritten[next] = some.chances[next] * (1 + changes[next]);
                    mass += Math.abs(rewritten[next]);
                }
                moves.add(some);
            }
            residual += Doubles.l1Distance(map.image(rewritten), target);
        }
        largestResidual = Math.max(largestResidual, residual);
        largestMass = Math.max(largestMass, mass);
    }

    private double[] relativeGap(double[] target, double[] image, double shown) {
        double[] gap = target.clone();
        Doubles.addMultiple(gap, image, -shown);
        Arrays.setAll(gap, k -> Math.abs(gap[k]) > negligible ? gap[k] / shown : 0);
        return gap;
    }

    /** Returns T Tᵀ times a vector, for a column-major T. */
    private static double[] solve(double[] whitening, double[] vector) {
        double[] solution = new double[vector.length];
        Counter.add(Operation.SCALAR_STEP, 2.0 * whitening.length);
        for (int at = 0; at < whitening.length; at += vector.length) {
            double product = Doubles.dot(vector, whitening, at);
            for (int k = 0; k < vector.length; k++) {
                solution[k] += product * whitening[at + k];
            }
        }
        return solution;
    }

    /** Returns a bound on the ℓ1 distance between the rewritten model and the map's target, with the rounding of this bound. */
    double slip() {
        double norm = 1;
        double sumError = 0;
        for (double[] row : map.rows()) {
            norm = Math.max(norm, Arrays.stream(row).map(Math::abs).sum());
            sumError = Math.max(sumError, Math.abs(Arrays.stream(row).sum() - 1));
        }
        // Both sides of a residual are sums over the states, whose terms add up to the map's norm at most.
        double rounding = norm
                * Ulps.toShare(Ulps.FACTOR
                        + Ulps.sum(map.from().states() + (double) map.to().states()));
        double steps = map.from().channelSteps();
        return Math.pow(largestMass, steps) * (steps * (largestResidual + rounding) + sumError + rounding);
    }

    PathMoments moments() {
        return new PathMoments(map.from(), moves, stays);
    }
}

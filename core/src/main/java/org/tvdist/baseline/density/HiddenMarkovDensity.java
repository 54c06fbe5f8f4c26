package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.network.ReachableStates;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * The scaled forward algorithm, with the inner loops running across a batch. It scales again after each group of
 * channels, since a thousand channels would underflow within one step.
 */
final class HiddenMarkovDensity implements Density {
    /**
     * One step, among the states that can be reached.
     *
     * @param sources for each of the next states, those that can lead to it
     * @param chances their chances of doing so
     */
    private record Moves(int[] states, int[] next, int[][] sources, double[][] chances) {}

    private final int length;
    private final double[] start;
    private final Kernels kernels = Kernels.best();
    private final double[] ones;
    private final List<Moves> steps;
    private final ChannelGroups groups;

    /** By group, state and symbol. */
    private final double[][][] emissions;

    private final AliasTables starts;
    private final AliasTables moves;
    private final List<AliasTables> symbols;

    HiddenMarkovDensity(HiddenMarkovModel model) {
        length = model.length();
        start = model.start().toDoubles();
        ones = Arrays.stream(start).map(chance -> 1).toArray();
        ReachableStates reachable = new ReachableStates(model);
        steps = IntStream.range(0, length)
                .mapToObj(reachable.shared(t -> moves(model, reachable.at(t), reachable.at(t + 1))))
                .toList();
        groups = new ChannelGroups(model);
        emissions = new double[groups.count()][start.length][];
        for (int s = 0; s < start.length; s++) {
            int state = s;
            List<double[]> rows = model.emissions().stream()
                    .map(channel -> channel.get(state).toDoubles())
                    .toList();
            for (int group = 0; group < emissions.length; group++) {
                emissions[group][s] = groups.row(group, rows, HiddenMarkovDensity::outer);
            }
        }
        starts = AliasTables.ofRows(List.of(model.start()));
        moves = AliasTables.ofRows(model.transition());
        symbols = Arrays.stream(emissions)
                .map(table -> AliasTables.of(List.of(table)))
                .toList();
    }

    private static double[] outer(double[] first, double[] second) {
        double[] products = new double[first.length * second.length];
        Arrays.setAll(products, i -> first[i / second.length] * second[i % second.length]);
        return products;
    }

    private static Moves moves(HiddenMarkovModel model, int[] states, int[] next) {
        Stop.check();
        Moves step = new Moves(states, next, new int[next.length][], new double[next.length][]);
        for (int i = 0; i < next.length; i++) {
            int to = next[i];
            step.sources[i] = Arrays.stream(states)
                    .filter(from -> !model.transition().get(from).get(to).isZero())
                    .toArray();
            step.chances[i] = Arrays.stream(step.sources[i])
                    .mapToDouble(from -> model.transition().get(from).get(to).doubleValue())
                    .toArray();
        }
        return step;
    }

    @Override
    public int variables() {
        return length * groups.channels();
    }

    @Override
    public double evaluationUlps(double logSize) {
        return length * ((1 + groups.count() + groups.channels()) * Ulps.FACTOR + Ulps.sum(start.length))
                + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        return length * (Ulps.draw(start.length) + groups.drawUlps());
    }

    @Override
    public Work evaluationWork() {
        double vectorSteps = 0;
        double scalarSteps = 0;
        for (Moves step : steps) {
            for (int[] sources : step.sources) {
                vectorSteps += sources.length + 2;
            }
            vectorSteps += 2.0 * step.states.length * (groups.count() - 1);
            scalarSteps += (step.states.length + 5.0) * groups.count();
        }
        return Work.of(Operation.VECTOR_STEP, vectorSteps)
                .plus(Operation.SCALAR_STEP, scalarSteps)
                .plus(groups.packingWork().times(length))
                .plus(Operation.FUNCTION, 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, 1.0 + groups.count())
                .plus(groups.packingWork())
                .times(length);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        int state = starts.draw(0, random);
        for (int t = 0; t < length; t++) {
            for (int group = 0; group < emissions.length; group++) {
                groups.write(outcome, t, group, symbols.get(group).draw(state, random));
            }
            state = moves.draw(state, random);
        }
    }

    @Override
    public Evaluator evaluator(int batch) {
        double[][] prior = new double[start.length][batch];
        double[][] posterior = new double[start.length][batch];
        double[] totals = new double[batch];
        ScaledProducts scales = new ScaledProducts(batch);
        int[] shown = new int[batch];
        return (outcomes, out) -> {
            for (int s = 0; s < start.length; s++) {
                Arrays.fill(prior[s], start[s]);
            }
            scales.reset();
            for (int t = 0; t < length; t++) {
                Stop.check();
                int[] states = steps.get(t).states;
                for (int group = 0; group < emissions.length; group++) {
                    if (group > 0) {
                        for (int s : states) {
                            kernels.multiplyEach(posterior[s], totals, prior[s]);
                        }
                    }
                    groups.read(outcomes, t, group, shown);
                    observe(states, emissions[group], shown, prior, posterior);
                    kernels.combine(posterior, states, ones, totals);
                    scales.absorb(totals);
                }
                predict(steps.get(t), posterior, totals, prior);
            }
            scales.logs(out);
        };
    }

    private static void observe(
            int[] states, double[][] emission, int[] shown, double[][] prior, double[][] posterior) {
        for (int s : states) {
            double[] from = prior[s];
            double[] to = posterior[s];
            double[] row = emission[s];
            for (int i = 0; i < shown.length; i++) {
                to[i] = from[i] * row[shown[i]];
            }
        }
    }

    private void predict(Moves step, double[][] posterior, double[] scales, double[][] prior) {
        for (int i = 0; i < step.next.length; i++) {
            double[] arrived = prior[step.next[i]];
            kernels.combine(posterior, step.sources[i], step.chances[i], arrived);
            kernels.multiplyEach(arrived, scales, arrived);
        }
    }
}

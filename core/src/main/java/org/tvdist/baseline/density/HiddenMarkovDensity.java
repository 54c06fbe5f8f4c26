package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tvdist.job.Interrupts;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Probabilities;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The scaled forward algorithm, with the inner loops running across a batch. */
final class HiddenMarkovDensity implements Density {
    private final int length;
    private final double[] start;
    private final Kernels kernels = Kernels.best();
    private final int[] everyState;
    private final double[] ones;

    /** For each state, those that can lead to it, and their chances of doing so. */
    private final int[][] sources;

    private final double[][] arrivals;
    private final double[][] emission;
    private final AliasTables starts;
    private final AliasTables moves;
    private final AliasTables symbols;

    HiddenMarkovDensity(HiddenMarkovModel model) {
        length = model.variables().size();
        start = model.start().toDoubles();
        everyState = IntStream.range(0, start.length).toArray();
        ones = Arrays.stream(start).map(chance -> 1).toArray();
        sources = new int[start.length][];
        arrivals = new double[start.length][];
        for (int to : everyState) {
            sources[to] = Arrays.stream(everyState)
                    .filter(from -> !model.transition().get(from).get(to).isZero())
                    .toArray();
            arrivals[to] = Arrays.stream(sources[to])
                    .mapToDouble(from -> model.transition().get(from).get(to).doubleValue())
                    .toArray();
        }
        emission = model.emission().stream().map(Probabilities::toDoubles).toArray(double[][]::new);
        starts = AliasTables.ofRows(List.of(model.start()));
        moves = AliasTables.ofRows(model.transition());
        symbols = AliasTables.ofRows(model.emission());
    }

    @Override
    public int variables() {
        return length;
    }

    @Override
    public double evaluationUlps(double logSize) {
        return length * (3 * Ulps.FACTOR + Ulps.sum(start.length)) + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        return length * (Ulps.draw(start.length) + Ulps.draw(emission[0].length));
    }

    @Override
    public Work evaluationWork() {
        return Work.of(
                        Operation.VECTOR_STEP,
                        Arrays.stream(sources).mapToInt(from -> from.length + 2).sum())
                .plus(Operation.SCALAR_STEP, start.length + 5.0)
                .times(length)
                .plus(Operation.FUNCTION, 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, 2.0 * length);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        int state = starts.draw(0, random);
        for (int t = 0; t < length; t++) {
            outcome[t] = symbols.draw(state, random);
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
                Interrupts.check();
                for (int i = 0; i < batch; i++) {
                    shown[i] = outcomes[i][t];
                }
                observe(shown, prior, posterior, totals);
                scales.absorb(totals);
                predict(posterior, totals, prior);
            }
            scales.logs(out);
        };
    }

    private void observe(int[] shown, double[][] prior, double[][] posterior, double[] totals) {
        for (int s = 0; s < start.length; s++) {
            double[] from = prior[s];
            double[] to = posterior[s];
            double[] row = emission[s];
            for (int i = 0; i < shown.length; i++) {
                to[i] = from[i] * row[shown[i]];
            }
        }
        kernels.combine(posterior, everyState, ones, totals);
    }

    private void predict(double[][] posterior, double[] scales, double[][] prior) {
        for (int to = 0; to < start.length; to++) {
            kernels.combine(posterior, sources[to], arrivals[to], prior[to]);
            kernels.multiplyEach(prior[to], scales, prior[to]);
        }
    }
}

package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.ScaledProducts;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * A hidden Markov model less what it shares with another, as a density: the forward algorithm on two copies of each state,
 * one for paths that have lost no choice yet and one for those that have. The second is divided by the lost mass, so that
 * both are of order 1.
 */
final class SequenceRemainder implements Density {
    private final Kernels kernels = Kernels.best();
    private final SequenceOverlap overlap;
    private final int states;
    private final double mass;

    /** The rows of the transition, and last that of the start. */
    private final RowOverlap[] arrivals;

    private final double[] arrivalLost;
    private final double[] symbolLost;
    private final double[] symbolKept;

    /** By state and symbol: the kept part, the lost part over the mass, and the whole. */
    private final double[][][] emission;

    /** For each of the 2 · states copies, those that can lead to it, and their weights. */
    private final int[][] sources;

    private final double[][] weights;
    private final AliasTables lostMoves;
    private final AliasTables wholeMoves;
    private final AliasTables keptSymbols;
    private final AliasTables lostSymbols;
    private final AliasTables wholeSymbols;

    SequenceRemainder(SequenceOverlap overlap, double mass) {
        this.overlap = overlap;
        this.mass = mass;
        List<RowOverlap> emissions = overlap.emissions();
        states = emissions.size();
        arrivals = Stream.concat(overlap.moves().stream(), Stream.of(overlap.start()))
                .toArray(RowOverlap[]::new);
        arrivalLost = Stream.of(arrivals).mapToDouble(RowOverlap::lostMass).toArray();
        symbolLost = emissions.stream().mapToDouble(RowOverlap::lostMass).toArray();
        symbolKept = emissions.stream().mapToDouble(RowOverlap::keptMass).toArray();
        emission = emissions.stream()
                .map(row -> new double[][] {
                    row.kept(),
                    Arrays.stream(row.lost()).map(lost -> lost / mass).toArray(),
                    row.whole()
                })
                .toArray(double[][][]::new);
        sources = new int[2 * states][];
        weights = new double[2 * states][];
        for (int copy = 0; copy < 2 * states; copy++) {
            int to = copy;
            sources[to] = IntStream.range(0, 2 * states)
                    .filter(from -> weight(from, to) > 0)
                    .toArray();
            weights[to] = Arrays.stream(sources[to])
                    .mapToDouble(from -> weight(from, to))
                    .toArray();
        }
        lostMoves = tables(List.of(arrivals), RowOverlap::lost);
        wholeMoves = tables(List.of(arrivals), RowOverlap::whole);
        keptSymbols = tables(emissions, RowOverlap::kept);
        lostSymbols = tables(emissions, RowOverlap::lost);
        wholeSymbols = tables(emissions, RowOverlap::whole);
    }

    private static AliasTables tables(List<RowOverlap> rows, Function<RowOverlap, double[]> part) {
        return AliasTables.of(rows.stream().map(part).toList());
    }

    private double weight(int from, int to) {
        double kept = arrivals[from % states].kept()[to % states];
        double lost = arrivals[from % states].lost()[to % states];
        if (from < states) {
            return to < states ? kept : lost / mass;
        }
        return to < states ? 0 : kept + lost;
    }

    @Override
    public int variables() {
        return overlap.length();
    }

    @Override
    public double evaluationUlps(double logSize) {
        return overlap.length() * (5 * Ulps.FACTOR + Ulps.sum(2.0 * states)) + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        // Each step's chance of a later loss is a sum over its states and symbols.
        return 2.0 * overlap.length() * (Ulps.draw(states) + Ulps.draw(emission[0][0].length));
    }

    @Override
    public Work evaluationWork() {
        return Work.of(
                        Operation.VECTOR_STEP,
                        Arrays.stream(sources).mapToInt(from -> from.length + 2).sum())
                .plus(Operation.SCALAR_STEP, 3.0 * states + 5)
                .times(overlap.length())
                .plus(Operation.FUNCTION, 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, 3).plus(Operation.SCALAR_STEP, states).times(overlap.length());
    }

    /** Walks the kept paths, each choice weighted by its chance of losing later, and after the loss follows the model. */
    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        int state = states;
        int t = 0;
        for (double toLose = mass; t < outcome.length; t++) {
            int next = keptMove(state, t, random.nextDouble() * toLose - arrivalLost[state]);
            if (next < 0) {
                state = lostMoves.draw(state, random);
                outcome[t] = wholeSymbols.draw(state, random);
                break;
            }
            state = next;
            double here = overlap.toLose(t, state);
            if (random.nextDouble() * here < symbolLost[state] || here <= symbolLost[state]) {
                outcome[t] = lostSymbols.draw(state, random);
                break;
            }
            outcome[t] = keptSymbols.draw(state, random);
            toLose = (here - symbolLost[state]) / symbolKept[state];
        }
        while (++t < outcome.length) {
            state = wholeMoves.draw(state, random);
            outcome[t] = wholeSymbols.draw(state, random);
        }
    }

    /** Returns the state at this point of the kept moves, or −1 if the point lies before them all, among the lost. */
    private int keptMove(int from, int t, double point) {
        double[] kept = arrivals[from].kept();
        int chosen = -1;
        double rest = point;
        for (int s = 0; s < states && rest >= 0; s++) {
            double chance = kept[s] * overlap.toLose(t, s);
            chosen = chance > 0 ? s : chosen;
            rest -= chance;
        }
        return chosen;
    }

    @Override
    public Evaluator evaluator(int batch) {
        double[][] prior = new double[2 * states][batch];
        double[][] posterior = new double[2 * states][batch];
        int[] every = IntStream.range(0, 2 * states).toArray();
        int[] lostCopies = Arrays.copyOfRange(every, states, 2 * states);
        double[] ones = DoubleStream.generate(() -> 1).limit(2L * states).toArray();
        double[] totals = new double[batch];
        ScaledProducts scales = new ScaledProducts(batch);
        int[] shown = new int[batch];
        return (outcomes, out) -> {
            for (int s = 0; s < states; s++) {
                Arrays.fill(prior[s], arrivals[states].kept()[s]);
                Arrays.fill(prior[states + s], arrivals[states].lost()[s] / mass);
            }
            scales.reset();
            for (int t = 0, last = overlap.length() - 1; t <= last; t++) {
                Stop.check();
                for (int i = 0; i < batch; i++) {
                    shown[i] = outcomes[i][t];
                }
                observe(shown, prior, posterior);
                kernels.combine(posterior, t < last ? every : lostCopies, ones, totals);
                scales.absorb(totals);
                if (t < last) {
                    predict(posterior, totals, prior);
                }
            }
            scales.logs(out);
        };
    }

    private void observe(int[] shown, double[][] prior, double[][] posterior) {
        for (int s = 0; s < states; s++) {
            double[] kept = emission[s][0];
            double[] lost = emission[s][1];
            double[] whole = emission[s][2];
            double[] fromKept = prior[s];
            double[] fromLost = prior[states + s];
            double[] toKept = posterior[s];
            double[] toLost = posterior[states + s];
            for (int i = 0; i < shown.length; i++) {
                toKept[i] = fromKept[i] * kept[shown[i]];
                toLost[i] = fromKept[i] * lost[shown[i]] + fromLost[i] * whole[shown[i]];
            }
        }
    }

    /** Scales first, because a weight can be as large as 1 over the mass. */
    private void predict(double[][] posterior, double[] scales, double[][] prior) {
        for (double[] copy : posterior) {
            kernels.multiplyEach(copy, scales, copy);
        }
        for (int to = 0; to < prior.length; to++) {
            kernels.combine(posterior, sources[to], weights[to], prior[to]);
        }
    }
}

package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.baseline.density.ChannelGroups;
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
    /**
     * One group of channels.
     *
     * @param chances by state and symbol: the kept part, the lost part over the mass, and the whole
     * @param lostMass by state
     */
    private record Symbols(
            double[][][] chances, double[] lostMass, AliasTables kept, AliasTables lost, AliasTables whole) {
        static Symbols of(List<RowOverlap> rows, double mass) {
            return new Symbols(
                    rows.stream()
                            .map(row -> new double[][] {
                                row.kept(),
                                Arrays.stream(row.lost())
                                        .map(lost -> lost / mass)
                                        .toArray(),
                                row.whole()
                            })
                            .toArray(double[][][]::new),
                    rows.stream().mapToDouble(RowOverlap::lostMass).toArray(),
                    tables(rows, RowOverlap::kept),
                    tables(rows, RowOverlap::lost),
                    tables(rows, RowOverlap::whole));
        }
    }

    private final Kernels kernels = Kernels.best();
    private final SequenceOverlap overlap;
    private final int states;
    private final double mass;

    /** The rows of the transition, and last that of the start. */
    private final RowOverlap[] arrivals;

    private final double[] arrivalLost;
    private final ChannelGroups groups;
    private final Symbols[] symbols;

    /** For each of the 2 · states copies, those that can lead to it, and their weights. */
    private final int[][] sources;

    private final double[][] weights;
    private final AliasTables lostMoves;
    private final AliasTables wholeMoves;

    SequenceRemainder(SequenceOverlap overlap, double mass) {
        this.overlap = overlap;
        this.mass = mass;
        states = overlap.moves().size();
        arrivals = Stream.concat(overlap.moves().stream(), Stream.of(overlap.start()))
                .toArray(RowOverlap[]::new);
        arrivalLost = Stream.of(arrivals).mapToDouble(RowOverlap::lostMass).toArray();
        groups = overlap.groups();
        symbols = IntStream.range(0, groups.count())
                .mapToObj(group -> Symbols.of(overlap.emissions(group), mass))
                .toArray(Symbols[]::new);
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
        return overlap.length() * groups.channels();
    }

    @Override
    public double evaluationUlps(double logSize) {
        return overlap.length() * ((2 + groups.count() + 2 * groups.channels()) * Ulps.FACTOR + Ulps.sum(2.0 * states))
                + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        // Each step's chance of a later loss is a sum over its states and symbols.
        return 2.0 * overlap.length() * (Ulps.draw(states) + groups.drawUlps());
    }

    @Override
    public Work evaluationWork() {
        return Work.of(
                        Operation.VECTOR_STEP,
                        Arrays.stream(sources).mapToInt(from -> from.length + 2).sum())
                .plus(Operation.VECTOR_STEP, 4.0 * states * (groups.count() - 1))
                .plus(Operation.SCALAR_STEP, (3.0 * states + 5) * groups.count())
                .plus(groups.packingWork())
                .times(overlap.length())
                .plus(Operation.FUNCTION, 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, 2.0 + groups.count())
                .plus(Operation.SCALAR_STEP, states)
                .plus(groups.packingWork())
                .times(overlap.length());
    }

    /** Walks the kept paths, each choice weighted by its chance of losing later, and after the loss follows the model. */
    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        int state = states;
        int t = 0;
        for (double toLose = mass; t < overlap.length(); t++) {
            int next = keptMove(state, t, random.nextDouble() * toLose - arrivalLost[state]);
            if (next < 0) {
                state = lostMoves.draw(state, random);
                show(outcome, t, state, -1, random);
                break;
            }
            state = next;
            double here = overlap.toLose(t, state);
            double lost = overlap.symbolsLost(state, 0);
            if (random.nextDouble() * here < lost || here <= lost) {
                show(outcome, t, state, firstLost(state, random), random);
                break;
            }
            show(outcome, t, state, symbols.length, random);
            toLose = (here - lost) / overlap.symbolsKept(state);
        }
        while (++t < overlap.length()) {
            state = wholeMoves.draw(state, random);
            show(outcome, t, state, -1, random);
        }
    }

    /** Draws the first group whose symbol is lost, given that one of this step is. */
    private int firstLost(int state, SplittableRandom random) {
        int group = 0;
        while (overlap.symbolsLost(state, group + 1) > 0
                && random.nextDouble() * overlap.symbolsLost(state, group) >= symbols[group].lostMass[state]) {
            group++;
        }
        return group;
    }

    /**
     * Draws a step's symbols: kept ones before the group that is lost, and those of the whole model after it.
     *
     * @param lost that group; −1 if the loss came before this step's symbols, and the number of groups if it comes later
     */
    private void show(int[] outcome, int t, int state, int lost, SplittableRandom random) {
        for (int group = 0; group < symbols.length; group++) {
            Symbols own = symbols[group];
            AliasTables tables = group < lost ? own.kept : group == lost ? own.lost : own.whole;
            groups.write(outcome, t, group, tables.draw(state, random));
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
                for (int group = 0; group < symbols.length; group++) {
                    boolean endsStep = group == symbols.length - 1;
                    groups.read(outcomes, t, group, shown);
                    observe(symbols[group].chances, shown, prior, posterior);
                    kernels.combine(posterior, endsStep && t == last ? lostCopies : every, ones, totals);
                    scales.absorb(totals);
                    // The scale comes before a move, whose weight can be as large as 1 over the mass.
                    for (int copy : every) {
                        kernels.multiplyEach(posterior[copy], totals, endsStep ? posterior[copy] : prior[copy]);
                    }
                }
                for (int to = 0; to < prior.length && t < last; to++) {
                    kernels.combine(posterior, sources[to], weights[to], prior[to]);
                }
            }
            scales.logs(out);
        };
    }

    private void observe(double[][][] emission, int[] shown, double[][] prior, double[][] posterior) {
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
}

package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;

/**
 * Turns each state of two Markov chains into a regime: a small HMM with symbols of its own, which both models share. The
 * symbols show the regimes and say nothing more about the model, so the distance is that of the chains.
 */
final class Regimes {
    /** Hidden states, each with a row of moves among them and a row over all symbols. */
    private record Regime(List<BigDecimal> entry, List<List<BigDecimal>> moves, List<Probabilities> emission) {}

    private Regimes() {}

    /**
     * Returns a pair of regimes that are never left. A regime has two symbols where q allows, so that its states stay
     * hidden.
     */
    static Instance closed(Shape shape) {
        int count = Math.max(2, Math.min(shape.half(), shape.q() / 2));
        return hide(startsApart(shape, count, BigDecimal.ZERO), shape);
    }

    /**
     * Returns a pair with two regimes that are left about twice in a sequence, at rates that differ between the models.
     */
    static Instance nearlyClosed(Shape shape) {
        return hide(StickyChains.generate(shape), shape);
    }

    /**
     * Returns chains that differ only in their start. The first regime gives mass to the others in falling shares.
     *
     * @param leak the chance of moving to each other regime
     */
    static Instance startsApart(Shape shape, int count, BigDecimal leak) {
        BigDecimal each = BigDecimal.ONE.divide(BigDecimal.valueOf(2L * count), new MathContext(3));
        List<BigDecimal> p = new ArrayList<>(Collections.nCopies(count, each));
        p.set(0, BigDecimal.ONE.subtract(each.multiply(BigDecimal.valueOf(count - 1L))));
        List<BigDecimal> q = new ArrayList<>(p);
        List<BigDecimal> shares = Needles.shares(Math.min(shape.distance(), 0.5), count - 1);
        for (int r = 1; r < count; r++) {
            q.set(r, q.get(r).add(shares.get(r - 1)));
            q.set(0, q.get(0).subtract(shares.get(r - 1)));
        }
        BigDecimal stay = BigDecimal.ONE.subtract(leak.multiply(BigDecimal.valueOf(count - 1L)));
        List<Probabilities> moves = IntStream.range(0, count)
                .mapToObj(from -> Probabilities.of(IntStream.range(0, count)
                        .mapToObj(to -> to == from ? stay : leak)
                        .toList()))
                .toList();
        return Instance.exact(
                new MarkovChain(List.of(), shape.n(), Probabilities.of(p), moves),
                new MarkovChain(List.of(), shape.n(), Probabilities.of(q), moves),
                p.get(0).subtract(q.get(0)).doubleValue());
    }

    /**
     * Returns HMMs with k/2 hidden states and q symbols spread over the regimes. The first regime has a single state if
     * there are others to take the rest: it never varies between runs, so runs that have lost another still agree.
     */
    static Instance hide(Instance chains, Shape shape) {
        RandomGenerator random = new SplittableRandom(shape.seed());
        int count = ((MarkovChain) chains.p()).start().size();
        List<Regime> regimes = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            int states = r == 0 ? 1 : (shape.half() - 1 + r - 1) / (count - 1);
            int[] symbols = IntStream.range(r * shape.q() / count, (r + 1) * shape.q() / count)
                    .toArray();
            regimes.add(new Regime(
                    SpikyRows.row(states, random),
                    SpikyRows.table(states, states, random),
                    SpikyRows.table(states, symbols.length, random).stream()
                            .map(row -> Probabilities.of(row).spread(symbols, shape.q()))
                            .toList()));
        }
        return new Instance(
                expand((MarkovChain) chains.p(), regimes),
                expand((MarkovChain) chains.q(), regimes),
                chains::reference);
    }

    private static HiddenMarkovModel expand(MarkovChain chain, List<Regime> regimes) {
        List<Probabilities> moves = new ArrayList<>();
        for (int r = 0; r < regimes.size(); r++) {
            for (List<BigDecimal> within : regimes.get(r).moves) {
                moves.add(row(chain.transition().get(r), regimes, r, within));
            }
        }
        return new HiddenMarkovModel(
                List.of(),
                chain.variables().size(),
                row(chain.start(), regimes, -1, List.of()),
                moves,
                regimes.stream().flatMap(regime -> regime.emission.stream()).toList());
    }

    /** Returns one state's transitions. Every regime but the current one is entered afresh. */
    private static Probabilities row(Probabilities next, List<Regime> regimes, int current, List<BigDecimal> within) {
        List<BigDecimal> row = new ArrayList<>();
        for (int r = 0; r < regimes.size(); r++) {
            BigDecimal chance = next.get(r).numerator();
            (r == current ? within : regimes.get(r).entry).forEach(share -> row.add(share.multiply(chance)));
        }
        return Probabilities.of(row);
    }
}

package org.tvdist.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.network.ReachableStates;
import org.tvdist.work.Stop;

/**
 * Layers of an HMM or Markov chain, with a feature for each state that can be reached at a step. A feature is the
 * distribution of the remaining symbols, given its state. Between two channels of one step, the state stays as it is.
 */
final class SequenceLayers {
    /** One transition between the states of two steps, each given by its place among them. */
    private record Move(int from, int to, Ratio chance) {}

    private final SequenceModel model;
    private final ReachableStates reachable;
    private final int channels;
    private final IntFunction<List<Layer.Tables>> emissions;
    private final IntFunction<Layer> moving;
    private final IntFunction<Layer> staying;

    private SequenceLayers(SequenceModel model) {
        this.model = model;
        reachable = new ReachableStates(model);
        channels = model.channels().size();
        IntFunction<List<List<Probabilities>>> rows = reachable.emissions(model);
        emissions = reachable.shared(t -> rows.apply(t).stream()
                .map(channel -> new Layer.Tables(
                        channel.stream().map(Probabilities::values).toList()))
                .toList());
        moving = reachable.shared(t -> gate(t, moves(t)));
        staying = reachable.shared(t -> gate(t, stays(t)));
    }

    private Layer gate(int t, List<Move> moves) {
        return new Layer.Bilinear(
                reachable.at(t).length,
                moves.stream()
                        .map(move -> new Layer.Term(move.from, move.to, move.from, move.chance))
                        .toList());
    }

    /** Returns the layers on {@link VTree#reversedChain}. */
    static List<Layer> of(SequenceModel model, VTree tree) {
        return new SequenceLayers(model).on(tree);
    }

    private List<Layer> on(VTree tree) {
        List<Ratio> start = reachable.entries(model.start(), 0);
        if (tree.size() == 1) {
            return List.of(emissions.apply(0).get(0).blend(start));
        }
        List<Layer> layers = new ArrayList<>(tree.size());
        for (int node = 0; node < tree.root(); node++) {
            Stop.check();
            int variable = tree.variable(tree.isLeaf(node) ? node : tree.right(node));
            int t = variable / channels;
            layers.add(
                    tree.isLeaf(node)
                            ? emissions.apply(t).get(variable % channels)
                            : (variable % channels == channels - 1 ? moving : staying).apply(t));
        }
        layers.add(new Layer.Bilinear(
                1,
                (channels == 1 ? moves(0) : stays(0))
                        .stream()
                                .map(move ->
                                        new Layer.Term(0, move.to, move.from, move.chance.times(start.get(move.from))))
                                .toList()));
        return layers;
    }

    private List<Move> stays(int t) {
        return IntStream.range(0, reachable.at(t).length)
                .mapToObj(state -> new Move(state, state, Ratio.ONE))
                .toList();
    }

    /** Returns the transitions from step t to the next that have a chance. */
    private List<Move> moves(int t) {
        List<Move> moves = new ArrayList<>();
        int[] states = reachable.at(t);
        for (int from = 0; from < states.length; from++) {
            Stop.check();
            List<Ratio> row = reachable.entries(model.transition().get(states[from]), t + 1);
            for (int to = 0; to < row.size(); to++) {
                if (!row.get(to).isZero()) {
                    moves.add(new Move(from, to, row.get(to)));
                }
            }
        }
        return moves;
    }
}

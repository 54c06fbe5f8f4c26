package org.tvdist.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tvdist.circuit.VTree;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.network.ReachableStates;
import org.tvdist.work.Stop;

/**
 * Layers of an HMM or Markov chain, with a feature for each state that can be reached at a step. A feature is the
 * distribution of the remaining symbols, given its state.
 */
final class SequenceLayers {
    /** One transition between the states of two steps, each given by its place among them. */
    private record Move(int from, int to, Ratio chance) {}

    private final SequenceModel model;
    private final ReachableStates reachable;
    private final IntFunction<Layer.Tables> emissions;
    private final IntFunction<Layer> backwards;

    private SequenceLayers(SequenceModel model) {
        this.model = model;
        reachable = new ReachableStates(model);
        emissions = reachable.shared(t -> new Layer.Tables(Arrays.stream(reachable.at(t))
                .mapToObj(state -> model.emission().get(state).values())
                .toList()));
        backwards = reachable.shared(t -> new Layer.Bilinear(
                reachable.at(t).length,
                moves(t).stream()
                        .map(move -> new Layer.Term(move.from, move.to, move.from, move.chance))
                        .toList()));
    }

    /** Returns the layers on {@link VTree#reversedChain}. */
    static List<Layer> of(SequenceModel model, VTree tree) {
        return new SequenceLayers(model).on(tree);
    }

    private List<Layer> on(VTree tree) {
        List<Ratio> start = reachable.entries(model.start(), 0);
        if (tree.size() == 1) {
            return List.of(emissions.apply(0).blend(start));
        }
        List<Layer> layers = new ArrayList<>(tree.size());
        for (int node = 0; node < tree.root(); node++) {
            Stop.check();
            layers.add(
                    tree.isLeaf(node)
                            ? emissions.apply(tree.variable(node))
                            : backwards.apply(tree.variable(tree.right(node))));
        }
        layers.add(new Layer.Bilinear(
                1,
                moves(0).stream()
                        .map(move -> new Layer.Term(0, move.to, move.from, move.chance.times(start.get(move.from))))
                        .toList()));
        return layers;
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

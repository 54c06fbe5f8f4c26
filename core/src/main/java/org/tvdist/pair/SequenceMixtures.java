package org.tvdist.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.work.Stop;

/** An HMM whose only random state is its first is a mixture, with a component for each state that it can start in. */
public final class SequenceMixtures {
    private SequenceMixtures() {}

    /** Returns the pair with such an HMM written as a mixture, if the other model is one. Every method for mixtures then fits. */
    public static Pair unfold(Pair pair) {
        return pair.with(unfoldAgainst(pair.p(), pair.q()), unfoldAgainst(pair.q(), pair.p()));
    }

    private static Model unfoldAgainst(Model model, Model other) {
        if (Kind.of(model) != Kind.HIDDEN_MARKOV || Kind.of(other) != Kind.MIXTURE) {
            return model;
        }
        HiddenMarkovModel sequence = (HiddenMarkovModel) model;
        List<int[]> successors =
                sequence.transition().stream().map(SequenceMixtures::support).toList();
        int[] firsts = support(sequence.start());
        List<List<Probabilities>> components = new ArrayList<>();
        for (int first : firsts) {
            Stop.check();
            List<Probabilities> rows = new ArrayList<>();
            for (int t = 0, state = first;
                    t < sequence.length();
                    t++, state = successors.get(state)[0]) {
                if (t + 1 < sequence.length() && successors.get(state).length > 1) {
                    return model;
                }
                for (List<Probabilities> channel : sequence.emissions()) {
                    rows.add(channel.get(state));
                }
            }
            components.add(rows);
        }
        return new Mixture(
                other.variables(),
                Probabilities.proportionalTo(
                        IntStream.of(firsts).mapToObj(sequence.start()::get).toList()),
                components);
    }

    private static int[] support(Probabilities row) {
        return IntStream.range(0, row.size()).filter(s -> !row.get(s).isZero()).toArray();
    }
}

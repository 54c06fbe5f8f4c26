package org.tvdist.experiments.family;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Mixture;
import org.tvdist.model.Ratio;
import org.tvdist.model.TreeAutomaton;

/** Rewrites mixtures as automata on a spine of small subtrees, so that two sampled coresets meet at every level. */
final class DeepTrees {
    private static final int RIB = 6;

    private final Mixture mixture;
    private final int states;
    private final TreeAutomaton.Builder builder = TreeAutomaton.builder();

    private DeepTrees(Mixture mixture) {
        this.mixture = mixture;
        states = mixture.weights().size();
    }

    static Instance generate(Shape shape) {
        if (shape.n() < 2) {
            throw new RefusalException("deep-tree needs n of at least 2");
        }
        Instance mixtures = Family.OVERLAPPING.generate(shape);
        return new Instance(
                new DeepTrees((Mixture) mixtures.p()).build(),
                new DeepTrees((Mixture) mixtures.q()).build(),
                mixtures::reference);
    }

    private TreeAutomaton build() {
        int n = mixture.variables().size();
        List<List<List<Ratio>>> copy = IntStream.range(0, states)
                .mapToObj(out -> diagonal(state -> state == out ? Ratio.ONE : Ratio.ZERO))
                .toList();
        int spine = leaf(0);
        for (int from = 1; from < n; from += RIB) {
            int rib = leaf(from);
            for (int v = from + 1; v < Math.min(n, from + RIB); v++) {
                rib = builder.add("", new TreeAutomaton.Inner(rib, leaf(v), copy));
            }
            boolean root = from + RIB >= n;
            spine = builder.add(
                    "",
                    new TreeAutomaton.Inner(
                            spine,
                            rib,
                            root
                                    ? List.of(diagonal(state -> Ratio.of(
                                            mixture.weights().get(state).numerator())))
                                    : copy));
        }
        return builder.build();
    }

    private List<List<Ratio>> diagonal(IntFunction<Ratio> entry) {
        return IntStream.range(0, states)
                .mapToObj(i -> IntStream.range(0, states)
                        .mapToObj(j -> i == j ? entry.apply(i) : Ratio.ZERO)
                        .toList())
                .toList();
    }

    private int leaf(int variable) {
        return builder.add(
                "",
                new TreeAutomaton.Leaf(
                        variable,
                        IntStream.range(0, mixture.variables().get(variable).size())
                                .mapToObj(symbol -> IntStream.range(0, states)
                                        .mapToObj(c -> mixture.row(c, variable).get(symbol))
                                        .toList())
                                .toList()));
    }
}

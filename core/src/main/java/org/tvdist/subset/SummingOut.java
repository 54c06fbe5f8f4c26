package org.tvdist.subset;

import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.circuit.Leaves;
import org.tvdist.circuit.ScopeTree;
import org.tvdist.job.Memory;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;
import org.tvdist.network.EliminationTree;
import org.tvdist.network.FactorCompiler;
import org.tvdist.network.FactorGraph;
import org.tvdist.pair.Kind;

/** Merges the states of the variables that are not compared. A network that has such states becomes a circuit first. */
public final class SummingOut {
    /** A tree that both models fit is taken if it has up to this many cells, or this many times those of their own trees. */
    private static final double FEW_CELLS = 2e5;

    private static final double SHARING_ALLOWANCE = 8;

    private SummingOut() {}

    /** Returns two models over the same variables with all but the first {@code shown} summed out. */
    public static List<Model> apply(List<Model> models, int shown) {
        List<Integer> compiled = IntStream.range(0, 2)
                .filter(side -> isNetwork(models.get(side)) && hides(models.get(side), shown))
                .boxed()
                .toList();
        List<FactorCompiler> compilers = compilers(models, compiled);
        return IntStream.range(0, 2)
                .mapToObj(side -> compiled.contains(side)
                        ? compilers.get(compiled.indexOf(side)).circuit()
                        : models.get(side))
                .map(model -> hides(model, shown) ? merged(Kind.circuit(model), shown) : model)
                .toList();
    }

    private static boolean isNetwork(Model model) {
        return Kind.of(model) == Kind.NETWORK || Kind.of(model) == Kind.MARKOV_NETWORK;
    }

    private static boolean hides(Model model, int shown) {
        return model.variables().stream().skip(shown).anyMatch(variable -> variable.size() > 1);
    }

    /**
     * Returns each model's compiler. A shared tree lets the pair reduce or couple. Without one, it can still be
     * enumerated and sampled.
     */
    private static List<FactorCompiler> compilers(List<Model> models, List<Integer> sides) {
        List<FactorCompiler> own =
                sides.stream().map(side -> ownCompiler(models.get(side))).toList();
        try {
            List<FactorCompiler> shared =
                    sides.stream().map(side -> sharedCompiler(models, side)).toList();
            return cells(shared) <= Math.max(FEW_CELLS, SHARING_ALLOWANCE * cells(own)) ? shared : own;
        } catch (RefusalException noSharedTree) {
            return own;
        }
    }

    private static double cells(List<FactorCompiler> compilers) {
        return compilers.stream().mapToDouble(FactorCompiler::cells).sum();
    }

    private static FactorCompiler ownCompiler(Model network) {
        try {
            return EliminationTree.of(List.of(network)).compiler(0);
        } catch (RefusalException tooWide) {
            // Its advice is another method, but every method needs this sum.
            String problem = String.valueOf(tooWide.getMessage()).replaceFirst(";.*", "");
            throw new RefusalException(
                    "the other variables cannot be summed out: " + problem
                            + "; keep the parents of the kept variables too, or " + Memory.LARGER_HEAP,
                    tooWide);
        }
    }

    private static FactorCompiler sharedCompiler(List<Model> models, int side) {
        Model network = models.get(side);
        Model other = models.get(1 - side);
        if (Kind.of(other) == Kind.CIRCUIT) {
            return new FactorCompiler(
                    FactorGraph.of(network),
                    ScopeTree.infer(List.of((Circuit) other), other.variables().size()));
        }
        return isNetwork(other) ? EliminationTree.of(models).compiler(side) : ownCompiler(network);
    }

    private static Circuit merged(Circuit circuit, int shown) {
        return Leaves.replace(
                        circuit,
                        (leaf, gates) -> gates.add(
                                "",
                                leaf.variable() < shown
                                        ? leaf
                                        : new Gate.Leaf(
                                                leaf.variable(),
                                                List.of(leaf.table().stream().reduce(Ratio.ZERO, Ratio::plus)))))
                .build();
    }
}

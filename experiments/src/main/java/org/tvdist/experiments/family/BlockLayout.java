package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;

/** Spreads block mixtures over shuffled variables and symbols, so that no method can see the blocks. */
final class BlockLayout {
    private final int[] blockOf;
    private final List<BitSet> marked = new ArrayList<>();

    /** Each symbol's share of its class, the same in every component. */
    private final List<List<BigDecimal>> shares = new ArrayList<>();

    BlockLayout(Shape shape, Random random) {
        List<Integer> order = shuffled(shape.n(), random);
        blockOf =
                order.stream().mapToInt(place -> place < shape.n() / 2 ? 0 : 1).toArray();
        for (int v = 0; v < shape.n(); v++) {
            List<Integer> symbols = shuffled(shape.q(), random);
            BitSet isMarked = new BitSet();
            symbols.subList(0, shape.q() / 2).forEach(isMarked::set);
            BigDecimal[] share = new BigDecimal[shape.q()];
            divide(symbols.subList(0, shape.q() / 2), share, random);
            divide(symbols.subList(shape.q() / 2, shape.q()), share, random);
            marked.add(isMarked);
            shares.add(List.of(share));
        }
    }

    private static List<Integer> shuffled(int count, Random random) {
        List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        return order;
    }

    private static void divide(List<Integer> symbols, BigDecimal[] share, Random random) {
        double[] sizes = random.doubles(symbols.size(), 0.5, 1.5).toArray();
        double total = Arrays.stream(sizes).sum();
        BigDecimal rest = BigDecimal.ONE;
        for (int i = 1; i < sizes.length; i++) {
            share[symbols.get(i)] = BigDecimal.valueOf(sizes[i] / total).round(new MathContext(3, RoundingMode.DOWN));
            rest = rest.subtract(share[symbols.get(i)]);
        }
        share[symbols.get(0)] = rest;
    }

    int[] sizes() {
        return new int[] {blockOf.length / 2, blockOf.length - blockOf.length / 2};
    }

    Mixture expand(BlockMixture mixture) {
        List<List<Probabilities>> components = mixture.chances().stream()
                .map(chances -> IntStream.range(0, blockOf.length)
                        .mapToObj(v -> row(v, chances.get(blockOf[v])))
                        .toList())
                .toList();
        return new Mixture(List.of(), Probabilities.of(mixture.weights()), components);
    }

    private Probabilities row(int variable, BigDecimal chance) {
        List<BigDecimal> share = shares.get(variable);
        return Probabilities.of(IntStream.range(0, share.size())
                .mapToObj(s ->
                        share.get(s).multiply(marked.get(variable).get(s) ? chance : BigDecimal.ONE.subtract(chance)))
                .toList());
    }
}

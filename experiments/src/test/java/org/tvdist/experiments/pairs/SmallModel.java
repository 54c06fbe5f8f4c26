package org.tvdist.experiments.pairs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/**
 * A random model beside the exact weight of each outcome, written out with none of the project's code.
 *
 * @param model made on demand, since one without mass is refused
 */
record SmallModel(Supplier<Model> model, Function<int[], BigDecimal> weight) {
    enum Kind {
        PRODUCT,
        MIXTURE,
        CHAIN,
        HMM,
        BAYESIAN_NETWORK,
        MARKOV_NETWORK,
        DIRECTED_MARKOV_NETWORK,
        AUTOMATON,
        CIRCUIT,
        CHANNELS;

        boolean isSequence() {
            return this == CHAIN || this == HMM;
        }
    }

    static SmallModel of(Kind kind, Layout layout, RowSource rows) {
        return switch (kind) {
            case PRODUCT -> mixture(1, layout, rows);
            case MIXTURE -> mixture(2 + rows.random().nextInt(2), layout, rows);
            case CHAIN -> chain(layout, rows);
            case HMM, CHANNELS -> hmm(kind, layout, rows);
            case BAYESIAN_NETWORK, DIRECTED_MARKOV_NETWORK -> directed(kind, layout, rows);
            case MARKOV_NETWORK -> markovNetwork(layout, rows);
            case AUTOMATON, CIRCUIT -> new SmallTree(layout, rows).model(kind);
        };
    }

    static <T> List<T> list(int count, IntFunction<T> entry) {
        return IntStream.range(0, count).mapToObj(entry).toList();
    }

    static BigDecimal sum(int count, IntFunction<BigDecimal> term) {
        return list(count, term).stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal product(int count, IntFunction<BigDecimal> factor) {
        return list(count, factor).stream().reduce(BigDecimal.ONE, BigDecimal::multiply);
    }

    private static List<Probabilities> table(List<List<BigDecimal>> values, RowSource rows) {
        return values.stream().map(rows::spelled).toList();
    }

    private static SmallModel mixture(int count, Layout layout, RowSource rows) {
        List<BigDecimal> weights = rows.hidden(count);
        List<List<List<BigDecimal>>> components = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            boolean repeats = c > 0 && rows.random().nextInt(4) == 0;
            components.add(repeats ? components.get(0) : list(layout.count(), v -> rows.observed(layout, v)));
        }
        return new SmallModel(
                () -> new Mixture(
                        layout.declared(), rows.spelled(weights), list(count, c -> table(components.get(c), rows))),
                x -> sum(
                        count,
                        c -> weights.get(c)
                                .multiply(product(
                                        x.length, v -> components.get(c).get(v).get(x[v])))));
    }

    private static SmallModel chain(Layout layout, RowSource rows) {
        List<BigDecimal> start = rows.observed(layout, 0);
        List<List<BigDecimal>> moves = list(start.size(), from -> rows.observed(layout, 0));
        return new SmallModel(
                () -> new MarkovChain(layout.declared(), layout.count(), rows.spelled(start), table(moves, rows)),
                x -> product(x.length, t -> (t == 0 ? start : moves.get(x[t - 1])).get(x[t])));
    }

    private static SmallModel hmm(Kind kind, Layout layout, RowSource rows) {
        int reached = 1 + rows.random().nextInt(3);
        int states = reached + rows.random().nextInt(2);
        List<List<BigDecimal>> moves = list(states + 1, from -> {
            List<BigDecimal> row = new ArrayList<>(rows.hidden(reached));
            row.addAll(Collections.nCopies(states - reached, BigDecimal.ZERO));
            return row;
        });
        List<BigDecimal> start = moves.get(states);
        int channels = kind == Kind.CHANNELS ? layout.channels() : 1;
        List<List<List<BigDecimal>>> emissions = list(channels, c -> list(states, state -> rows.observed(layout, c)));
        return new SmallModel(
                () -> {
                    Probabilities first = rows.spelled(start);
                    List<Probabilities> transition = table(moves.subList(0, states), rows);
                    List<List<Probabilities>> shown = list(channels, c -> table(emissions.get(c), rows));
                    List<Variable> named = layout.declared().stream()
                            .limit(channels)
                            .map(v -> new Variable(v.name().replace("[0]", ""), v.size(), v.states()))
                            .toList();
                    return kind == Kind.CHANNELS
                            ? HiddenMarkovModel.ofChannels(named, layout.count() / channels, first, transition, shown)
                            : new HiddenMarkovModel(layout.declared(), layout.count(), first, transition, shown.get(0));
                },
                x -> {
                    List<BigDecimal> forward = start;
                    for (int at = 0; at < x.length; at += channels) {
                        List<BigDecimal> before = forward;
                        int[] step = Arrays.copyOfRange(x, at, at + channels);
                        forward = list(
                                states,
                                to -> sum(
                                        states,
                                        from -> before.get(from)
                                                .multiply(product(
                                                        channels,
                                                        c -> emissions
                                                                .get(c)
                                                                .get(from)
                                                                .get(step[c])))
                                                .multiply(moves.get(from).get(to))));
                    }
                    return sum(states, forward::get);
                });
    }

    /** A table over some variables, the last varying fastest. */
    private record Factor(List<Integer> scope, List<BigDecimal> values) {
        BigDecimal at(int[] x, Layout layout) {
            return values.get(scope.stream().reduce(0, (index, v) -> index * layout.size(v) + x[v]));
        }

        MarkovNetwork.Factor forModel(RowSource rows) {
            return new MarkovNetwork.Factor(scope, rows.ratios(values));
        }
    }

    private static int cells(List<Integer> scope, Layout layout) {
        return scope.stream().mapToInt(layout::size).reduce(1, (a, b) -> a * b);
    }

    private static SmallModel ofFactors(Supplier<Model> model, List<Factor> factors, Layout layout) {
        return new SmallModel(
                model, x -> product(factors.size(), f -> factors.get(f).at(x, layout)));
    }

    private static SmallModel undirected(List<Factor> factors, Layout layout, RowSource rows) {
        return ofFactors(
                () -> new MarkovNetwork(
                        layout.declared(),
                        factors.stream().map(factor -> factor.forModel(rows)).toList()),
                factors,
                layout);
    }

    private static SmallModel directed(Kind kind, Layout layout, RowSource rows) {
        Random random = rows.random();
        boolean backwards = random.nextInt(4) == 0;
        List<BayesianNetwork.Table> tables = new ArrayList<>();
        List<Factor> factors = new ArrayList<>();
        for (int v = 0; v < layout.count(); v++) {
            int child = v;
            List<Integer> scope = new ArrayList<>(random.ints(3, 0, layout.count())
                    .filter(parent -> backwards ? parent > child : parent < child)
                    .distinct()
                    .boxed()
                    .toList());
            List<List<BigDecimal>> table = list(cells(scope, layout), row -> rows.observed(layout, child));
            tables.add(new BayesianNetwork.Table(scope, table(table, rows)));
            scope.add(child);
            factors.add(new Factor(scope, table.stream().flatMap(List::stream).toList()));
        }
        return kind == Kind.BAYESIAN_NETWORK
                ? ofFactors(() -> new BayesianNetwork(layout.declared(), tables), factors, layout)
                : undirected(factors, layout, rows);
    }

    private static SmallModel markovNetwork(Layout layout, RowSource rows) {
        Random random = rows.random();
        List<Factor> factors = new ArrayList<>();
        for (int v = 0; v < layout.count(); v++) {
            if (rows.makesProduct() || random.nextBoolean()) {
                factors.add(new Factor(List.of(v), rows.observed(layout, v)));
            }
            List<Integer> scope = random.ints(random.nextInt(4), 0, layout.count())
                    .distinct()
                    .boxed()
                    .toList();
            int cells = cells(scope, layout);
            BigDecimal lift = BigDecimal.valueOf(random.nextInt(4), 1);
            factors.add(new Factor(
                    scope,
                    rows.makesProduct()
                            ? Collections.nCopies(cells, BigDecimal.valueOf(7))
                            : rows.hidden(cells).stream().map(lift::add).toList()));
        }
        return undirected(factors, layout, rows);
    }
}

package org.tvdist.baseline.coupling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;
import org.tvdist.network.Networks;
import org.tvdist.numeric.WideDouble;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * Writes ln P − ln Q of two networks as a sum of tables that are all small if the distributions are close,
 * however they are factored. Each table is expanded in its canonical (Möbius) terms, and the terms over the same states
 * are gathered in one table, where they cancel (docs/theory.md). Until the last step the logs are kept as ratios in decimals.
 */
final class LogRatioTables {
    /** A cell's decimal, and the key under which its term is found. */
    private static final double BYTES_PER_CELL = 400;

    /** A function of some variables, the last varying fastest. */
    record Table(int[] scope, double[] logs) {}

    private record Ratios(int[] scope, BigDecimal[] cells) {}

    private record Place(BigDecimal[] cells, int index) {}

    /** The factors of P and of Q over one set of variables. */
    private record Family(List<MarkovNetwork.Factor> ofP, List<MarkovNetwork.Factor> ofQ) {}

    private final Model p;
    private final Model q;
    private final MathContext digits;
    private final int[] sizes;
    private final int[] outcome;

    private LogRatioTables(Model p, Model q, MathContext digits) {
        this.p = p;
        this.q = q;
        this.digits = digits;
        sizes = Pair.sizes(p.variables());
        outcome = new int[sizes.length];
    }

    /**
     * Returns the tables, whose sum is right wherever P or Q is positive. If Q is a Markov network, its total mass is not
     * known here, so the sum is right but for a constant. It refuses zeros that the networks do not share.
     */
    static List<Table> of(Model p, Model q, MathContext digits) {
        return new LogRatioTables(p, q, digits).tables();
    }

    private List<Table> tables() {
        Map<List<Integer>, Family> families = families();
        double cells = families.keySet().stream()
                .mapToDouble(scope -> Cells.count(unboxed(scope), sizes))
                .sum();
        Memory.require(
                (BYTES_PER_CELL + digits.getPrecision()) * cells,
                "the log-ratio has " + Memory.count(cells) + " terms",
                Memory.LARGER_HEAP);
        List<Ratios> tables = new ArrayList<>();
        families.forEach((scope, family) -> tables.add(ratios(unboxed(scope), family)));
        Map<List<Integer>, Place> owners = new HashMap<>();
        for (Ratios table : tables) {
            alongEachVariable(table, (cell, reference) -> cell.divide(reference, digits));
            gather(table, owners);
        }
        if (Kind.of(q) == Kind.MARKOV_NETWORK) {
            // The first cell holds the term over no variables.
            tables.get(0).cells[0] = BigDecimal.ONE;
        }
        List<Table> logs = new ArrayList<>();
        for (Ratios table : tables) {
            alongEachVariable(table, (term, reference) -> term.multiply(reference, digits));
            logs.add(new Table(
                    table.scope,
                    Arrays.stream(table.cells).mapToDouble(LogRatioTables::log).toArray()));
        }
        return logs;
    }

    private static int[] unboxed(List<Integer> scope) {
        return scope.stream().mapToInt(v -> v).toArray();
    }

    private Map<List<Integer>, Family> families() {
        Map<List<Integer>, Family> families = new LinkedHashMap<>();
        Function<MarkovNetwork.Factor, Family> family = factor -> families.computeIfAbsent(
                factor.scope().stream().sorted().toList(), unused -> new Family(new ArrayList<>(), new ArrayList<>()));
        Networks.factors(p).forEach(factor -> family.apply(factor).ofP.add(factor));
        Networks.factors(q).forEach(factor -> family.apply(factor).ofQ.add(factor));
        return families;
    }

    /** Returns P's factors over Q's. No outcome of either model meets a cell that is 0 in both, so it takes another's ratio. */
    private Ratios ratios(int[] scope, Family family) {
        BigDecimal[] cells = new BigDecimal[(int) Cells.count(scope, sizes)];
        Counter.add(
                Work.ofDecimal(digits.getPrecision()).times(4 + scope.length).plus(Operation.CALL, 2), cells.length);
        for (int cell = 0; cell < cells.length; cell++) {
            Stop.check();
            Cells.assign(scope, sizes, cell, outcome);
            BigDecimal above = product(family.ofP);
            BigDecimal below = product(family.ofQ);
            if (above.signum() != below.signum()) {
                throw new RefusalException("the table over " + names(scope) + " has a 0 in one network only");
            }
            cells[cell] = above.signum() == 0 ? BigDecimal.ZERO : above.divide(below, digits);
        }
        BigDecimal any = Arrays.stream(cells)
                .filter(ratio -> ratio.signum() > 0)
                .findFirst()
                .orElseThrow();
        Arrays.setAll(cells, cell -> cells[cell].signum() == 0 ? any : cells[cell]);
        return new Ratios(scope, cells);
    }

    private BigDecimal product(List<MarkovNetwork.Factor> factors) {
        BigDecimal product = BigDecimal.ONE;
        for (MarkovNetwork.Factor factor : factors) {
            Ratio value = factor.values().get(Cells.index(unboxed(factor.scope()), sizes, outcome));
            product = product.multiply(value.toDecimal(digits), digits);
        }
        return product;
    }

    private String names(int[] scope) {
        return Arrays.stream(scope)
                .mapToObj(v -> "'" + Pair.named(p.variables().get(v), v).name() + "'")
                .collect(Collectors.joining(", "));
    }

    /**
     * Combines each cell with the one that has a variable in state 0 instead, for each variable in turn. Dividing gives
     * the canonical terms, and multiplying undoes that.
     */
    private void alongEachVariable(Ratios table, BinaryOperator<BigDecimal> operation) {
        int stride = table.cells.length;
        for (int v : table.scope) {
            stride /= sizes[v];
            for (int cell = 0; cell < table.cells.length; cell++) {
                Stop.check();
                int state = cell / stride % sizes[v];
                if (state > 0) {
                    table.cells[cell] = operation.apply(table.cells[cell], table.cells[cell - state * stride]);
                }
            }
        }
    }

    /** Moves each term to the first table that has one over the same states. State 0 stands for any state. */
    private void gather(Ratios table, Map<List<Integer>, Place> owners) {
        for (int cell = 0; cell < table.cells.length; cell++) {
            Stop.check();
            Cells.assign(table.scope, sizes, cell, outcome);
            List<Integer> states = Arrays.stream(table.scope)
                    .filter(v -> outcome[v] > 0)
                    .boxed()
                    .flatMap(v -> Stream.of(v, outcome[v]))
                    .toList();
            Place owner = owners.putIfAbsent(states, new Place(table.cells, cell));
            if (owner != null) {
                owner.cells[owner.index] = owner.cells[owner.index].multiply(table.cells[cell], digits);
                table.cells[cell] = BigDecimal.ONE;
            }
        }
    }

    /** Returns the natural log to a small relative error, also near 1 and beyond a double's range. */
    private static double log(BigDecimal ratio) {
        double excess = Ratio.of(ratio).minus(Ratio.ONE);
        if (Math.abs(excess) < 0.5) {
            return Math.log1p(excess);
        }

        return WideDouble.of(Ratio.of(ratio)).log();
    }
}

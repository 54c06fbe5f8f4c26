package org.tvdist.experiments.pairs;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/** Draws rows that sum to exactly 1. They are in tenths, so zeros and ties are common, and some are repeats. */
final class RowSource {
    private static final BigDecimal TENTH = new BigDecimal("0.1");

    private final Random random;
    private final Random spelling;
    private final List<List<BigDecimal>> earlier = new ArrayList<>();
    private final List<List<BigDecimal>> marginals;
    private final BigDecimal nudge;
    private int untilNudge;

    /**
     * @param marginals if not empty, the row of each of the pair's variables, which makes every model one product
     * @param nudge the mass to move within one of the first rows
     */
    RowSource(long seed, List<List<BigDecimal>> marginals, BigDecimal nudge) {
        random = new Random(seed);
        spelling = new Random(seed + nudge.hashCode());
        this.marginals = marginals;
        this.nudge = nudge;
        untilNudge = random.nextInt(4);
    }

    Random random() {
        return random;
    }

    /** Returns the row as a file might spell it: perhaps times a factor near 1, which dividing by its sum undoes. */
    Probabilities spelled(List<BigDecimal> row) {
        int digits = 3 + spelling.nextInt(25);
        BigDecimal factor = spelling.nextBoolean()
                ? BigDecimal.ONE
                : BigDecimal.ONE.add(new BigDecimal(new BigInteger(3 * (digits - 2), spelling), digits));
        return Probabilities.of(
                row.stream().map(factor::multiply).map(this::respelled).toList());
    }

    /** Returns the same numbers, with more or fewer zeros at their ends. */
    List<Ratio> ratios(List<BigDecimal> values) {
        return values.stream().map(this::respelled).map(Ratio::of).toList();
    }

    private BigDecimal respelled(BigDecimal value) {
        return spelling.nextBoolean()
                ? value.stripTrailingZeros()
                : value.setScale(value.scale() + spelling.nextInt(30));
    }

    boolean makesProduct() {
        return !marginals.isEmpty();
    }

    /** Returns a row over components, hidden states or terms. */
    List<BigDecimal> hidden(int size) {
        List<List<BigDecimal>> alike =
                earlier.stream().filter(row -> row.size() == size).toList();
        if (!alike.isEmpty() && random.nextInt(5) == 0) {
            return nudged(alike.get(random.nextInt(alike.size())));
        }
        List<BigDecimal> row = new ArrayList<>(Collections.nCopies(size, BigDecimal.ZERO));
        int used = random.nextInt(6) == 0 ? 1 + random.nextInt(size) : size;
        for (int tenth = 0; tenth < 10; tenth++) {
            int entry = random.nextInt(used);
            row.set(entry, row.get(entry).add(TENTH));
        }
        Collections.shuffle(row, random);
        if (random.nextInt(20) == 0) {
            row = moved(row, BigDecimal.ONE.movePointLeft(5 + random.nextInt(200)));
        }
        earlier.add(row);
        return nudged(row);
    }

    /** Returns a row over the states of one of a model's variables. */
    List<BigDecimal> observed(Layout layout, int variable) {
        if (!makesProduct()) {
            return hidden(layout.size(variable));
        }
        List<BigDecimal> row = marginals.get(layout.variables().get(variable));
        return nudged(layout.states().get(variable).stream().map(row::get).toList());
    }

    private List<BigDecimal> nudged(List<BigDecimal> row) {
        return row.size() > 1 && untilNudge-- == 0 ? moved(row, nudge) : row;
    }

    /** Moves mass from the largest entry to the least. */
    private static List<BigDecimal> moved(List<BigDecimal> row, BigDecimal mass) {
        List<BigDecimal> moved = new ArrayList<>(row);
        int from = row.indexOf(Collections.max(row));
        int to = row.lastIndexOf(Collections.min(row));
        moved.set(from, moved.get(from).subtract(mass));
        moved.set(to, moved.get(to).add(mass));
        return moved;
    }
}

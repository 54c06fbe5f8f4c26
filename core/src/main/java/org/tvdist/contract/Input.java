package org.tvdist.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Rows;

/** A matrix and a budget on which a sparsifier is tried. As in a run, the budget is below the number of rows. */
record Input(double[][] values, int siblings, int budget, double lewisConstant) {
    /** Up to this many, rows are left out one at a time. */
    private static final int FEW_ROWS = 16;

    /** A call's fixed cost, as a number of matrix entries read. */
    private static final int CALL_OVERHEAD = 16;

    /** Rows are near Lewis position up to this ratio of their directions' masses. */
    private static final double MOST_CONDITION = 2;

    private static final double ROUNDING = 1e-9;

    Input(double[][] values, int siblings, int budget) {
        this(values, siblings, budget, certificate(values));
    }

    int count() {
        return values.length;
    }

    int columns() {
        return values[0].length;
    }

    double norm(int row) {
        return Math.sqrt(Doubles.dot(values[row], values[row]));
    }

    double largestNorm() {
        return IntStream.range(0, count()).mapToDouble(this::norm).max().orElseThrow();
    }

    /** Returns how many calls read about this many entries. Work is counted, not timed, so that a seed repeats. */
    int calls(int entries) {
        return Math.max(2, entries / (CALL_OVERHEAD + count() * columns()));
    }

    Rows rows() {
        return rows(() -> {});
    }

    /** Returns the rows, which run the listener after every read. */
    Rows rows(Runnable listener) {
        return new WatchedRows(Rows.of(values), siblings, lewisConstant, listener);
    }

    /**
     * Returns a certificate for rows that are near Lewis position, as the engine's are, and otherwise infinity. With
     * M = Σ aaᵀ/‖a‖, every y has λ_min(M) ‖y‖² ≤ yᵀMy ≤ ‖y‖ ‖Ay‖₁.
     */
    private static double certificate(double[][] values) {
        double[][] gram = new double[values[0].length][values[0].length];
        for (double[] row : values) {
            double norm = Math.sqrt(Doubles.dot(row, row));
            for (int column = 0; column < gram.length && norm > 0; column++) {
                Doubles.addMultiple(gram[column], row, row[column] / norm);
            }
        }
        double[] sizes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(gram)).getSingularValues();
        double least = sizes[sizes.length - 1];
        return MOST_CONDITION * least > sizes[0] ? (1 + ROUNDING) / least : Double.POSITIVE_INFINITY;
    }

    /** Returns an input of the same shape, on which a sparsifier's scores differ. */
    Input rival() {
        double[][] others = new double[count()][columns()];
        for (int row = 0; row < count(); row++) {
            Doubles.addMultiple(others[row], values[count() - 1 - row], 1 + 2 * (row % 3));
        }
        return new Input(others, siblings, budget);
    }

    /** Returns inputs that are smaller in one respect, those with half the rows first. */
    List<Input> smaller() {
        List<Input> smaller = new ArrayList<>();
        int half = count() / 2;
        List<IntPredicate> parts = new ArrayList<>(List.of(row -> row < half, row -> row >= half, row -> row % 2 == 0));
        if (count() <= FEW_ROWS) {
            IntStream.range(0, count()).forEach(dropped -> parts.add(row -> row != dropped));
        }
        for (IntPredicate part : parts) {
            double[][] kept = IntStream.range(0, count())
                    .filter(part)
                    .mapToObj(row -> values[row])
                    .toArray(double[][]::new);
            if (kept.length >= 2) {
                smaller.add(
                        new Input(kept, kept.length % siblings == 0 ? siblings : 1, Math.min(budget, kept.length - 1)));
            }
        }
        for (int column = 0; column < columns() && columns() > 1; column++) {
            smaller.add(new Input(without(column), siblings, budget));
        }
        if (siblings > 1) {
            smaller.add(new Input(values, 1, budget));
        }
        if (budget > 1) {
            smaller.add(new Input(values, siblings, budget / 2));
        }
        return smaller;
    }

    private double[][] without(int dropped) {
        return Arrays.stream(values)
                .map(row -> IntStream.range(0, row.length)
                        .filter(column -> column != dropped)
                        .mapToDouble(column -> row[column])
                        .toArray())
                .toArray(double[][]::new);
    }
}

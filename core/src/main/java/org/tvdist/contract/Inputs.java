package org.tvdist.contract;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inputs of the probes, each list from small to large. Random entries have two decimals, so that they are easy to copy. */
final class Inputs {
    private final SplittableRandom random;

    Inputs(SplittableRandom random) {
        this.random = random;
    }

    /** Returns inputs of every awkward kind that a run can meet. */
    List<Input> awkward() {
        return bySize(
                ordinary(),
                List.of(
                        of(4, 2, 2, row -> new double[2]),
                        of(6, 1, 2, row -> scaled(gaussian(2), Math.pow(1e-40, row))),
                        of(3, 1, 2, row -> gaussian(5)),
                        of(12, 2, 5, row -> dependent(1e-5)),
                        of(12, 1, 5, row -> dependent(1e-8)),
                        of(12, 3, 6, row -> new double[] {entry(), 1e-7 * entry(), 1e4 * entry()}),
                        of(64, 2, 16, row -> new double[] {entry(), entry(), row == 37 ? 1e-3 : 0}),
                        of(96, 4, 48, row -> gaussian(8)),
                        of(600, 2, 300, row -> scaled(gaussian(20), row % 50 == 0 ? 100 : 1))));
    }

    /** Returns small inputs, on which many calls are cheap. Its callers sort them. */
    private List<Input> ordinary() {
        return List.of(
                equal(2, 1),
                of(3, 1, 2, row -> new double[] {row == 1 ? -0.5 : 1 + row}),
                // All but two rows are sure to be kept, so their weights have no noise to hide in.
                of(6, 1, 5, row -> scaled(gaussian(2), row < 4 ? 1 : 0.01)),
                of(6, 2, 3, row -> row % 3 == 1 ? new double[2] : gaussian(2)),
                // Its families are even, and as many as the budget, as in most steps of a chain.
                of(8, 2, 4, row -> new double[] {row % 2 == 0 ? 0.3 : 0.6, row < 4 ? 0.2 : -0.2}),
                of(9, 3, 4, row -> dependent(0)),
                of(16, 1, 8, row -> gaussian(3)));
    }

    /** Returns the small inputs, and ones on which an unbiased weight must be large. */
    List<Input> forBias() {
        return bySize(
                ordinary(),
                List.of(
                        of(2, 1, 1, row -> new double[] {row == 0 ? 1 : 0.03}),
                        of(2, 1, 1, row -> new double[] {row == 0 ? 1 : 0.001}),
                        equal(48, 24),
                        // Large enough for a sparsifier that sketches only where that pays.
                        of(512, 2, 128, row -> new double[] {row % 8 == 0 ? 0 : 1, row % 4 - 1, row % 8 == 5 ? 4 : 0}),
                        of(16384, 1, 1, row -> new double[] {row == 0 ? 100_000 : 1})));
    }

    /** Returns inputs whose budgets are large enough for a draw to fall far short. */
    List<Input> forDraws() {
        return List.of(equal(2, 1), equal(8, 4), of(12, 2, 6, row -> gaussian(2)), equal(64, 16));
    }

    /** Returns the same, and inputs on which a design can certify far less: like rows, and like siblings. */
    List<Input> forDesigns() {
        return bySize(
                forDraws(),
                List.of(
                        of(16, 2, 8, row -> new double[] {1, Math.floorDiv(row, 2) - 3.5 + 0.2 * entry()}),
                        of(32, 1, 4, row -> new double[] {row % 2, 1 - row % 2, 0.1 * entry()}),
                        of(48, 4, 12, row -> new double[] {1, entry()})));
    }

    /** Returns inputs with several rows and columns, on which scores differ. */
    List<Input> uneven() {
        return List.of(of(4, 1, 2, row -> gaussian(2)), of(64, 2, 24, row -> gaussian(3)));
    }

    /**
     * Returns inputs in Lewis position, on which the copies of the last row carry half of a query or more. In the first, equal
     * chances overlook it. In the second, chances by squared length do.
     */
    static List<Input> withHiddenMass() {
        return List.of(
                of(1025, 1, 1, row -> row < 1024 ? new double[] {1.0 / 1024, 0} : new double[] {0, 1}),
                of(4100, 1, 1, row -> new double[] {row < 4 ? 1.0 / 8 : 1.0 / 8192}));
    }

    private static List<Input> bySize(List<Input> some, List<Input> more) {
        return Stream.concat(some.stream(), more.stream())
                .sorted(Comparator.comparingInt(input -> input.count() * input.columns()))
                .toList();
    }

    private static Input equal(int count, int budget) {
        return of(count, 1, budget, row -> new double[] {1});
    }

    private static Input of(int count, int siblings, int budget, IntFunction<double[]> row) {
        return new Input(IntStream.range(0, count).mapToObj(row).toArray(double[][]::new), siblings, budget);
    }

    /** Returns a row whose last entry is the difference of the first two, but for this much noise. */
    private double[] dependent(double noise) {
        double first = entry();
        double second = entry();
        return new double[] {first, second, first - second + noise * entry()};
    }

    private double[] gaussian(int columns) {
        return IntStream.range(0, columns).mapToDouble(column -> entry()).toArray();
    }

    /** Returns an entry that is not near 0, so that no row is faint by accident. */
    private double entry() {
        double gaussian = random.nextGaussian();
        return Math.round(100 * (gaussian + Math.copySign(0.2, gaussian))) / 100.0;
    }

    private static double[] scaled(double[] row, double factor) {
        return Arrays.stream(row).map(entry -> entry * factor).toArray();
    }
}

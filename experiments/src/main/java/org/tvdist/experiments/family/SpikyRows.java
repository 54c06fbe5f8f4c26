package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Random rows of short decimals that sum to exactly 1. Many entries are near 0, which makes samplers noisy. */
final class SpikyRows {
    private static final int DIGITS = 5;
    private static final double WHOLE = Math.pow(10, DIGITS);

    private SpikyRows() {}

    static List<BigDecimal> row(int size, RandomGenerator random) {
        double[] shares = random.doubles(size).map(u -> u * u * u + 1e-3).toArray();
        double total = Arrays.stream(shares).sum();
        BigDecimal[] row = new BigDecimal[size];
        row[0] = BigDecimal.ONE;
        for (int i = 1; i < size; i++) {
            row[i] = BigDecimal.valueOf((long) (shares[i] / total * WHOLE), DIGITS);
            row[0] = row[0].subtract(row[i]);
        }
        return List.of(row);
    }

    static List<List<BigDecimal>> table(int rows, int size, RandomGenerator random) {
        return Stream.generate(() -> row(size, random)).limit(rows).toList();
    }
}

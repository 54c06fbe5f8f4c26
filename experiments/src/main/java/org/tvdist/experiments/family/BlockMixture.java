package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.numeric.Doubles;

/**
 * A mixture whose variables fall into two blocks, and whose symbols into two classes. A component has one chance of the
 * marked class for a whole block, so the distance depends only on how many marked symbols each block shows.
 *
 * @param chances by [component][block]
 */
record BlockMixture(List<BigDecimal> weights, List<List<BigDecimal>> chances) {
    private static final MathContext DIGITS = new MathContext(50);

    /** Counts less likely than this under every component are left out of the sum. */
    private static final double NEGLIGIBLE = 1e-30;

    /** A sum in doubles above this is right to about 1e-11. */
    private static final double RESOLVED = 1e-4;

    /** Returns the distance, for blocks of the given sizes. */
    double distance(BlockMixture other, int[] sizes) {
        List<BigDecimal[]> first = new ArrayList<>();
        List<BigDecimal[]> second = new ArrayList<>();
        for (BlockMixture mixture : List.of(this, other)) {
            BigDecimal total = mixture.weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            for (int c = 0; c < mixture.weights.size(); c++) {
                BigDecimal weight = mixture.weights.get(c).divide(total, DIGITS);
                first.add(binomial(
                        sizes[0],
                        mixture.chances.get(c).get(0),
                        first.size() < weights.size() ? weight : weight.negate()));
                second.add(binomial(sizes[1], mixture.chances.get(c).get(1), BigDecimal.ONE));
            }
        }
        List<BigDecimal[]> rows = likely(first);
        List<BigDecimal[]> columns = likely(second);
        double rough = sumDoubles(rows, columns);
        return rough > RESOLVED ? rough : sumDecimals(rows, columns);
    }

    private static BigDecimal[] binomial(int size, BigDecimal chance, BigDecimal scale) {
        BigDecimal rest = BigDecimal.ONE.subtract(chance);
        BigDecimal odds = chance.divide(rest, DIGITS);
        BigDecimal[] terms = new BigDecimal[size + 1];
        terms[0] = rest.pow(size, DIGITS).multiply(scale, DIGITS);
        for (int j = 1; j <= size; j++) {
            terms[j] = terms[j - 1]
                    .multiply(odds)
                    .multiply(BigDecimal.valueOf(size - j + 1L))
                    .divide(BigDecimal.valueOf(j), DIGITS);
        }
        return terms;
    }

    /** Returns vectors by count, given vectors by component, without the negligible counts. */
    private static List<BigDecimal[]> likely(List<BigDecimal[]> components) {
        BigDecimal negligible = BigDecimal.valueOf(NEGLIGIBLE);
        return IntStream.range(0, components.get(0).length)
                .mapToObj(
                        count -> components.stream().map(terms -> terms[count]).toArray(BigDecimal[]::new))
                .filter(terms ->
                        Arrays.stream(terms).anyMatch(term -> term.abs().compareTo(negligible) > 0))
                .toList();
    }

    private static double sumDoubles(List<BigDecimal[]> rows, List<BigDecimal[]> columns) {
        double[][] byComponent = IntStream.range(0, rows.get(0).length)
                .mapToObj(c -> columns.stream()
                        .mapToDouble(column -> column[c].doubleValue())
                        .toArray())
                .toArray(double[][]::new);
        double sum = 0;
        for (BigDecimal[] row : rows) {
            double[] differences = new double[columns.size()];
            for (int c = 0; c < row.length; c++) {
                Doubles.addMultiple(differences, byComponent[c], row[c].doubleValue());
            }
            sum += Arrays.stream(differences).map(Math::abs).sum();
        }
        return sum / 2;
    }

    private static double sumDecimals(List<BigDecimal[]> rows, List<BigDecimal[]> columns) {
        double sum = 0;
        for (BigDecimal[] row : rows) {
            for (BigDecimal[] column : columns) {
                BigDecimal difference = BigDecimal.ZERO;
                for (int c = 0; c < row.length; c++) {
                    difference = difference.add(row[c].multiply(column[c]), DIGITS);
                }
                sum += Math.abs(difference.doubleValue());
            }
        }
        return sum / 2;
    }
}

package org.tvdist.experiments.algorithm1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.Algorithm1;
import org.tvdist.Options;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.Doubles;

class DistortionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void twoColumnsMatchAFineScanOfDirections() {
        double[][] full = Stream.generate(() -> random.doubles(2, 0, 1).toArray())
                .limit(30)
                .toArray(double[][]::new);
        double[][] sparse = Arrays.stream(full)
                .limit(10)
                .map(row -> new double[] {3 * row[0], 3 * row[1]})
                .toArray(double[][]::new);
        double scanned = IntStream.range(0, 200_000)
                .mapToObj(i -> new double[] {Math.cos(i * Math.PI / 200_000), Math.sin(i * Math.PI / 200_000)})
                .mapToDouble(query -> Math.abs(norm(sparse, query) / norm(full, query) - 1))
                .max()
                .orElseThrow();
        assertThat(Distortion.worst(full, sparse, random)).isBetween(scanned - 1e-12, scanned + 1e-4);
    }

    private static double norm(double[][] rows, double[] query) {
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.abs(Doubles.dot(row, query)))
                .sum();
    }

    @Test
    void searchFindsAStretchedAxis() {
        double[][] full = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        assertThat(Distortion.worst(full, new double[][] {{1, 0, 0}, {0, 1.5, 0}, {0, 0, 1}}, random))
                .isBetween(0.45, 0.5);
    }

    @Test
    void searchFindsAColumnThatIsLostAmongManyRows() {
        double[][] full = Stream.generate(() -> random.doubles(12, -1, 1).toArray())
                .limit(2000)
                .toArray(double[][]::new);
        // The query e₀ − e₁ sees the last row alone.
        Arrays.stream(full).limit(1999).forEach(row -> row[0] = row[1]);
        assertThat(Distortion.worst(full, Arrays.copyOf(full, 1999), random)).isCloseTo(1, within(1e-9));
    }

    /** A step can cancel a query down to its rounding, whose distortion means nothing. */
    @Test
    void scalingEveryRowDistortsEveryQueryAlike() {
        for (int matrix = 0; matrix < 50; matrix++) {
            double[][] full = Stream.generate(() -> random.doubles(3, -1, 1).toArray())
                    .limit(20)
                    .toArray(double[][]::new);
            double[][] scaled = Arrays.stream(full)
                    .map(row -> Arrays.stream(row).map(entry -> 1.1 * entry).toArray())
                    .toArray(double[][]::new);
            assertThat(Distortion.worst(full, scaled, random)).isCloseTo(0.1, within(1e-6));
        }
    }

    @Test
    void algorithmOneWithEveryRowIsExact() {
        Instance instance = Family.OVERLAPPING.generate(new Shape(8, 4, 2, 0.15, 1));
        Mixture p = (Mixture) instance.p();
        Mixture q = (Mixture) instance.q();
        Options options =
                Options.defaults().withSparsifier("lewis-iid").withRows(256).withSeed(1);
        Job job = new Job(Options.defaults());
        assertThat(new Algorithm1(p, q, options).distance())
                .isCloseTo(instance.reference().value(), within(1e-12));
        assertThat(StepDistortions.ofAll(p, q, options, job)).isLessThan(1e-6);
    }
}

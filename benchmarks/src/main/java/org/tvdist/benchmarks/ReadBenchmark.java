package org.tvdist.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Mixture;

/** Reading a JSON mixture of a given size. */
public class ReadBenchmark extends Defaults {
    private static final int COMPONENTS = 16;
    private static final int BYTES_PER_ROW = 40;

    @Param({"1", "10"})
    public int megabytes;

    private Path file;

    @Setup
    public void setUp() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Mixture.Builder mixture = Mixture.builder();
        for (int c = 0; c < COMPONENTS; c++) {
            mixture.add(
                    1.0 / COMPONENTS,
                    random.doubles(megabytes * 1_000_000L / BYTES_PER_ROW / COMPONENTS)
                            .mapToObj(chance -> new double[] {chance, 1 - chance})
                            .toArray(double[][]::new));
        }
        file = Files.createTempFile("tvd-read", ".json");
        file.toFile().deleteOnExit();
        JsonModelWriter.write(mixture.build(), file);
    }

    @Benchmark
    public ModelFile read() {
        return ModelFile.read(file);
    }
}

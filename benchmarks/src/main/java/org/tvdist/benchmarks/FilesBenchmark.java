package org.tvdist.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;

/** A whole estimate on two model files, which are read beforehand. */
public class FilesBenchmark extends Defaults {
    /** Two paths joined by "+", or the stem of a ".p.json" and a ".q.json". Bare names are looked up in examples/. */
    @Param("plants-two-restarts")
    public String pair;

    /** A method, or a sparsifier. */
    @Param({"auto", "lewis", "monte-carlo"})
    public String method;

    @Param("0.02")
    public double epsilon;

    private Model p;
    private Model q;
    private Options options;
    private long count;

    @Setup
    public void setUp() {
        String[] names = pair.contains("+") ? pair.split("\\+", 2) : new String[] {pair + ".p.json", pair + ".q.json"};
        p = ModelFile.read(find(names[0])).model();
        q = ModelFile.read(find(names[1])).model();
        options = options(method).withEpsilon(epsilon);
    }

    private static Options options(String name) {
        Options base = Options.defaults().withThreads(1);
        return Arrays.stream(Method.values())
                .filter(known -> Labels.of(known).equals(name))
                .findFirst()
                .map(base::withMethod)
                .orElseGet(() -> base.withSparsifier(name));
    }

    static Path find(String name) {
        return Stream.concat(
                        Stream.of(Path.of(name)), Provenance.examples().map(folder -> folder.resolve(name)).stream())
                .filter(Files::exists)
                .findFirst()
                .orElse(Path.of(name));
    }

    @Benchmark
    public Estimate estimate() {
        return TotalVariation.between(p, q, options.withSeed(count++));
    }
}

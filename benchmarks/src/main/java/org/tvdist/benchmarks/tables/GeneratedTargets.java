package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The targets that are measured on generated pairs and on the kernels. */
public final class GeneratedTargets {
    private static final String ESTIMATE = "EstimateBenchmark.estimate";
    private static final String LEWIS = "sparsifier=lewis";
    private static final String USUAL = "epsilon=0.05";

    private final MarkdownTable table;

    private GeneratedTargets(MarkdownTable table) {
        this.table = table;
    }

    public static void print(PrintStream out) {
        GeneratedTargets targets = new GeneratedTargets(new MarkdownTable(out, "What", "Target", "Measured"));
        targets.kernels();
        targets.rivals();
        targets.threads();
        targets.digits();
        targets.sizes();
    }

    private void kernels() {
        // The flag for narrower vectors exists only on x86.
        boolean x86 = List.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
        for (String flag : x86 ? List.of("", "-XX:UseAVX=2") : List.of("")) {
            String width = flag.isEmpty() ? "" : ", AVX2";
            for (String k : List.of("k=16", "k=64")) {
                table.row(
                        "EJML's `mult` over our product, " + k + width,
                        "at least 4",
                        Timer.seconds("KernelBenchmark.ejml", k, flag)
                                / Timer.seconds("KernelBenchmark.vector", k, flag));
            }
            table.row(
                    "A whole step as a share of the FMA peak, k=64, q=4" + width,
                    "at least 0.45",
                    Timer.seconds("KernelBenchmark.peak", "k=64", flag)
                            / Timer.seconds("KernelBenchmark.step", "k=64", flag));
        }
    }

    private void rivals() {
        double same = Timer.seconds(ESTIMATE, "sparsifier=lewis-iid", USUAL);
        table.row(
                "`lewis-iid` over `lewis`, n=100, k=16, ε=0.05",
                "above 1",
                same / Timer.seconds(ESTIMATE, LEWIS, USUAL));
        for (String library : List.of("ejml", "ojalgo", "commons-math")) {
            table.row(
                    "`lewis-" + library + "` over `lewis-iid`, which is the same algorithm",
                    "above 1",
                    Timer.slowSeconds(ESTIMATE, "sparsifier=lewis-" + library, USUAL) / same);
        }
        ToDoubleFunction<String> products = method ->
                Timer.seconds(ESTIMATE, LEWIS, "family=product", "n=1000", "epsilon=0.01", "method=" + method);
        double ours = products.applyAsDouble("reduction");
        for (String method : List.of("coupling", "deterministic")) {
            table.row(
                    "`" + method + "` over `lewis` on products, n=1000, ε=0.01",
                    "above 1",
                    products.applyAsDouble(method) / ours);
        }
        // Monte Carlo's samples grow as 1/(ε² distance), so a run at a larger distance and ε is scaled up.
        double sampling = Timer.seconds(
                        ESTIMATE,
                        LEWIS,
                        "family=rare-event",
                        "k=8",
                        "distance=1e-3",
                        "epsilon=0.1",
                        "method=monte-carlo")
                * 1e3
                * 1e2;
        table.row(
                "`monte-carlo` (extrapolated) over `lewis` on rare events at 1e-6, ε=0.01",
                "at least 1000",
                sampling / Timer.seconds(ESTIMATE, LEWIS, "family=rare-event", "k=8", "epsilon=0.01"));
    }

    private void threads() {
        for (String size : List.of("k=16 epsilon=0.01", "k=64 epsilon=0.01", "k=16 epsilon=0.001")) {
            ToDoubleFunction<String> seconds =
                    threads -> Timer.seconds(ESTIMATE, (size + " " + LEWIS + " threads=" + threads).split(" "));
            table.row(
                    "One thread over two, n=100, " + size.replace(" epsilon", ", ε"),
                    "at least 1.7",
                    seconds.applyAsDouble("1") / seconds.applyAsDouble("2"));
        }
        double matrix = Timer.seconds("MatrixBenchmark.matrix");
        table.row(
                "One thread over two, a matrix of 20 mixtures",
                "at least 1.8",
                matrix / Timer.seconds("MatrixBenchmark.matrix", "threads=2"));
        table.row(
                "Its 190 pairs one by one, over the matrix",
                "above 1",
                Timer.seconds("MatrixBenchmark.pairByPair") / matrix);
    }

    private void digits() {
        ToDoubleFunction<String> dialled =
                distance -> Timer.seconds(ESTIMATE, LEWIS, "family=dialled", "epsilon=0.01", "distance=" + distance);
        double ordinary = dialled.applyAsDouble("1e-2");
        table.row(
                "A distance of 1e-30 over 1e-2, n=100, k=16, ε=0.01",
                "at most 3",
                dialled.applyAsDouble("1e-30") / ordinary);
        table.row("A distance of 1e-200 over 1e-2", "at most 30", dialled.applyAsDouble("1e-200") / ordinary);
    }

    private static double slope(String key, List<Integer> sizes, String... settings) {
        SimpleRegression fit = new SimpleRegression();
        for (int size : sizes) {
            fit.addData(
                    Math.log(size),
                    Math.log(Timer.seconds(
                            ESTIMATE,
                            Stream.concat(Stream.of(settings), Stream.of(key + "=" + size))
                                    .toArray(String[]::new))));
        }
        return fit.getSlope();
    }

    private void sizes() {
        table.row(
                "Slope of time against n, 100 to 10,000, k=16, ε=0.05",
                "at most 1.5",
                slope("n", List.of(100, 1000, 10_000), LEWIS, USUAL));
        table.row(
                "Slope of time against rows where two coresets meet",
                "about 1",
                slope("rows", List.of(16_384, 65_536, 262_144), LEWIS, "family=automaton", "n=128", "k=8"));
        for (String size : List.of("n=10000 k=16 q=2", "n=100 k=256 q=2", "n=50 k=16 q=256")) {
            table.row(
                    "Seconds for " + size.replace(" ", ", ") + ", generic family, ε=0.05, 1 GiB",
                    "finishes",
                    Timer.slowSeconds(ESTIMATE, (size + " family=generic " + LEWIS + " " + USUAL).split(" ")));
        }
    }
}

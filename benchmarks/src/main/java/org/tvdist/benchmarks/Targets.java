package org.tvdist.benchmarks;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.RefusalException;

/** Prints the tables of {@code docs/performance.md} as Markdown. Every figure is a ratio of JMH forks in this run. */
public final class Targets {
    private static final String ESTIMATE = "EstimateBenchmark.estimate";
    private static final String FILES = "FilesBenchmark.estimate";
    private static final String LEWIS = "sparsifier=lewis";
    private static final String USUAL = "epsilon=0.05";

    /** An estimate slower than this many seconds is timed once. */
    private static final double SLOW = 8;

    private static final PrintStream TABLE = System.out;

    private Targets() {}

    /** Takes "generated", or "pairs" or "auto ε" and then pairs of files as {@link FilesBenchmark} names them. */
    public static void main(String[] arguments) {
        // Keeps what the forks print out of the table.
        System.setOut(System.err);
        List<String> pairs = Arrays.stream(arguments).skip(1).toList();
        switch (arguments.length == 0 ? "generated" : arguments[0]) {
            case "generated" -> {
                line("What", "Target", "Measured");
                line("---", "---", "---");
                kernels();
                rivals();
                sizes();
            }
            case "pairs" -> pairs(pairs);
            case "auto" -> auto(Double.parseDouble(pairs.get(0)), pairs.subList(1, pairs.size()));
            default -> throw new IllegalArgumentException("the first argument must be generated, pairs or auto");
        }
    }

    private static void line(Object... cells) {
        TABLE.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number
                        ? (Double.isFinite(number) ? new BigDecimal(number, new MathContext(3)).toPlainString() : "")
                        : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static void kernels() {
        for (String flag : List.of("-Dvectors=widest", "-XX:UseAVX=2")) {
            String width = flag.startsWith("-XX") ? ", AVX2" : "";
            for (String k : List.of("k=16", "k=64")) {
                line(
                        "EJML's `mult` over our product, " + k + width,
                        "at least 4",
                        Timer.seconds("KernelBenchmark.ejml", k, flag)
                                / Timer.seconds("KernelBenchmark.vector", k, flag));
            }
            line(
                    "A whole step as a share of the FMA peak, k=64, q=4" + width,
                    "at least 0.45",
                    Timer.seconds("KernelBenchmark.peak", "k=64", flag)
                            / Timer.seconds("KernelBenchmark.step", "k=64", flag));
        }
    }

    private static void rivals() {
        double lewis = Timer.seconds(ESTIMATE, LEWIS, USUAL);
        for (String library : List.of("ejml", "ojalgo", "commons-math")) {
            line(
                    "`lewis-" + library + "` over `lewis`, n=100, k=16, ε=0.05",
                    "at least 20",
                    Timer.once(ESTIMATE, "sparsifier=lewis-" + library, USUAL) / lewis);
        }
        for (String epsilon : List.of("0.01", "0.001")) {
            line(
                    "One thread over two, n=100, k=16, ε=" + epsilon,
                    "at least 1.8",
                    Timer.seconds(ESTIMATE, LEWIS, "epsilon=" + epsilon)
                            / Timer.seconds(ESTIMATE, LEWIS, "epsilon=" + epsilon, "threads=2"));
        }
        ToDoubleFunction<String> products = method ->
                Timer.seconds(ESTIMATE, LEWIS, "family=product", "n=1000", "epsilon=0.01", "method=" + method);
        double ours = products.applyAsDouble("reduction");
        for (String method : List.of("coupling", "deterministic")) {
            line(
                    "`" + method + "` over `lewis` on products, n=1000, ε=0.01",
                    "above 1",
                    products.applyAsDouble(method) / ours);
        }
        ToDoubleFunction<String> dialled =
                distance -> Timer.seconds(ESTIMATE, LEWIS, "family=dialled", "epsilon=0.01", "distance=" + distance);
        double ordinary = dialled.applyAsDouble("1e-2");
        line(
                "A distance of 1e-30 over 1e-2, n=100, k=16, ε=0.01",
                "at most 5",
                dialled.applyAsDouble("1e-30") / ordinary);
        line("A distance of 1e-200 over 1e-2", "at most 30", dialled.applyAsDouble("1e-200") / ordinary);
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
        line(
                "`monte-carlo` (extrapolated) over `lewis` on rare events at 1e-6, ε=0.01",
                "at least 1000",
                sampling / Timer.seconds(ESTIMATE, LEWIS, "family=rare-event", "k=8", "epsilon=0.01"));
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

    private static void sizes() {
        line(
                "Slope of time against n, 100 to 10,000, k=16, ε=0.05",
                "at most 1.5",
                slope("n", List.of(100, 1000, 10_000), LEWIS, USUAL));
        line(
                "Slope of time against rows where two coresets meet",
                "about 1",
                slope("rows", List.of(16_384, 65_536, 262_144), LEWIS, "family=automaton", "n=128", "k=8"));
        for (String size : List.of("n=10000 k=16 q=2", "n=100 k=256 q=2", "n=50 k=16 q=256")) {
            line(
                    "Seconds for " + size.replace(" ", ", ") + ", generic family, ε=0.05, 1 GiB",
                    "finishes",
                    Timer.once(ESTIMATE, (size + " family=generic " + LEWIS + " " + USUAL).split(" ")));
        }
    }

    /** Returns infinity for a method that is refused, or that takes too long to time in full. */
    private static double seconds(String pair, String method, double epsilon, int patience) {
        FilesBenchmark trial = new FilesBenchmark();
        trial.pair = pair;
        trial.method = method;
        trial.epsilon = epsilon;
        try {
            Estimate first = trial.within(Duration.ofSeconds(patience));
            if (!first.converged()) {
                return Double.POSITIVE_INFINITY;
            }
            String[] settings = {"pair=" + pair, "method=" + method, "epsilon=" + epsilon};
            return first.seconds() > SLOW ? Timer.once(FILES, settings) : Timer.seconds(FILES, settings);
        } catch (RefusalException unfit) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static String name(String pair) {
        return pair.substring(pair.lastIndexOf('/') + 1);
    }

    private static void pairs(List<String> pairs) {
        int patience = 20;
        line("Pair", "`lewis` (ms)", "`lewis-plain` over it", "`monte-carlo` over it");
        line("---", "---", "---", "---");
        double[] logs = new double[2];
        for (String pair : pairs) {
            double lewis = seconds(pair, "lewis", 0.01, patience);
            List<Object> cells = new ArrayList<>(List.of(name(pair), 1000 * lewis));
            for (int rival = 0; rival < 2; rival++) {
                double time = seconds(pair, rival == 0 ? "lewis-plain" : "monte-carlo", 0.01, patience);
                logs[rival] += Math.log((Double.isFinite(time) ? time : patience) / lewis) / pairs.size();
                cells.add(Double.isFinite(time) ? time / lewis : "over " + (long) (patience / lewis));
            }
            line(cells.toArray());
        }
        line("Geometric mean", "", Math.exp(logs[0]), Math.exp(logs[1]));
    }

    private static void auto(double epsilon, List<String> pairs) {
        line("Pair", "Best single method", "Its seconds", "`auto` over it");
        line("---", "---", "---", "---");
        for (String pair : pairs) {
            double auto = seconds(pair, "auto", epsilon, 120);
            Map.Entry<String, Double> best = Arrays.stream(Method.values())
                    .filter(method -> method != Method.AUTO)
                    .map(Labels::of)
                    .map(method ->
                            Map.entry(method, seconds(pair, method, epsilon, 2 + (int) Math.min(120, 1.5 * auto))))
                    .min(Map.Entry.comparingByValue())
                    .orElseThrow();
            line(name(pair), best.getKey(), best.getValue(), auto / best.getValue());
        }
    }
}

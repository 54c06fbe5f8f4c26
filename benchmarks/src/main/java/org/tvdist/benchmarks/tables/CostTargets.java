package org.tvdist.benchmarks.tables;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.cost.AutoChoice;
import org.tvdist.experiments.cost.CostCase;
import org.tvdist.experiments.cost.CostFit;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.LogMean;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.Trials;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The tables of the cost model: its fit to measured times, the choices of {@code auto}, and what counting costs. */
public final class CostTargets {
    /** Every case runs once in each round, so that the machine's drift falls on all alike. */
    private static final int TIMING_ROUNDS = 9;

    /** A short job is repeated for this long within a round. */
    private static final double ROUND_SECONDS = 0.1;

    private static final int SEEDS = 5;
    private static final int COUNTING_FORKS = 10;

    /** Narrow models do the least arithmetic for each count, so counting costs them the most. */
    private static final List<String> COUNTED = List.of(
            "n:200+k:4",
            "n:100+k:16",
            "n:200+k:4+schedule:proven",
            "family:circuit+n:32+k:8",
            "n:200+k:4+method:monte-carlo");

    private CostTargets() {}

    /** Times every case, and prints the constants of {@link Operation} that fit them. */
    public static void fit(PrintStream out) {
        List<CostCase> cases = CostCase.all();
        List<Instance> pairs = cases.stream().map(CostCase::generate).toList();
        CostFit.Timed[] fastest = new CostFit.Timed[cases.size()];
        for (int round = 0; round < TIMING_ROUNDS; round++) {
            for (int c = 0; c < fastest.length; c++) {
                CostFit.Timed timed = time(pairs.get(c), cases.get(c).options());
                fastest[c] = round == 0 || timed.seconds() < fastest[c].seconds() ? timed : fastest[c];
            }
        }
        CostFit fit = new CostFit(List.of(fastest));
        MarkdownTable table = new MarkdownTable(out, "Case", "Seconds", "Over the present model's", "Over the fit's");
        for (int c = 0; c < fastest.length; c++) {
            double seconds = fastest[c].seconds();
            Work work = fastest[c].work();
            table.row(
                    cases.get(c),
                    seconds,
                    seconds * Operation.PER_SECOND / work.operations(),
                    seconds / fit.seconds(work));
        }
        out.println("\nFor " + Operation.class.getName() + ":");
        for (Operation kind : Operation.values()) {
            out.println("    " + kind + "(" + Math.max(1, Math.round(fit.weight(kind))) + "), now " + kind.weight());
        }
        out.printf(Locale.ROOT, "    PER_SECOND = %.1e, now %.1e%n", fit.perSecond(), Operation.PER_SECOND);
    }

    private static CostFit.Timed time(Instance pair, Options options) {
        Counter.Mark start = Counter.mark();
        int jobs = 0;
        double seconds = 0;
        for (; seconds < ROUND_SECONDS; jobs++) {
            seconds += TotalVariation.between(pair.p(), pair.q(), options).seconds();
        }
        return new CostFit.Timed(start.since().times(1.0 / jobs), seconds / jobs);
    }

    /** Prints, for each pair on the report's maps, the seed at which {@code auto} is furthest from the best method. */
    public static void maps(PrintStream out) throws IOException {
        MarkdownTable table = new MarkdownTable(
                out,
                "Family",
                "k",
                "Distance",
                "Instance",
                "`auto` ran",
                "Guarantee",
                "Operations",
                "Best method",
                "`auto` over it");
        for (Row cell : AutoChoice.mapCells()) {
            Instance pair = Trials.generate(cell);
            AutoChoice worst = LongStream.rangeClosed(1, SEEDS)
                    .mapToObj(seed -> AutoChoice.measure(pair, seed, 1))
                    .max(Comparator.comparingDouble(choice -> choice.best().isEmpty() ? 0 : choice.ratio()))
                    .orElseThrow();
            table.row(
                    cell.text(Column.FAMILY),
                    cell.text(Column.K),
                    cell.text(Column.DISTANCE),
                    cell.text(Column.INSTANCE_SEED),
                    Labels.of(worst.auto().method()),
                    Labels.of(worst.auto().guarantee()),
                    worst.auto().operations(),
                    worst.best().map(best -> Labels.of(best.method())).orElse("none with fewer"),
                    worst.ratio());
        }
    }

    /**
     * Prints the time of whole estimates over their time without counting.
     *
     * @param baseline "own", or the benchmark jar of a build to compare with
     */
    public static void counting(String baseline, PrintStream out) {
        MarkdownTable table = new MarkdownTable(out, "Case", "With counting over without", "95% interval");
        DoubleStream.Builder all = DoubleStream.builder();
        for (String settings : COUNTED) {
            double[] ratios = Timer.countingRatios(COUNTING_FORKS, "settings=" + settings, "baseline=" + baseline);
            ratioRow(table, settings, ratios);
            Arrays.stream(ratios).forEach(all);
        }
        ratioRow(table, "all", all.build().toArray());
    }

    private static void ratioRow(MarkdownTable table, String name, double[] ratios) {
        LogMean mean = LogMean.of(ratios);
        table.row(
                name,
                String.format(Locale.ROOT, "%.3f", mean.value()),
                String.format(Locale.ROOT, "%.3f to %.3f", mean.low(), mean.high()));
    }
}

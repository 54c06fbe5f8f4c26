package org.tvdist.benchmarks.tables;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tvdist.Labels;
import org.tvdist.TotalVariation;
import org.tvdist.benchmarks.CostBenchmark;
import org.tvdist.experiments.cost.AutoChoice;
import org.tvdist.experiments.cost.CostCase;
import org.tvdist.experiments.cost.CostFit;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.Trials;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The tables of the cost model: its fit to measured times, and the choices of {@code auto}. */
public final class CostTargets {
    private static final int SEEDS = 5;

    private CostTargets() {}

    /** Times every case, and prints the constants of {@link Operation} that fit them. */
    public static void fit(PrintStream out) throws RunnerException {
        List<CostCase> cases = CostCase.all();
        List<CostFit.Timed> jobs = new ArrayList<>();
        for (int c = 0; c < cases.size(); c++) {
            jobs.add(new CostFit.Timed(count(cases.get(c)), seconds(c + 1)));
        }
        CostFit fit = new CostFit(jobs);
        MarkdownTable table = new MarkdownTable(out, "Case", "Seconds", "Over the present model's", "Over the fit's");
        for (int c = 0; c < jobs.size(); c++) {
            double seconds = jobs.get(c).seconds();
            Work work = jobs.get(c).work();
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

    private static Work count(CostCase job) {
        Instance pair = job.generate();
        Counter.Mark start = Counter.mark();
        TotalVariation.between(pair.p(), pair.q(), job.options());
        return start.since();
    }

    private static double seconds(int job) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(CostBenchmark.class.getName())
                        .param("job", Integer.toString(job))
                        .forks(1)
                        .timeUnit(TimeUnit.SECONDS)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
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
}

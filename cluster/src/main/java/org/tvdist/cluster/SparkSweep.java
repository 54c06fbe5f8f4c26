package org.tvdist.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.ResultsFile;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.SweepSpec;
import org.tvdist.experiments.sweep.Trials;
import org.tvdist.job.Workers;
import org.tvdist.numeric.Simd;

/** The driver. It alone writes the results, a batch at a time, so executors need no shared disk and may die. */
public final class SparkSweep {
    private static final String USAGE = "usage: spark-submit tvd-spark.jar SPEC --out DIR [--retry]";
    private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    /** The trials that one task runs, and that are lost with its executor or the driver. */
    private static final int BATCH = 8;

    private SparkSweep() {}

    /** Runs the trials that the folder lacks. Exits with 2 on a refusal, as {@code tvd} does. */
    public static void main(String[] arguments) throws IOException {
        try {
            Simd.requireValidSetting();
            List<String> rest = new ArrayList<>(List.of(arguments));
            boolean retry = rest.remove("--retry");
            int flag = rest.indexOf("--out");
            if (rest.size() != 3 || flag < 0 || flag == 2) {
                throw new RefusalException(USAGE);
            }
            run(SweepSpec.read(Path.of(rest.get(flag == 0 ? 2 : 0))), Path.of(rest.get(flag + 1)), retry);
        } catch (RefusalException refusal) {
            System.err.println("tvd: " + refusal.getMessage());
            System.exit(2);
        }
    }

    private static void warn(String warning) {
        System.err.println("tvd: warning: " + warning);
    }

    private static void run(SweepSpec spec, Path folder, boolean retry) throws IOException {
        spec.warnings().forEach(SparkSweep::warn);
        if (spec.usesJmh()) {
            throw new RefusalException(
                    "timing = \"jmh\" needs a machine to itself; run such studies with 'tvd sweep --shard'");
        }
        try (ResultsFile results = new ResultsFile(folder, spec, SparkSweep::warn)) {
            if (retry) {
                results.forgetFailures(Scope.WHOLE.trials(spec));
            }
            int[] waiting = IntStream.range(0, spec.size())
                    .filter(trial -> !results.has(trial))
                    .toArray();
            if (waiting.length > 0) {
                submit(spec, waiting, results);
            }
            results.retryAdvice().ifPresent(SparkSweep::warn);
            System.out.println(folder.resolve(ResultsFormat.NAME) + ": added " + waiting.length + " rows");
        }
    }

    /** Each batch is a job of its own, so that its rows are stored as soon as it ends. */
    private static void submit(SweepSpec spec, int[] waiting, ResultsFile results) {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "tvdist");
        String options = "spark.executor.extraJavaOptions";
        settings.set(options, String.join(" ", VECTOR_API, Simd.flag(), settings.get(options, "")));
        Batch task = new Batch(PluginBuilds.commit());
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            if (spark.isLocal()) {
                Simd.obstacle()
                        .ifPresent(reason -> warn("local mode runs trials in the driver, whose kernels are scalar: "
                                + reason + ". The driver takes flags from --driver-java-options"));
            }
            int inFlight = settings.getInt("spark.tvdist.jobs", 256);
            new Workers<>(() -> spark).run((waiting.length + BATCH - 1) / BATCH, inFlight, (context, batch) -> {
                List<Map<Column, String>> trials = Arrays.stream(
                                waiting, batch * BATCH, Math.min(waiting.length, (batch + 1) * BATCH))
                        .mapToObj(trial -> spec.trial(trial).values())
                        .toList();
                context.parallelize(trials, 1)
                        .mapPartitions(task)
                        .collect()
                        .forEach(values -> results.add(new Row(values)));
            });
        }
    }

    private record Batch(String commit) implements FlatMapFunction<Iterator<Map<Column, String>>, Map<Column, String>> {
        /** Kept for the executor's life, so that its batches share an instance and its reference. */
        private static final Map<String, Trials> RUNNERS = new ConcurrentHashMap<>();

        @Override
        public Iterator<Map<Column, String>> call(Iterator<Map<Column, String>> trials) {
            Trials runner = RUNNERS.computeIfAbsent(commit, Trials::new);
            List<Map<Column, String>> rows = new ArrayList<>();
            trials.forEachRemaining(
                    values -> rows.add(runner.run(new Row(values)).values()));
            return rows.iterator();
        }
    }
}

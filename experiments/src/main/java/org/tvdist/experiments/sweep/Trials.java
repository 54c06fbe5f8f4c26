package org.tvdist.experiments.sweep;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tvdist.Algorithm1;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.contract.Breach;
import org.tvdist.contract.Guard;
import org.tvdist.contract.Watchdog;
import org.tvdist.experiments.algorithm1.MatrixBench;
import org.tvdist.experiments.algorithm1.RandomRows;
import org.tvdist.experiments.algorithm1.StepDistortions;
import org.tvdist.experiments.algorithm1.TestMatrix;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JoinPairs;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;
import org.tvdist.work.TimeUp;

/** Runs trials in this process. A time-out, a refusal or a failure becomes the row's status. Thread-safe. */
public final class Trials {
    /** Seconds of warm-up before a contender's first timed trial, and before that of each later cell. */
    private static final double FIRST_WARM_UP = 1;

    static final double WARM_UP = 0.2;

    private final String commit;
    private final String jvm = Provenance.jvm();
    private final String cpu = Provenance.cpu();
    private final Set<Row> warmed = ConcurrentHashMap.newKeySet();

    /** The cells that have had a time-out. */
    private final Set<String> givenUp = ConcurrentHashMap.newKeySet();

    private final AbandonedCalls abandoned = new AbandonedCalls();

    private final InstanceCache<Instance> instances =
            new InstanceCache<>(key -> key.isOfFiles() ? FilePairs.instance(key) : generate(key));

    private final InstanceCache<MatrixBench> benches = new InstanceCache<>(key -> new MatrixBench(
            key.word(Column.FAMILY, TestMatrix.class),
            key.whole(Column.N),
            key.whole(Column.K),
            key.seed(Column.INSTANCE_SEED)));

    public Trials(String commit) {
        this.commit = commit;
    }

    /** Returns the trial with its result. */
    public Row run(Row asked) {
        Row trial = asked.with(Column.COMMIT, commit).with(Column.JVM, jvm).with(Column.CPU, cpu);
        if (givenUp.contains(trial.cell())) {
            return trial.with(Status.TIMEOUT).with(Column.MESSAGE, "not run, since another repetition timed out");
        }
        Row result = abandoned.refusal(trial).orElseGet(() -> abandoned.withRemark(attempt(trial)));
        if (trial.has(Column.GIVE_UP) && result.is(Status.TIMEOUT)) {
            givenUp.add(trial.cell());
        }
        return result;
    }

    private Row attempt(Row trial) {
        try {
            Options options = options(trial)
                    .withSeed(trial.seed(Column.SEED))
                    .withTimeLimit(duration(trial.number(Column.TIME_LIMIT)));
            Function<Job, Row> measure = prepare(trial, options);
            Function<Options, Row> work =
                    each -> Watchdog.run(each, job -> withAllocation(trial, () -> measure.apply(job)));
            warmUp(trial, options, work);
            return work.apply(options);
        } catch (TimeUp up) {
            return trial.with(Status.TIMEOUT);
        } catch (RefusalException refusal) {
            if (refusal.getCause() instanceof TimeUp) {
                return trial.with(Status.TIMEOUT);
            }
            if (refusal.getCause() instanceof Watchdog.LeftBehind call) {
                return abandoned.add(trial, call, String.valueOf(refusal.getMessage()));
            }
            return trial.with(Breach.behind(refusal).isPresent() ? Status.FAILED : Status.REFUSED)
                    .with(Column.MESSAGE, String.valueOf(refusal.getMessage()));
        } catch (CancellationException interrupted) {
            // No result, so the trial is left for the next sweep.
            throw interrupted;
        } catch (RuntimeException | OutOfMemoryError failure) {
            return trial.with(Status.FAILED).with(Column.MESSAGE, failure);
        }
    }

    private static Row withAllocation(Row trial, Supplier<Row> work) {
        if (trial.is(Timing.NONE) || trial.whole(Column.THREADS) > 1) {
            return work.get();
        }
        long before = allocated();
        return work.get().with(Column.ALLOCATED_BYTES, allocated() - before);
    }

    private static long allocated() {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                ? bean.getCurrentThreadAllocatedBytes()
                : 0;
    }

    private void warmUp(Row trial, Options options, Function<Options, Row> work) {
        // Fixed rows run the same code at every budget, and so do the instances of a cell.
        Row cell = trial.with(Column.ROW_BUDGET, "").with(Column.INSTANCE_SEED, "");
        if (!trial.is(Timing.WARM) || !warmed.add(cell.only(Column.GRID))) {
            return;
        }
        double seconds = warmed.add(trial.only(List.of(Column.MEASURE, Column.METHOD, Column.SPARSIFIER)))
                ? FIRST_WARM_UP
                : WARM_UP;
        Options brief = Watchdog.forWarmUp(options, duration(seconds));
        for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; ) {
            try {
                if (!work.apply(brief).is(Status.OK)) {
                    return;
                }
            } catch (TimeUp enough) {
                return;
            } catch (RefusalException refusal) {
                if (refusal.getCause() instanceof Watchdog.LeftBehind) {
                    throw refusal;
                }
                return;
            }
        }
    }

    /** Returns the pair that a cell's settings stand for. */
    public static Instance generate(Row cell) {
        Shape shape = new Shape(
                cell.whole(Column.N),
                cell.whole(Column.K),
                cell.whole(Column.Q),
                cell.number(Column.DISTANCE),
                cell.seed(Column.INSTANCE_SEED));
        return cell.word(Column.FAMILY, Family.class).generate(shape);
    }

    /** Returns the options that a cell's settings stand for. */
    public static Options options(Row cell) {
        Options options = Options.defaults()
                .withEpsilon(cell.number(Column.EPSILON))
                .withEta(cell.number(Column.ETA))
                .withThreads(cell.whole(Column.THREADS))
                .withAllPairs(cell.is(JoinPairs.ALL));
        options = cell.has(Column.SPARSIFIER)
                ? options.withSparsifier(cell.text(Column.SPARSIFIER))
                : options.withMethod(cell.word(Column.METHOD, Method.class));
        options =
                cell.has(Column.SCHEDULE) ? options.withSchedule(cell.word(Column.SCHEDULE, Schedule.class)) : options;
        options = cell.has(Column.CONSTANT) ? options.withConstant(cell.number(Column.CONSTANT)) : options;
        return cell.has(Column.ROW_BUDGET) ? options.withRows(cell.whole(Column.ROW_BUDGET)) : options;
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }

    /** Returns the work that is timed, after the set-up, which is not. */
    private Function<Job, Row> prepare(Row trial, Options options) {
        if (trial.is(Measure.WEIGHTS)) {
            return weights(trial, options);
        }
        if (trial.is(Measure.DISTORTION)) {
            MatrixBench bench = benches.of(trial);
            return job -> {
                MatrixBench.Result result = bench.measure(options.sparsifier(), trial.whole(Column.ROW_BUDGET), job);
                return measured(trial, result.distortion(), result.seconds());
            };
        }
        Instance instance = instances.of(trial);
        boolean estimates = trial.is(Measure.ESTIMATE);
        Reference reference = estimates && !trial.has(Column.NO_REFERENCE) ? instance.reference() : Reference.UNKNOWN;
        boolean engine = estimates && !trial.is(ResearchMethod.PLAIN_DOUBLES);
        return job -> {
            Row row = engine
                    ? estimate(trial, TotalVariation.between(instance.p(), instance.q(), job.options()))
                    : plainAlgorithm1(trial, instance, job);
            return row.with(Column.REFERENCE, reference.value())
                    .with(Column.REFERENCE_SE, reference.standardError())
                    .with(
                            Column.RELATIVE_ERROR,
                            row.number(Column.ESTIMATE) == reference.value()
                                    ? 0
                                    : row.number(Column.ESTIMATE) / reference.value() - 1);
        };
    }

    private static Row estimate(Row trial, Estimate estimate) {
        return trial.with(estimate.stopped() ? Status.TIMEOUT : Status.OK)
                .with(Column.ESTIMATE, estimate.estimate())
                .with(Column.LOWER, estimate.lower().orElse(Double.NaN))
                .with(Column.UPPER, estimate.upper().orElse(Double.NaN))
                .with(Column.GUARANTEE, estimate.guarantee())
                .with(Column.METHOD_USED, estimate.method())
                .with(Column.ROWS, estimate.rows())
                .with(Column.RUNS, estimate.runs())
                .with(Column.WALKS, estimate.walks())
                .with(Column.OPERATIONS, estimate.operations())
                .with(Column.SECONDS, estimate.seconds());
    }

    private static Row plainAlgorithm1(Row trial, Instance instance, Job job) {
        Options options = job.options();
        Mixture p = (Mixture) instance.p();
        Mixture q = (Mixture) instance.q();
        Algorithm1 algorithm = new Algorithm1(p, q, options);
        double value = switch (trial.measure()) {
            case STEP_DISTORTION -> StepDistortions.ofLast(p, q, options, job);
            case TOTAL_DISTORTION -> StepDistortions.ofAll(p, q, options, job);
            default -> algorithm.distance();
        };
        Row row = measured(trial, value, job.seconds())
                .with(Column.ROWS, (long) algorithm.rows())
                .with(Column.RUNS, 1)
                .with(Column.WALKS, 0);
        // The search for the worst query is no part of the algorithm, and is not counted.
        return trial.is(Measure.ESTIMATE) ? row.with(Column.OPERATIONS, (long) job.operations()) : row;
    }

    private static Row measured(Row trial, double value, double seconds) {
        return trial.with(Status.OK)
                .with(Column.ESTIMATE, value)
                .with(Column.ROWS, trial.text(Column.ROW_BUDGET))
                .with(Column.SECONDS, seconds);
    }

    /**
     * Returns the work of a trial of weights. Its estimate is the largest relative difference from the weights on our
     * own kernels.
     */
    private static Function<Job, Row> weights(Row trial, Options options) {
        Sparsifier sparsifier = options.sparsifier();
        if (!(Guard.of(sparsifier) instanceof CertifiedSparsifier certified)) {
            throw new RefusalException("the sparsifier '" + sparsifier.name() + "' computes no Lewis weights");
        }
        Rows rows =
                RandomRows.of(trial.whole(Column.ROW_BUDGET), trial.whole(Column.K), trial.seed(Column.INSTANCE_SEED));
        double[] ours = new double[rows.count()];
        double[] theirs = new double[rows.count()];
        ((CertifiedSparsifier) Sparsifiers.named("lewis-iid")).certify(rows, ours);
        CertifiedSparsifier backend = Watchdog.run(options, job -> {
            CertifiedSparsifier own = certified.forThread();
            // Sizes the backend's workspace, as the steps before do in a run.
            own.certify(rows, theirs);
            return own;
        });
        return job -> {
            long start = System.nanoTime();
            backend.certify(rows, theirs);
            double seconds = (System.nanoTime() - start) / 1e9;
            return measured(
                    trial,
                    IntStream.range(0, ours.length)
                            .mapToDouble(i -> Math.abs(theirs[i] / ours[i] - 1))
                            .max()
                            .orElse(0),
                    seconds);
        };
    }
}

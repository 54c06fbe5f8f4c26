package org.tvdist.experiments.sweep;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.Algorithm1;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.contract.Guard;
import org.tvdist.contract.Watchdog;
import org.tvdist.experiments.algorithm1.MatrixBench;
import org.tvdist.experiments.algorithm1.RandomRows;
import org.tvdist.experiments.algorithm1.StepDistortions;
import org.tvdist.experiments.algorithm1.TestMatrix;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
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

/** What each {@link Measure} sets up, what it times, and what it writes in the row. Thread-safe. */
final class Measurements {
    /** The part of a trial that is timed. */
    interface TimedWork {
        Outcome run();
    }

    /** What timed work leaves behind. Making its row is not timed. */
    interface Outcome {
        Row row();
    }

    /** Looked up once, so that the look-up is no part of a timed call. */
    private static final PlatformManagedObject THREADS = ManagementFactory.getThreadMXBean();

    private final InstanceCache<Instance> instances =
            new InstanceCache<>(key -> key.isOfFiles() ? FilePairs.instance(key) : Trials.generate(key));

    private final InstanceCache<MatrixBench> benches = new InstanceCache<>(key -> new MatrixBench(
            key.word(Column.FAMILY, TestMatrix.class),
            key.whole(Column.N),
            key.whole(Column.K),
            key.seed(Column.INSTANCE_SEED)));

    /** Returns the work that is timed, after the set-up, which is not. */
    TimedWork setUp(Row trial, Options options) {
        if (!trial.is(Measure.WEIGHTS) && !trial.is(Measure.DISTORTION)) {
            Function<Job, Outcome> work = onPair(trial);
            return () -> Watchdog.run(options, job -> withAllocation(trial, () -> work.apply(job)));
        }
        // A call on a matrix is quicker than starting the watchdog's thread, so only an untimed first call is
        // watched. It also sizes the sparsifier's workspace, as the steps before do in a run.
        MatrixBench bench = trial.is(Measure.DISTORTION) ? benches.of(trial) : null;
        TimedWork call = Watchdog.run(options, job -> {
            TimedWork own = bench == null ? weights(trial, options) : distortion(trial, job, bench);
            own.run();
            return own;
        });
        return () -> withAllocation(trial, call);
    }

    private static Outcome withAllocation(Row trial, TimedWork work) {
        if (trial.timing() == Timing.NONE || trial.whole(Column.THREADS) > 1) {
            return work.run();
        }
        long before = allocated();
        Outcome outcome = work.run();
        long bytes = allocated() - before;
        return () -> outcome.row().with(Column.ALLOCATED_BYTES, bytes);
    }

    private static long allocated() {
        return THREADS instanceof ThreadMXBean bean ? bean.getCurrentThreadAllocatedBytes() : 0;
    }

    private Function<Job, Outcome> onPair(Row trial) {
        Instance instance = instances.of(trial);
        Reference reference = reference(trial, instance);
        boolean engine = trial.is(Measure.ESTIMATE) && !trial.is(ResearchMethod.PLAIN_DOUBLES);
        return job -> {
            Outcome outcome = engine ? estimate(trial, instance, job) : plainAlgorithm1(trial, instance, job);
            return () -> judged(outcome.row(), reference);
        };
    }

    /** A trial brings its reference if an earlier fork has found it. */
    private static Reference reference(Row trial, Instance instance) {
        if (!trial.is(Measure.ESTIMATE) || trial.has(Column.NO_REFERENCE)) {
            return Reference.UNKNOWN;
        }
        return trial.has(Column.REFERENCE_SE)
                ? new Reference(trial.number(Column.REFERENCE), trial.number(Column.REFERENCE_SE))
                : instance.reference();
    }

    private static Row judged(Row row, Reference reference) {
        double estimate = row.number(Column.ESTIMATE);
        return row.with(Column.REFERENCE, reference.value())
                .with(Column.REFERENCE_SE, reference.standardError())
                .with(Column.RELATIVE_ERROR, estimate == reference.value() ? 0 : estimate / reference.value() - 1);
    }

    private static Outcome estimate(Row trial, Instance instance, Job job) {
        Estimate estimate = TotalVariation.between(instance.p(), instance.q(), job.options());
        return () -> trial.with(estimate.stopped() ? Status.TIMEOUT : Status.OK)
                .with(Column.ESTIMATE, estimate.estimate())
                .with(Column.LOWER, estimate.lower().orElse(Double.NaN))
                .with(Column.UPPER, estimate.upper().orElse(Double.NaN))
                .with(Column.GUARANTEE, estimate.guarantee())
                .with(Column.METHOD_USED, estimate.method())
                .with(Column.ROWS, estimate.rows())
                .with(Column.RUNS, estimate.runs())
                .with(Column.WALKS, estimate.walks())
                .with(Column.OPERATIONS, estimate.operations());
    }

    private static Outcome plainAlgorithm1(Row trial, Instance instance, Job job) {
        Options options = job.options();
        Mixture p = (Mixture) instance.p();
        Mixture q = (Mixture) instance.q();
        Algorithm1 algorithm = new Algorithm1(p, q, options);
        double value = switch (trial.measure()) {
            case STEP_DISTORTION -> StepDistortions.ofLast(p, q, options, job);
            case TOTAL_DISTORTION -> StepDistortions.ofAll(p, q, options, job);
            default -> algorithm.distance();
        };
        // The search for the worst query is no part of the algorithm, and is not counted.
        Object operations = trial.is(Measure.ESTIMATE) ? (long) job.operations() : "";
        return () -> measured(trial, value)
                .with(Column.ROWS, (long) algorithm.rows())
                .with(Column.RUNS, 1)
                .with(Column.WALKS, 0)
                .with(Column.OPERATIONS, operations);
    }

    private static Row measured(Row trial, double value) {
        return trial.with(Status.OK).with(Column.ESTIMATE, value).with(Column.ROWS, trial.text(Column.ROW_BUDGET));
    }

    /** Times one draw. The estimate is its worst distortion. */
    private static TimedWork distortion(Row trial, Job job, MatrixBench bench) {
        Options options = job.options();
        MatrixBench.Draw draw = bench.drawBy(options.sparsifier(), trial.whole(Column.ROW_BUDGET), job.seed());
        return () -> {
            draw.make();
            return () -> measured(trial, Watchdog.run(options, search -> draw.distortion()));
        };
    }

    /** Times a backend's Lewis weights. The estimate is their largest relative difference from those on our own kernels. */
    private static TimedWork weights(Row trial, Options options) {
        Sparsifier sparsifier = options.sparsifier();
        if (!(Guard.of(sparsifier) instanceof CertifiedSparsifier certified)) {
            throw new RefusalException("the sparsifier '" + sparsifier.name() + "' computes no Lewis weights");
        }
        Rows rows =
                RandomRows.of(trial.whole(Column.ROW_BUDGET), trial.whole(Column.K), trial.seed(Column.INSTANCE_SEED));
        double[] ours = new double[rows.count()];
        double[] theirs = new double[rows.count()];
        ((CertifiedSparsifier) Sparsifiers.named("lewis-iid")).certify(rows, ours);
        CertifiedSparsifier backend = certified.forThread();
        return () -> {
            backend.certify(rows, theirs);
            return () -> measured(
                    trial,
                    IntStream.range(0, ours.length)
                            .mapToDouble(i -> Math.abs(theirs[i] / ours[i] - 1))
                            .max()
                            .orElse(0));
        };
    }
}

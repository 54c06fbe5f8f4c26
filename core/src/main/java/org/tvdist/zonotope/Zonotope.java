package org.tvdist.zonotope;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.layout.CommonTree;
import org.tvdist.matrix.Block;
import org.tvdist.model.Mixture;
import org.tvdist.pair.Kind;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.pass.Step;
import org.tvdist.reduction.schedule.PrecisionLevels;
import org.tvdist.reduction.schedule.SmallRuns;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.TimeUp;

/**
 * Zonotope compression, after Fu (arXiv 2609.24235): the rows of each step, in the Lewis position of a small run of domain reduction, are merged on
 * a {@link DirectionNet}. One pass bounds the distance from below and one from above, and the net is refined until they
 * agree. That takes a far coarser net than a bound fixed in advance would.
 */
public final class Zonotope implements Estimator {
    private static final int FIRST_SIDE = 2;

    /** The most that the side grows between two passes, since a coarse net predicts a fine one only roughly. */
    private static final double LARGEST_GROWTH = 3;

    /** Rows fewer than this share of the net's corners would seldom meet, so they are kept as they are. */
    private static final double SPARSE = 1 / 8.0;

    /** The scalar steps that put one entry of a row on the net. */
    private static final double STEPS_PER_ENTRY = 30;

    private static final int ROWS_BETWEEN_CHECKS = 4096;

    /** On a coarse net, the upper bound grows exponentially along the chain. */
    private static final double NEAR_OVERFLOW = 1e200;

    /** What one pass found at the root, with the most rows that it held. */
    private record Bound(double sum, int rows) {}

    /** A run's steps, without their coresets, and the largest rank that one has. */
    private record Chain(Run run, Block start, List<Step.Extend> steps, int rank) {}

    private final Problem problem;
    private final Job job;
    private final CommonTree common;
    private final Forecast forecast;

    public Zonotope(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        if (!problem.pair().areBoth(Kind.MIXTURE)) {
            throw new RefusalException("zonotope needs two mixtures");
        }
        // Every step loosens the bounds. Fewer, wider steps allow a coarser net, which pays more the higher the rank.
        int components = ((Mixture) problem.pair().p()).weights().size()
                + ((Mixture) problem.pair().q()).weights().size();
        common = CommonTree.merged(problem.pair(), 1 << Math.max(2, Math.min(6, components - 1)));
        forecast = Forecast.guess(PassShape.of(common), true);
        new PassCost(forecast.shape(), Sizes.least(false)).requireFit(job);
    }

    /** Returns the operations of the small run alone, since only that shows the rank. */
    @Override
    public double cost() {
        return SmallRuns.cost(forecast, 0, job);
    }

    @Override
    public Answer estimate() {
        Sparsifier lewis = job.options().sparsifier();
        return new PrecisionLevels(problem).resolve(precision -> {
            Run run =
                    new SmallRuns(new Reducer<>(precision, common, lewis, job), common, 0, job).next(Guarantee.PROVEN);
            return PrecisionLevels.inRange(run, refine(chain(run)));
        });
    }

    private static Chain chain(Run run) {
        Block start = new Block();
        List<Step.Extend> steps = new ArrayList<>();
        for (int section = 0; section < run.steps().sections(); section++) {
            for (Step step : run.steps().section(section).steps()) {
                if (step instanceof Step.Extend extend) {
                    steps.add(new Step.Extend(Block.identity(extend.inner()), extend.matrices(), extend.symbols()));
                } else {
                    start = ((Step.Start) step).rows();
                }
            }
        }
        return new Chain(
                run, start, steps, steps.stream().mapToInt(Step::rank).max().orElse(1));
    }

    private Answer refine(Chain chain) {
        Answer reached = Answer.unknown(Double.NaN, 0, 0);
        double allowedLoss = Math.log((1 + job.epsilon()) / (1 - job.epsilon()));
        double rows = Math.min(problem.pair().outcomes(), DirectionNet.corners(chain.rank(), FIRST_SIDE));
        requireFit(chain, rows);
        for (int side = FIRST_SIDE; ; ) {
            Bound[] bounds;
            try {
                bounds = passes(chain, side, rows);
            } catch (TimeUp stopped) {
                return reached;
            }
            reached = between(chain, bounds[0], bounds[1]);
            if (reached.converged()) {
                return reached;
            }
            // The loss falls as 1 / side² on a fine net, and more slowly on a coarse one, so this errs on the hopeful
            // side.
            double loss = Math.log(bounds[1].sum / bounds[0].sum);
            double needed = loss == Double.POSITIVE_INFINITY ? LARGEST_GROWTH : Math.sqrt(loss / allowedLoss);
            if (!(needed > 0.5)) {
                throw new RefusalException(
                        "zonotope's rounding is beyond this epsilon; raise it, or use Method.REDUCTION");
            }
            requireFit(chain, grown(chain, (double) reached.rows(), needed));
            int finer = (int) Math.ceil(side * Math.max(1.1, Math.min(LARGEST_GROWTH, 1.05 * needed)));
            rows = grown(chain, (double) reached.rows(), (double) finer / side);
            side = finer;
        }
    }

    private Bound[] passes(Chain chain, int side, double rows) {
        Bound[] bounds = new Bound[2];
        int threads = Memory.threadsThatFit(job.options().threads(), 2 * DirectionNet.bytes(rows, chain.rank()));
        new Workers<>(() -> chain).run(2, threads, (own, i) -> bounds[i] = pass(own, side, i == 1));
        return bounds;
    }

    /** Returns the predicted rows when the side has grown by a factor. */
    private double grown(Chain chain, double rows, double factor) {
        return Math.min(problem.pair().outcomes(), rows * Math.pow(factor, chain.rank() - 1));
    }

    private void requireFit(Chain chain, double rows) {
        String what = "zonotope needs about " + Memory.count(rows) + " cells at rank " + chain.rank();
        Memory.require(DirectionNet.bytes(rows, chain.rank()), what, DirectionNet.ADVICE);
        double symbols = Arrays.stream(common.alphabets()).sum();
        job.requireFeasible(
                Operation.SCALAR_STEP.times(2 * (STEPS_PER_ENTRY + chain.rank()) * rows * symbols * chain.rank()),
                what);
    }

    private Answer between(Chain chain, Bound below, Bound above) {
        int rows = Math.max(below.rows, above.rows);
        // All children of a step may be added into one cell.
        double symbols = Arrays.stream(common.alphabets()).asDoubleStream().sum();
        double rounding = Math.ulp(1.0)
                * chain.rank()
                * (16.0 * (chain.steps.size() + 1) * (chain.rank() + (double) rows) + symbols * rows);
        double lower = Math.max(0, chain.run.toDistance(below.sum * (1 - rounding) - chain.run.rounding(below.sum)));
        double upper = Math.min(1, chain.run.toDistance(above.sum * (1 + rounding) + chain.run.rounding(above.sum)));
        return Answer.between(lower, upper, job.epsilon(), rows);
    }

    private Bound pass(Chain chain, int side, boolean spreads) {
        double[] rows = new double[chain.start.count() * chain.start.columns()];
        chain.start.copyRows(rows);
        int most = chain.start.count();
        for (Step.Extend extend : chain.steps) {
            double entries = (double) rows.length / extend.inner() * extend.matrices().length / extend.inner();
            Counter.addCall(0, 0, entries * extend.inner());
            if (entries <= SPARSE * extend.rank() * DirectionNet.corners(extend.rank(), side)) {
                Memory.require(
                        DirectionNet.bytes(entries / extend.rank(), extend.rank()),
                        "zonotope has " + Memory.count(entries / extend.rank()) + " rows",
                        DirectionNet.ADVICE);
                DoubleBuffer all = DoubleBuffer.allocate((int) entries);
                children(rows, extend, all::put);
                rows = all.array();
            } else {
                DirectionNet net = new DirectionNet(extend.rank(), side, spreads);
                children(rows, extend, net::add);
                Counter.add(Operation.SCALAR_STEP, entries * STEPS_PER_ENTRY);
                rows = net.rows();
            }
            most = Math.max(most, rows.length / extend.rank());
            if (spreads && Arrays.stream(rows).anyMatch(value -> Math.abs(value) > NEAR_OVERFLOW)) {
                return new Bound(Double.POSITIVE_INFINITY, most);
            }
        }
        return new Bound(Arrays.stream(rows).map(Math::abs).sum(), most);
    }

    private void children(double[] parents, Step.Extend extend, Consumer<double[]> out) {
        int inner = extend.inner();
        double[] matrices = extend.matrices();
        double[] child = new double[extend.rank()];
        for (int from = 0, parent = 0; from < parents.length; from += inner, parent++) {
            if (parent % ROWS_BETWEEN_CHECKS == 0) {
                Stop.check();
            }
            for (int at = 0; at < matrices.length; ) {
                for (int column = 0; column < child.length; column++) {
                    double sum = 0;
                    for (int i = 0; i < inner; i++) {
                        sum += parents[from + i] * matrices[at++];
                    }
                    child[column] = sum;
                }
                out.accept(child);
            }
        }
    }
}

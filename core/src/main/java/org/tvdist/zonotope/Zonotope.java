package org.tvdist.zonotope;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.tvdist.RefusalException;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.layout.CommonTree;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.Precision;
import org.tvdist.pair.Kind;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanCost;
import org.tvdist.reduction.plan.Planner;
import org.tvdist.reduction.plan.PrecisionLevels;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Zonotope compression, after Fu (arXiv 2609.24235): the rows of each step, in the plan's Lewis position, are merged on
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

    private final Problem problem;
    private final Job job;
    private final CommonTree common;
    private final PlanCost costs;

    public Zonotope(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        if (!problem.pair().areBoth(Kind.MIXTURE)) {
            throw new RefusalException("zonotope needs two mixtures");
        }
        // Every step loosens the bounds. Fewer, wider steps allow a coarser net, which pays more the higher the rank.
        int components = ((Mixture) problem.pair().p()).weights().size()
                + ((Mixture) problem.pair().q()).weights().size();
        common = CommonTree.merged(
                problem.pair(), 1 << Math.max(2, Math.min(6, components - 1)), CommonTree.Chain.WHOLE);
        costs = new PlanCost(common);
        costs.requireFit(job);
    }

    /** Returns the operations of the plan alone, since only the plan shows the rank. */
    @Override
    public double cost() {
        return costs.operations();
    }

    @Override
    public Answer estimate() {
        return PrecisionLevels.resolve(
                problem,
                job.epsilon() / 400,
                Precision.levels(),
                precision -> Planner.plan(precision, common, job),
                (plan, bits) -> refine(plan),
                bits -> {});
    }

    private Answer refine(Plan plan) {
        Answer reached = Answer.unknown(Double.NaN, 0, 0);
        double allowedLoss = Math.log((1 + job.epsilon()) / (1 - job.epsilon()));
        double rows = Math.min(problem.pair().outcomes(), DirectionNet.corners(plan.rank(), FIRST_SIDE));
        requireFit(plan, rows);
        for (int side = FIRST_SIDE; ; ) {
            Bound[] bounds;
            try {
                bounds = passes(plan, side, rows);
            } catch (Job.TimeUp stopped) {
                return reached;
            }
            reached = between(plan, bounds[0], bounds[1]);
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
            requireFit(plan, grown(plan, (double) reached.rows(), needed));
            int finer = (int) Math.ceil(side * Math.max(1.1, Math.min(LARGEST_GROWTH, 1.05 * needed)));
            rows = grown(plan, (double) reached.rows(), (double) finer / side);
            side = finer;
        }
    }

    private Bound[] passes(Plan plan, int side, double rows) {
        Bound[] bounds = new Bound[2];
        int threads = Memory.threadsThatFit(job.options().threads(), 2 * DirectionNet.bytes(rows, plan.rank()));
        new Workers<>(() -> plan).run(2, threads, (own, i) -> bounds[i] = pass(own, side, i == 1));
        return bounds;
    }

    /** Returns the predicted rows when the side has grown by a factor. */
    private double grown(Plan plan, double rows, double factor) {
        return Math.min(problem.pair().outcomes(), rows * Math.pow(factor, plan.rank() - 1));
    }

    private void requireFit(Plan plan, double rows) {
        String what = "zonotope needs about " + Memory.count(rows) + " cells at rank " + plan.rank();
        Memory.require(DirectionNet.bytes(rows, plan.rank()), what, DirectionNet.ADVICE);
        double symbols = Arrays.stream(common.alphabets()).sum();
        job.requireFeasible(
                Operation.SCALAR_STEP.times(2 * (STEPS_PER_ENTRY + plan.rank()) * rows * symbols * plan.rank()), what);
    }

    private Answer between(Plan plan, Bound below, Bound above) {
        int rows = Math.max(below.rows, above.rows);
        // All children of a step may be added into one cell.
        double symbols = Arrays.stream(common.alphabets()).asDoubleStream().sum();
        double rounding = Math.ulp(1.0)
                * plan.rank()
                * (16.0 * plan.steps().size() * (plan.rank() + (double) rows) + symbols * rows);
        double lower = Math.max(0, plan.toDistance(below.sum * (1 - rounding) - plan.planError()));
        double upper = Math.min(1, plan.toDistance(above.sum * (1 + rounding) + plan.planError()));
        return Answer.between(lower, upper, job.epsilon(), rows);
    }

    private Bound pass(Plan plan, int side, boolean spreads) {
        List<Step> steps = plan.steps();
        Step.Start start = (Step.Start) steps.get(0);
        double[] rows = new double[start.rows().count() * start.rank()];
        start.rows().copyRows(rows);
        int most = start.rows().count();
        for (Step step : steps.subList(1, steps.size())) {
            Step.Extend extend = (Step.Extend) step;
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
                job.checkTime();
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

package org.tvdist.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.Guarantee;
import org.tvdist.circuit.VTree;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Reservoirs;
import org.tvdist.job.WitnessSampler;
import org.tvdist.layout.CommonTree;
import org.tvdist.pair.Kind;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.LargeLeaves;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.schedule.PrecisionLevels;
import org.tvdist.reduction.schedule.SmallRuns;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/**
 * Draws from walkers' outcomes by their weights. That is in proportion to |P − Q|, up to the sampling error of a mean over that
 * many walkers.
 */
public final class WalkedWitnesses implements WitnessSampler {
    private static final int FEWEST_WALKERS = 256;

    /** With this many walkers for each witness, few of them are drawn twice. */
    private static final int WALKERS_PER_WITNESS = 8;

    private final Problem problem;
    private final CommonTree common;
    private final Forecast forecast;
    private final Job job;

    public WalkedWitnesses(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        common = LargeLeaves.forSmallRuns(CommonTree.of(problem.pair()));
        forecast = Forecast.guess(PassShape.of(common), problem.pair().areBoth(Kind.MIXTURE));
        new PassCost(forecast.shape(), Sizes.least(false)).requireFit(job);
    }

    private static int batches(int count) {
        return Math.max(FEWEST_WALKERS, 2 * count * WALKERS_PER_WITNESS) / Walkers.BATCH;
    }

    @Override
    public double cost(int count) {
        return SmallRuns.cost(forecast, batches(count) * Walkers.BATCH, job);
    }

    @Override
    public List<int[]> draw(int count) {
        double outcomeBytes =
                4.0 * batches(count) * Walkers.BATCH * common.tree().size();
        Memory.require(
                outcomeBytes, "their walkers have " + batches(count) * Walkers.BATCH + " outcomes", Memory.LARGER_HEAP);
        Sparsifier lewis = Sparsifiers.named("lewis");
        return new PrecisionLevels(problem)
                .firstResolved(
                        precision -> {
                            SmallRuns runs = new SmallRuns(
                                    new Reducer<>(precision, common, lewis, job), common, outcomeBytes, job);
                            return draw(runs.walks(runs.next(Guarantee.EMPIRICAL), true), count);
                        },
                        guarantee -> List.of());
    }

    private List<int[]> draw(Walks walks, int count) {
        int[] variables = variables();
        List<int[][]> symbols = new ArrayList<>();
        Reservoirs reservoirs = new Reservoirs(count, job.random("witness", 0));
        walks.send("witnesses", batch -> job.random("witness", batch + 1), 0, batches(count), batch -> {
            for (int walker = 0; walker < Walkers.BATCH; walker++) {
                reservoirs.offer(
                        (long) symbols.size() * Walkers.BATCH + walker,
                        batch.weights()[walker] * batch.signs()[walker]);
            }
            symbols.add(batch.symbols());
        });
        return reservoirs
                .items()
                .mapToObj(item -> Arrays.stream(variables)
                        .map(step -> symbols.get((int) item / Walkers.BATCH)[step][(int) item % Walkers.BATCH])
                        .toArray())
                .toList();
    }

    /** Returns the step that reads each variable. A leaf that extends its sibling is read by its parent's step, which comes next. */
    private int[] variables() {
        VTree tree = common.tree();
        int[] steps = new int[(tree.size() + 1) / 2];
        for (int node = 0, step = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                steps[tree.variable(node)] = step;
            }
            if (!common.extendsSibling(node)) {
                step++;
            }
        }
        return steps;
    }
}

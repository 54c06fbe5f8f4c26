package org.tvdist.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Reservoirs;
import org.tvdist.job.WitnessSampler;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Precision;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.plan.BasisFinder;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanCost;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.plan.Planner;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.schedule.CalibratedDesign;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Sparsifiers;

/**
 * Draws from walkers' outcomes by their weights. That is in proportion to |P − Q|, up to the sampling error of a mean over that
 * many walkers.
 */
public final class WalkedWitnesses implements WitnessSampler {
    private static final int FEWEST_WALKERS = 256;

    /** With this many walkers for each witness, few of them are drawn twice. */
    private static final int WALKERS_PER_WITNESS = 8;

    private final CommonTree common;
    private final PlanCost planning;
    private final Job job;

    public WalkedWitnesses(Pair pair, Job job) {
        this.job = job;
        common = CommonTree.of(pair);
        planning = new PlanCost(common);
        planning.requireFit(job);
    }

    private static int batches(int count) {
        return Math.max(FEWEST_WALKERS, 2 * count * WALKERS_PER_WITNESS) / Walkers.BATCH;
    }

    @Override
    public double cost(int count) {
        CalibratedDesign design = CalibratedDesign.first(planning.shape(), 0);
        return planning.operations() + design.runCost() + design.walkerCost() * batches(count) * Walkers.BATCH;
    }

    @Override
    public List<int[]> draw(int count) {
        for (Precision<?> precision : Precision.levels()) {
            Plan plan = Planner.plan(precision, common, job);
            if (plan.planError() <= job.epsilon() / 400 * plan.size()) {
                return draw(plan, count);
            }
        }
        return List.of();
    }

    private List<int[]> draw(Plan plan, int count) {
        int[] variables = variables(common.tree());
        double outcomeBytes =
                8.0 * batches(count) * Walkers.BATCH * plan.steps().size();
        Walks walks = walks(plan, CalibratedDesign.first(PlanShape.of(plan), plan.resamplings()), outcomeBytes);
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

    private Walks walks(Plan plan, CalibratedDesign design, double outcomeBytes) {
        double bytes = design.bytes() + outcomeBytes;
        Memory.require(bytes, "their run has " + Memory.count(design.rows()) + " rows", Memory.LARGER_HEAP);
        try {
            long seed = job.random("witness run", 0).nextLong();
            Coresets coresets = design.run(plan, Sparsifiers.named("lewis"), seed, outcomeBytes, job);
            return new Walks(plan, coresets, design.joins(), true, job);
        } catch (BasisFinder.LostDirection lost) {
            return walks(plan, design.times(4), outcomeBytes);
        }
    }

    /** Returns the step that reads each variable. A leaf on the right is read by its parent's step, which comes next. */
    private static int[] variables(VTree tree) {
        int[] steps = new int[(tree.size() + 1) / 2];
        for (int node = 0, step = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                steps[tree.variable(node)] = step;
            }
            if (!tree.isLeaf(node) || node == tree.root() || tree.left(tree.parent(node)) == node) {
                step++;
            }
        }
        return steps;
    }
}

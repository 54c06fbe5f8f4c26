package org.tvdist.reduction.run;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.tvdist.job.Job;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.spi.Selection;

/** A run whose steps have seeds of their own, so that any can be made again from the coresets that waited before it. */
record SeededRun(Plan plan, Reducer reducer, long seed, Job job) {
    int steps() {
        return plan.steps().size();
    }

    CoresetStack after(int index, CoresetStack before) {
        job.checkTime();
        Step step = plan.steps().get(index);
        if (step instanceof Step.Start start) {
            return before.after(step, reducer.start(index, start));
        }
        RandomGenerator random = new SplittableRandom(Job.derive(seed, index));
        return before.after(
                step,
                step instanceof Step.Extend extend
                        ? reducer.extend(index, extend, before.top(), random)
                        : reducer.join(index, (Step.Join) step, before.second(), before.top(), random));
    }

    /** Returns what the step that has just been made drew, if that alone can make it again. */
    Optional<Draw> lastDraw(int index) {
        return plan.steps().get(index) instanceof Step.Extend extend ? reducer.lastDraw(extend) : Optional.empty();
    }

    /** Returns the stack after a step that is made again from its draw. */
    CoresetStack after(int index, CoresetStack before, Draw draw, Selection scratch) {
        job.checkTime();
        return before.after(
                plan.steps().get(index),
                Coreset.uncalibrated(draw.repeat(before.top().rows(), scratch)));
    }
}

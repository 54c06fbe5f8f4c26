package org.tvdist.reduction.run;

import java.util.List;
import java.util.random.RandomGenerator;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;

/** Stands in for a run, by handing out the planning coresets. */
record PlanningCoresets(List<Coreset> coresets) implements Reducer {
    @Override
    public Coreset start(int index, Step.Start step) {
        return coresets.get(index);
    }

    @Override
    public Coreset extend(int index, Step.Extend step, Coreset parents, RandomGenerator random) {
        return coresets.get(index);
    }

    @Override
    public Coreset join(int index, Step.Join step, Coreset left, Coreset right, RandomGenerator random) {
        return coresets.get(index);
    }
}
